"""Small widgets, made the same way everywhere.

Controls report only what a user does to them, so a view can set them without hearing an echo.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import pairwise

from PySide6.QtCore import QEvent, QObject, QSize, Qt, Signal
from PySide6.QtGui import QAction, QFont, QKeyEvent, QPalette, QResizeEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QLabel,
    QLayout,
    QLineEdit,
    QMenu,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from gui import theme, typeset
from gui.theme import Ink


class Text(QLabel):
    """Plain text in one of the theme's inks. Nothing in it is taken for markup."""

    def __init__(
        self, text: str = "", ink: Ink = "text", wrap: bool = False, bold: bool = False
    ) -> None:
        super().__init__(text)
        if bold:
            self.setFont(_bold())
        self._ink = ink
        self.setForegroundRole(QPalette.ColorRole.WindowText)  # A card would change it.
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(wrap)
        if wrap:  # One long word must not widen the window.
            self.setMinimumWidth(40)
        self._restyle()

    def show_text(self, text: str, ink: Ink | None = None) -> None:
        """Set the text, and hide the label if there is none."""
        self.setText(text)
        self.setHidden(not text)
        if ink is not None and ink != self._ink:
            self._ink = ink
            self._restyle()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_ink"):
            self._restyle()
        return super().event(event)

    def _restyle(self) -> None:
        colour = theme.current().colour(self._ink)
        if self.palette().color(QPalette.ColorRole.WindowText) != colour:
            palette = QPalette()
            palette.setColor(QPalette.ColorRole.WindowText, colour)
            self.setPalette(palette)


class Field(QLineEdit):
    """A line of text that is committed with Enter or by leaving it, and abandoned with Escape."""

    committed = Signal(str)
    abandoned = Signal()

    def __init__(self, name: str, tip: str = "") -> None:
        super().__init__()
        self._shown = ""
        self.setAccessibleName(name)
        self.setToolTip(typeset.verbatim(tip))
        self.editingFinished.connect(self._commit)

    def show_text(self, text: str) -> None:
        """What the user is in the middle of typing stays, unless the value itself has changed."""
        if text != self._shown or not self.isModified():
            self._shown = text
            if text != self.text():
                self.setText(text)
                self.setCursorPosition(0)

    def _commit(self) -> None:
        if self.isModified() or self.text() != self._shown:
            self.setModified(False)
            self.committed.emit(self.text())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.setText(self._shown)
            self.abandoned.emit()
        else:
            super().keyPressEvent(event)


class Chooser(QComboBox):
    """A list of options, each with a key and a title."""

    chosen = Signal(str)

    def __init__(self, name: str, options: Mapping[str, str] | None = None) -> None:
        super().__init__()
        self._options: list[tuple[str, str]] = []
        self.setAccessibleName(name)
        self.setToolTip(name)
        self.setMaxVisibleItems(20)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.activated.connect(lambda index: self.chosen.emit(self.itemData(index)))
        self.show_choice(None, options or {})

    def show_choice(self, key: str | None, options: Mapping[str, str] | None = None) -> None:
        if options is not None and list(options.items()) != self._options:
            self._options = list(options.items())
            self.clear()
            for option, title in self._options:
                self.addItem(title, option)
        self.setCurrentIndex(self.findData(key))

    def minimumSizeHint(self) -> QSize:
        natural = super().minimumSizeHint()
        return QSize(min(natural.width(), 5 * self.fontMetrics().height()), natural.height())


class MenuButton(QToolButton):
    """A flat button whose menu is filled when it opens, so that it always fits the scene."""

    def __init__(
        self, name: str, fill: Callable[[QMenu], None], text: str = "", bold: bool = False
    ) -> None:
        super().__init__()
        self._fill, self._menu = fill, QMenu(self)
        self.clicked.connect(
            lambda: self.refill().popup(self.mapToGlobal(self.rect().bottomLeft()))
        )
        self.setAutoRaise(True)
        self.setAccessibleName(name)
        self.setToolTip(name)
        self.show_text(text)
        if bold:
            self.setFont(_bold())

    def show_text(self, text: str) -> None:
        self.setText(text.replace("&", "&&") + " ▾")

    def refill(self) -> QMenu:
        self._menu.clear()
        self._fill(self._menu)
        return self._menu

    def minimumSizeHint(self) -> QSize:
        natural = super().minimumSizeHint()
        return QSize(min(natural.width(), 4 * self.fontMetrics().height()), natural.height())


def _bold() -> QFont:
    """A font that is bold and otherwise inherited, so that it still follows the theme."""
    font = QFont()
    font.setBold(True)
    return font


def button(text: str, tip: str, on_click: Callable[[], object]) -> QPushButton:
    widget = QPushButton(text)
    widget.setAccessibleName(text)
    widget.setToolTip(typeset.verbatim(tip))
    widget.setMinimumWidth(widget.fontMetrics().horizontalAdvance(text) + 16)
    widget.clicked.connect(lambda: on_click())
    return widget


def small_button(text: str, name: str, on_click: Callable[[], object] | None = None) -> QToolButton:
    widget = QToolButton()
    widget.setText(text)
    widget.setAccessibleName(name)
    widget.setToolTip(typeset.verbatim(name))
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if on_click is not None:
        widget.clicked.connect(lambda: on_click())
    return widget


Part = QWidget | QLayout | None
"""None stands for a stretch."""


def row(*parts: Part, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, parts, margin, spacing)


def column(*parts: Part, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, margin, spacing)


def _box(
    direction: QBoxLayout.Direction, parts: Iterable[Part], margin: int, spacing: int
) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    return layout


def panel(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def card(widget: QWidget) -> QWidget:
    """Give a widget the plots' ground."""
    widget.setBackgroundRole(QPalette.ColorRole.Base)
    widget.setAutoFillBackground(True)
    return widget


def order_tabs(layout: QLayout) -> None:
    """Make Tab follow a layout, into which controls have been put out of order."""

    def controls(inner: QLayout | None) -> Iterator[QWidget]:
        for item in filter(None, map(inner.itemAt, range(inner.count()))) if inner else ():
            widget = item.widget()
            if widget and widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
                yield widget
            else:
                yield from controls(widget.layout() if widget else item.layout())

    for first, second in pairwise(controls(layout)):
        QWidget.setTabOrder(first, second)


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


class Sidebar(QScrollArea):
    """A column of controls that scrolls if the screen is too low for it."""

    def __init__(self, layout: QLayout, lines_wide: float = 22) -> None:
        super().__init__()
        self.lines_wide = lines_wide
        self.hugs_content = False
        """True if it shares its column, and should take only the height that it needs."""
        self.setWidget(panel(layout))
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Expanding)

    def sizeHint(self) -> QSize:
        content = self.widget()
        height = content.sizeHint().height() if content and self.hugs_content else 400
        return QSize(round(self.lines_wide * self.fontMetrics().height()), height)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest and self.hugs_content:
            self.updateGeometry()
        return super().eventFilter(watched, event)

    def minimumSizeHint(self) -> QSize:
        wanted = self.sizeHint()
        return QSize(round(0.85 * wanted.width()), wanted.height() if self.hugs_content else 100)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if content := self.widget():  # Squeeze the controls rather than cut them off.
            content.setMaximumWidth(self.viewport().width())


def add_ticked(menu: QMenu, title: str, is_on: bool, do: Callable[[], object]) -> QAction:
    action = menu.addAction(title, lambda: do())
    action.setCheckable(True)
    action.setChecked(is_on)
    return action
