"""Lays the Lithium workspace out, and passes each trial function to its parts."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter

from gui import theme
from gui.plot.pointer import Hit
from gui.scene import Scene
from gui.store import Store
from gui.study import Study
from gui.widgets.basics import Sidebar, Text, card, column, panel
from gui.widgets.equation import Equation
from gui.widgets.plot_grid import PlotCard, PlotGrid
from gui.widgets.readings import Readings
from gui.worker import Worker
from gui.workspaces.base import Workspace
from gui.workspaces.lithium import energies, figures
from gui.workspaces.lithium.controls import INKS, Controls
from gui.workspaces.lithium.energies import Line, Profile
from gui.workspaces.lithium.shown import Shown
from physics.atoms.atom import Atom
from physics.case import hartree_fock_case
from physics.lithium import solve_lithium
from physics.lithium.forms import ORBITAL_EQUATIONS
from physics.lithium.published import EXPERIMENT, LADDER
from physics.scf.solution import Solution

_CITATION = "Pan, Zhang and Zhang, “Calculation of the ground-state energy of the Li atom”"
_LADDER_CAPTION = (
    "No slider gets below the red line. The grey rungs are quoted from the paper; click one for "
    f"its method. The lowest is the paper’s “experiment”. {EXPERIMENT.note}"
)
_REFERENCES = "The true atom's E is the exact non-relativistic one and its A is measured; quoted"
_PARTS = {"equation": "Equations", "table": "Numbers", "ladder": energies.LADDER_TITLE}


class LithiumWorkspace(Workspace):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.shown = self._shown_for(store.scene, None)
        self._line: Line | None = None
        self._profile: Profile | None = None
        self._line_height = 0
        self._surveyor = Worker(self)
        self._hartree_fock: Study[Solution] = Study(self)

        self.controls, self.readings = Controls(store), Readings("Lithium’s numbers")
        self.note = Text(ink="warning", wrap=True)
        self.wavefunction, self.orbitals = Equation(1.7), Equation(5.2, stacked=True)
        self.summary, self.citation = Text(wrap=True), Text(ink="muted", wrap=True)
        self.grid, self.ladder = PlotGrid(figures.TITLES), PlotCard(energies.LADDER_TITLE)
        self.caption = Text(ink="muted", wrap=True)
        self._lay_out()

        self.ladder.plot.sheet = lambda: energies.ladder_sheet(self.shown)
        self.ladder.plot.clicked.connect(self._describe_rung)
        self._hartree_fock.changed.connect(self._draw)

    def _lay_out(self) -> None:
        self.definitions = card(panel(column(self.orbitals, margin=6)))
        parts = self.controls, self.definitions, self.readings, self.note
        self.sidebar = Sidebar(column(*parts, None, margin=6), lines_wide=20)
        words = self.wavefunction, self.summary, self.citation
        self.explanation = card(panel(column(*words, margin=6, spacing=2)))
        centre = column(self.explanation, self.grid, spacing=4)
        centre.setStretch(1, 1)
        self.caption.setContentsMargins(8, 4, 6, 6)
        self.ladder.body.addWidget(self.caption)
        self.splitter = QSplitter(Qt.Orientation.Horizontal)
        for place, part in enumerate((self.sidebar, panel(centre), self.ladder)):
            self.splitter.addWidget(part)
            self.splitter.setStretchFactor(place, int(place == 1))
        self.splitter.setCollapsible(1, False)
        self.setLayout(column(self.splitter))

    def show_scene(self, scene: Scene) -> None:
        self._hartree_fock.request("Li", lambda: [hartree_fock_case(Atom.parse("Li")).solve()])
        # A drag of one slider stays on one line, so its curve is surveyed only once.
        if (line := Line.through(scene.lithium)) != self._line:
            self._line = line
            self._surveyor.submit(lambda: [line.survey()], self._on_profile, patient=True)
        self._arrange(scene)
        self._draw()

    def _arrange(self, scene: Scene) -> None:
        look = theme.current()
        left_out = scene.view.not_projected if look.projector else ()
        hidden = {key for key in _PARTS | figures.TITLES if f"lithium.{key}" in left_out}
        self.explanation.setVisible("equation" not in hidden)
        self.definitions.setVisible("equation" not in hidden)
        self.readings.setVisible("table" not in hidden)
        self.ladder.setVisible("ladder" not in hidden)
        self.grid.leave_out(hidden)
        self.citation.show_text("" if look.projector else _CITATION)
        self.caption.show_text("" if look.projector else _LADDER_CAPTION)
        if (line := self.fontMetrics().height()) != self._line_height:
            self._line_height = line
            left, right = self.sidebar.sizeHint().width(), 22 * line
            self.splitter.setSizes([left, max(self.window().width() - left - right, 100), right])

    @staticmethod
    def _shown_for(scene: Scene, hartree_fock: Solution | None) -> Shown:
        result = solve_lithium(scene.lithium.form, **scene.lithium.values)
        return Shown(result, scene.units, hartree_fock)

    def _draw(self) -> None:
        hartree_fock = next(iter(self._hartree_fock.items), None)
        shown = self.shown = self._shown_for(self.store.scene, hartree_fock)
        result, hold, cards = shown.result, self.store.dragging, self.grid.cards
        self.controls.show_result(result)
        self.wavefunction.show_latex([result.form.latex])
        self.orbitals.show_latex(ORBITAL_EQUATIONS, {n.latex: ink for n, ink in INKS.items()})
        self.summary.show_text("" if theme.current().projector else result.form.summary)
        self.note.show_text(result.note)
        self.readings.show_readings(
            ("trial", "true atom"), energies.readings(shown), [*shown.comments, _REFERENCES]
        )
        cards["orbitals"].show_figure(figures.orbitals(shown), hold)
        cards["spin"].show_figure(figures.spin_density(shown), hold)
        cards["contact"].show_figure(figures.contact_density(shown), hold)
        self.ladder.show_figure(energies.ladder(shown), hold)
        self._draw_profile()
        unit, factor = shown.energy
        excess = result.excess_energy * factor
        self.status.emit(f"E = {shown.in_rydberg}: {excess:.4g} {unit} above the exact energy.")

    def _on_profile(self, profile: Profile) -> None:
        self._profile = profile
        self._draw_profile()

    def _draw_profile(self) -> None:
        """Until another slider's curve is ready, the old figure stays."""
        profile, line = self._profile, self._line
        if profile is not None and line is not None and profile.line.subject == line.subject:
            figure = energies.along(self.shown, profile)
            self.grid.cards["along"].show_figure(figure, self.store.dragging)

    def _describe_rung(self, hit: Hit) -> None:
        for rung in LADDER:
            if rung.label == hit.key:
                self.status.emit(f"{rung.label}: {rung.method}. {rung.note}".strip())

    def leave(self) -> None:
        self.controls.stop_searching()

    def title(self) -> str:
        result = self.shown.result
        values = (f"{n.symbol} = {result.parameters[n.name]:.4g}" for n in result.form.parameters)
        return "  ·  ".join(["Li", result.form.title, ", ".join(values)])

    def python(self) -> str:
        state = self.store.scene.lithium
        arguments = ", ".join(f"{name}={value!r}" for name, value in state.values.items())
        options = " ".join(f"--set {name}={value!r}" for name, value in state.values.items())
        return (
            f"# atomscope lithium --form {state.form} {options}\n"
            "from physics.lithium import solve_lithium\n\n"
            f'atom = solve_lithium("{state.form}", {arguments})\n'
            "print(atom.total_energy)  # hartree\n"
            "print(atom.share_of_exact, atom.virial_ratio, atom.spin_squared, atom.hyperfine_mhz)\n"
        )

    def projector_choices(self) -> dict[str, str]:
        return {f"lithium.{key}": title for key, title in (_PARTS | figures.TITLES).items()}
