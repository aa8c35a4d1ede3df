import os
import signal

import pytest

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # Or every child process would compile it all anew.


@pytest.fixture
def ctrl_c():
    """Tests that run in the background ignore Ctrl+C, and their children would inherit that."""
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, earlier)
