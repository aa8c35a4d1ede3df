"""The Papers workspace: choose a table, and watch it being computed again."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QPushButton

from gui.drawing import theme
from gui.drawing.pointer import Hit
from gui.figures.glossary import Topics
from gui.layout.parts import Node, Part, Row, Stack
from gui.scene import Scene
from gui.scene.papers import PapersState
from gui.state.jobs import Job, Jobs
from gui.state.store import Store
from gui.widgets.boxes import card, column, panel, refill, row
from gui.widgets.controls import Chooser, OpenList, button, retitle
from gui.widgets.plot_card import PlotCard
from gui.widgets.text import Text
from gui.workspaces.base import Workspace
from gui.workspaces.papers import figures
from gui.workspaces.papers.detail import Detail
from gui.workspaces.papers.opening import OPENING_TIP, opened
from gui.workspaces.papers.table import INKS, Address, RecomputedTable, address_of
from physics.reports import papers as report
from physics.studies.papers import PAPERS, find_paper
from physics.studies.papers.cells import MARKS, RULE, Cell, Check, Verdict
from physics.studies.papers.exhibits import Paper, PaperCurve, PaperFigure, PaperTable

_MEANINGS: dict[Verdict, str] = {
    "misprint": "The paper’s number, or an input of it, is evidently not what was meant",
    "quoted": "A measurement, an input or another author’s result, which is not recomputed",
}
_OUTCOME_INKS = {"borne out": "good", "partly borne out": "warning", "not borne out": "bad"}


class PapersWorkspace(Workspace):
    def __init__(self, store: Store, jobs: Jobs) -> None:
        super().__init__(store, jobs)
        self.cells: Sequence[Cell] = ()
        self.checks: dict[Address, Check] = {}
        self._listed: object = None
        self._offered: list[PaperCurve] = []
        kind = Chooser if theme.current().projector else OpenList
        self.papers: Chooser | OpenList = kind("Paper")
        self.exhibits: Chooser | OpenList = kind("Table or figure")
        self.citation, self.idea = Text(wrap=True, bold=True), Text(wrap=True)
        self.heading, self.method = Text(wrap=True, bold=True), Text(ink="muted", wrap=True)
        self.counts = {verdict: Text(ink=INKS[verdict]) for verdict in MARKS}
        for verdict, meaning in _MEANINGS.items():
            self.counts[verdict].setToolTip(meaning)
        self.run = button("Recompute", "Stop, or compute it all again", self._stop_or_restart)
        self.run.setMinimumWidth(self.run.sizeHint().width())
        self.table, self.detail = RecomputedTable(), Detail(self.open_cell)
        self.plot, self.extremes = PlotCard(store, "papers-deviations"), Text(wrap=True)
        self._curve_buttons = row()
        self._about = panel(column(self.citation, self.idea))
        self._header = card(panel(row(self.heading, self.run, margin=6)))
        counts, rule = row(*self.counts.values(), None, spacing=14), Text(RULE, "muted", wrap=True)
        self._key = card(panel(column(counts, rule, margin=6, spacing=2)))
        self.claim, self.finding = Text(wrap=True, bold=True), Text(wrap=True)
        self._claim = card(panel(column(self.claim, self.finding, margin=6, spacing=2)))
        self._method = card(panel(column(self.method, margin=6)))
        self._curves = card(panel(row(self.extremes, self._curve_buttons, margin=6)))
        self.papers.chosen.connect(lambda key: self._turn_to(PapersState(key)))
        self.exhibits.chosen.connect(lambda key: self._turn_to(PapersState(self.paper.key, key)))
        self.table.moved.connect(self._move_to)
        self.table.activated.connect(self.open_cell)
        self.plot.plot.clicked.connect(self._pick_point)

    def draw(self, scene: Scene) -> Node:
        paper = self.paper = find_paper(scene.papers.paper)
        exhibit = self.exhibit = paper.exhibit(scene.papers.exhibit)
        self.job: Job[Check | PaperCurve] = self.jobs.ask(exhibit, exhibit.recompute, keep=True)
        is_slide = theme.current().projector
        titles = {
            p.key: p.authors if is_slide else f"{p.authors}\n{p.topic}" for p in PAPERS.values()
        }
        self.papers.show_choice(paper.key, titles)
        self.exhibits.show_choice(exhibit.key, {each.key: each.title for each in paper.exhibits})
        self.citation.setText(paper.citation)
        self.idea.setText(paper.idea)
        self._draw_claim(paper)
        self.heading.setText(exhibit.title)
        self.method.setText(exhibit.reading)
        retitle(self.run, "Cancel" if self.job.running else "Recompute")
        self.failure = self.job.message
        self.say(self.failure)
        if isinstance(exhibit, PaperTable):
            shown = self._draw_table(exhibit, scene)
        else:
            shown = self._draw_figure(exhibit, scene)
        return self._layout(shown)

    def _layout(self, shown: list[Node]) -> Node:
        lists = [
            Part("papers-list", "List of papers", self.papers, 90),
            Part("papers-exhibits", "List of tables and figures", self.exhibits, 90),
        ]
        page = [
            Part("papers-claim", "The paper’s claim", self._claim, 85),
            Part("papers-title", "Title", self._header, 80, on_slides=False),
            Part("papers-reading", "How it is computed", self._method, 30),
            *shown,
        ]
        if theme.current().projector:
            return Stack([Row(lists), *page])
        about = Part("papers-about", "About the paper", self._about, 10)
        return Row([Stack([*lists, about], self.lines(17)), Stack(page)])

    def _draw_claim(self, paper: Paper) -> None:
        tables = {each.key: each for each in paper.exhibits if isinstance(each, PaperTable)}
        tables = {key: tables[key] for key in paper.claim.tables}
        jobs: dict[str, Job[Any]] = {
            key: self.jobs.ask(table, table.recompute, keep=True) for key, table in tables.items()
        }
        self.claim.setText(f"The claim: {paper.claim.words}")
        if any(job.running for job in jobs.values()):
            self.finding.show_text("Checking it…", "muted")
        elif any(len(job.items) < len(tables[key].cells()) for key, job in jobs.items()):
            self.finding.show_text("Not checked, since a table was stopped. Recompute it.", "muted")
        else:
            finding = paper.claim.finding({key: job.items for key, job in jobs.items()})
            self.finding.show_text(str(finding), _OUTCOME_INKS[finding.outcome])

    def _draw_table(self, table: PaperTable, scene: Scene) -> list[Node]:
        if table != self._listed:
            self._listed, self.cells = table, table.cells()
        checks = {address_of(i.cell): i for i in self.job.items if isinstance(i, Check)}
        cell = next(cell for cell in self.cells if cell.compute)
        if scene.papers.row:
            wanted = scene.papers.row, scene.papers.column
            cell = next(cell for cell in self.cells if address_of(cell) == wanted)
        self.checks, self.current = checks, address_of(cell)
        self.table.show_cells(table, self.cells, checks, self.current)
        self.detail.show_cell(cell, checks.get(self.current))
        self.table.setAccessibleDescription(self.detail.spoken)
        self.table.sheet = partial(report.table_sheet, self.paper, table, list(checks.values()))
        tally = report.tally(checks.values())
        for verdict, label in self.counts.items():
            label.setText(f"{MARKS[verdict]} {verdict}: {tally[verdict]}")
        self.plot.show_figure(
            figures.deviations(self.paper, table, self.cells, checks, self.current)
        )
        is_stopped = not self.job.running and len(checks) < len(self.cells)
        progress = f"{len(checks)} of {len(self.cells)} cells checked."
        self.status = f"Stopped: {progress}" if is_stopped else progress
        growth = 1 if theme.current().projector else 0.01
        detail = Part("papers-cell", "The current cell", self.detail, 70, growth=0.4)
        return [
            Part("papers-counts", "Counts of the verdicts", self._key, 75),
            Part("papers-table", "The table", self.table, 100, growth=growth),
            Row([self.plot.part(50), detail]),
        ]

    def _draw_figure(self, figure: PaperFigure, scene: Scene) -> list[Node]:
        curves = [item for item in self.job.items if isinstance(item, PaperCurve)]
        waiting = "Solving…" if self.job.running else "Press Recompute to draw it."
        drawn = figures.charges(self.paper, figure, curves, scene.units, waiting)
        self.status = ""
        self.plot.show_figure(drawn)
        self.extremes.setText("\n".join(map(report.extremes_text, curves)).replace("-", "−"))
        if curves != self._offered:
            self._offered = curves
            refill(self._curve_buttons, [self._button_for(curve) for curve in curves])
        plot = replace(self.plot.part(100), key="papers-figure")
        return [plot, Part("papers-extremes", "Extremes of the curves", self._curves, 60)]

    def _button_for(self, curve: PaperCurve) -> QPushButton:
        title = f"Open {curve.source.case.atom.title} in Atom"
        return button(title, OPENING_TIP, partial(self._open, curve))

    def _turn_to(self, state: PapersState) -> None:
        self.store.set(replace(self.store.scene, papers=state))

    def _move_to(self, address: Address) -> None:
        """Walking through a table is not worth a step of undo."""
        self.store.amend(self.store.scene.edited("papers", row=address[0], column=address[1]))

    def _pick_point(self, hit: Hit) -> None:
        if hit.key:
            self._move_to((figures.plotted_rows(self.cells)[hit.index], hit.key))

    def open_cell(self) -> None:
        check = self.checks.get(self.current)
        if check and check.computed and check.computed.source:
            self.store.set(opened(self.store.scene, check.computed.source))

    def _open(self, curve: PaperCurve) -> None:
        scene = opened(self.store.scene, curve.source)
        self.store.set(replace(scene, view=scene.view.showing("charges")))

    def _stop_or_restart(self) -> None:
        if self.job.running:
            self.jobs.cancel(self.job)
        else:
            self.jobs.forget(self.exhibit)

    def title(self, with_numbers: bool = True) -> str:
        return f"{self.paper.authors}, {self.exhibit.title}"

    def glossary_topics(self) -> Topics:
        return "papers", self.store.scene.papers.paper

    def python(self) -> str:
        return (
            f"# The command `atomscope papers {self.paper.key}` prints the whole paper.\n"
            "from physics.reports.papers import papers_text\n"
            "from physics.studies.papers import recompute\n\n"
            f'print(papers_text(recompute("{self.paper.key}", "{self.exhibit.key}")))\n'
        )
