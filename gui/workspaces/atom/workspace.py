"""The parts of the Atom workspace, how much each matters, and where each stands."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from gui.drawing import theme
from gui.figures import typeset
from gui.figures.figure import Figure
from gui.figures.glossary import Topics
from gui.figures.inks import slider_inks
from gui.layout.parts import Node, Part, Row, Stack, Tiles
from gui.plots.catalogue import PLOTS
from gui.scene import Scene, fitting
from gui.scene.atom import MAX_PANES, MAX_PINS
from gui.state.jobs import Jobs
from gui.state.store import Store
from gui.widgets.boxes import card, column, panel, row
from gui.widgets.controls import button
from gui.widgets.equation import Equation
from gui.widgets.periodic_table import PeriodicTable
from gui.widgets.plot_card import PlotCard
from gui.widgets.text import Text
from gui.workspaces.atom import troubles
from gui.workspaces.atom.chooser import AtomChooser
from gui.workspaces.atom.energies import Energies
from gui.workspaces.atom.fit import FitButtons
from gui.workspaces.atom.formula_editor import FormulaEditor
from gui.workspaces.atom.gauges import Gauges
from gui.workspaces.atom.level_table import LevelTable
from gui.workspaces.atom.moves import move_electron
from gui.workspaces.atom.pane import Pane, toggle_selection
from gui.workspaces.atom.parameters import Parameters, origins, shape_of
from gui.workspaces.atom.pins import PinList, pinned
from gui.workspaces.atom.ranking import RankingTable
from gui.workspaces.atom.replay import ReplayControls
from gui.workspaces.atom.results import IONIZATION, Results, ask_for_live, gather
from gui.workspaces.atom.tuned_table import TunedTable
from gui.workspaces.base import SIDEBAR_LINES, Workspace
from physics.atoms.atom import Atom
from physics.case import Case, hartree_fock_case
from physics.errors import InputError
from physics.reports.sheet import Sheet
from physics.reports.solution import curves_sheet, python_call

_PANE_IMPORTANCE = (100, 85, 55, 50)


class AtomWorkspace(Workspace):
    def __init__(self, store: Store, jobs: Jobs) -> None:
        super().__init__(store, jobs)
        self.results = Results()
        self._drawn: tuple[object, dict[str, object]] = None, {}
        self._controlled: Scene | None = None
        self._held: Node | None = None
        """The parts as they stood at the first step of the present drag."""
        self.elements, self.chooser = PeriodicTable(), AtomChooser(store, jobs)
        self._parameters: dict[str, Parameters] = {}
        self.gauges, self.fitter, self.pins = Gauges(jobs), FitButtons(store, jobs), PinList(store)
        self.equation, self.replay = Equation(jobs), ReplayControls(store)
        self.panes = [Pane(store, index) for index in range(MAX_PANES)]
        self.table, self.energies = LevelTable(store), Energies(store)
        self.diagram = PlotCard(store, "diagram")
        self.heading, self.origins = Text(bold=True, wrap=True), Text(ink="muted", wrap=True)
        self.summary, self.citation = Text(wrap=True), Text(ink="muted", wrap=True)
        self.pin = button("Pin", "Keep this solution, dashed, in every plot", self.pin_this)
        tip = "Pin the Hartree–Fock solution of this atom"
        self.pin_hf = button("Pin HF", tip, self.pin_hartree_fock)
        tip = "Watch the self-consistent loop find this atom, step by step"
        self.open_replay = button("▶ Replay", tip, self.replay.start)
        self._buttons = panel(row(self.pin, self.pin_hf, self.open_replay))
        self._words = card(panel(column(self.summary, self.citation, margin=6, spacing=2)))
        levels = column(self.heading, self.table, spacing=2)
        levels.setStretch(1, 1)
        self._levels = card(panel(levels))
        self.heading.setContentsMargins(6, 4, 6, 0)
        self.heading.setVisible(not theme.current().projector)
        self.diagram.heading.hide()
        self.diagram.plot.clicked.connect(lambda hit: toggle_selection(store, hit.key))
        self.diagram.plot.carried.connect(partial(move_electron, store))
        self.tuned = TunedTable(store, jobs, self.export_wanted.emit)
        self.editor = FormulaEditor(store)
        self.ranking = RankingTable(store, jobs, self.export_wanted.emit)
        self.adopt(*self.panes, self.diagram, self.gauges, self.fitter, self.origins)
        self.adopt(self.replay, self.replay.residuals, self.tuned, self.editor, self.ranking)
        self.elements.picked.connect(lambda z: store.set(store.scene.with_atom(Atom.ground(z))))

    @property
    def parameters(self) -> Parameters:
        case = self.store.scene.case
        if (known := self._parameters.get(case.model)) is None or known.shape != shape_of(case):
            if known is not None:
                known.discard()
            known = self._parameters[case.model] = Parameters(self.store, case)
        return known

    def follow_drag(self, scene: Scene) -> bool:
        if self.results.atom is None or not _is_a_step_from(self._controlled, scene):
            return False
        if not ask_for_live(self.jobs, scene, True, self.results.start).outdated:
            return False
        self.parameters.show_scene(scene)
        self.jobs.start_new()
        return True

    def draw(self, scene: Scene) -> Node:
        dragging = self.store.dragging
        self.results = results = gather(self.jobs, scene, dragging, self.results)
        # A new atom clears the plots, but painting waits a moment for its solution: no flicker.
        if self.updatesEnabled() == results.is_imminent:
            self.setUpdatesEnabled(not results.is_imminent)
        # After its first step, a drag changes no control but its slider, and moves no part.
        before, self._controlled = self._controlled, scene
        is_under_way = dragging and self._held is not None and _is_a_step_from(before, scene)
        if not is_under_way:
            if scene is not before or self._held is not None:
                self._draw_controls(scene)
            self.fitter.show_scene(scene)
        if scene.case.is_written:
            self.editor.show_scene(scene, results.trouble)
        self._draw_equation(scene.case)
        self.gauges.draw(scene, None if results.trouble else results.atom, dragging)
        self.chooser.show_preset(scene, self.gauges.are_hit)
        self._draw_what_is_new(scene, results)
        if scene.view.ranked_by:
            self.ranking.draw(scene, scene.view.ranked_by)
        if scene.view.shows_tuned:
            self.tuned.draw(scene)
        self._move_follower(scene, results)
        if self._held is not None and is_under_way:
            self.parameters.show_scene(scene)
            return self._held
        parts = self._layout(scene)
        self._held = parts if dragging else None
        return parts

    def _draw_controls(self, scene: Scene) -> None:
        case = scene.case
        self.elements.show_element(case.atom.z)
        self.chooser.show_scene(scene)
        if not self.store.dragging:  # If it went now, the first step would lay everything out anew.
            self.origins.setText("" if case.settings else origins(case))
        self.summary.setText(case.model_class.summary)
        self.citation.setText(case.model_class.citation)
        self.citation.setVisible(not case.is_written)
        self.open_replay.setEnabled(not scene.replay.on)
        for each in (self.pin, self.pin_hf):
            each.setEnabled(len(scene.pins) < MAX_PINS)

    def _draw_equation(self, case: Case) -> None:
        try:
            lines = case.atom_model().equation()
        except InputError:  # The solver reports it.
            lines = ()
        self.equation.explains = not case.is_written
        self.equation.show_latex(lines, {n.latex: ink for n, ink in slider_inks(case).items()})

    def _draw_what_is_new(self, scene: Scene, results: Results) -> None:
        # While a slider moves, the frame to draw is the one that the solver is about to send.
        unmoved = replace(scene, draft="").edited("arrangement", turn=(0, 0))
        if not results.trouble:
            unmoved = replace(unmoved, case=Case(scene.case.atom), tuned=())
        atom, dragging = results.atom, self.store.dragging
        solved = atom and (
            atom.solution,
            atom.settled,
            atom.pins,
            atom.hartree_fock,
            atom.yardstick,
            atom.seen,
        )
        whole = unmoved, dragging, solved, results.trouble, results.warning, len(results.steps)
        progress: dict[str, object] = {
            name: (job, len(job.items), job.outdated, job.running)
            for name, job in results.jobs.items()
        }
        progress["cloud"] = scene.arrangement.turn
        drawn, self._drawn = self._drawn, (whole, progress)
        if drawn == self._drawn:
            return
        is_all_new, stale = drawn[0] != whole, bool(results.trouble and not results.steps)
        hold = dragging or (atom is not None and not (results.steps or atom.solution.converged))
        news = {name for name in progress if progress[name] != drawn[1].get(name)}
        for pane in self._panes_of(scene):
            name = scene.view.plots[pane.index]
            if (is_all_new or name in news) and (pane.isVisible() or not dragging):
                pane.draw(PLOTS[name], atom, results.jobs.get(name), hold, stale)
        if is_all_new or IONIZATION in news:
            self.energies.draw(scene, atom, stale)
        if (is_all_new or "levels" in news) and (self.diagram.isVisible() or not dragging):
            kind = PLOTS["levels"]
            levels = kind.draw(atom) if atom else Figure.blank("Levels", "")
            levels = replace(levels, stale=stale, explanation=kind.explanation if atom else "")
            self.diagram.show_figure(levels, hold)
        if is_all_new:
            self._draw_table(scene, results, stale)
            self._tell_trouble(results, stale)
            self.status = _status(results)

    def _draw_table(self, scene: Scene, results: Results, stale: bool) -> None:
        atom = results.atom
        self.table.draw(atom, stale)
        if scene.replay.on:
            self.replay.draw(scene, results.steps)
        state = " (stale)" if stale and atom else ""
        self.heading.setText(
            f"{scene.case.atom.title}  ·  {typeset.model_title(scene.case)}{state}"
        )

    def _tell_trouble(self, results: Results, stale: bool) -> None:
        if results.trouble is None:
            words = f"{self.store.scene.case.atom.hollow_note} {results.warning}".strip()
            self.say(words, "warning", list(troubles.filling_the_core(self.store)))
            return
        message = troubles.explanation(results.trouble, self.store.scene)
        if stale and results.atom:
            message += " The faded curves are the last solution that was found."
        offers = list(troubles.remedies(results.trouble, self.store, self.lesson_wanted.emit))
        self.say(message, "bad", offers)

    def pin_this(self) -> None:
        self.store.attempt(lambda scene: pinned(scene, scene.case))

    def pin_hartree_fock(self) -> None:
        self.store.attempt(lambda scene: pinned(scene, hartree_fock_case(scene.case.atom)))

    def _move_follower(self, scene: Scene, results: Results) -> None:
        follower = fitting.follower(scene) if scene.tuning.keep_fitted else None
        is_due = not results.trouble and (results.is_current or self.store.dragging)
        # While a slider is held, the solution of another formula may still stand in.
        if follower and results.good and is_due and follower[0] in results.good.parameters:
            followed = scene.with_values({follower[0]: results.good.parameters[follower[0]]})
            if followed != scene:
                self.store.amend(followed)

    def _panes_of(self, scene: Scene) -> list[Pane]:
        view = scene.view
        return (
            self.panes[: len(view.plots)] if view.enlarged is None else [self.panes[view.enlarged]]
        )

    def _layout(self, scene: Scene) -> Node:
        view, width, is_slide = scene.view, self.lines(SIDEBAR_LINES), theme.current().projector
        # One key of saved files stands for several parts, which a projector then shows together.
        has_chooser = "chooser" not in view.not_projected
        choosing = [
            Part("chooser", "Periodic table", self.elements, 70),
            Part("model", "Atom and model", self.chooser, 90, on_slides=has_chooser),
        ]
        parameters = self.parameters.show_scene(scene)
        gauges = [Part("gauges", "Gauges", self.gauges, 82)] if self.gauges.gauges else []
        fit = [Part("fit", "Fit", self.fitter, 80, on_slides=False)] if scene.case.sliders else []
        pinning = [Part("pin", "Pin and Replay", self._buttons, 78, on_slides=False)]
        pinning += self.pins.show_scene(scene)
        marks = Part("origins", "The sliders’ marks", self.origins, 5, on_slides=False)
        notes = [marks] if self.origins.text() else []
        editor = [Part("formula", "Formula", self.editor, 96)] if scene.case.is_written else []
        equation = Part("equation", "Equation", self.equation, 65)
        words = Part("words", "What the model means", self._words, 20, on_slides=False)
        panes = self._panes_of(scene)
        plots = [pane.part(rank) for pane, rank in zip(panes, _PANE_IMPORTANCE, strict=False)]
        transport = Part("replay", "Replay", self.replay, 92, growth=0.001)
        replay = [transport, self.replay.residuals.part(75, growth=0.3)] if scene.replay.on else []
        tables = [Part("tuned", "Tuned values", self.tuned, 93)] if view.shows_tuned else []
        tables += [Part("ranking", "Ranking", self.ranking, 94, growth=1)] if view.ranked_by else []
        shows_levels = any(pane.kind.name == "levels" for pane in panes)
        is_chosen = view.readout != "energies" and "table" not in view.not_projected
        numbers = [
            Part("table", "Eigenvalues", self._levels, 68, 0 if is_slide else 0.01, widens=True),
            *([] if shows_levels else [replace(self.diagram.part(45), title="Level diagram")]),
            Part("energies", "Energies", self.energies, 60, 0, is_chosen, widens=True),
        ]
        if is_slide:
            left = Stack([*choosing, *numbers], self.lines(12))
            strip = [
                Stack(parameters),
                Stack(gauges),
                Stack([*fit, *pinning, *notes], self.lines(9)),
            ]
            return Stack(
                [
                    *editor,
                    equation,
                    words,
                    Row([left, Tiles(plots)]),
                    Row(replay),
                    *tables,
                    Row(strip),
                ]
            )
        controls = Stack([*choosing, *parameters, *gauges, *fit, *pinning, *notes], width)
        centre = Stack([*editor, equation, words, Tiles(plots), Row(replay), *tables])
        return Row([controls, centre, Stack(numbers, self.lines(18))])

    def title(self, with_numbers: bool = True) -> str:
        case, values = self.store.scene.case, self.store.scene.case.values
        numbers = [
            f"{slider.symbol} = {typeset.number(float(values[name]), '.5g')}"
            for name, slider in case.sliders.items()
        ]
        parts = [f"{case.atom.title}  {case.atom.configuration}", typeset.model_title(case)]
        return "  ·  ".join(parts + ([", ".join(numbers)] if numbers and with_numbers else []))

    def python(self) -> str:
        scene = self.store.scene
        lines = ["import physics", "", f"atom = {python_call(scene.case)}"]
        lines += [f"pin_{i} = {python_call(pin.case)}" for i, pin in enumerate(scene.pins, start=1)]
        printing = "for orbital in atom.orbitals:\n    print(orbital.label, orbital.energy)"
        return "\n".join([*lines, "print(atom.total_energy)  # hartree", printing, ""])

    def glossary_topics(self) -> Topics:
        case = self.store.scene.case
        has_momentum = case.values.get("relativity", "none") != "none"
        return case.model, case.model.partition("-")[0], *(["relativity"] if has_momentum else [])

    def more_sheets(self) -> dict[str, Callable[[], Sheet]]:
        atom = self.results.atom
        return {"All curves": lambda: curves_sheet(atom.solution)} if atom else {}


def _is_a_step_from(before: Scene | None, scene: Scene) -> bool:
    """True if nothing but the values of the sliders differs."""
    if before is None:
        return False
    case = replace(scene.case, settings=before.case.settings)
    is_same_model = scene.case.sliders.keys() == before.case.sliders.keys()
    return is_same_model and replace(scene, case=case, tuned=before.tuned) == before


def _status(results: Results) -> str:
    if results.atom is None or (results.trouble and not results.steps):
        return "No solution." if results.trouble else "Solving…"
    solution = results.atom.solution
    if results.steps:
        return f"Replaying the loop: iteration {solution.iterations}."
    if not solution.converged:
        return f"Solving: iteration {solution.iterations}, residual {solution.residual:.0e} Ha."
    notes = [note for note in solution.notes if note != solution.atom.hollow_note]  # It floats.
    count = f"{solution.iterations} iteration{'s' if solution.iterations > 1 else ''}"
    return " ".join([f"Converged in {count}.", *notes])
