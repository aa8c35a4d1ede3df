"""The list of steps, and the slider, buttons and periodic table of the one in front."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtWidgets import QFrame, QListWidget, QWidget

from gui import theme
from gui.scene import Scene
from gui.scene.exchange import SLIDERS
from gui.store import Store
from gui.widgets.basics import button, column, row
from gui.widgets.glide import Glide
from gui.widgets.periodic_table import PeriodicTable
from gui.widgets.slider import ParameterSlider
from gui.workspaces.exchange.page import INK
from gui.workspaces.exchange.steps import STEPS, Step
from physics.atoms.atom import Atom

_GLIDE_MILLISECONDS = 1500


class Controls(QWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store, self.glide = store, Glide(store, self)
        self.glide.setDuration(_GLIDE_MILLISECONDS)
        self.steps = QListWidget()
        self.steps.setAccessibleName("Steps of the derivation")
        self.steps.setFrameShape(QFrame.Shape.NoFrame)
        self.steps.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.steps.addItems([f" {n}   {step.title}" for n, step in enumerate(STEPS.values(), 1)])
        self.back = button("Back", "The step before", lambda: self._turn_by(-1))
        self.next = button("Next step", "The step after", lambda: self._turn_by(1))
        self.table = PeriodicTable()
        self.sliders = {number.name: ParameterSlider(number, INK) for number in SLIDERS}
        self.stops = [button("", "", partial(self._glide_to_stop, index)) for index in range(2)]
        layout = column(self.steps, row(self.back, self.next))
        layout.addSpacing(10)
        layout.addLayout(column(self.table, *self.sliders.values(), row(*self.stops)))
        self.setLayout(layout)

        self.steps.currentRowChanged.connect(self._turn_to)
        self.table.picked.connect(self._on_element)
        for name, slider in self.sliders.items():
            slider.moved.connect(partial(self._on_slide, name))
            slider.held.connect(self._on_hold)

    @property
    def _step(self) -> Step:
        return STEPS[self.store.scene.exchange.step]

    def show_scene(self, scene: Scene) -> None:
        step, place = self._step, list(STEPS).index(scene.exchange.step)
        hidden = scene.view.not_projected if theme.current().projector else ()
        line = round(1.55 * self.fontMetrics().height())
        with QSignalBlocker(self.steps):
            self.steps.setCurrentRow(place)
        for index in range(len(STEPS)):
            self.steps.item(index).setSizeHint(QSize(0, line))
        self.steps.setFixedHeight(len(STEPS) * line)
        self.steps.setVisible("exchange.steps" not in hidden)
        self.back.setEnabled(place > 0)
        self.next.setEnabled(place < len(STEPS) - 1)
        self.table.setVisible(step.page is None and "exchange.chooser" not in hidden)
        self.table.show_element(scene.case.atom.z)
        for name, slider in self.sliders.items():
            slider.setVisible(name == step.slider.name)
            slider.show_value(getattr(scene.exchange, name))
        for stop, (text, value) in zip(self.stops, step.stops.items(), strict=True):
            stop.setText(text)
            stop.setAccessibleName(text)
            stop.setToolTip(f"Move {step.slider.symbol} to {value:.4g}")

    def _turn_by(self, change: int) -> None:
        self._turn_to(self.steps.currentRow() + change)

    def _turn_to(self, place: int) -> None:
        if 0 <= place < len(STEPS):
            self._on_hold(False)
            self.store.edit("exchange", step=list(STEPS)[place])

    def _on_slide(self, name: str, value: float) -> None:
        self.store.edit("exchange", **{name: value})

    def _on_hold(self, held: bool) -> None:
        self.glide.stop()  # The hand wins, and what it does is a step of undo of its own.
        self.store.hold(held)

    def _glide_to_stop(self, index: int) -> None:
        name = self._step.slider.name
        self.glide.go(
            {name: getattr(self.store.scene.exchange, name)},
            {name: list(self._step.stops.values())[index]},
            lambda values: self.store.scene.edited("exchange", **values),
        )

    def _on_element(self, z: int) -> None:
        def moved(scene: Scene) -> Scene:
            # A zoom that suited one atom would lose another.
            return scene.with_case(scene.case.carried_to(Atom.ground(z))).edited("view", r_range=())

        self.store.attempt(moved)
