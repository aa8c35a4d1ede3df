"""The controls, the plot, the heat map and the summary, put together."""

from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressBar, QSizePolicy, QSplitter, QWidget

from gui import theme
from gui.plot.pointer import Hit
from gui.plot.widget import Plot
from gui.scene import Scene
from gui.store import Store
from gui.turns import Turns
from gui.widgets.basics import Chooser, Sidebar, Text, button, card, column, panel, row
from gui.widgets.check_box import CheckBox
from gui.workspaces.base import Workspace
from gui.workspaces.trends.controls import Controls
from gui.workspaces.trends.curves import trend_figure
from gui.workspaces.trends.heat_map import HeatMap
from gui.workspaces.trends.plan import plan_for
from gui.workspaces.trends.program import program
from gui.workspaces.trends.shown import Shown
from gui.workspaces.trends.summary import Summary
from gui.workspaces.trends.sweeper import Sweeper
from physics.atoms.atom import Atom
from physics.case import Case

_AXES = {"auto": "Automatic axis", "linear": "Linear axis", "log": "Logarithmic axis"}
_NO_LOGARITHM = "The axis stays linear, because the values have both signs."
_PARTS = {
    "trends-controls": "Controls",
    "trends-plot": "Plot",
    "trends-map": "Heat map",
    "trends-errors": "Mean errors",
}


class TrendsWorkspace(Workspace):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.shown = Shown(store.scene, plan_for(store.scene.trends), {})
        self.sweeper = Sweeper(self)
        self._turns = Turns(self)
        self.sweeper.changed.connect(lambda: self._turns.run(self._drawing()))
        self.controls, self.summary = Controls(store), Summary()
        self.summary.opened.connect(self._open)
        self._sidebar = Sidebar(column(self.controls, None, margin=6), lines_wide=20)
        self._plot_card, self._map_card = self._make_plot_card(), self._make_map_card()
        self._below = _splitter(Qt.Orientation.Horizontal, self._map_card, card(self.summary))
        self._below.setSizes([5000, 5000])
        views = _splitter(Qt.Orientation.Vertical, self._plot_card, self._below)
        views.setSizes([5700, 4300])
        layout = row(self._sidebar, views, spacing=4)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def _make_plot_card(self) -> QWidget:
        self.plot = Plot("Trend")
        self.plot.sheet = lambda: self.shown.sheet()
        self.plot.clicked.connect(self._open_point)
        self.heading = Text(bold=True)
        self.heading.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.progress = QProgressBar()
        self.progress.setAccessibleName("Progress of the sweep")
        self.progress.setFormat("%v of %m")
        self.run = button("Cancel", "Stop the sweep, continue it, or solve it afresh", self._run)
        self.errors = CheckBox(
            "Errors",
            "Show each value less its reference",
            lambda on: self.store.edit("trends", errors=on),
        )
        self.axis = Chooser("Vertical axis", _AXES)
        self.axis.chosen.connect(lambda axis: self.store.edit("trends", y_axis=axis))
        header = row(self.heading, self.progress, self.run, self.errors, self.axis, spacing=10)
        header.setContentsMargins(8, 4, 6, 0)
        header.setStretch(0, 1)
        self.remark = Text(ink="warning", wrap=True)
        self.remark.setIndent(8)
        return card(panel(column(header, self.remark, self.plot, spacing=0)))

    def _make_map_card(self) -> QWidget:
        self.heat_map = HeatMap()
        self.heat_map.picked.connect(self._open_element)
        self.mapped = Chooser("What colours the periodic table")
        self.mapped.chosen.connect(lambda key: self.store.edit("trends", mapped=key))
        self._hint = Text(ink="muted")
        self._hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._hint.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        header = row(Text("Heat map of", bold=True), self.mapped, self._hint)
        header.setStretch(2, 1)
        return card(panel(column(header, self.heat_map, margin=6)))

    def show_scene(self, scene: Scene) -> None:
        self.sweeper.request(plan_for(scene.trends))
        is_projected = theme.current().projector
        hidden = scene.view.not_projected if is_projected else ()
        parts = self._sidebar, self._plot_card, self._map_card, self.summary
        for key, part in zip(_PARTS, parts, strict=True):
            part.setVisible(key not in hidden)
        self._below.setHidden(self._map_card.isHidden() and self.summary.isHidden())
        self._hint.setText("" if is_projected else "Click a point or an element to open it.")
        self._turns.run_at_once(self._drawing())
        self.controls.show_trend(self.shown)

    def _drawing(self) -> Iterator[None]:
        """At each yield, the window may be given a turn."""
        if self.sweeper.plan is None:
            return
        shown = self.shown = Shown(self.store.scene, self.sweeper.plan, self.sweeper.points)
        self.heading.setText("" if theme.current().projector else shown.title)  # The banner has it.
        self.plot.show_figure(figure := trend_figure(shown))
        is_refused = shown.scene.trends.y_axis == "log" and figure.y.scale == "linear"
        has_values = any(np.isfinite(trace.y).any() for trace in figure.traces if trace.has_y)
        self.remark.show_text(_NO_LOGARITHM if is_refused and has_values else "")
        yield
        self.heat_map.show_trend(shown)
        yield
        self.summary.show_trend(shown)
        self.errors.setEnabled(shown.has_reference)
        self.errors.setChecked(shown.errors)
        self.axis.show_choice(shown.scene.trends.y_axis)
        self.mapped.show_choice(shown.mapped, {key: key for key in shown.drawn})
        self._show_progress()

    def _show_progress(self) -> None:
        (finished, total), running = self.sweeper.progress, self.sweeper.running
        self.progress.setVisible(finished < total)
        self.progress.setFixedWidth(9 * self.fontMetrics().height())
        self.progress.setUpdatesEnabled(False)  # Or it would paint the whole window, at once.
        self.progress.setRange(0, max(total, 1))
        self.progress.setValue(finished)
        self.progress.setUpdatesEnabled(True)
        action = "Cancel" if running else "Continue" if finished < total else "Run again"
        self.run.setText(action)
        self.run.setAccessibleName(action)
        self.run.setMinimumWidth(self.fontMetrics().horizontalAdvance("Run again") + 16)
        self.run.setEnabled(total > 0)
        state = "Solving:" if running else "Stopped at" if finished < total else "Finished"
        news = f"{state} {finished} of {total} points."
        self.status.emit(self.sweeper.trouble or self.shown.plan.obstacle or news)

    def _run(self) -> None:
        if self.sweeper.running:
            self.sweeper.cancel()
        else:
            self.sweeper.resume()

    def _open_point(self, hit: Hit) -> None:
        if hit.key:
            self._open(self._case_at(hit.key, hit.index))

    def _open_element(self, z: int) -> None:
        """An element outside the series opens as its neutral atom."""
        self.heat_map.show_element(z)
        places = {atom.z: index for index, atom in enumerate(self.shown.plan.atoms)}
        if z in places:
            self._open(self._case_at(self.shown.mapped, places[z]))
        else:
            self._open(self._in_model(self.shown.mapped, Atom.ground(z)))

    def _case_at(self, key: str, index: int) -> Case:
        """A solved point knows its fitted values."""
        points = self.shown.points.get(key)
        point = points[index] if points else None
        return point.case if point else self._in_model(key, self.shown.plan.atoms[index])

    def _in_model(self, key: str, atom: Atom) -> Case:
        """The reference is no model, so the first model stands in for it."""
        cases = self.shown.plan.cases
        own = cases.get(key) or next(iter(cases.values()), None)
        return own[0].with_atom(atom) if own else Case(atom)

    def _open(self, case: Case) -> None:
        self.store.attempt(lambda scene: scene.opened_in_atom(case))

    def leave(self) -> None:
        self.sweeper.suspend()

    def title(self) -> str:
        return self.shown.title

    def python(self) -> str:
        return program(self.shown.plan)

    def projector_choices(self) -> dict[str, str]:
        return dict(_PARTS)

    @property
    def failure(self) -> str:
        points = [point for own in self.shown.points.values() for point in own]
        causes = [point.failure if point else "" for point in points]
        return causes[0] if causes and all(causes) else self.sweeper.trouble


def _splitter(orientation: Qt.Orientation, *parts: QWidget) -> QSplitter:
    splitter = QSplitter(orientation, childrenCollapsible=False, handleWidth=4)
    for part in parts:
        splitter.addWidget(part)
    return splitter
