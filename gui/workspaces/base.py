"""What the window asks of a workspace."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.scene import Scene
from gui.store import Store
from gui.turns import Turns
from gui.widgets.glide import Glide
from gui.worker import Worker
from physics.reports.sheet import Sheet


class Workspace(QWidget):
    """It draws `store.scene`, and changes it only through the store.

    The window finds its plots, tables and workers among its children, so they are exported,
    waited for and stopped with no further work.
    """

    status = Signal(str)
    """A line for the status bar."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store

    def show_scene(self, scene: Scene) -> None:
        """Called while this workspace is in front, whenever the scene or the theme changes.

        In projector mode `theme.current().projector` is true, and a workspace shows less.
        """
        raise NotImplementedError

    def leave(self) -> None:
        """Called when another workspace comes to the front."""

    def title(self) -> str:
        """What is shown, for the top of an exported view."""
        raise NotImplementedError

    def python(self) -> str:
        """A program that prints the numbers behind this view."""
        raise NotImplementedError

    def more_sheets(self) -> dict[str, Callable[[], Sheet]]:
        """Data to export beyond those of the visible plots and tables, by title."""
        return {}

    def projector_choices(self) -> dict[str, str]:
        """The keys and titles of the parts that `view.not_projected` can hide."""
        return {}

    @property
    def failure(self) -> str:
        """Why there is nothing to show for this scene, if that is so."""
        return ""

    @property
    def busy(self) -> bool:
        """True until everything that the scene asks for is drawn."""
        working = any(worker.busy for worker in self.findChildren(Worker))
        moving: list[Glide | Turns] = [*self.findChildren(Glide), *self.findChildren(Turns)]
        return working or any(each.running for each in moving)
