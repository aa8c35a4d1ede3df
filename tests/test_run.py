"""`./run` in a small checkout of its own, with stand-ins for the tools that it calls."""

import json
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from resources.installation import environment as bootstrap

pytestmark = pytest.mark.skipif(os.name != "posix", reason="./run is a POSIX script")

ROOT = Path(__file__).parent.parent
RECORDER = """
import json, os, sys
if __name__ == "__main__":
    with open(os.environ["CALLS"], "a") as log:
        print(json.dumps([{name!r}, *sys.argv[1:]]), file=log)
    print({name!r}, os.getcwd())
    sys.exit(3 if os.environ.get("FAIL") == {name!r} else 0)
"""
SYSTEM = """
import os
def has_display(): return True
def install_missing(offscreen): print("libraries")
def window_obstacle(offscreen): return os.environ.get("OBSTACLE")
"""


class Checkout:
    def __init__(self, folder):
        self.elsewhere, self.root = folder.resolve(), folder.resolve() / "my clone"
        venv.create(self.root / ".venv", symlinks=True)
        packages = next(self.root.glob(".venv/lib/*/site-packages"))
        for name in ("pip", "pytest", "ruff", "mypy"):
            self.write(packages / name / "__main__.py", RECORDER.format(name=name))
        self.write("tests/benchmarks/__main__.py", RECORDER.format(name="benchmarks"))
        self.write("main.py", RECORDER.format(name="main"))
        self.write("resources/__init__.py", "")
        self.write("resources/installation/__init__.py", "")
        self.write("resources/installation/system.py", SYSTEM)
        for name in ("run", "pyproject.toml", "resources/installation/environment.py"):
            shutil.copy(ROOT / name, self.root / name)

    def write(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text, encoding="utf-8")

    def run(self, *arguments, **environment):
        """The tools that were called, in order. The process is kept as `result`."""
        log = self.elsewhere / "calls"
        log.write_bytes(b"")
        self.result = subprocess.run(
            [self.root / "run", *arguments],
            cwd=self.elsewhere,
            env=os.environ | {"CALLS": str(log), "PYTHONPATH": ""} | environment,
            capture_output=True,
            text=True,
            start_new_session=True,  # Its Ctrl+C must not reach pytest.
        )
        self.calls = [json.loads(line) for line in log.read_bytes().splitlines()]
        return [call[0] for call in self.calls]


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


def test_arguments_folder_output_and_exit_code_pass_through(checkout):
    checkout.run("solve", "Fe 3+", "", "*", FAIL="main")
    assert checkout.calls[-1] == ["main", "solve", "Fe 3+", "", "*"]
    assert checkout.result.stdout == f"main {checkout.elsewhere}\n"
    assert checkout.result.returncode == 3


def test_it_installs_again_only_after_a_failure_a_change_or_a_move(checkout):
    assert checkout.run(FAIL="pip") == ["pip"]
    assert "installation failed" in checkout.result.stderr
    assert checkout.run() == ["pip", "main"]
    assert checkout.run() == ["main"]
    checkout.write("pyproject.toml", "# changed")
    assert checkout.run() == ["pip", "main"]
    checkout.root = checkout.root.rename(checkout.elsewhere / "moved")
    assert checkout.run() == ["pip", "main"]


def test_a_failed_update_goes_on_with_what_is_installed(checkout):
    checkout.run()
    checkout.root = checkout.root.rename(checkout.elsewhere / "moved")
    assert checkout.run(FAIL="pip") == ["pip", "main"]
    assert "Going on" in checkout.result.stderr
    assert checkout.run("test", FAIL="pip") == ["pip"]
    assert checkout.run() == ["pip", "main"]


CTRL_C = "from signal import *; import os; signal(SIGINT, SIG_IGN); os.killpg(0, SIGINT)\n"


def test_ctrl_c_during_the_installation_is_quiet(checkout, ctrl_c):
    pip = next(checkout.root.glob(".venv/lib/*/*/pip/__main__.py"))
    checkout.write(pip, f"if __name__ == '__main__': {CTRL_C}")
    checkout.run()
    assert (checkout.result.returncode, "Traceback" in checkout.result.stderr) == (130, False)


def test_on_windows_the_command_answers_ctrl_c_and_not_its_starter(checkout, ctrl_c):
    checkout.run()
    checkout.write("main.py", CTRL_C + "raise SystemExit(7)")
    start = "import sys, resources.installation.environment as e\n"
    start += "sys.platform = 'win32'; e.run(['models'])"
    result = subprocess.run(
        [sys.executable, "-c", start],
        cwd=checkout.root,
        capture_output=True,
        start_new_session=True,
    )
    assert (result.returncode, result.stderr) == (7, b"")


def test_each_extra_is_installed_once(checkout):
    assert checkout.run("test", "-k", "a b") == ["pip", "pytest"]
    assert (checkout.calls[0][-1], checkout.calls[1][-2:]) == (".[test]", ["-k", "a b"])
    assert checkout.run("check", FAIL="ruff") == ["pip", "ruff", "ruff", "mypy"]
    assert (checkout.calls[0][-1], checkout.result.returncode) == (".[check]", 1)
    assert checkout.run("benchmark") == ["benchmarks"]
    assert checkout.run("models") == ["main"]


def test_only_windows_and_tests_need_qt(checkout):
    assert checkout.run("solve", "Ne", OBSTACLE="No libEGL.") == ["pip", "main"]
    assert "libraries" not in checkout.result.stdout
    checkout.run("show", "Al", PYTHONUNBUFFERED="1")
    assert "libraries" in checkout.result.stdout
    assert checkout.run("test", OBSTACLE="No libEGL.") == ["pip"]
    assert checkout.result.stderr.endswith("No libEGL.\n")


def test_handing_over_cannot_loop(checkout):
    checkout.write(
        "main.py", "from resources.installation.environment import hand_over\nhand_over(['models'])"
    )
    checkout.run("models")
    assert "Delete that folder" in checkout.result.stderr


def test_an_old_python_is_named(checkout):
    shutil.rmtree(checkout.root / ".venv")
    checkout.write("bin/python3", '#!/bin/sh\n[ "$1" = --version ] && echo Python 3.9.2\n')
    (checkout.root / "bin/python3").chmod(0o755)
    (checkout.root / "bin/dirname").symlink_to(shutil.which("dirname"))
    assert checkout.run(PATH=str(checkout.root / "bin")) == []
    assert "3.11 or later (found: Python 3.9.2)" in checkout.result.stderr


def test_a_missing_venv_module_gives_the_command(monkeypatch, tmp_path):
    monkeypatch.setattr(bootstrap, "VENV", tmp_path)
    monkeypatch.setattr(bootstrap, "PYTHON", tmp_path / "python")
    monkeypatch.setitem(sys.modules, "ensurepip", None)
    with pytest.raises(SystemExit, match=f"install -y python3.{sys.version_info.minor}-venv"):
        bootstrap.hand_over(["models"])
