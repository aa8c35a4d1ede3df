"""Choosing the quantity, the atoms and the models."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QCheckBox, QWidget

from gui.scene import Scene
from gui.store import Store
from gui.widgets.basics import (
    Chooser,
    Field,
    Text,
    button,
    clear,
    column,
    panel,
    row,
    small_button,
)
from gui.widgets.check_box import CheckBox
from gui.workspaces.trends.plan import ink_of, label_of
from gui.workspaces.trends.shown import Shown
from physics.atoms.elements import ELEMENTS
from physics.atoms.ground import ground_configuration
from physics.errors import InputError
from physics.models.catalogue import MODELS
from physics.studies.ionization import METHODS
from physics.studies.quantities import QUANTITIES
from physics.studies.sweeps import find_measure, fitted_parameters

_KINDS = {
    "ionization": "Ionization energy",
    **{name: each.title[0].upper() + each.title[1:] for name, each in QUANTITIES.items()},
    "fitted": "Fitted parameter",
} | {"eigenvalue": "Eigenvalue", "mean_radius": "Mean radius ⟨r⟩"}
_SHELLS = {"": "of the highest level"} | {
    shell.label: f"of {shell.label}" for shell in ground_configuration(len(ELEMENTS))
}
_FITTED = {
    name: f"{symbol} in {', '.join(m for m in MODELS if name in fitted_parameters(m))}"
    for model in MODELS
    for name, symbol in fitted_parameters(model).items()
}
_DETAILS = {
    "ionization": ("Method", {"": "by each model’s own method"} | METHODS),
    "eigenvalue": ("Shell", _SHELLS),
    "mean_radius": ("Shell", _SHELLS),
    "fitted": ("Parameter", _FITTED),
}
_FAMILIES = {
    "all": "The whole table",
    "period 3": "A period",
    "group 1": "A group",
    "Ne-like": "Isoelectronic ions",
    "Li-Ar": "A list of your own",
}
"""Each by the series that it starts on."""
_TYPED = "Li-Ar"
_MEMBERS = {
    "period 3": {f"period {n}": f"period {n}" for n in range(1, 8)},
    "group 1": {f"group {n}": f"group {n}" for n in range(1, 19)},
    "Ne-like": {f"{e.symbol}-like": f"{e.symbol}-like" for e in ELEMENTS[:-1]},
}


class Controls(QWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self.kind = Chooser("Quantity", _KINDS)
        self.kind.chosen.connect(self._choose_kind)
        self.detail = Chooser("Method")
        self.detail.chosen.connect(self._choose_detail)
        self.family = Chooser("Series", _FAMILIES)
        self.family.chosen.connect(self._choose_family)
        self.member = Chooser("Which period, group or sequence")
        self.member.chosen.connect(lambda series: store.edit("trends", series=series))
        self.typed = Field("List of atoms", "Such as 1-92, Li-Ar or He, Ne, Na+")
        self.typed.committed.connect(self._type_series)
        self.trouble = Text(ink="bad", wrap=True)
        self.trouble.hide()
        self.typed.abandoned.connect(self.trouble.hide)
        self.ticks: dict[str, QCheckBox] = {
            name: CheckBox(model.title, f"{name}: {model.summary}", partial(self._tick, name))
            for name, model in MODELS.items()
        }
        self.borrow = button(
            "Use the Atom tab’s settings",
            "Sweep the Atom tab’s model as it is set there, for instance with spin",
            self._borrow,
        )
        self._on_offer = Text(ink="muted", wrap=True)
        self._list = column(spacing=2)
        self._listed: object = None
        self._series = ""
        swatched = (row(Text("●", ink_of(name)), tick, None) for name, tick in self.ticks.items())
        layout = column(
            Text("Quantity", bold=True),
            self.kind,
            self.detail,
            Text("Atoms", bold=True),
            row(self.family, self.member, self.typed),
            self.trouble,
            Text("Models", bold=True),
            column(*swatched, spacing=2),
            self.borrow,
            self._on_offer,
            self._list,
        )
        self.setLayout(layout)

    def show_trend(self, shown: Shown) -> None:
        scene, measure = shown.scene, shown.plan.measure
        self.kind.show_choice(measure.kind)
        name, details = _DETAILS.get(measure.kind, ("", {}))
        self.detail.setVisible(bool(details))
        if details:
            other = {} if measure.detail in details else {measure.detail: measure.title}
            self.detail.show_choice(measure.detail, details | other)
            self.detail.setAccessibleName(name)
            self.detail.setToolTip(name)
        self._show_series(scene.trends.series)
        for model, tick in self.ticks.items():
            tick.setEnabled(measure.suits_model(model))
            tick.setChecked(model in scene.trends.models and measure.suits_model(model))
        self.borrow.setEnabled(_borrowed(scene) != scene and measure.suits_model(scene.case.model))
        defaults = "" if scene.case.settings else ", at its defaults"
        self._on_offer.show_text(f"The Atom tab has {label_of(scene.case)}{defaults}.")
        self._show_list(shown)

    def _show_series(self, series: str) -> None:
        if series != self._series:
            self._series = series
            self.trouble.hide()
        family, member = _family_of(series)
        self.family.show_choice(family)
        self.member.setVisible(family in _MEMBERS)
        self.member.show_choice(member, _MEMBERS.get(family, {}))
        self.typed.setVisible(family == _TYPED)
        if self.trouble.isHidden():
            self.typed.show_text(series)

    def _show_list(self, shown: Shown) -> None:
        """The settings in use and the overlays, each with a button that removes it."""
        lenders = shown.scene.trends.settings_from
        overlays = [(overlay, shown.objection_to(overlay)) for overlay in shown.overlays]
        if (lenders, overlays) == self._listed:
            return
        self._listed = lenders, overlays
        clear(self._list)
        for case in lenders:
            others = tuple(other for other in lenders if other != case)
            drop = partial(self.store.edit, "trends", settings_from=others)
            label = Text(f"In use: {label_of(case)}", ink_of(case.model), wrap=True)
            remove = small_button("✕", f"Return {case.model} to its defaults", drop)
            self._list.addWidget(panel(row(label, remove)))
        for overlay, objection in overlays:
            label = Text(f"Overlay: {overlay.name}", wrap=True)
            remove = small_button("✕", "Remove this overlay", partial(self._remove, overlay))
            self._list.addWidget(panel(row(label, remove)))
            if objection:
                self._list.addWidget(Text(objection, "warning", wrap=True))

    def _choose_kind(self, kind: str) -> None:
        old = find_measure(self.store.scene.trends.quantity)
        if kind == "fitted" and old.kind != kind:
            ticked = [name for m in self.store.scene.trends.models for name in fitted_parameters(m)]
            self._choose_quantity(kind, [*ticked, *_FITTED][0])
        else:  # A shell stays chosen between its eigenvalue and its radius.
            is_alike = _DETAILS.get(kind) == _DETAILS.get(old.kind)
            self._choose_quantity(kind, old.detail if is_alike else "")

    def _choose_detail(self, detail: str) -> None:
        self._choose_quantity(find_measure(self.store.scene.trends.quantity).kind, detail)

    def _choose_quantity(self, kind: str, detail: str) -> None:
        """If no ticked model has this quantity, the first that has it is ticked."""
        measure = find_measure(f"{kind}:{detail}" if detail else kind)
        models = self.store.scene.trends.models
        if kind == "fitted" and not any(map(measure.suits_model, models)):
            models += tuple(filter(measure.suits_model, MODELS))[:1]
        self.store.edit("trends", quantity=measure.name, models=models)

    def _choose_family(self, family: str) -> None:
        if family != _family_of(self.store.scene.trends.series)[0]:
            self.store.edit("trends", series=family)

    def _type_series(self, text: str) -> None:
        try:
            scene = self.store.scene.edited("trends", series=text.strip())
        except InputError as error:
            self.trouble.show_text(str(error))
        else:
            self.trouble.hide()
            self.store.set(scene)

    def _tick(self, model: str, ticked: bool) -> None:
        others = tuple(other for other in self.store.scene.trends.models if other != model)
        self.store.edit("trends", models=(*others, model) if ticked else others)

    def _borrow(self) -> None:
        self.store.attempt(_borrowed)

    def _remove(self, overlay: object) -> None:
        kept = tuple(other for other in self.store.scene.overlays if other != overlay)
        self.store.set(replace(self.store.scene, overlays=kept))


def _family_of(series: str) -> tuple[str, str | None]:
    for family, members in ({"all": {"all": ""}} | _MEMBERS).items():
        for member in members:
            if member.lower() == series.lower():
                return family, member
    return _TYPED, None


def _borrowed(scene: Scene) -> Scene:
    """The scene with the Atom workspace's model ticked, and set as it is there."""
    state, case = scene.trends, scene.case
    lenders = state.settings_from
    if case.settings != next((c.settings for c in lenders if c.model == case.model), ()):
        lenders = tuple(other for other in lenders if other.model != case.model)
        lenders += (case,) if case.settings else ()
    return scene.edited("trends", models=(*state.models, case.model), settings_from=lenders)
