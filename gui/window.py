"""The main window: tabs of workspaces, all showing one scene."""

from dataclasses import replace
from pathlib import Path
from typing import cast, get_args

from PySide6.QtCore import QByteArray, QEvent, Qt, QTimer
from PySide6.QtGui import (
    QCloseEvent,
    QContextMenuEvent,
    QDragEnterEvent,
    QDropEvent,
    QIcon,
    QKeyEvent,
)
from PySide6.QtWidgets import (
    QApplication,
    QMainWindow,
    QMenu,
    QSizePolicy,
    QStackedWidget,
    QTabBar,
    QWidget,
)

from gui import theme
from gui.scene import Document, Scene, WorkspaceName
from gui.scene.overlay import OverlayPlot
from gui.shell.documents import Documents
from gui.shell.exporting import Exporting, is_exhibit
from gui.shell.lesson_bar import LessonBar
from gui.shell.memory import Memory
from gui.shell.menus import Menus
from gui.shell.notice import Notice
from gui.shell.overlaying import Overlaying
from gui.store import Store
from gui.widgets.basics import Chooser, MenuButton, Text, column, panel, row, small_button
from gui.worker import Worker
from gui.workspaces.atom import AtomWorkspace
from gui.workspaces.atom.panes import Pane
from gui.workspaces.base import Workspace
from gui.workspaces.catalogue import WORKSPACES, make_workspace
from physics.units import ENERGY_UNITS, LENGTH_UNITS
from resources import FOLDER

_CONFIRMATION_MILLISECONDS = 5000


class Window(QMainWindow):
    def __init__(self, memory: Memory, document: Document | None = None) -> None:
        """With no document, it opens as it was last closed."""
        super().__init__()
        self.memory, self.store = memory, Store(Scene(), self)
        self.workspaces: dict[WorkspaceName, Workspace] = {}
        self.projector = False
        self._was_maximised = False
        self._apply_theme()
        self.notice, self.lesson_bar = Notice(), LessonBar(self.store)
        self.documents = Documents(self, self.store, self.lesson_bar, self.notice, memory)
        self.overlaying = Overlaying(self, self.store, self.notice)
        self.exporting = Exporting(self, self.workspace, self.notice, memory)
        self.menus = Menus(self)
        self._lay_out()

        if document is None:
            self.documents.restore()
        else:
            self.documents.show(document)
        self.store.forget()
        self.store.changed.connect(self._show_scene)
        self.store.refused.connect(self.notice.tell)
        self.documents.renamed.connect(self._show_title)
        self.notice.confirmed.connect(
            lambda text: self.statusBar().showMessage(text, _CONFIRMATION_MILLISECONDS)
        )
        QApplication.styleHints().colorSchemeChanged.connect(self._restyle)
        self._show_title()
        self._show_scene()

    def _lay_out(self) -> None:
        self.tabs = QTabBar(expanding=False, drawBase=False, documentMode=True)
        self.tabs.setAccessibleName("Workspaces")
        for title in WORKSPACES.values():
            self.tabs.addTab(title)
        self.tabs.currentChanged.connect(lambda index: self.turn_to(list(WORKSPACES)[index]))
        self.energy_unit = Chooser("Energy unit", {unit: unit for unit in ENERGY_UNITS})
        self.energy_unit.chosen.connect(lambda unit: self.store.edit("units", energy=unit))
        self.length_unit = Chooser("Length unit", {unit: unit for unit in LENGTH_UNITS})
        self.length_unit.chosen.connect(lambda unit: self.store.edit("units", length=unit))
        project = small_button(
            "Projector", "Projector mode: full screen and large type (F5)", self.toggle_projector
        )
        self._top = panel(
            row(self.tabs, None, self.energy_unit, self.length_unit, project, spacing=4)
        )
        self._top.setContentsMargins(4, 2, 6, 2)
        self._banner_text = Text(wrap=True, bold=True)
        lessons = MenuButton("Open a lesson", self.menus.fill_lessons, "Lessons")
        shows = MenuButton("What the projector shows", self.menus.fill_projected, "Show")
        leave = small_button("Leave", "Leave projector mode (F5 or Escape)", self.toggle_projector)
        banner = row(self._banner_text, lessons, shows, leave, margin=6)
        banner.setStretch(0, 1)
        self._banner = panel(banner)
        self._banner.hide()
        self._stack = QStackedWidget()
        layout = column(
            self._top, self._banner, self.notice, self.lesson_bar, self._stack, spacing=2
        )
        layout.setStretch(4, 1)
        self.setCentralWidget(panel(layout))
        self.status = Text(ink="muted")
        self.status.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.statusBar().addWidget(self.status, 1)
        self.setWindowIcon(QIcon(str(FOLDER / "icon.svg")))
        self.setAcceptDrops(True)
        self.setMinimumSize(900, 560)
        room = self.screen().availableGeometry()
        self.resize(min(room.width(), 1600), min(room.height() - 30, 940))
        self.restoreGeometry(QByteArray.fromHex(self.memory.text("geometry").encode()))

    def workspace(self) -> Workspace:
        return self.workspaces[self.store.scene.workspace]

    def atom_workspace(self) -> AtomWorkspace:
        """The Atom workspace, brought to the front."""
        self.turn_to("atom")
        return cast(AtomWorkspace, self.workspace())

    def turn_to(self, name: WorkspaceName) -> None:
        self.store.set(replace(self.store.scene, workspace=name))

    @property
    def busy(self) -> bool:
        return self.workspace().busy or self.overlaying.busy

    def _show_scene(self) -> None:
        scene = self.store.scene
        if scene.workspace not in self.workspaces:
            self.workspaces[scene.workspace] = make_workspace(scene.workspace, self.store)
            self.workspace().status.connect(self._show_status)
            self._stack.addWidget(self.workspace())
        front = self._stack.currentWidget()
        if isinstance(front, Workspace) and front is not self.workspace():
            front.leave()
            self.status.setText("")
            self._stack.setCurrentWidget(self.workspace())
        self.tabs.setCurrentIndex(list(WORKSPACES).index(scene.workspace))
        self.energy_unit.show_choice(scene.units.energy)
        self.length_unit.show_choice(scene.units.length)
        self.menus.undo.setEnabled(self.store.can_undo)
        self.menus.redo.setEnabled(self.store.can_redo)
        self.workspace().show_scene(self.store.scene)
        if self.projector:
            self._banner_text.setText(self.workspace().title())

    def _show_status(self, text: str) -> None:
        if self.sender() is self.workspace():
            self.status.setText(text)

    def _show_title(self) -> None:
        path = self.documents.path
        self.setWindowTitle(f"{path.stem.replace('[*]', '')} – Atomscope" if path else "Atomscope")

    def choose_theme(self, name: str) -> None:
        self.memory.set_text("theme", name)
        self._restyle()

    def toggle_projector(self) -> None:
        self.projector = not self.projector
        for part in (self.menuBar(), self._top, self.statusBar()):
            part.setVisible(not self.projector)
        self._banner.setVisible(self.projector)
        if self.projector:
            self._was_maximised = self.isMaximized()
            self.showFullScreen()
        elif self._was_maximised:
            self.showMaximized()
        else:
            self.showNormal()
        self._restyle()

    def _apply_theme(self) -> None:
        system_is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        chosen = self.memory.text("theme")
        theme.apply(chosen == "dark" if chosen else system_is_dark, self.projector)

    def _restyle(self) -> None:
        self._apply_theme()
        self.lesson_bar.refresh()
        self._show_scene()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange and self.isVisible():
            QTimer.singleShot(0, self, self._show_scene)  # By then every widget has the new font.

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.projector:
            self.toggle_projector()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_key = event.reason() == QContextMenuEvent.Reason.Keyboard
        widget = self.focusWidget() if by_key else self.childAt(event.pos())
        if exhibit := next(filter(is_exhibit, _ancestry(widget)), None):
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            self.exporting.add_actions(menu, exhibit)
            menu.popup(event.globalPos())

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        under = _ancestry(self.childAt(event.position().toPoint()))
        names = [*(w.name for w in under if isinstance(w, Pane)), self.store.scene.workspace]
        plot = next(
            (cast(OverlayPlot, name) for name in names if name in get_args(OverlayPlot)), None
        )
        if paths and paths[0].suffix.lower() == ".json":
            self.documents.open(paths[0])
        elif paths:
            self.overlaying.take_files(paths, plot)
        else:
            self.overlaying.take_text(event.mimeData().text(), plot)
        event.acceptProposedAction()

    def closeEvent(self, event: QCloseEvent) -> None:
        workers = self.findChildren(Worker)
        for worker in workers:
            worker.stop()
        self.documents.remember()
        if not self.projector:
            self.memory.set_text("geometry", bytes(self.saveGeometry().toHex().data()).decode())
        self.memory.settings.sync()
        self.hide()
        for worker in workers:
            worker.wait()


def _ancestry(widget: QWidget | None) -> list[QWidget]:
    return [] if widget is None else [widget, *_ancestry(widget.parentWidget())]
