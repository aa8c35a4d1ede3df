"""Lays the Atom workspace out, and passes each scene and each solution to its parts."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QSplitter

from gui import theme, typeset
from gui.scene import Scene
from gui.store import Store
from gui.turns import Turns
from gui.widgets.basics import Sidebar, Text, column, order_tabs, panel
from gui.workspaces.atom import aims
from gui.workspaces.atom.chooser import AtomChooser
from gui.workspaces.atom.explanation import Explanation
from gui.workspaces.atom.figures.catalogue import PLOTS
from gui.workspaces.atom.fitter import Fitter
from gui.workspaces.atom.gauges import Gauges
from gui.workspaces.atom.panes import PaneGrid
from gui.workspaces.atom.parameters import ParameterPanel
from gui.workspaces.atom.pins import Pins
from gui.workspaces.atom.replay import ReplayBar
from gui.workspaces.atom.results import Results
from gui.workspaces.atom.shown import PIN_DASHES, PIN_INKS, Ghost, Shown, reach_for
from gui.workspaces.atom.solver import Companions, LiveSolver, Recording, subject_of
from gui.workspaces.atom.studies import Studies
from gui.workspaces.base import Workspace
from physics.case import hartree_fock_case
from physics.reports.sheet import Sheet
from physics.reports.solution import curves_sheet, python_call, value_text
from physics.scf.solution import Solution

_BLINK_MILLISECONDS = 150


class AtomWorkspace(Workspace):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.shown: Shown | None = None
        self._last: tuple[Scene, bool, object] | None = None
        self._ordered: object = None
        self._turns = Turns(self)
        self.solver, self.companions = LiveSolver(self), Companions(self)
        self.recording, self.studies = Recording(self), Studies(self)

        self.chooser, self.parameters = AtomChooser(store), ParameterPanel(store)
        self.trouble = Text(ink="bad", wrap=True)
        self.gauges, self.fitter = Gauges(), Fitter(store)
        self.pins, self.replay = Pins(store, self.companions), ReplayBar(store)
        self.explanation, self.grid = Explanation(), PaneGrid(store)
        self.results = Results(store)
        self._lay_out()

        # A new atom clears the plots, but painting waits a moment for its solution: no flicker.
        self._blink = QTimer(self, singleShot=True)
        self._blink.timeout.connect(lambda: self.setUpdatesEnabled(True))
        self.solver.followed.connect(self._on_followed)
        self.solver.changed.connect(self._on_solved)
        for source in (self.companions, self.recording):
            source.changed.connect(self._draw_in_turns)
        self.studies.changed.connect(self._draw_studies)

    def _lay_out(self) -> None:
        for place, pin in enumerate((self.pins.pin, self.pins.pin_hf), start=3):
            self.fitter.buttons.insertWidget(place, pin)
        controls = (
            self.chooser,
            self.parameters,
            self.trouble,
            self.gauges,
            self.fitter,
            self.pins,
        )
        self._controls = column(*controls, None, self.replay.open, margin=6)
        self.sidebar = Sidebar(self._controls)
        centre = column(self.explanation, self.grid, self.replay, spacing=4)
        centre.setStretch(1, 1)
        self.splitter = QSplitter(Qt.Orientation.Horizontal)
        self._left = column(self.sidebar, spacing=4)
        for place, part in enumerate((panel(self._left), panel(centre), self.results)):
            self.splitter.addWidget(part)
            self.splitter.setStretchFactor(place, int(place == 1))
        self.splitter.setCollapsible(1, False)
        self.setLayout(column(self.splitter))
        self.results.needs_width.connect(self._share_width)

    def show_scene(self, scene: Scene) -> None:
        last, now = self._last, (scene, self.store.dragging, (theme.current(), self.font()))
        self._last = now
        hidden = scene.view.not_projected if theme.current().projector else ()
        self.chooser.setVisible("chooser" not in hidden)
        self.explanation.setVisible("equation" not in hidden)
        self.results.setVisible("table" not in hidden)
        self.chooser.show_case(scene.case)
        self.explanation.show_case(scene.case)
        for part in (self.parameters, self.fitter):
            part.show_scene(scene)
        self.grid.arrange(scene)
        self.results.show_diagram(
            "diagram" not in hidden and all(pane.name != "levels" for pane in self.grid.showing)
        )

        self.solver.request(scene.case, aims.follower(scene) if scene.tuning.keep_fitted else None)
        self.recording.request(scene.case, scene.replay)
        self._request_background_work()
        is_new_subject = last is None or subject_of(last[0].case) != subject_of(scene.case)
        if is_new_subject and self.isVisible():
            self.setUpdatesEnabled(False)
            self._blink.start(_BLINK_MILLISECONDS)
        if (
            last is None
            or last[2] != now[2]
            or last[0].view.not_projected != scene.view.not_projected
        ):
            self._share_width()
        # While a slider moves, the frame to draw is the one that the solver is about to send.
        if last is None or is_new_subject or (replace(last[0], case=scene.case), *last[1:]) != now:
            self._draw()

    def _request_background_work(self) -> None:
        """It waits for the first solution of an atom, which it would only slow down."""
        scene = self.store.scene
        is_ready = self.solver.solution is not None or bool(self.solver.trouble)
        cases = [*(pin.case for pin in scene.pins), hartree_fock_case(scene.case.atom)]
        self.companions.request(cases if is_ready else [])
        in_sight: set[str] = {scene.view.readout, *(pane.name for pane in self.grid.showing)}
        self.studies.request(scene, in_sight if is_ready else set(), self.store.dragging)

    def leave(self) -> None:
        self.replay.pause()
        self.fitter.cancel()
        self._turns.stop()
        self.studies.request(self.store.scene, set(), False)
        self._last = self.shown = None

    def _on_followed(self, name: str, value: float) -> None:
        scene = self.store.scene
        if self._last is not None:  # Behind another workspace, the scene may have another model.
            self.store.amend(scene.with_case(scene.case.with_values({name: value})))

    def _on_solved(self) -> None:
        if self._last is not None:
            self._request_background_work()
            self._draw_in_turns()

    def _draw(self) -> None:
        self._turns.run_at_once(self._drawing())

    def _draw_in_turns(self) -> None:
        self._turns.run(self._drawing(), urgent=self.store.dragging)

    def _draw_studies(self) -> None:
        if self.shown is None or self._turns.running or self.solver.trouble:
            self._draw_in_turns()
            return
        self.results.readouts.draw(self.shown)
        for pane in self.grid.showing:
            if PLOTS[pane.name].is_a_study:
                pane.draw(self.shown, self.store.dragging, "", None)

    def _drawing(self) -> Iterator[None]:
        """Draw the newest solution. At each yield, the window may be given a turn."""
        if self._last is None:  # Another workspace is in front, and the scene may have moved on.
            return
        scene, trouble, steps = self.store.scene, self.solver.trouble, self.recording.steps
        solution = settled = self.solver.solution
        if steps:
            solution, trouble = steps[min(scene.replay.step, len(steps) - 1)], ""
        hold = self.store.dragging or not (steps or solution is None or solution.converged)
        shown = self._shown(scene, solution, settled or solution, hold) if solution else None
        self.shown = shown
        frame = replace(shown, solution=settled) if steps and shown and settled else None
        self.gauges.draw(scene, None if trouble else shown)
        self.pins.show_scene(scene)
        self.replay.draw(scene, steps)
        if (controls := (scene.case.model, scene.pins, scene.overlays)) != self._ordered:
            self._ordered = controls
            order_tabs(self._controls)
        self.trouble.show_text(self.solver.trouble or self.solver.missed)
        self.status.emit(self._status())
        yield from self.results.drawing(shown, hold, bool(trouble))
        for pane in self.grid.showing:
            yield
            if shown is None:
                pane.clear("No solution" if trouble else "Solving…")
            else:
                pane.draw(shown, hold, trouble, frame)
        if (shown is not None or trouble) and not self.updatesEnabled():
            self._blink.start(2)

    def _shown(self, scene: Scene, solution: Solution, settled: Solution, hold: bool) -> Shown:
        ghosts = tuple(
            Ghost(pin, solved, dash, ink)
            for pin, dash, ink in zip(scene.pins, PIN_DASHES, PIN_INKS, strict=False)
            if (solved := self.companions.solution(pin.case))
        )
        reach = reach_for([settled, *(ghost.solution for ghost in ghosts)])
        if self.shown is not None and (hold or 0.7 < reach / self.shown.reach < 1.2):
            reach = self.shown.reach
        hartree_fock = self.companions.solution(hartree_fock_case(scene.case.atom))
        return Shown(scene, solution, settled, ghosts, hartree_fock, self.studies, reach)

    def _status(self) -> str:
        solution = self.solver.solution
        if self.recording.steps and self.shown:
            return f"Replaying the loop: iteration {self.shown.solution.iterations}"
        if self.solver.trouble:
            return " ".join(self.solver.trouble.split())
        if solution is None:
            return "Solving…"
        if not solution.converged:
            return f"Solving: iteration {solution.iterations}, residual {solution.residual:.0e} Ha"
        count = f"{solution.iterations} iteration{'s' * (solution.iterations > 1)}"
        return " ".join(
            [f"Converged in {count}, {1000 * self.solver.seconds:.0f} ms.", *solution.notes]
        )

    def _share_width(self) -> None:
        total = self.window().width()
        results = (
            0 if self.results.isHidden() else min(self.results.wanted_width, round(0.36 * total))
        )
        # Without the periodic table, the results fit under the sliders and leave the plots more.
        stacked = self.chooser.isHidden() and not self.results.isHidden()
        if stacked != (self.splitter.count() == 2):
            if stacked:
                self._left.addWidget(self.results, 1)
            else:
                self.splitter.addWidget(self.results)
        self.sidebar.lines_wide, self.sidebar.hugs_content = (
            (19 if self.chooser.isHidden() else 22),
            stacked,
        )
        self.sidebar.updateGeometry()
        left = self.sidebar.sizeHint().width()
        sizes = [max(left, results)] if stacked else [left, results]
        self.splitter.setSizes([sizes[0], max(total - sum(sizes), 100), *sizes[1:]])

    def title(self) -> str:
        case = self.store.scene.case
        values = [
            f"{s.symbol} = {value_text(case.values[name], 5)}" for name, s in case.sliders.items()
        ]
        symbols = {parameter.name: parameter.symbol for parameter in case.parameters}
        values += [symbols[name] for name, value in case.settings if value is True]
        values += [f"{name}: {value}" for name, value in case.settings if isinstance(value, str)]
        atom = f"{typeset.atom_name(case.atom)}  {case.atom.configuration}"
        return "  ·  ".join(filter(None, [atom, case.model_class.title, ", ".join(values)]))

    def python(self) -> str:
        scene = self.store.scene
        lines = ["import physics", "", f"atom = {python_call(scene.case)}"]
        lines += [f"pin_{i} = {python_call(pin.case)}" for i, pin in enumerate(scene.pins, start=1)]
        printing = "for orbital in atom.orbitals:\n    print(orbital.label, orbital.energy)"
        return "\n".join([*lines, "print(atom.total_energy)  # hartree", printing, ""])

    def more_sheets(self) -> dict[str, Callable[[], Sheet]]:
        shown = self.shown
        return {"All curves": lambda: curves_sheet(shown.solution)} if shown else {}

    def projector_choices(self) -> dict[str, str]:
        scene = self.store.scene
        return (
            {
                "chooser": "Atom and model",
                "equation": "Equation",
                "table": "Eigenvalues and energies",
                "diagram": "Level diagram beside them",
            }
            | {str(name): PLOTS[name].title for name in scene.view.plots}
            | {name: f"Slider {slider.symbol}" for name, slider in scene.case.sliders.items()}
        )
