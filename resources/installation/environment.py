"""Makes a checkout's `.venv` when it is needed, and starts commands in it.

This is the body of `./run`, and what `python main.py` falls back on in a fresh clone. It uses only
the standard library, and stays importable by older Pythons so that it can tell them so.
"""

from __future__ import annotations

import importlib.util
import os
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn

from resources.installation import system

ROOT = Path(__file__).resolve().parents[2]
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)
CHECKS = (("ruff", "check", "."), ("ruff", "format", "--check", "."), ("mypy",))

_MODULES = {
    "test": ("pytest", "--numprocesses=logical", "--maxprocesses=4", "--dist=worksteal"),
    "benchmark": ("tests.benchmarks",),
    "pictures": ("docs.take_pictures",),
}
_HANDED_OVER = "ATOMSCOPE_HANDED_OVER"


@contextmanager
def _quiet_if_interrupted() -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        sys.exit(130)


@_quiet_if_interrupted()
def run(arguments: Sequence[str]) -> NoReturn:
    """Do what `./run ARGUMENTS` asks."""
    command, rest = arguments[0] if arguments else "", arguments[1:]
    if command in _MODULES:
        _install("test")
        _require_qt()
        os.chdir(ROOT)
        _become("-m", *_MODULES[command], *rest)
    if command == "check":
        _install("check")
        codes = [subprocess.call([PYTHON, "-m", *check], cwd=ROOT) for check in CHECKS]
        sys.exit(1 if any(codes) else 0)
    hand_over(arguments)


@_quiet_if_interrupted()
def hand_over(arguments: Sequence[str]) -> NoReturn:
    """Run `atomscope ARGUMENTS` in the checkout's `.venv`, in place of this process."""
    if os.environ.get(_HANDED_OVER) == str(VENV):  # Handing over again would never end.
        sys.exit(f"The packages in {VENV} are damaged. Delete that folder and start again.")
    _install()
    wants_window = not arguments or arguments[0] in ("show", "open")
    flags = {argument.partition("=")[0] for argument in arguments}
    only_saves = "--save" in flags and "--screenshot" not in flags
    if wants_window and not (only_saves or {"-h", "--help"} & flags):
        # The command itself reports whatever still stands in the window's way.
        if system.has_display():
            system.install_missing(offscreen=False)
        elif "--screenshot" in flags:
            system.install_missing(offscreen=True)
    os.environ[_HANDED_OVER] = str(VENV)
    _become(str(ROOT / "main.py"), *arguments)


def _install(extra: str = "") -> None:
    """Install the project with an extra, unless that was done for this folder and pyproject."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Atomscope needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    project = ROOT / "pyproject.toml"
    if not project.exists():
        sys.exit("Atomscope's dependencies are missing. Install it again with pip.")
    state = os.fsencode(ROOT) + b"\n" + project.read_bytes()
    if _was_installed(extra) and _stamp(extra).read_bytes() == state:
        return
    print(f"Installing into {VENV}. This is done once, and takes a minute.", file=sys.stderr)
    try:
        _make_environment()
        pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        # With no network, each start would sit through pip's retries before it carried on.
        patience = {"PIP_RETRIES": "0"} if _was_installed(extra) else {}
        _call(PYTHON, *pip, "--editable", f".[{extra}]" if extra else ".", **patience)
        # Stamped last, so that an interrupted install is tried again.
        for installed in {"", extra}:
            _stamp(installed).write_bytes(state)
    except (subprocess.CalledProcessError, OSError) as error:
        cause = error.strerror if isinstance(error, OSError) else "the cause is above"
        if not _was_installed(extra):
            sys.exit(f"The installation failed: {cause}. Start again to retry.")
        print(f"The update failed: {cause}. Going on with the packages there.", file=sys.stderr)


def _was_installed(extra: str) -> bool:
    return PYTHON.exists() and _stamp(extra).exists()


def _stamp(extra: str) -> Path:
    return VENV / f"installed-{extra or 'atomscope'}"


def _make_environment() -> None:
    works = _succeeds(f"import sys; sys.exit(sys.version_info < {OLDEST_PYTHON})")
    if works and _succeeds("import pip.__main__"):
        return
    if not all(map(importlib.util.find_spec, ("venv", "ensurepip"))):
        version = f"{sys.version_info.major}.{sys.version_info.minor}"
        sys.exit(
            "This Python lacks its venv module. On Debian or Ubuntu, install it with:\n"
            + system.apt_command([f"python{version}-venv"])
        )
    if works:  # Its making was interrupted before pip was in place.
        for stamp in VENV.glob("installed-*"):
            stamp.unlink()
        _call(PYTHON, "-m", "ensurepip", "--default-pip")
    else:
        _call(sys.executable, "-m", "venv", "--clear", VENV)


def _succeeds(code: str) -> bool:
    try:
        return subprocess.run([PYTHON, "-c", code], capture_output=True).returncode == 0
    except OSError:
        return False


def _call(*command: str | Path, **variables: str) -> None:
    # Standard output is kept clean for the command's own result, which may be JSON.
    subprocess.run(command, cwd=ROOT, env=os.environ | variables, stdout=sys.stderr, check=True)


def _require_qt() -> None:
    system.install_missing(offscreen=True)
    if obstacle := system.window_obstacle(offscreen=True):
        sys.exit(obstacle)


def _become(*arguments: str) -> NoReturn:
    command = [str(PYTHON), *arguments]
    if sys.platform == "win32":  # There, exec returns at once and loses the exit code.
        signal.signal(signal.SIGINT, lambda *_: None)  # The child gets Ctrl+C too, and answers it.
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)
