"""Up to four plots in a grid. Each pane chooses what it shows."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QSizePolicy, QSplitter, QWidget

from gui import theme
from gui.plot.figure import Figure
from gui.plot.pointer import Hit
from gui.plot.widget import Plot
from gui.scene import Scene
from gui.scene.atom import MAX_PANES, PlotName
from gui.store import Store
from gui.widgets.basics import MenuButton, add_ticked, card, column, row
from gui.workspaces.atom import studies
from gui.workspaces.atom.figures.catalogue import PLOTS
from gui.workspaces.atom.shown import Shown
from physics.reports.sheet import Sheet
from physics.reports.solution import provenance


def visible_panes(scene: Scene) -> list[int]:
    view = scene.view
    if view.enlarged is not None:
        return [view.enlarged]
    hidden = view.not_projected if theme.current().projector else ()
    return [index for index, name in enumerate(view.plots) if name not in hidden] or [0]


def toggle_selection(store: Store, label: str) -> None:
    store.edit("view", selected="" if label == store.scene.view.selected else label)


class Pane(QWidget):
    def __init__(self, store: Store, index: int) -> None:
        super().__init__()
        self.store, self.index = store, index
        self.name: PlotName = "orbitals"
        self._shown: Shown | None = None
        self.plot = Plot(f"Plot {index + 1}")
        self.chooser = MenuButton(f"What plot {index + 1} shows", self._fill_kinds, bold=True)
        # A long title is shortened, rather than making its pane wider than the others.
        self.chooser.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.options = MenuButton(f"Options of plot {index + 1}", self._fill_options, "Options")
        self.setLayout(
            column(row(self.chooser, None, self.options), self.plot, margin=2, spacing=0)
        )
        card(self)
        self.plot.sheet = self._sheet
        self.plot.clicked.connect(self._on_click)
        self.plot.double_clicked.connect(self._toggle_enlarged)
        self.plot.x_zoomed.connect(self._on_zoom)

    def draw(self, shown: Shown, hold: bool, trouble: str, settled: Shown | None) -> None:
        """`settled` is the converged atom, whose frame an iteration of the replay keeps."""
        kind, self._shown = PLOTS[self.name], shown
        figure = kind.draw(shown)
        if settled is not None and kind.shares_r:
            frame = kind.draw(settled).y
            low, high = min(frame.low, figure.y.low), max(frame.high, figure.y.high)
            figure = replace(figure, y=replace(figure.y, low=low, high=high))
        if trouble and self.name not in ("scan", "map"):  # Those two show the way back.
            figure = replace(figure, stale=True, message="Stale: the last solution that was found")
        self._show(figure, hold, shown.r_range if kind.shares_r else None)
        self.options.setVisible(kind.options is not None and not theme.current().projector)

    def clear(self, message: str) -> None:
        self._shown = None
        self._show(Figure.blank(PLOTS[self.name].title, message), False, None)

    def _show(self, figure: Figure, hold: bool, x_range: tuple[float, float] | None) -> None:
        self.chooser.show_text(figure.title)
        self.plot.setAccessibleName(figure.title)
        self.plot.show_figure(figure, hold, x_range)

    def _sheet(self) -> Sheet:
        if self._shown is None:
            return self.plot.figure.sheet()
        figure = PLOTS[self.name].draw(replace(self._shown, for_export=True))
        return replace(figure, comments=provenance(self._shown.solution)).sheet()

    def _fill_kinds(self, menu: QMenu) -> None:
        plots = self.store.scene.view.plots
        before, after = plots[: self.index], plots[self.index + 1 :]
        for name, kind in PLOTS.items():
            choose = partial(self._edit, plots=(*before, name, *after))
            add_ticked(menu, kind.title, name == self.name, choose)
        menu.addSeparator()
        enlarged = self.store.scene.view.enlarged is not None
        menu.addAction("Show all plots" if enlarged else "Enlarge", self._toggle_enlarged)
        if len(plots) < MAX_PANES:
            another = next(name for name in PLOTS if name not in plots)
            menu.addAction(
                "Add a plot", partial(self._edit, plots=(*plots, another), enlarged=None)
            )
        if len(plots) > 1:
            menu.addAction(
                "Close this plot", partial(self._edit, plots=before + after, enlarged=None)
            )

    def _fill_options(self, menu: QMenu) -> None:
        options = PLOTS[self.name].options
        for option in options(self._shown) if options and self._shown else ():
            if option is None:
                menu.addSeparator()
            else:
                add_ticked(menu, option.title, option.is_on, partial(self._edit, **option.changes))

    def _edit(self, *_: object, **changes: object) -> None:
        self.store.edit("view", **changes)

    def _toggle_enlarged(self) -> None:
        self._edit(enlarged=self.index if self.store.scene.view.enlarged is None else None)

    def _on_click(self, hit: Hit) -> None:
        scene = self.store.scene
        sliders = {"scan": studies.scanned_slider, "map": studies.mapped_sliders}.get(self.name)
        if sliders is not None and not self.plot.figure.is_blank:
            pairs = zip(sliders(scene), (hit.x, hit.y), strict=False)
            values = {s.name: min(max(float(f"{x:.5g}"), s.ends[0]), s.ends[1]) for s, x in pairs}
            self.store.set(scene.with_case(scene.case.with_values(values)))
        elif hit.key:
            toggle_selection(self.store, hit.key)

    def _on_zoom(self, ends: tuple[float, ...]) -> None:
        if self._shown is not None and PLOTS[self.name].shares_r:
            # Looking closer is not something to undo.
            r_range = tuple(min(max(end / self._shown.length[1], 0), 1e6) for end in ends)
            if not r_range or r_range[0] < r_range[1]:
                self.store.amend(self.store.scene.edited("view", r_range=r_range))


class PaneGrid(QSplitter):
    def __init__(self, store: Store) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.panes = [Pane(store, index) for index in range(MAX_PANES)]
        self.showing: list[Pane] = []
        self._rows = QSplitter(), QSplitter()
        for splitter in (self, *self._rows):
            splitter.setChildrenCollapsible(False)
        for mine, other in (self._rows, self._rows[::-1]):
            self.addWidget(mine)
            mine.splitterMoved.connect(partial(self._align, mine, other))

    def arrange(self, scene: Scene) -> None:
        showing = [self.panes[index] for index in visible_panes(scene)]
        for pane in showing:
            pane.name = scene.view.plots[pane.index]
        if showing == self.showing:
            return
        self.showing = showing
        for place, pane in enumerate(showing + [p for p in self.panes if p not in showing]):
            self._rows[place // 2].insertWidget(place % 2, pane)
            pane.setVisible(pane in showing)
        self._rows[1].setVisible(len(showing) > 2)
        for splitter in (self, *self._rows):
            splitter.setSizes([10_000] * splitter.count())

    @staticmethod
    def _align(moved: QSplitter, other: QSplitter, *_: int) -> None:
        if all(other.sizes()):
            other.setSizes(moved.sizes())
