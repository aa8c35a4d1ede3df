"""A plot under its title. Its zoom, and whether it is enlarged, are kept in the scene."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from gui.drawing import theme
from gui.drawing.plot import Plot
from gui.figures.figure import Figure, Range
from gui.figures.overlaid import with_exports
from gui.files.overlays.own_exports import with_marks
from gui.layout.parts import Part, Tiles
from gui.scene import Scene
from gui.scene.arrangement import Zoom
from gui.state.store import Store
from gui.widgets.boxes import card, column, row
from gui.widgets.controls import small_button
from gui.widgets.menus import MenuButton
from gui.widgets.text import Text
from physics.reports.sheet import Sheet


class PlotCard(QWidget):
    def __init__(self, store: Store, key: str, heading: Text | MenuButton | None = None) -> None:
        super().__init__()
        self.store, self.key, self.plot = store, key, Plot("Plot")
        self.numbers: Callable[[], Sheet] = lambda: self._figure.sheet()
        """What an export holds."""
        self._figure = self.plot.figure
        self.heading = heading or Text(bold=True, wrap=True)
        self.restore_button = small_button("↺", "Restore the view (Home)", lambda: self._zoom(None))
        self.restore_button.setParent(self.plot)
        self.restore_button.hide()
        if isinstance(self.heading, Text):
            self.heading.setContentsMargins(8, 5, 4, 2)
        top = row(self.heading) if isinstance(self.heading, Text) else row(self.heading, None)
        self.top_row = top
        self.line = Text(wrap=True)
        self.line.setContentsMargins(9, 0, 4, 1)
        layout = column(top, self.line, self.plot, spacing=0)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        card(self)
        self.plot.installEventFilter(self)
        self.plot.zoomed.connect(self._zoom)
        self.plot.turned.connect(self._turn)
        self.plot.held.connect(store.hold)

    def part(self, importance: float, growth: float = 1, on_slides: bool = True) -> Part:
        return Part(self.key, self.plot.figure.title, self, importance, growth, on_slides)

    def show_figure(self, figure: Figure, hold: bool = False, x: Range | None = None) -> None:
        """`x` is for a plot whose owner keeps the zoom of that axis."""
        zoom = self.store.scene.arrangement.zoom_of(self.key, figure.frame)
        ends = (x or zoom.x, zoom.y) if zoom else None
        if zoom is None and x not in (None, figure.x.ends):
            ends = x or figure.x.ends, figure.y.ends
        self.heading.show_text(figure.title)
        self.plot.setAccessibleName(figure.title)
        words = figure.finding or ("" if theme.current().projector else figure.explanation)
        self.line.show_text(words, "accent" if figure.finding else "muted")
        self.line.setVisible(bool(words))
        self._figure, scene = figure, self.store.scene
        self.plot.sheet = self._sheet if figure.has_numbers else None
        figure = with_exports(
            replace(figure, turn=scene.arrangement.turn), self.key, scene.overlays
        )
        self.plot.show_figure(figure, hold, ends)
        # A slide that opens on a closer look is as its author meant it.
        self.restore_button.setVisible(bool(zoom or (ends and not theme.current().projector)))

    def _sheet(self) -> Sheet:
        return with_marks(self.numbers(), self.key, self._figure, self.store.scene)

    def move_with(self, move: Callable[[float, float], object]) -> None:
        """Let a click or a drag in the plot move what its axes stand for."""
        self.plot.is_a_control = True
        self.plot.clicked.connect(lambda hit: self.plot.is_a_control and move(hit.x, hit.y))
        self.plot.dragged.connect(lambda _, now: move(*now))

    def zoomed_scene(self, ends: tuple[Range, Range] | None) -> Scene:
        scene = self.store.scene
        zoom = Zoom(self.key, self.plot.figure.frame, *ends) if ends else None
        return replace(scene, arrangement=scene.arrangement.with_zoom(self.key, zoom))

    def _zoom(self, ends: tuple[Range, Range] | None) -> None:
        self.store.amend(self.zoomed_scene(ends))  # Looking closer is not something to undo.

    def _turn(self, turn: tuple[float, float]) -> None:
        self.store.amend(self.store.scene.edited("arrangement", turn=turn))

    def toggle_enlarged(self) -> None:
        is_enlarged = self.store.scene.arrangement.enlarged == self.key
        self.store.edit("arrangement", enlarged="" if is_enlarged else self.key)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The plot can change its size while the card keeps its own, as when a line appears."""
        if isinstance(event, QResizeEvent):
            self.restore_button.adjustSize()
            self.restore_button.move(2, event.size().height() - self.restore_button.height() - 1)
        return False


def tiles(scene: Scene, plots: Sequence[Part]) -> Tiles:
    """All of these, or the one that is enlarged."""
    return Tiles([part for part in plots if part.key == scene.arrangement.enlarged] or plots)
