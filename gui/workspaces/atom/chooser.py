"""Choosing the atom, its configuration, the model and a preset."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFormLayout, QWidget

from gui import typeset
from gui.store import Store
from gui.widgets.basics import Chooser, Field, Text, column, row, small_button
from gui.widgets.periodic_table import PeriodicTable
from physics.atoms.atom import Atom
from physics.case import Case
from physics.errors import InputError
from physics.models.catalogue import MODELS


class AtomChooser(QWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store, self._atom = store, store.scene.case.atom
        self.table = PeriodicTable()
        self.system = Field("Atom or ion", "An atom or an ion: Fe, iron, 26, Fe3+, Fe IV, Br-")
        self.configuration = Field(
            "Configuration", "Any configuration: [Ne] 3p1, 1s1 2s2 2p6, 1s2 2s1.5 2p0.5, 10s1"
        )
        self.charge = Text(bold=True)
        self.charge.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.less = small_button("−", "Lower the charge: add an electron", lambda: self._step(-1))
        self.more = small_button("+", "Raise the charge: remove an electron", lambda: self._step(1))
        self.ground = small_button(
            "Ground", "Back to the ground configuration", lambda: self._step(0)
        )
        self.model = Chooser("Model", {name: model.title for name, model in MODELS.items()})
        self.preset = Chooser("Preset")
        self.preset.setPlaceholderText("Your own values")
        self.trouble = Text(ink="bad", wrap=True)
        self.trouble.hide()
        self._name = Text(ink="muted")
        for index, model in enumerate(MODELS.values()):
            tip = typeset.verbatim(f"{model.name}: {model.summary}")
            self.model.setItemData(index, tip, Qt.ItemDataRole.ToolTipRole)
        self._lay_out()

        self.table.picked.connect(lambda z: self._choose(lambda: Atom.ground(z)))
        self.system.committed.connect(lambda text: self._choose(lambda: Atom.parse(text)))
        self.configuration.committed.connect(
            lambda text: self._choose(lambda: Atom.parse(self._atom.z, text))
        )
        for field in (self.system, self.configuration):
            field.abandoned.connect(self.trouble.hide)
        self.model.chosen.connect(self._on_model)
        self.preset.chosen.connect(self._on_preset)

    def _lay_out(self) -> None:
        line = self.fontMetrics().height()
        self.system.setMaximumWidth(5 * line)
        self.charge.setMinimumWidth(round(1.6 * line))
        self._name.setMinimumWidth(line)
        selectors = QFormLayout()
        selectors.setSpacing(5)
        selectors.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        selectors.addRow(Text("Model", "muted"), self.model)
        selectors.addRow(Text("Preset", "muted"), self.preset)
        naming = row(
            self.system,
            self._name,
            None,
            Text("Charge", "muted"),
            self.less,
            self.charge,
            self.more,
            spacing=4,
        )
        self.setLayout(
            column(
                self.table,
                naming,
                row(self.configuration, self.ground),
                self.trouble,
                selectors,
                spacing=5,
            )
        )

    def show_case(self, case: Case) -> None:
        atom = case.atom
        if atom != self._atom:
            self._atom = atom
            self.trouble.hide()
        self.table.show_element(atom.z)
        if self.trouble.isHidden():  # Otherwise the mistake stays, to be mended.
            self.system.show_text(atom.name)
            self.configuration.show_text(str(atom.configuration))
        self._name.setText(atom.element.name)
        self.charge.setText(typeset.number(atom.charge, "+.3g"))
        self.more.setEnabled(atom.electrons > 1)
        self.ground.setVisible(not atom.is_ground_state)
        self.model.show_choice(case.model)
        presets = [preset.name for preset in case.model_class.presets(atom)]
        self.preset.show_choice(case.preset, dict(zip(presets, presets, strict=True)))
        self.preset.setEnabled(bool(presets))
        self.preset.setPlaceholderText("Your own values" if presets else "None")

    def _step(self, change: int) -> None:
        atom = self._atom
        self._choose(lambda: Atom.ground(atom.z, min(round(atom.charge), atom.z - 1) + change))

    def _choose(self, make: Callable[[], Atom]) -> None:
        try:
            atom = make()
        except InputError as error:
            self.trouble.show_text(str(error))
            return
        self.trouble.hide()
        self._set(self.store.scene.case.carried_to(atom))

    def _on_model(self, name: str) -> None:
        if name != self.store.scene.case.model:
            self._set(Case(self._atom, name))

    def _on_preset(self, name: str) -> None:
        case = self.store.scene.case
        values = next(p.values for p in case.model_class.presets(case.atom) if p.name == name)
        self._set(replace(case, settings=()).with_values(values))

    def _set(self, case: Case) -> None:
        scene = self.store.scene.with_case(case)
        if case.atom != self._atom:  # A zoom that suited one atom would lose another.
            scene = scene.edited("view", r_range=())
        self.store.set(scene)
        self.show_case(case)
