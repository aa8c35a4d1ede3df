"""What the window asks of a workspace."""

from collections.abc import Callable, Sequence
from functools import reduce

from PySide6.QtCore import QRect, Qt
from PySide6.QtWidgets import QWidget

from gui.figures.inks import Ink
from gui.layout.board import Board
from gui.layout.parts import GAP, Node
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

    def free_room(self) -> QRect:
        """Where a message may float: over the plots, above their lowest axis and any callout."""
        room = self._over_the_plots()
        if not self.callout.isHidden():
            room.setBottom(self.callout.y() - GAP)
        return room

    def _over_the_plots(self) -> QRect:
        plots = [place for part, place in self.places.items() if isinstance(part.widget, PlotCard)]
        largest = max(plots or [self.rect()], key=lambda place: place.width() * place.height())
        tiled = [place for place in plots if place.height() == largest.height()]
        return reduce(QRect.united, tiled, largest).adjusted(8, 0, -8, -self.lines(3))

    def _place_callout(self) -> None:
        if not self.callout.isHidden():
            self.callout.float_in(self._over_the_plots(), Qt.AlignmentFlag.AlignBottom)
