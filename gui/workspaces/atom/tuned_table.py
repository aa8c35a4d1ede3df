"""Every set of tuned values, with its distances to the targets."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache, partial

from PySide6.QtWidgets import QWidget

from gui.figures import typeset
from gui.scene import Scene, fitting, tuned
from gui.state.jobs import Jobs
from gui.state.store import Store
from gui.widgets.boxes import card, column, row
from gui.widgets.controls import button, small_button
from gui.widgets.table import Entry, Table
from gui.widgets.text import Text
from gui.workspaces.atom.gauges import gauge_title, is_on_target
from physics.case import Case
from physics.errors import InputError, SolveError
from physics.reports.sheet import Cell, Sheet
from physics.studies.targets import dimension_of, find_target, is_minimum

Distances = dict[str, float]
_HINT = "Each is the model minus its target. Click a row to return to it; Reset forgets it."


@lru_cache(maxsize=2 * tuned.MAX_TUNED)
def _distances(case: Case, targets: tuple[str, ...]) -> Distances:
    try:
        solution = case.solve()
        return {name: find_target(name, case).distance(solution) for name in targets}
    except (InputError, SolveError):
        return {}


def _targets(scene: Scene, case: Case) -> tuple[str, ...]:
    """Those that its gauges would show. A minimum has no value to be distant from."""
    return tuple(name for name in fitting.targets(scene.with_case(case)) if not is_minimum(name))


class TunedTable(QWidget):
    def __init__(self, store: Store, jobs: Jobs, export: Callable[[Table], object]) -> None:
        super().__init__()
        self.store, self._jobs = store, jobs
        self.table, self._hint = Table("Tuned values", text_columns=3), Text(ink="muted", wrap=True)
        self.table.sheet = self._sheet
        self.table.clicked.connect(lambda place, _: self._return_to(store.scene.tuned[place]))
        self._asked: tuple[tuple[Case, tuple[str, ...]], ...] = ()
        self._found: dict[Case, Distances] = {}
        tip = "Plot these values against Z, or any quantity that they give"
        self.trends = button("Plot in Trends", tip, lambda: store.attempt(in_trends))
        self.export = button("Export as CSV…", "Save this table", lambda: export(self.table))
        close = small_button("✕", "Put this table away", lambda: toggle_tuned_table(store))
        top = row(Text("Tuned values", bold=True), None, self.trends, self.export, close)
        self.setLayout(column(top, self._hint, self.table, margin=4, spacing=2))
        card(self)

    def draw(self, scene: Scene) -> None:
        if not self.store.dragging:
            self._asked = tuple((case, _targets(scene, case)) for case in scene.tuned)
        self._found = dict(self._jobs.ask(self._asked, partial(_measure, self._asked)).items)
        names, here = self._names, tuned.find(scene.tuned, scene.case.atom, scene.case.model)
        headings = [
            f"{gauge_title(name)}\n{typeset.unit_of(dimension_of(name), scene.units)[0]}"
            for name in names
        ]
        rows = []
        for case in scene.tuned:
            state = "" if case.atom.is_ground_state else f" {case.atom.configuration}"
            words = case.atom.title + state, typeset.short_title(case), typeset.settings_text(case)
            entries = [*map(Entry, words), *(self._entry(case, name) for name in names)]
            ground = "accent", 0.2 if case is here else 0
            rows.append([entry._replace(ground=ground) for entry in entries])
        self.table.show_rows(["atom", "model", "values", *headings], rows)
        self.table.mark((scene.tuned.index(here), 0) if here else None)
        self._hint.setText(
            _HINT if rows else "Move a slider or press Fit, and the values stay here."
        )
        self.trends.setEnabled(any(case.atom.is_ground_state for case in scene.tuned))
        self.export.setEnabled(bool(rows))

    @property
    def _names(self) -> list[str]:
        return list(dict.fromkeys(name for _, targets in self._asked for name in targets))

    def _in_units(self, name: str, distance: float) -> float:
        return distance * typeset.unit_of(dimension_of(name), self.store.scene.units)[1]

    def _entry(self, case: Case, name: str) -> Entry:
        if (distance := self._found.get(case, {}).get(name)) is None:
            return Entry("–", "muted")
        text = typeset.significant(self._in_units(name, distance), 5, 3)
        return Entry(f"✓ {text}", "good") if is_on_target(name, distance) else Entry(text)

    def _return_to(self, case: Case) -> None:
        self.store.set(replace(self.store.scene.with_atom(case.atom).with_case(case), case=case))

    def _sheet(self) -> Sheet:
        names, units = self._names, self.store.scene.units
        parameters = list(dict.fromkeys(name for case, _ in self._asked for name in case.values))
        rows: list[list[Cell]] = []
        for case, distances in _measure(self._asked):
            naming = case.atom.name, str(case.atom.configuration), case.model
            values = [case.values.get(name) for name in parameters]
            values = [str(value).lower() if isinstance(value, bool) else value for value in values]
            off_by = [self._in_units(n, distances[n]) if n in distances else None for n in names]
            rows.append([*naming, *values, *off_by])
        misses = [f"{n} miss ({typeset.unit_of(dimension_of(n), units)[0]})" for n in names]
        comments = ["Atomscope: tuned values. A miss is the model minus its target."]
        return Sheet(["atom", "configuration", "model", *parameters, *misses], rows, comments)


def _measure(asked: tuple[tuple[Case, tuple[str, ...]], ...]) -> Iterator[tuple[Case, Distances]]:
    for case, targets in asked:
        yield case, _distances(case, targets)


def shows_tuned_table(scene: Scene) -> bool:
    return scene.view.shows_tuned and scene.workspace == "atom"


def toggle_tuned_table(store: Store) -> None:
    is_shown = not shows_tuned_table(store.scene)
    scene = replace(store.scene, workspace="atom").edited("view", shows_tuned=is_shown)
    store.set(scene.with_part("tuned", True) if is_shown else scene)


def in_trends(scene: Scene) -> Scene:
    cases = [case for case in scene.tuned if case.atom.is_ground_state]
    series = ",".join(dict.fromkeys(case.atom.name for case in cases))
    models = tuple(case.model for case in cases)
    first = next((n for case in cases for n in case.sliders if n in dict(case.settings)), "alpha")
    scene = scene.edited(
        "trends", series=series, models=models, quantity=f"set:{first}", uses_tuned=True
    )
    return replace(scene, workspace="trends")
