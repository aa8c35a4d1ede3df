"""The commands that open the window. Qt is imported only once it is known to be needed."""

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from physics.command_line.parser import Arguments, Commands, case_of
from physics.errors import InputError
from resources.installation import system

if TYPE_CHECKING:
    from gui.files.overlays import NamedTable
    from gui.scene import Document


def add_window_commands(commands: Commands) -> None:
    commands.parser.set_defaults(run=_window)
    add = commands.add(_show, "open the window on a case", "case")
    add("--overlay", action="append", default=[], metavar="FILE", help="draw your own table too")
    add("--screenshot", metavar="FILE.png", help="save the solved window and exit")
    add = commands.add(_open, "open a scene or a lesson")
    add("file", metavar="FILE")
    add("--screenshot", metavar="FILE.png", help="save the solved window and exit")


def _window(arguments: Arguments) -> int:
    return _start(None, None)


def _show(arguments: Arguments) -> int:
    from gui.files.overlays import read_overlay_table
    from gui.scene import Document, Scene

    case = case_of(arguments)
    case.atom_model()
    tables = [read_overlay_table(path) for path in arguments.overlay]
    return _start(Document.of(Scene(case)), arguments.screenshot, tables)


def _open(arguments: Arguments) -> int:
    from gui.files.scenes import read_document

    return _start(read_document(arguments.file), arguments.screenshot)


def _start(
    document: "Document | None", screenshot: str | None, tables: "Sequence[NamedTable]" = ()
) -> int:
    if screenshot is not None and not system.has_display():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    if obstacle := system.window_obstacle(offscreen=False):
        raise InputError(obstacle)
    from gui.application import run

    return run(document, screenshot, tables)
