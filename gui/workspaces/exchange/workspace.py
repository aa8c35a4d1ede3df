"""Lays the Exchange workspace out, and works out each step's page in the background."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter

from gui import theme, typeset
from gui.scene import Scene
from gui.store import Store
from gui.study import Study
from gui.widgets.basics import Sidebar, Text, card, column, panel
from gui.widgets.equation import Equation
from gui.widgets.plot_grid import PlotGrid
from gui.widgets.readings import Readings
from gui.worker import Worker
from gui.workspaces.base import Workspace
from gui.workspaces.exchange.controls import Controls
from gui.workspaces.exchange.page import INK, Page
from gui.workspaces.exchange.real_atom import atom_page, waiting_page
from gui.workspaces.exchange.steps import STEPS
from physics.case import Case
from physics.reports.solution import python_call
from physics.studies.local_exchange import AtomicExchange

_PLOTS = {"left": "Left plot", "right": "Right plot"}
_PARTS = {
    "steps": "List of steps",
    "chooser": "Periodic table",
    "equation": "Equations",
    "words": "Explanation",
    "table": "Numbers",
}


class ExchangeWorkspace(Workspace):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._line_height = 0
        self._author = Worker(self)  # The first integrals load scipy, which would be felt.
        self._atom: Study[AtomicExchange] = Study(self)

        self.controls, self.readings = Controls(store), Readings("This step’s numbers")
        self.heading, self.equation = Text(bold=True), Equation(3.6)
        self.words, self.source = Text(wrap=True), Text(ink="muted", wrap=True)
        self.grid = PlotGrid(_PLOTS)
        self._lay_out()
        self._atom.changed.connect(self._request_page)

    def _lay_out(self) -> None:
        self.sidebar = Sidebar(column(self.controls, self.readings, None, margin=6))
        parts = self.heading, self.equation, self.words, self.source
        centre = column(card(panel(column(*parts, margin=8, spacing=4))), self.grid, spacing=4)
        centre.setStretch(1, 1)
        self.splitter = QSplitter(Qt.Orientation.Horizontal)
        for place, part in enumerate((self.sidebar, panel(centre))):
            self.splitter.addWidget(part)
            self.splitter.setStretchFactor(place, place)
        self.splitter.setCollapsible(1, False)
        self.setLayout(column(self.splitter))

    def show_scene(self, scene: Scene) -> None:
        look, step, atom = theme.current(), STEPS[scene.exchange.step], scene.case.atom
        left_out = scene.view.not_projected if look.projector else ()
        hidden = {key for key in _PARTS | _PLOTS if f"exchange.{key}" in left_out}
        self.controls.show_scene(scene)
        place = list(STEPS).index(scene.exchange.step) + 1
        self.heading.setText(f"Step {place} of {len(STEPS)}: {step.title}")
        self.equation.show_latex(step.equations, {step.slider.latex: INK})
        self.equation.setVisible("equation" not in hidden)
        self.words.show_text("" if "words" in hidden else step.words)
        self.source.show_text("" if look.projector else step.source)
        self.readings.setVisible("table" not in hidden)
        self.grid.leave_out(hidden)
        if (line := self.fontMetrics().height()) != self._line_height:
            self._line_height, left = line, self.sidebar.sizeHint().width()
            self.splitter.setSizes([left, max(self.window().width() - left, 100)])
        if step.page is None:
            self._atom.request(atom, lambda: [AtomicExchange.of(atom)])
        else:
            self._atom.abandon()
        self._request_page()

    def _request_page(self) -> None:
        scene = self.store.scene
        if scene.workspace == "exchange":
            write = self._writer(scene)
            self._author.submit(lambda: [write()], partial(self._draw, scene), patient=True)

    def _writer(self, scene: Scene) -> Callable[[], Page]:
        if page := STEPS[scene.exchange.step].page:
            return partial(page, scene)
        if self._atom.items:
            return partial(atom_page, scene, self._atom.items[0])
        return partial(waiting_page, scene, self._atom.trouble or "Solving Hartree–Fock…")

    def _draw(self, scene: Scene, page: Page) -> None:
        comments = [_title(scene, ".12g"), STEPS[scene.exchange.step].source]
        for each, figure in zip(self.grid.cards.values(), page.figures, strict=True):
            subject = scene.exchange.step, figure.subject
            each.show_figure(
                replace(figure, subject=subject, comments=comments), self.store.dragging
            )
        self.readings.show_readings(page.headings, page.readings, comments)
        self.status.emit(" ".join(self.failure.split()))

    def leave(self) -> None:
        self._atom.abandon()
        self._author.cancel()

    @property
    def failure(self) -> str:
        return self._atom.trouble if STEPS[self.store.scene.exchange.step].page is None else ""

    def title(self) -> str:
        return _title(self.store.scene, ".4g")

    def python(self) -> str:
        scene = self.store.scene
        step = STEPS[scene.exchange.step]
        value = getattr(scene.exchange, step.slider.name)
        if step.page is not None:
            lines = [f"print({expression.format(value)})" for expression in step.printed]
            return "\n".join(["from physics import electron_gas as gas", "", *lines, ""])
        return (
            "import numpy as np\n\n"
            "import physics\n"
            "from physics.studies.local_exchange import AtomicExchange\n\n"
            f"atom = {python_call(Case(scene.case.atom, 'hf'))}\n"
            'exchange = AtomicExchange(atom, atom.potentials()["exchange"])\n'
            f"print(exchange.local_energy({value!r}), exchange.energy)  # hartree\n"
            "r = np.linspace(0.05, 1, 20) * exchange.reach  # bohr\n"
            f"local = exchange.local_potential(r, {value!r})\n"
            "true = exchange.averaged_potential(r)\n"
            "print(np.column_stack([r, -r * local, -r * true]))\n"
        )

    def projector_choices(self) -> dict[str, str]:
        return {f"exchange.{key}": title for key, title in (_PARTS | _PLOTS).items()}


def _title(scene: Scene, form: str) -> str:
    step, atom = STEPS[scene.exchange.step], scene.case.atom
    value = format(getattr(scene.exchange, step.slider.name), form)
    subject = [] if step.page else [f"{typeset.atom_name(atom)}  {atom.configuration}"]
    return "  ·  ".join(["Exchange", step.title, *subject, f"{step.slider.symbol} = {value}"])
