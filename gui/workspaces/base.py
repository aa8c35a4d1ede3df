"""What the window asks of a workspace."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QRect, Qt
from PySide6.QtWidgets import QWidget

from gui.figures.inks import Ink
from gui.layout.board import Board
from gui.layout.parts import Node
from gui.scene import Scene
from gui.state.jobs import Jobs
from gui.state.store import Store
from gui.widgets.plot_card import PlotCard
from gui.widgets.text import Callout
from physics.reports.sheet import Sheet

SIDEBAR_LINES = 21.5


class Workspace(Board):
    """It draws `store.scene`, changes it only through the store, and asks `jobs` for results."""

    def __init__(self, store: Store, jobs: Jobs) -> None:
        super().__init__()
        self.store, self.jobs = store, jobs
        self.status = ""
        """Sentences for the status bar."""
        self.failure = ""
        """Why there is nothing to show for this scene, if that is so."""
        self.callout = Callout(self)
        self.arranged.connect(self._place_callout)

    def show_scene(self, scene: Scene) -> None:
        self.show_parts(self.draw(scene), scene, hold=self.store.dragging)

    def draw(self, scene: Scene) -> Node:
        """Bring the widgets up to date, and say how they stand to each other."""
        raise NotImplementedError

    def title(self, with_numbers: bool = True) -> str:
        """What is shown, for the top of a slide or of an exported view."""
        raise NotImplementedError

    def python(self) -> str:
        """A program that prints the numbers behind this view."""
        raise NotImplementedError

    def more_sheets(self) -> dict[str, Callable[[], Sheet]]:
        """Data to export beyond those of the visible plots and tables, by title."""
        return {}

    def say(self, message: str, ink: Ink = "bad", buttons: Sequence[QWidget] = ()) -> None:
        """Something that is true of this scene. It floats over the plots, and moves no control."""
        if message != self.callout.text.text():
            self.callout.say(message, ink, buttons)
            self._place_callout()

    def _place_callout(self) -> None:
        if self.callout.isHidden():
            return
        plots = [place for part, place in self.places.items() if isinstance(part.widget, PlotCard)]
        room = QRect(plots[0] if plots else self.rect())
        for place in plots:
            room |= place if place.top() == room.top() else QRect()
        self.callout.float_in(room.adjusted(8, self.lines(2), -8, 0), Qt.AlignmentFlag.AlignTop)
