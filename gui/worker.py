"""A thread that walks one generator at a time. The newest job wins."""

import threading
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, QThread, QTimer, Signal

from physics.errors import InputError, SolveError
from physics.scf.interruption import interruptible
from physics.scf.threads import single_threaded

Item = TypeVar("Item")
_PATIENCE_SECONDS = 0.15


@dataclass(frozen=True, eq=False)
class _Job:
    work: Callable[[], Iterable[Any]]
    on_item: Callable[[Any], object]
    on_end: Callable[[str], object]


class _Superseded(BaseException):
    """Not an Exception, so that no study mistakes it for a failed point."""


class Worker(QThread):
    """The callbacks run on the window's thread, and never for a job that has been replaced."""

    _item = Signal(object, object)
    _ended = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._job: _Job | None = None
        self._wake = threading.Event()
        self._stopped = False
        self._started_at = 0.0
        self._waiting: _Job | None = None
        self._turn = QTimer(self, singleShot=True)
        self._turn.timeout.connect(self._start_waiting)
        self._item.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        self._ended.connect(self._finish, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._job is not None or self._waiting is not None

    def submit(
        self,
        work: Callable[[], Iterable[Item | None]],
        on_item: Callable[[Item], object],
        on_end: Callable[[str], object] = lambda _: None,
        patient: bool = False,
    ) -> None:
        """`on_end` gets the message of an InputError or a SolveError, or "" if all went well.

        A `patient` job gives the running one a moment to finish. A slider needs that: if each of
        its steps cancelled the last, nothing would be drawn until it stopped.
        """
        self._waiting = _Job(work, on_item, on_end)
        left = self._started_at + _PATIENCE_SECONDS - time.monotonic()
        if patient and self._job is not None and left > 0:
            self._turn.start(round(1000 * left))
        else:
            self._start_waiting()

    def _start_waiting(self) -> None:
        job, self._waiting = self._waiting, None
        if job is not None and not self._stopped:
            self._job, self._started_at = job, time.monotonic()
            self._wake.set()
            self.start()

    def cancel(self) -> None:
        """The job stops at its next item or its next iteration of the SCF."""
        self._job = self._waiting = None

    def stop(self) -> None:
        """End the thread for good. Qt aborts the process if a running thread is destroyed."""
        self.cancel()
        self._stopped = True
        self._wake.set()

    def run(self) -> None:
        done = None
        while not self._stopped:
            self._wake.wait()
            self._wake.clear()
            job = self._job
            if job is not None and job is not done:
                self._walk(job)
                done = job

    def _walk(self, job: _Job) -> None:
        def check() -> None:
            if self._job is not job:
                raise _Superseded

        try:
            with interruptible(check), single_threaded():
                for item in job.work():
                    check()
                    if item is not None:  # None is a heartbeat, sent only to allow that check.
                        self._item.emit(job, item)
        except _Superseded:
            return
        except Exception as error:
            self._ended.emit(job, error)
        else:
            self._ended.emit(job, None)

    def _deliver(self, job: _Job, item: object) -> None:
        if job is self._job:
            job.on_item(item)

    def _finish(self, job: _Job, error: Exception | None) -> None:
        if job is not self._job:
            return
        self._job = None
        self._turn.start(0)  # After this result has been painted.
        if error is None or isinstance(error, InputError | SolveError):
            job.on_end(str(error or ""))
        else:
            job.on_end("The calculation stopped on an unexpected error.")
            raise error
