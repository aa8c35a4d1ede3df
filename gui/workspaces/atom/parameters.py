"""A model's sliders and switches, built from its own description."""

from functools import partial

from PySide6.QtWidgets import QCheckBox, QWidget

from gui import theme, typeset
from gui.scene import Scene
from gui.store import Store
from gui.theme import Ink
from gui.widgets.basics import Chooser, Text, clear, column, panel, row
from gui.widgets.check_box import CheckBox
from gui.widgets.slider import SLIDER_INKS, ParameterSlider
from gui.workspaces.atom import aims
from physics.case import Case
from physics.parameters import Choice, Number, Switch, Value


def slider_inks(case: Case) -> dict[Number, Ink]:
    numbers = [parameter for parameter in case.parameters if isinstance(parameter, Number)]
    return dict(zip(numbers, SLIDER_INKS, strict=False))


class ParameterPanel(QWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store, self._model = store, ""
        self.sliders: dict[str, ParameterSlider] = {}
        self.switches: dict[str, QCheckBox] = {}
        self.choices: dict[str, Chooser] = {}
        self.origin = Text(ink="muted", wrap=True)
        self._controls = column(spacing=3)
        self.setLayout(column(self._controls, self.origin, spacing=3))

    def show_scene(self, scene: Scene) -> None:
        case = scene.case
        if case.model != self._model:
            self._build(case)
        values, active = case.values, case.sliders
        follower = aims.follower(scene) if scene.tuning.keep_fitted else None
        projector = theme.current().projector
        hidden = scene.view.not_projected if projector else ()
        for name, slider in self.sliders.items():
            slider.setVisible(name in active and name not in hidden)
            slider.setEnabled(follower is None or follower[0] != name)
            slider.show_value(float(values[name]), active.get(name))
        for name, switch in self.switches.items():
            switch.setChecked(bool(values[name]))
        for name, chooser in self.choices.items():
            chooser.show_choice(str(values[name]))
        self.origin.show_text("" if projector else _origins(case))

    def _build(self, case: Case) -> None:
        clear(self._controls)
        self._model, self.sliders, self.switches, self.choices = case.model, {}, {}, {}
        for number, ink in slider_inks(case).items():
            slider = self.sliders[number.name] = ParameterSlider(number, ink)
            slider.moved.connect(partial(self._set, number.name))
            slider.held.connect(self.store.hold)
            self._controls.addWidget(slider)
        others = row()
        for parameter in case.parameters:
            setter = partial(self._set, parameter.name)
            if isinstance(parameter, Switch):
                self.switches[parameter.name] = CheckBox(
                    parameter.symbol, parameter.meaning, setter
                )
                others.addWidget(self.switches[parameter.name])
            elif isinstance(parameter, Choice):
                titles = {option: f"{parameter.symbol}: {option}" for option in parameter.options}
                chooser = self.choices[parameter.name] = Chooser(parameter.symbol, titles)
                chooser.setToolTip(typeset.verbatim(parameter.meaning))
                chooser.chosen.connect(setter)
                others.addWidget(chooser, 1)
        if others.count():
            self._controls.addWidget(panel(others))

    def _set(self, name: str, value: Value) -> None:
        self.store.attempt(lambda scene: scene.with_case(scene.case.with_values({name: value})))


def _origins(case: Case) -> str:
    """Where the marks on the sliders come from."""
    symbols: dict[str, list[str]] = {}
    for slider in case.sliders.values():
        if slider.origin:
            symbols.setdefault(slider.origin, []).append(slider.symbol)
    said = "; ".join(f"{', '.join(names)} {origin}" for origin, names in symbols.items())
    return f"Marks: {said}." if said else ""
