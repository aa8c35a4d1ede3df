"""These matrices are small, and BLAS is twice as slow on them with threads as without."""

import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache

from threadpoolctl import ThreadpoolController

_lock = threading.Lock()
_limit = ExitStack()
_users = 0


@cache
def _controller(has_scipy: bool) -> ThreadpoolController:
    """A controller knows only the libraries that were loaded before it, hence the cache's key."""
    return ThreadpoolController().select(user_api="blas")


@contextmanager
def single_threaded() -> Iterator[None]:
    """Pin BLAS to one thread. The setting is global, so the last to leave restores it."""
    global _users
    with _lock:
        if _users == 0:
            blas = _controller("scipy.linalg" in sys.modules)
            if any(library.num_threads != 1 for library in blas.lib_controllers):
                _limit.enter_context(blas.limit(limits=1))
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if _users == 0:
                _limit.close()
