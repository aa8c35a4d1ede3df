"""The Fit button, its options, and the glide to its answer."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from gui import theme, typeset
from gui.scene import Scene
from gui.store import Store
from gui.widgets.basics import (
    Chooser,
    Field,
    MenuButton,
    Text,
    add_ticked,
    button,
    column,
    panel,
    row,
)
from gui.widgets.check_box import CheckBox
from gui.widgets.glide import Glide
from gui.worker import Worker
from gui.workspaces.atom import aims
from physics.case import Case
from physics.errors import InputError
from physics.studies.fitting import Fit, fit
from physics.studies.quantities import find_quantity, quantities_of
from physics.studies.targets import MEANINGS, TARGETS, check_target, is_minimum, title_of
from physics.user_input import parse_number


class Fitter(QWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self._about: Case | None = None
        """The case that the message, or the running fit, belongs to."""
        self._worker, self._glide = Worker(self), Glide(store, self)
        self.fit = button("Fit", "Move the free sliders until the targets are met", self.start)
        self.options = MenuButton("What to fit", self._fill_options, "Options")
        self.reset = button("Reset", "Put every parameter back to its default", self._reset)
        self.keep = CheckBox(
            "Keep fitted", "While you drag one slider, another follows to hold a target", self._keep
        )
        self.message = Text(wrap=True)
        self.message.hide()
        self.quantity = Chooser("Quantity to match")
        self.wanted = Field("Number to match", "The value to aim at, in the unit of the plots")
        self.quantity.chosen.connect(lambda _: self.wanted.setFocus())
        self.wanted.setPlaceholderText("value, then Enter")
        self.wanted.committed.connect(self._on_typed)
        self._typed = panel(row(self.quantity, self.wanted))
        self._typed.hide()
        self.buttons = row(self.fit, self.options, None, self.reset, spacing=3)
        self.setLayout(column(self._typed, self.buttons, self.keep, self.message, spacing=4))

    def show_scene(self, scene: Scene) -> None:
        case, follower = scene.case, aims.follower(scene)
        if case != self._about and not self._glide.running:
            self.cancel()
        self.fit.setText("Stop" if self._worker.busy else "Fit")
        self.fit.setEnabled(bool(case.sliders))
        self.options.setEnabled(bool(case.sliders))
        self.options.setVisible(not theme.current().projector)
        self.reset.setEnabled(bool(case.settings))
        self.keep.setVisible(follower is not None)
        self.keep.setChecked(scene.tuning.keep_fitted)
        if follower is not None:
            self.keep.setText(f"Keep fitted: {case.sliders[follower[0]].symbol} follows")
            self.keep.setToolTip(
                typeset.verbatim(
                    f"While you drag another slider, it holds: {title_of(follower[1])}"
                )
            )
        if not case.sliders:
            self._typed.hide()

    def cancel(self) -> None:
        self._worker.cancel()
        self.message.hide()

    def start(self) -> None:
        scene = self.store.scene
        if self._worker.busy:
            self.cancel()
        elif targets := aims.targets(scene):
            case, free = scene.case, aims.free(scene)
            self._about = case
            self.message.show_text("Fitting…", "muted")
            self._worker.submit(lambda: [fit(case, free, targets)], self._on_fit, self._on_end)
        elif scene.case.sliders:
            self._about = scene.case
            self.message.show_text("First choose what to match, under Options.", "warning")
        self.show_scene(scene)

    def _on_fit(self, result: Fit) -> None:
        scene = self.store.scene.edited("tuning", keep_fitted=False)
        start, end = (
            {name: float(case.values[name]) for name in result.free}
            for case in (scene.case, result.case)
        )
        self._about = result.case
        self._glide.go(start, end, lambda values: scene.with_case(scene.case.with_values(values)))
        self.message.show_text(result.message, "good" if result.success else "bad")

    def _on_end(self, trouble: str) -> None:
        if trouble:
            self.message.show_text(trouble, "bad")
        self.fit.setText("Fit")

    def _reset(self) -> None:
        scene = self.store.scene.edited("tuning", keep_fitted=False)
        self.store.set(scene.with_case(replace(scene.case, settings=())))

    def _keep(self, on: bool) -> None:
        self.store.edit("tuning", keep_fitted=on)

    def _fill_options(self, menu: QMenu) -> None:
        scene = self.store.scene
        free, targets, sliders = aims.free(scene), aims.targets(scene), scene.case.sliders

        def add(title: str, is_on: bool, **changes: object) -> QAction:
            return add_ticked(menu, title, is_on, partial(self._edit, **changes))

        menu.setToolTipsVisible(True)
        for name, slider in sliders.items():
            toggled = tuple(other for other in sliders if (other in free) != (other == name))
            add(f"Move {slider.symbol}", name in free, free=toggled)
        menu.addSeparator()
        for name in dict.fromkeys([*TARGETS, *targets]):
            action = add(f"Match: {title_of(name)}", name in targets, targets=_toggled(scene, name))
            action.setEnabled(aims.is_possible(name, scene))
            action.setToolTip(typeset.verbatim(MEANINGS.get(name, "")))
        menu.addAction("Match a number that I type…", self._ask_for_number)
        if follower := aims.follower(scene):
            menu.addSeparator()
            for name, slider in sliders.items():
                add(f"Keep fitted with {slider.symbol}", name == follower[0], follower=name)
            for name in targets:
                add(f"Keep: {title_of(name)}", name == follower[1], held=name)

    def _edit(self, *_: object, **changes: object) -> None:
        self.message.hide()
        self.store.edit("tuning", **changes)

    def _ask_for_number(self) -> None:
        scene, titles = self.store.scene, {}
        for quantity in quantities_of([shell.label for shell in scene.case.atom.configuration]):
            unit = typeset.unit_of(quantity.dimension, scene.units)[0]
            titles[quantity.name] = f"{quantity.title} ({unit})" if unit else quantity.title
        self._units = scene.units
        self.quantity.show_choice("eigenvalue", titles)
        self.wanted.show_text("")
        self._typed.show()
        self.wanted.setFocus()

    def _on_typed(self, text: str) -> None:
        quantity = find_quantity(self.quantity.currentData())
        try:
            value = parse_number(text) / typeset.unit_of(quantity.dimension, self._units)[1]
            target = check_target(f"{quantity.name}={value}")
        except InputError as error:
            self.message.show_text(str(error), "bad")
            return
        self._typed.hide()
        self._edit(targets=(target,))


def _toggled(scene: Scene, name: str) -> tuple[str, ...]:
    """The targets after a click on one. There is room for one for each slider."""
    targets = aims.targets(scene)
    if name in targets:
        return tuple(other for other in targets if other != name)
    others = [] if is_minimum(name) else [other for other in targets if not is_minimum(other)]
    return (*others, name)[-len(scene.case.sliders) :]
