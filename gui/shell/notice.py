"""A message across the top of the window, which interrupts nothing."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from gui.theme import Ink
from gui.widgets.basics import Text, card, row, small_button
from physics.errors import InputError


class Notice(QWidget):
    confirmed = Signal(str)
    """Something went well, which needs only a moment in the status bar."""

    def __init__(self) -> None:
        super().__init__()
        self.text = Text(wrap=True, bold=True)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setLayout(
            row(self.text, small_button("✕", "Dismiss this message", self.hide), margin=6)
        )
        card(self).hide()

    def tell(self, message: str, ink: Ink = "bad") -> None:
        self.text.show_text(message, ink)
        self.setVisible(bool(message))

    @contextmanager
    def reporting(self, success: str = "") -> Iterator[None]:
        """Show an InputError from the block, or else confirm it."""
        try:
            yield
        except InputError as error:
            self.tell(str(error))
        else:
            self.hide()
            if success:
                self.confirmed.emit(success)
