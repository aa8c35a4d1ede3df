"""The page of keys, read off the menus so that it cannot go out of date."""

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QMainWindow

from gui.widgets.basics import Text, column
from gui.widgets.table import Entry, Table

_GESTURES = (
    ("Arrows, Page Up, Page Down", "Step a slider; move in the periodic table or the levels"),
    ("Shift + drag or arrow", "Move a slider ten times more finely"),
    (
        "Left, Right, Page Up, Page Down",
        "Step through an open lesson (Up and Down still step a slider)",
    ),
    ("Click", "Select an orbital in a plot, the table or the diagram; again to let it go"),
    ("Double click, Enter", "Enlarge a plot, or show all again"),
    ("Wheel, + and −", "Zoom a plot"),
    ("Drag, arrows", "Pan a plot"),
    ("Home", "Restore a plot’s view"),
    ("Right click, Menu", "Copy or export a plot or a table"),
    ("Escape", "Abandon what was typed; leave projector mode"),
    ("Drop a file", "Open a scene, or overlay a table on that plot"),
)
_ABOUT = (
    "Atomscope shows the self-consistent atom as it responds to a model. It is free software under "
    "the MIT licence. Reference figures are from NIST and the papers that each view cites."
)


def show_keys(window: QMainWindow) -> QDialog:
    dialog = QDialog(window)
    dialog.setWindowTitle("Keys and gestures")
    shortcuts = [
        (action.shortcut().toString(QKeySequence.SequenceFormat.NativeText), action.iconText())
        for action in window.actions()
        if isinstance(action, QAction) and not action.shortcut().isEmpty() and action.text()
    ]
    table = Table("Keys and gestures", text_columns=2)
    table.show_rows(
        ["Keys", "What they do"], [[Entry(k, bold=True), v] for k, v in (*_GESTURES, *shortcuts)]
    )
    close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    close.rejected.connect(dialog.close)
    dialog.finished.connect(dialog.deleteLater)
    dialog.setLayout(column(table, Text(_ABOUT, "muted", wrap=True), close, margin=10))
    dialog.resize(table.natural_width + 50, round(0.85 * window.height()))
    dialog.show()
    return dialog
