"""The pages of help, read off the commands and the plots so that they cannot go out of date."""

from collections.abc import Iterable

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from gui.plots.catalogue import PLOTS
from gui.widgets.boxes import column
from gui.widgets.menus import Command
from gui.widgets.table import Entry, Table
from gui.widgets.text import Text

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
    ("Drag, arrows", "Pan a plot. A drag in a scan or a map moves the sliders"),
    ("Home", "Restore a plot’s view"),
    ("Right click, Menu", "Copy or export a plot or a table"),
    ("Escape", "Abandon what was typed; leave projector mode"),
    ("Drop a file", "Open a scene, or overlay a table on that plot"),
)
_ABOUT = (
    "Atomscope shows the self-consistent atom as it responds to a model. It is free software under "
    "the MIT licence. Reference figures are from NIST and the papers that each view cites."
)


def show_keys(window: QWidget, commands: Iterable[Command]) -> None:
    keys = [(command.key_text, command.title.replace("&", "").rstrip("…")) for command in commands]
    _show(window, "Keys and gestures", ["Keys", "What they do"], [*_GESTURES, *keys])


def show_plots(window: QWidget) -> None:
    rows = [(plot.title, plot.explanation) for plot in PLOTS.values()]
    _show(window, "The plots", ["Click a plot’s title to choose", "What it shows"], rows)


def _show(window: QWidget, title: str, headings: list[str], rows: list[tuple[str, str]]) -> None:
    dialog, table = QDialog(window), Table(title, text_columns=2)
    table.show_rows(headings, [[Entry(name, bold=True), words] for name, words in rows])
    close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    close.rejected.connect(dialog.close)
    dialog.finished.connect(dialog.deleteLater)
    dialog.setWindowTitle(title)
    layout = column(table, Text(_ABOUT, "muted", wrap=True), close, margin=10)
    layout.setStretch(0, 1)
    dialog.setLayout(layout)
    dialog.resize(dialog.sizeHint().boundedTo(window.size() * 0.85))
    dialog.show()
