"""A real window, offscreen, that remembers nothing from one test to the next."""

import pytest

from gui.application import prepare
from gui.scene import Document, Scene
from gui.shell.memory import Memory
from gui.window import Window
from gui.workspaces.trends import sweeping


@pytest.fixture
def settle(qtbot):
    """Wait until a window has solved and drawn all that its scene asks for."""

    def wait(window):
        for _ in range(2):  # One result may start the next calculation.
            qtbot.waitUntil(lambda: not window.busy, timeout=120_000)
            qtbot.wait(1)

    return wait


@pytest.fixture
def open_window(qtbot, tmp_path, settle):
    """Open a settled window on a scene, on a document, or as it was last closed."""
    prepare()
    sweeping.SOLVED.clear()

    def make(content=None):
        document = Document.of(content) if isinstance(content, Scene) else content
        window = Window(Memory(tmp_path / "memory"), document)
        qtbot.addWidget(window)
        window.resize(1366, 768)
        window.show()
        settle(window)
        return window

    return make


@pytest.fixture
def window(open_window):
    return open_window(Scene())


@pytest.fixture
def atom(window):
    """The Atom workspace."""
    return window.workspace()
