"""The workspaces behind the tabs. Each is made when it is first needed, or in idle time."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QStackedWidget

from gui.scene import WorkspaceName
from gui.state.jobs import Jobs
from gui.state.store import Store
from gui.workspaces.base import Workspace
from gui.workspaces.catalogue import WORKSPACES, workspace_class

_PAUSE = 40
"""Milliseconds between two pieces of preparation."""


class Tabs(QStackedWidget):
    made = Signal(object)
    """With the new workspace."""

    def __init__(self, store: Store, jobs: Jobs) -> None:
        super().__init__()
        self._store, self._jobs = store, jobs
        self.workspaces: dict[WorkspaceName, Workspace] = {}

    def workspace(self, name: WorkspaceName) -> Workspace:
        if name not in self.workspaces:
            workspace = self.workspaces[name] = workspace_class(name)(self._store, self._jobs)
            workspace.setParent(self)
            workspace.hide()
            self.made.emit(workspace)
        return self.workspaces[name]

    def turn_to(self, name: WorkspaceName) -> None:
        workspace = self.workspace(name)
        if self.indexOf(workspace) < 0:  # No sooner, since it has the window painted again.
            self.addWidget(workspace)
        self.setCurrentWidget(workspace)

    def prepare(self, is_idle: Callable[[], bool]) -> QTimer:
        """Make each tab's first opening quick. The timer that does it stops when all are ready."""
        pieces = (piece for name in WORKSPACES for piece in self._preparation(name))
        timer = QTimer(self, interval=_PAUSE)

        def do_next_piece() -> None:
            if is_idle():
                try:
                    next(pieces)
                except StopIteration:
                    timer.stop()

        timer.timeout.connect(do_next_piece)
        timer.start()
        return timer

    def _preparation(self, name: WorkspaceName) -> Iterator[None]:
        """It yields after each piece, so that the window can answer the user."""
        if name in self.workspaces:
            return
        self._in_background(lambda: [workspace_class(name)])  # It imports the modules.
        yield
        workspace = self.workspace(name)
        yield
        work = workspace.preparation()
        self._in_background(lambda: work)
        yield
        if workspace.parts:  # The user has opened it meanwhile.
            return
        workspace.resize(self.size())
        with self._jobs.rehearsal():
            workspace.show_scene(replace(self._store.scene, workspace=name))
        yield
        for place in list(workspace.places.values()):
            workspace.grab(place)  # Qt then has its letters and its labels ready.
            yield

    def _in_background(self, work: Callable[[], Iterable[object]]) -> None:
        self._jobs.run("prepare", work, lambda _: None, lambda: not self._store.dragging)
