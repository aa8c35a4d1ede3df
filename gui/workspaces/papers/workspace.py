"""The Papers workspace: choose a table, and watch it being computed again."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QProgressBar, QSizePolicy

from gui import theme, typeset
from gui.plot.pointer import Hit
from gui.plot.widget import Plot
from gui.scene import Scene
from gui.scene.papers import PapersState
from gui.store import Store
from gui.study import Study
from gui.widgets.basics import Chooser, Text, button, card, clear, column, panel, row
from gui.workspaces.base import Workspace
from gui.workspaces.papers import figures
from gui.workspaces.papers.detail import Detail
from gui.workspaces.papers.grid import INKS, Grid, Place, place_of
from gui.workspaces.papers.library import Library
from gui.workspaces.papers.opening import opened
from physics.reports import papers as report
from physics.studies.papers import PAPERS, find_paper
from physics.studies.papers.cells import MARKS, Cell, Check
from physics.studies.papers.exhibits import PaperCurve, PaperFigure, PaperTable

_OPTIONAL = {
    "papers-reading": "How it is computed",
    "papers-deviations": "Deviations",
    "papers-cell": "The current cell",
}


class PapersWorkspace(Workspace):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._state = store.scene.papers
        """The one that is drawn. The store's can move on while another workspace is in front."""
        self.paper = find_paper(self._state.paper)
        self.exhibit = self.paper.exhibit(self._state.exhibit)
        self.cells: Sequence[Cell] = ()
        self.study: Study[Check | PaperCurve] = Study(self)
        self._hovered: Place | None = None
        self._offered: list[PaperCurve] = []

        self.library, self.grid, self.detail = Library(), Grid(), Detail()
        self.paper_chooser = Chooser("Paper", {p.key: p.authors for p in PAPERS.values()})
        self.exhibit_chooser = Chooser("Table or figure")
        self.heading, self.reading = Text(bold=True), Text(ink="muted", wrap=True)
        self.trouble = Text(ink="bad", wrap=True)
        self.counts = {verdict: Text(ink=INKS[verdict]) for verdict in MARKS}
        self.progress = QProgressBar(textVisible=False)
        self.progress.setMaximumWidth(140)
        self.progress.setAccessibleName("Progress")
        self.run_button = button(
            "Recompute", "Stop, or compute it all again", self._stop_or_restart
        )
        self.plot, self.plot_title = Plot("Papers plot"), Text(bold=True, wrap=True)
        self.curve_buttons = row()
        self._lay_out()

        for papers in (self.library.papers, self.paper_chooser):
            papers.chosen.connect(lambda key: self._turn_to(PapersState(key)))
        for exhibits in (self.library.exhibits, self.exhibit_chooser):
            exhibits.chosen.connect(lambda key: self._turn_to(PapersState(self.paper.key, key)))
        self.study.changed.connect(self._draw)
        self.grid.hovered.connect(self._hover)
        self.grid.moved.connect(self._move_to)
        self.grid.chosen.connect(self.open_cell)
        self.plot.clicked.connect(self._pick_point)

    def _lay_out(self) -> None:
        choosers = self.paper_chooser, self.exhibit_chooser
        top = row(*choosers, self.heading, None, self.progress, self.run_button)
        self._key = panel(row(*self.counts.values(), None, spacing=16))
        header = column(top, self.reading, self._key, self.trouble, margin=8, spacing=4)
        titles = row(self.plot_title, self.curve_buttons, margin=6)
        titles.setStretch(0, 1)
        self._plot_card = card(panel(column(titles, self.plot, spacing=0)))
        below = row(self._plot_card, self.detail, spacing=4)
        below.setStretch(0, 3)
        below.setStretch(1, 2)
        self._below = panel(below)
        page = column(card(panel(header)), self.grid, self._below, None, spacing=4)
        # The table and the plot share the height. The last stretch takes what both refuse.
        for index, (part, share) in enumerate(((self.grid, 600), (self._below, 400)), start=1):
            part.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
            page.setStretch(index, share)
        whole = row(self.library, page, margin=2, spacing=4)
        whole.setStretch(1, 1)
        self.setLayout(whole)

    @property
    def checks(self) -> dict[Place, Check]:
        return {place_of(item.cell): item for item in self.study.items if isinstance(item, Check)}

    @property
    def current(self) -> Place:
        if self._state.row:
            return self._state.row, self._state.column
        return place_of(next(cell for cell in self.cells if cell.compute))

    def show_scene(self, scene: Scene) -> None:
        self._state, self.paper = scene.papers, find_paper(scene.papers.paper)
        self.exhibit = exhibit = self.paper.exhibit(scene.papers.exhibit)
        if self.study.key != exhibit:
            self.cells = exhibit.cells() if isinstance(exhibit, PaperTable) else ()
            self._hovered = None
            self.study.request(exhibit, exhibit.recompute)
        self.library.show_choice(self.paper, exhibit)
        self.paper_chooser.show_choice(self.paper.key)
        self.exhibit_chooser.show_choice(exhibit.key, {e.key: e.title for e in self.paper.exhibits})
        self.heading.setText(exhibit.title)
        self.reading.setText(exhibit.reading)
        self._arrange(scene)
        self._draw()

    def _arrange(self, scene: Scene) -> None:
        projector, is_table = theme.current().projector, bool(self.cells)
        hidden = scene.view.not_projected if projector else ()
        with_plot = not is_table or "papers-deviations" not in hidden
        with_detail = is_table and "papers-cell" not in hidden
        for widget, shown in (
            (self.library, not projector),
            (self.heading, not projector),
            (self.paper_chooser, projector),
            (self.exhibit_chooser, projector),
            (self.reading, "papers-reading" not in hidden),
            (self._key, is_table),
            (self.grid, is_table),
            (self._plot_card, with_plot),
            (self.detail, with_detail),
            (self._below, with_plot or with_detail),
        ):
            widget.setVisible(shown)

    def _draw(self) -> None:
        running, done = self.study.running, len(self.study.items)
        self.progress.setVisible(running)
        self.progress.setRange(0, len(self.cells))
        self.progress.setValue(done)
        self.run_button.setText("Cancel" if running else "Recompute")
        self.run_button.setAccessibleName(self.run_button.text())
        self.trouble.show_text(self.study.trouble)
        curves = [item for item in self.study.items if isinstance(item, PaperCurve)]
        self._offer(curves)
        if isinstance(self.exhibit, PaperTable):
            self._draw_table(self.exhibit)
            state = "" if running or done == len(self.cells) else "Stopped: "
            self.status.emit(f"{state}{done} of {len(self.cells)} cells checked.")
        else:
            self._draw_figure(self.exhibit, curves)
            self.status.emit("")

    def _draw_table(self, table: PaperTable) -> None:
        checks, grid, paper = self.checks, self.grid, self.paper
        grid.show_cells(table, self.cells, checks)
        scroll_bar = grid.horizontalScrollBar().sizeHint().height()
        grid.setMaximumHeight(grid.height_for_rows(grid.rowCount()) + scroll_bar)
        grid.show_current(self.current)
        grid.sheet = lambda: report.table_sheet(paper, table, list(checks.values()))
        counts = report.tally(checks.values())
        for verdict, label in self.counts.items():
            label.setText(f"{MARKS[verdict]} {verdict}: {counts[verdict]}")
        self.plot.sheet = grid.sheet
        self.plot.setAccessibleName("Deviations")
        self.plot_title.setText(figures.DEVIATIONS)
        self.plot.show_figure(figures.deviations(paper, table, self.cells, checks, self.current))
        self._describe()

    def _draw_figure(self, figure: PaperFigure, curves: list[PaperCurve]) -> None:
        waiting = "Solving…" if self.study.running else "Press Recompute to draw it."
        drawn = figures.charges(self.paper, figure, curves, self.store.scene.units, waiting)
        self.plot.sheet = drawn.sheet
        self.plot.setAccessibleName(figure.title)
        self.plot_title.setText("\n".join(map(report.extremes_text, curves)).replace("-", "−"))
        self.plot.show_figure(drawn)

    def _offer(self, curves: list[PaperCurve]) -> None:
        if curves != self._offered:
            self._offered = curves
            clear(self.curve_buttons)
            for curve in curves:
                text = f"Open {typeset.atom_name(curve.source.case.atom)} in Atom"
                tip = "Show this calculation in the Atom workspace"
                self.curve_buttons.addWidget(button(text, tip, partial(self._open_curve, curve)))

    def _describe(self) -> None:
        place = self._hovered or self.current
        cell = next(cell for cell in self.cells if place_of(cell) == place)
        self.detail.show_cell(cell, self.checks.get(place))
        self.grid.setAccessibleDescription(self.detail.spoken)

    def _turn_to(self, state: PapersState) -> None:
        self.store.set(replace(self.store.scene, papers=state))

    def _hover(self, place: Place | None) -> None:
        if place != self._hovered and self.cells:
            self._hovered = place
            self._describe()

    def _move_to(self, place: Place) -> None:
        """Walking through a table is not worth a step of undo."""
        self._hovered = None
        self.store.amend(self.store.scene.edited("papers", row=place[0], column=place[1]))

    def _pick_point(self, hit: Hit) -> None:
        if self.cells and hit.key:
            self._move_to((figures.plotted_rows(self.cells)[hit.index], hit.key))

    def open_cell(self, place: Place) -> None:
        self._move_to(place)
        check = self.checks.get(place)
        if check and check.computed and check.computed.source:
            self.store.set(opened(self.store.scene, check.computed.source))

    def _open_curve(self, curve: PaperCurve) -> None:
        scene = opened(self.store.scene, curve.source)
        self.store.set(replace(scene, view=scene.view.showing("charges")))

    def _stop_or_restart(self) -> None:
        if self.study.running:
            self.study.cancel()
        else:
            self.study.key = None
        self.show_scene(self.store.scene)

    def leave(self) -> None:
        self.study.abandon()

    @property
    def failure(self) -> str:
        return self.study.trouble

    def title(self) -> str:
        return f"{self.paper.authors}, {self.exhibit.title}"

    def python(self) -> str:
        return (
            f"# The command `atomscope papers {self.paper.key}` prints the whole paper.\n"
            "from physics.reports.papers import papers_text\n"
            "from physics.studies.papers import recompute\n\n"
            f'print(papers_text(recompute("{self.paper.key}", "{self.exhibit.key}")))\n'
        )

    def projector_choices(self) -> dict[str, str]:
        return dict(_OPTIONAL)
