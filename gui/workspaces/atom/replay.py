"""Stepping through the iterations of the self-consistent loop."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from gui import typeset
from gui.plot.figure import Axis, Figure, Trace
from gui.plot.widget import Plot
from gui.scene import Scene
from gui.store import Store
from gui.widgets.basics import Text, button, card, column, row, small_button
from gui.widgets.check_box import CheckBox
from gui.widgets.slider import ParameterSlider, Track
from physics.parameters import Number
from physics.scf.loop import TOLERANCE
from physics.scf.solution import Solution

_MIXING = Number(
    "mixing",
    "mix",
    "The share of the new potential that each iteration takes. Too much, and the loop overshoots.",
    0.5,
    0.05,
    1.0,
)
_SLOWEST, _FASTEST, _WHOLE_PLAY = 600, 160, 9000
"""Milliseconds."""


class ReplayBar(QWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store, self._count = store, 0
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._tick)
        self.open = button(
            "▶ Replay the SCF", "Watch the loop find this atom, step by step", self.start
        )
        self.play = small_button("Play", "Play or pause", self.toggle)
        self.back = small_button("◁", "One iteration back", lambda: self._step(-1))
        self.on = small_button("▷", "One iteration on", lambda: self._step(1))
        self.leave = small_button("✕", "Close the replay", lambda: store.edit("replay", on=False))
        self.scrubber = Track("accent")
        self.scrubber.setAccessibleName("Iteration")
        self.scrubber.setSingleStep(1)
        self.scrubber.setPageStep(5)
        self.scrubber.valueChanged.connect(self._go)
        self.scrubber.sliderPressed.connect(lambda: store.hold(True))
        self.scrubber.sliderReleased.connect(lambda: store.hold(False))
        self.position = Text()
        self.bare = CheckBox(
            "Bare nucleus",
            "Start with no screening at all",
            lambda on: store.edit("replay", bare_nucleus=on),
        )
        self.plain = CheckBox(
            "Plain mixing",
            "Mix old and new potentials linearly, with no memory",
            lambda on: store.edit("replay", plain_mixing=on),
        )
        self.mixing = ParameterSlider(_MIXING)
        self.mixing.moved.connect(lambda value: store.edit("replay", mixing=value))
        self.mixing.held.connect(store.hold)
        self.residuals = Plot("Residual")
        self.residuals.clicked.connect(lambda hit: self._go(round(hit.x) - 1))
        transport = row(self.back, self.play, self.on, self.scrubber, spacing=3)
        controls = column(
            transport, self.position, row(self.bare, self.plain, None), self.mixing, None, spacing=3
        )
        layout = row(controls, self.residuals, column(self.leave, None), margin=6, spacing=14)
        layout.setStretch(0, 1)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        card(self)

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    def start(self) -> None:
        self.store.edit("replay", on=True, step=0)
        self._play(True)

    def toggle(self) -> None:
        if not self.playing and self.store.scene.replay.step >= self._count - 1:
            self.store.edit("replay", step=0)
        self._play(not self.playing)

    def pause(self) -> None:
        self._play(False)

    def draw(self, scene: Scene, steps: Sequence[Solution]) -> None:
        replay, self._count = scene.replay, len(steps)
        self.setVisible(replay.on)
        self.open.setEnabled(not replay.on)
        if not replay.on:
            self.pause()
            return
        self.setFixedHeight(max(8 * self.fontMetrics().height(), self.minimumSizeHint().height()))
        self.bare.setChecked(replay.bare_nucleus)
        self.plain.setChecked(replay.plain_mixing)
        self.mixing.setEnabled(replay.plain_mixing)
        self.mixing.show_value(replay.mixing)
        step = min(replay.step, len(steps) - 1)
        self.scrubber.blockSignals(True)
        self.scrubber.setMaximum(max(len(steps) - 1, 0))
        self.scrubber.setValue(step)
        self.scrubber.blockSignals(False)
        if not steps:
            self.position.setText("")
            self.residuals.show_figure(Figure.blank("Residual", ""))
            return
        settles = steps[-1].converged
        ending = "it converges" if settles else "it does not settle"
        self.position.show_text(
            f"Iteration {step + 1} of {len(steps)}: {ending}", "text" if settles else "bad"
        )
        self.residuals.show_figure(_residuals(steps, step, scene))

    def _play(self, on: bool) -> None:
        self.play.setText("Pause" if on else "Play")
        if on:
            self._timer.start(_SLOWEST)
        else:
            self._timer.stop()

    def _tick(self) -> None:
        scene = self.store.scene
        if self._count and scene.replay.step >= self._count - 1:
            self.pause()
        elif self._count:
            self._timer.setInterval(min(max(_WHOLE_PLAY // self._count, _FASTEST), _SLOWEST))
            self.store.amend(scene.edited("replay", step=scene.replay.step + 1))

    def _step(self, change: int) -> None:
        self._go(min(self.store.scene.replay.step, self._count - 1) + change)

    def _go(self, step: int) -> None:
        self.pause()
        self.store.edit("replay", step=max(min(step, self._count - 1), 0))


def _residuals(steps: Sequence[Solution], now: int, scene: Scene) -> Figure:
    unit, factor = typeset.unit_of("energy", scene.units)
    x = np.arange(1.0, len(steps) + 1)
    y = factor * np.maximum([step.residual for step in steps], TOLERANCE / 10)
    traces = [
        Trace("residual", x, y, "accent", 1.4, caption="none"),
        Trace("now", x[now : now + 1], y[now : now + 1], "bad", 4, "none", "o", caption="none"),
    ]
    axes = (
        Axis("iteration", "", 0, max(len(steps), 9) + 1),
        Axis("residual", unit, factor * TOLERANCE / 30, 30 * y.max(), "log"),
    )
    return Figure("Residual", *axes, traces, subject=len(steps))
