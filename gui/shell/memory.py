"""What the window remembers from one start to the next."""

from contextlib import suppress
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QSettings

from gui.files.scenes import read_document, write_document
from gui.scene import Document
from physics.errors import InputError

_RECENT, _LESSONS = 8, 20


class Memory:
    """It never gets in the way: if its folder cannot be written, it simply forgets."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.settings = QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat)

    def text(self, key: str) -> str:
        return str(self.settings.value(key, ""))

    def set_text(self, key: str, text: str) -> None:
        self.settings.setValue(key, text)

    @property
    def is_new_user(self) -> bool:
        return self.text("welcome") == "yes"

    @is_new_user.setter
    def is_new_user(self, is_new: bool) -> None:
        self.set_text("welcome", "yes" if is_new else "no")

    def _paths(self, key: str) -> list[Path]:
        return [Path(line) for line in self.text(key).split("\n") if line]

    @property
    def recent(self) -> list[Path]:
        return self._paths("recent")

    @property
    def lessons(self) -> list[Path]:
        """The user's own that are still there, oldest first."""
        return [path for path in self._paths("lessons") if path.is_file()]

    def note_lesson(self, path: Path) -> None:
        paths = list(dict.fromkeys([*self.lessons, path.absolute()]))
        self.set_text("lessons", "\n".join(map(str, paths[-_LESSONS:])))

    def note_recent(self, path: Path, keep: bool = True) -> None:
        path = path.absolute()
        paths = [path] * keep + [other for other in self.recent if other != path]
        self.set_text("recent", "\n".join(map(str, paths[:_RECENT])))

    def keep(self, name: str, document: Document | None) -> None:
        path = self.folder / f"{name}.json"
        with suppress(InputError, OSError):
            if document is None:
                path.unlink(missing_ok=True)
            else:
                self.folder.mkdir(parents=True, exist_ok=True)
                write_document(path, document)

    def recall(self, name: str) -> Document | None:
        """An unreadable file is set aside, so that closing the window does not destroy it."""
        path = self.folder / f"{name}.json"
        if not path.exists():
            return None
        try:
            return read_document(path)
        except InputError:
            with suppress(OSError):
                path.replace(path.with_name(f"{name}-unreadable.json"))
            raise

    @staticmethod
    def new_draft_name() -> str:
        return f"Unsaved lesson {datetime.now():%Y-%m-%d %H.%M.%S}"
