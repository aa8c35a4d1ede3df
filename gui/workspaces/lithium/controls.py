"""The form, the presets, the six sliders, and the button that takes them downhill."""

from collections import deque
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFormLayout, QWidget

from gui import theme, typeset
from gui.scene.lithium import LithiumState
from gui.store import Store
from gui.widgets.basics import Chooser, Text, button, column, row
from gui.widgets.glide import Glide
from gui.widgets.slider import SLIDER_INKS, ParameterSlider
from gui.worker import Worker
from physics.lithium import FORMS, LithiumResult, optimise_lithium
from physics.lithium.forms import PARAMETERS
from physics.lithium.published import TABLE_1

INKS = dict(zip(PARAMETERS, SLIDER_INKS, strict=True))
_GLIDE_MILLISECONDS = 1200


class Controls(QWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self.glide, self._search = Glide(store, self), Worker(self)
        self.glide.setDuration(_GLIDE_MILLISECONDS)
        self._searching_from: LithiumState | None = None

        self.form = Chooser("Form", {name: form.title for name, form in FORMS.items()})
        for index, form in enumerate(FORMS.values()):
            tip = typeset.verbatim(f"{form.name}: {form.summary}")
            self.form.setItemData(index, tip, Qt.ItemDataRole.ToolTipRole)
        self.preset = Chooser("Preset")
        self.preset.setPlaceholderText("Your own values")
        self.sliders = {number.name: ParameterSlider(number, ink) for number, ink in INKS.items()}
        self.optimise = button(
            "Optimise", "Move the sliders to this form’s lowest energy", self._on_optimise
        )
        self.reset = button(
            "Reset", "Back to the values in the paper", lambda: store.edit("lithium", **TABLE_1)
        )
        self.hint = Text(ink="muted", wrap=True)
        self._lay_out()

        self.form.chosen.connect(lambda name: store.edit("lithium", form=name))
        self.preset.chosen.connect(self._on_preset)
        for name, slider in self.sliders.items():
            slider.moved.connect(partial(self._on_slide, name))
            slider.held.connect(self._on_hold)

    def _lay_out(self) -> None:
        selectors = QFormLayout()
        selectors.setSpacing(5)
        selectors.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        selectors.addRow(Text("Form", "muted"), self.form)
        selectors.addRow(Text("Preset", "muted"), self.preset)
        sliders = column(*self.sliders.values(), spacing=3)
        self.setLayout(column(selectors, sliders, row(self.optimise, self.reset), self.hint))

    def show_result(self, result: LithiumResult) -> None:
        state, form = self.store.scene.lithium, result.form
        if state != self._searching_from:
            self.stop_searching()
        self.form.show_choice(form.name)
        titles = {preset.name: preset.name.capitalize() for preset in form.presets}
        self.preset.show_choice(form.preset_with(result.parameters), titles)
        for name, slider in self.sliders.items():
            slider.setEnabled(name in state.values)
            slider.show_value(result.parameters[name])
        ties = " and ".join(f"{follower} follows {leader}" for follower, leader in form.ties)
        hint = "How low can you get the energy? The marks are the paper’s printed values."
        hint += f" In this form {ties}." if ties else ""
        self.hint.show_text("" if theme.current().projector else hint)

    def stop_searching(self) -> None:
        self._search.cancel()
        self._searching_from = None
        self.optimise.setText("Optimise")

    def _on_slide(self, name: str, value: float) -> None:
        self.store.edit("lithium", touched=name, **{name: value})

    def _on_hold(self, held: bool) -> None:
        self.stop_searching()
        self.store.hold(held)

    def _on_preset(self, name: str) -> None:
        presets = FORMS[self.store.scene.lithium.form].presets
        self.store.edit("lithium", **next(p.values for p in presets if p.name == name))

    def _on_optimise(self) -> None:
        if self.glide.running:
            return
        state = self._searching_from = self.store.scene.lithium
        self.optimise.setText("Searching…")
        self._search.submit(
            lambda: deque(optimise_lithium(state.form, **state.values), maxlen=1),
            self._glide_to,
            lambda _: self.stop_searching(),
        )

    def _glide_to(self, lowest: LithiumResult) -> None:
        """In a straight line, because the search itself leaps from valley to valley."""
        self.stop_searching()
        self.glide.go(
            self.store.scene.lithium.values,
            lowest.form.free_values(lowest.parameters),
            lambda values: self.store.scene.edited("lithium", **values),
        )
