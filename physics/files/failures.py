"""Words for a file, and for what the system says is wrong with it."""

import errno
from pathlib import Path

from physics.errors import quote


def name_of_file(path: Path) -> str:
    return quote(path.name or path, limit=80)


def cause_of(error: Exception) -> str:
    if not isinstance(error, OSError):
        return str(error)
    causes: dict[int | None, str] = {
        errno.ENOENT: "there is no such file",
        errno.ENOSPC: "the disk is full",
        errno.EROFS: "the disk is read-only",
        errno.EACCES: "permission is denied, or another program has it open",
    }
    return causes.get(error.errno) or (error.strerror or str(error)).lower()
