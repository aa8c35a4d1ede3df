"""Asking for a file to write, with the same result in Qt's dialog and in a desktop's own."""

import os
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from gui.shell.memory import Memory


def ask_where(
    parent: QWidget, memory: Memory, title: str, name: str, filters: list[str]
) -> Path | None:
    """A path with the suffix of one of the filters. It starts where the user last was."""
    suffixes = {each: each[each.rindex(".") : -1] for each in filters}
    stem = "".join(c if c.isalnum() or c in " +-." else " " for c in name).strip(" .") or "Untitled"
    chosen = filters[0]
    offered = stem + suffixes[chosen]
    while answer := _ask(parent, title, Path(memory.text("folder"), offered), filters, chosen):
        typed, chosen = answer
        memory.set_text("folder", str(typed.parent))
        if typed.suffix == Path(offered).suffix:  # GTK keeps it when the filter is changed.
            path = typed.with_suffix(suffixes[chosen])
        elif typed.suffix.lower() in suffixes.values():
            path = typed
        else:
            path = typed.with_name(typed.name.rstrip(".") + suffixes[chosen])
        # The dialog has asked only about the name that it saw.
        if path == typed or not os.path.lexists(path) or _may_replace(parent, path):
            return path
        offered = path.stem + suffixes[chosen]
    return None


def _ask(
    parent: QWidget, title: str, offered: Path, filters: list[str], chosen: str
) -> tuple[Path, str] | None:
    name, used = QFileDialog.getSaveFileName(
        parent, title, str(offered), ";;".join(filters), chosen
    )
    return (Path(name), used if used in filters else chosen) if name else None


def _may_replace(parent: QWidget, path: Path) -> bool:
    answers = QMessageBox.StandardButton
    question = f"{path.name} already exists. Replace it?"
    box = QMessageBox(
        QMessageBox.Icon.Warning, "Replace the file", question, answers.Yes | answers.No, parent
    )
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDefaultButton(answers.No)
    answer = box.exec()
    box.deleteLater()
    return answer == answers.Yes
