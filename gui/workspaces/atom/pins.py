"""Pinning solutions as ghosts, and the list of pins and overlays."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from gui import typeset
from gui.scene import Scene
from gui.scene.atom import MAX_NAME_LENGTH, MAX_PINS, Pin
from gui.store import Store
from gui.widgets.basics import Field, Text, button, clear, column, panel, row, small_button
from gui.workspaces.atom.shown import PIN_INKS
from gui.workspaces.atom.solver import Companions
from physics.case import Case, hartree_fock_case
from physics.reports.solution import value_text

_DASH_SAMPLES = ("╌╌", "┈┈", "╌·╌", "— —")


def _name_for(case: Case) -> str:
    symbols = {parameter.name: parameter.symbol for parameter in case.parameters}
    settings = [f"{symbols[name]}={value_text(value, 3)}" for name, value in case.settings]
    return " ".join(
        [
            typeset.atom_name(case.atom),
            *(settings or [case.model.upper() if len(case.model) < 5 else case.model]),
        ]
    )[:MAX_NAME_LENGTH]


class Pins(QWidget):
    def __init__(self, store: Store, companions: Companions) -> None:
        super().__init__()
        self.store, self._companions = store, companions
        self._listed: object = None
        self.names: list[Field] = []
        self.pin = button("Pin", "Keep this solution as a ghost in every plot", self.pin_this)
        self.pin_hf = button(
            "Pin HF", "Pin the Hartree–Fock solution of this atom", self.pin_hartree_fock
        )
        self._column = column(spacing=2)
        self.setLayout(self._column)

    def pin_this(self) -> None:
        self._add(self.store.scene.case)

    def pin_hartree_fock(self) -> None:
        self._add(hartree_fock_case(self.store.scene.case.atom))

    def _add(self, case: Case) -> None:
        if all(pin.case != case for pin in self.store.scene.pins):
            self.store.attempt(lambda s: replace(s, pins=(*s.pins, Pin(_name_for(case), case))))

    def show_scene(self, scene: Scene) -> None:
        for each in (self.pin, self.pin_hf):
            each.setEnabled(len(scene.pins) < MAX_PINS)
        troubles = [self._companions.trouble(pin.case) for pin in scene.pins]
        overlays = [overlay for overlay in scene.overlays if overlay.plot != "trends"]
        if (listed := (scene.pins, troubles, overlays)) == self._listed:
            return
        self._listed, self.names = listed, []
        clear(self._column)
        for index, (pin, trouble) in enumerate(zip(scene.pins, troubles, strict=True)):
            name = Field(
                f"Name of pin {index + 1}",
                f"{pin.case.atom.name} in {pin.case.model}. Type to rename it.",
            )
            name.setMaxLength(MAX_NAME_LENGTH)
            name.show_text(pin.name)
            name.committed.connect(partial(self._rename, pin))
            self.names.append(name)
            sample = Text(_DASH_SAMPLES[index], PIN_INKS[index], bold=True)
            remove = small_button(
                "✕", f"Remove pin {index + 1}", partial(self._remove, "pins", pin)
            )
            self._column.addWidget(panel(row(sample, name, remove, spacing=3)))
            if trouble:
                self._column.addWidget(Text(trouble, "bad", wrap=True))
        for overlay in overlays:
            label = Text(f"Overlay: {overlay.name}", "muted", wrap=True)
            remove = small_button(
                "✕", "Remove this overlay", partial(self._remove, "overlays", overlay)
            )
            self._column.addWidget(panel(row(label, remove)))

    def _rename(self, pin: Pin, name: str) -> None:
        renamed = replace(pin, name=name.strip() or _name_for(pin.case))
        self.store.attempt(
            lambda s: replace(s, pins=tuple(renamed if p is pin else p for p in s.pins))
        )

    def _remove(self, field: str, item: object) -> None:
        scene = self.store.scene
        kept: dict[str, Any] = {
            field: tuple(other for other in getattr(scene, field) if other != item)
        }
        self.store.set(replace(scene, **kept))
