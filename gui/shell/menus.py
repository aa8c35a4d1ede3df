"""The menu bar and its shortcuts."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from gui.scene import Document, Scene
from gui.shell.documents import shipped_lessons
from gui.shell.help import show_keys
from gui.widgets.basics import add_ticked
from gui.workspaces.atom.figures.catalogue import R_AXES
from gui.workspaces.catalogue import WORKSPACES

if TYPE_CHECKING:
    from gui.window import Window

Key = QKeySequence.StandardKey


class Menus:
    def __init__(self, window: "Window") -> None:
        self.window, self.store = window, window.store
        self._file(window.menuBar().addMenu("&File"))
        self._edit(window.menuBar().addMenu("&Edit"))
        self._view(window.menuBar().addMenu("&View"))
        self._atom(window.menuBar().addMenu("&Atom"))
        self._lessons(window.menuBar().addMenu("&Lessons"))
        self._add(
            window.menuBar().addMenu("&Help"), "&Keys and gestures", lambda: show_keys(window), "F1"
        )

    def _file(self, menu: QMenu) -> None:
        window, documents = self.window, self.window.documents
        self._add(menu, "&New scene", lambda: documents.show(Document.of(Scene())), Key.New)
        self._add(menu, "&Open…", documents.choose_and_open, Key.Open)
        self._submenu(menu, "Open &recent", self._recent)
        self._add(menu, "&Save", documents.save, Key.Save)
        self._add(menu, "Save &as…", documents.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self._add(menu, "Overlay a &table…", window.overlaying.choose_file, "Ctrl+I")
        menu.addSeparator()
        self._add(
            menu, "&Export the whole view…", window.exporting.choose_and_save_picture, "Ctrl+E"
        )
        self._submenu(menu, "Export or &copy a part", window.exporting.fill_menu)
        menu.addSeparator()
        self._add(menu, "&Quit", window.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)

    def _edit(self, menu: QMenu) -> None:
        window, store = self.window, self.store
        self.undo = self._add(menu, "&Undo", store.undo, Key.Undo)
        self.redo = self._add(menu, "&Redo", store.redo, Key.Redo)
        self.redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
        menu.addSeparator()
        self._add(menu, "Copy the whole &view", window.exporting.copy_picture, "Ctrl+Shift+C")
        self._add(menu, "Copy as &Python", window.exporting.copy_python, "Ctrl+Shift+P")
        self._add(menu, "Paste a &table as an overlay", window.overlaying.paste, Key.Paste)
        self._add(
            menu, "Remove all &overlays", lambda: store.set(replace(store.scene, overlays=()))
        )

    def _view(self, menu: QMenu) -> None:
        window, store = self.window, self.store
        for number, (name, title) in enumerate(WORKSPACES.items(), start=1):
            self._add(menu, f"{title} workspace", partial(window.turn_to, name), f"Ctrl+{number}")
        menu.addSeparator()
        energies = {"Ha": "Hartree", "eV": "Electron volts", "Ry": "Rydberg"}
        self._choice(menu, "&Energy unit", energies, "units", "energy")
        self._choice(menu, "&Length unit", {"bohr": "Bohr", "Å": "Ångström"}, "units", "length")
        self._choice(menu, "&r axis", R_AXES, "view", "r_axis", r_range=())
        self._submenu(menu, "&Theme", self._themes)
        menu.addSeparator()
        self._add(menu, "&Projector mode", window.toggle_projector, "F5")
        self._submenu(menu, "Projector &shows", self.fill_projected)
        self._add(
            menu,
            "Eigenvalues as &differences",
            lambda: store.edit("view", table_differences=not store.scene.view.table_differences),
        )

    def _atom(self, menu: QMenu) -> None:
        atom = self.window.atom_workspace
        self._add(menu, "&Fit", lambda: atom().fitter.start(), "Ctrl+F")
        self._add(menu, "&Reset the parameters", lambda: atom().fitter.reset.click(), "Ctrl+0")
        self._add(menu, "&Pin this solution", lambda: atom().pins.pin_this(), "Ctrl+P")
        self._add(menu, "Pin &Hartree–Fock", lambda: atom().pins.pin_hartree_fock(), "Ctrl+Shift+H")
        self._add(menu, "Replay the &SCF", lambda: atom().replay.start(), "Ctrl+R")

    def _lessons(self, menu: QMenu) -> None:
        add = self._add(
            menu, "&Add this view to a lesson", self.window.lesson_bar.add_view, "Ctrl+L"
        )

        def list_shipped() -> None:
            if menu.actions() == [add]:  # They are read only when someone looks.
                menu.removeAction(add)
                self.fill_lessons(menu)
                menu.addSeparator()
                menu.addAction(add)

        menu.aboutToShow.connect(list_shipped)

    def fill_lessons(self, menu: QMenu) -> None:
        for lesson in shipped_lessons():
            menu.addAction(lesson.title, partial(self.window.documents.show, lesson))

    def _recent(self, menu: QMenu) -> None:
        for path in self.window.memory.recent:
            menu.addAction(path.name.replace("&", "&&"), partial(self.window.documents.open, path))
        if menu.isEmpty():
            menu.addAction("No files yet").setEnabled(False)

    def _themes(self, menu: QMenu) -> None:
        for key, title in {"": "Follow the system", "light": "Light", "dark": "Dark"}.items():
            add_ticked(
                menu,
                title,
                key == self.window.memory.text("theme"),
                partial(self.window.choose_theme, key),
            )

    def fill_projected(self, menu: QMenu) -> None:
        hidden = set(self.store.scene.view.not_projected)
        for key, title in self.window.workspace().projector_choices().items():
            toggle = partial(self.store.edit, "view", not_projected=tuple(sorted(hidden ^ {key})))
            add_ticked(menu, title, key not in hidden, toggle)

    def _choice(
        self,
        menu: QMenu,
        title: str,
        titles: Mapping[str, str],
        part: str,
        field: str,
        **also: object,
    ) -> None:
        def fill(submenu: QMenu) -> None:
            now = getattr(getattr(self.store.scene, part), field)
            for key, text in titles.items():
                add_ticked(
                    submenu,
                    text,
                    key == now,
                    partial(self.store.edit, part, **{field: key}, **also),
                )

        self._submenu(menu, title, fill)

    @staticmethod
    def _submenu(menu: QMenu, title: str, fill: Callable[[QMenu], None]) -> None:
        """It is filled each time that it opens."""
        submenu = menu.addMenu(title)

        def refill() -> None:
            for old in submenu.findChildren(QMenu):
                old.deleteLater()
            submenu.clear()
            fill(submenu)

        submenu.aboutToShow.connect(refill)

    def _add(
        self, menu: QMenu, title: str, do: Callable[[], object], keys: str | Key = ""
    ) -> QAction:
        action = menu.addAction(title, lambda: do())
        action.setShortcut(QKeySequence(keys))
        self.window.addAction(action)  # So that it works in projector mode, with no menu bar.
        return action
