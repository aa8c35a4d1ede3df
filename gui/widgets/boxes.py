"""Rows and columns of widgets, within one part of the window."""

from collections.abc import Iterable
from typing import TypeVar

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QBoxLayout, QLayout, QWidget

Content = QWidget | QLayout | None
"""None stands for a stretch."""
Widget = TypeVar("Widget", bound=QWidget)


def row(*contents: Content, margin: int = 0, spacing: int = 5) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, contents, margin, spacing)


def column(*contents: Content, margin: int = 0, spacing: int = 5) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, contents, margin, spacing)


def _box(
    direction: QBoxLayout.Direction, contents: Iterable[Content], margin: int, spacing: int
) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for content in contents:
        if content is None:
            layout.addStretch(1)
        elif isinstance(content, QLayout):
            layout.addLayout(content)
        else:
            layout.addWidget(content)
    return layout


def panel(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def card(widget: Widget) -> Widget:
    """Give a widget the plots' ground."""
    widget.setBackgroundRole(QPalette.ColorRole.Base)
    widget.setAutoFillBackground(True)
    return widget


def refill(layout: QLayout, widgets: Iterable[QWidget]) -> None:
    while item := layout.takeAt(0):
        if old := item.widget():
            old.hide()
            old.deleteLater()
    for widget in widgets:
        layout.addWidget(widget)
        widget.show()  # At once, or it would not count in the next measurement.
