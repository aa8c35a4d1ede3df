"""Where a command's output goes, and what is refused before any is worked out."""

import errno
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from main import main
from physics.atoms.atom import Atom
from physics.case import Case
from physics.studies import sweeps, targets
from physics.studies.series import find_series

MAIN = Path(__file__).parent.parent / "main.py"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs a shell and /dev")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def shell(line):
    command = ["sh", "-c", f'"$0" "$1" {line}', sys.executable, MAIN]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


@pytest.mark.parametrize("name", ["-", "/dev/stdout"])
@pytest.mark.parametrize(
    "command", ["solve H --csv", "solve H --levels-csv", "sweep H --csv", "show H --save"]
)
def test_standard_output_gets_the_file_and_nothing_else(capsys, command, name):
    assert main([*command.split(), name]) == 0
    printed = capsys.readouterr().out
    assert not list(Path().iterdir())
    assert main([*command.split(), "./-"]) == 0
    assert printed == Path("-").read_text(encoding="utf-8-sig")


def test_the_points_that_failed_go_to_standard_error(capsys):
    assert main(["sweep", "F-", "--quantity", "total_energy", "--csv", "-"]) == 0
    output = capsys.readouterr()
    assert output.out.splitlines()[-1] == "F-,9,,"
    assert output.err.startswith("F- in lda: ")


@on_linux
def test_appending_through_dev_stdout_keeps_what_was_there():
    Path("log").write_bytes(b"earlier\n")
    assert shell("show H --save /dev/stdout >>log").returncode == 0
    earlier, scene = Path("log").read_bytes().split(b"\n", 1)
    assert (earlier, json.loads(scene)["atomscope"]) == (b"earlier", 1)


@on_linux
@pytest.mark.parametrize(
    ("line", "code", "complaint"),
    [
        ("solve H >&-", 0, ""),
        ("solve Xx 2>&-", 2, ""),
        ("solve H >/dev/full", 2, "No space left on device.\n"),
    ],
)
def test_a_closed_or_full_stream(monkeypatch, line, code, complaint):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    result = shell(line)
    assert (result.returncode, result.stdout, result.stderr) == (code, "", complaint)


@pytest.mark.parametrize(("platform", "code"), [("win32", 0), ("linux", 2)])
def test_windows_reports_a_closed_pipe_as_an_invalid_argument(monkeypatch, platform, code):
    def fail(result):
        monkeypatch.setattr(sys, "platform", platform)
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("physics.command_line.printing._print_json", fail)
    with Path(os.devnull).open("w") as output:
        monkeypatch.setattr(sys, "stdout", output)
        result = main(["models", "--json"])
        monkeypatch.undo()
    assert result == code


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("solve H --csv - --json", "one table"),
        ("solve H --csv - --levels-csv /dev/stdout", "one table"),
        ("solve H --csv a.csv --levels-csv gone/b.csv", "folder does not exist"),
        ("show H --overlay unread.csv --size 1x1", "--size"),
        ("show H --overlay unread.csv --step 2", "--step"),
        ("open unread.json --screenshot gone/a.png", "folder does not exist"),
        ("sweep H --csv .", "it is a folder"),
        ("fit Ne --model xalpha --target hf-energy --target kinetic=1e99", "limited"),
        ("fit Ne --model xalpha --target hf-eigenvalues --target virial", "only target"),
        ("fit Ne --model xalpha --target hf-energy --free c", "cannot be fitted"),
    ],
)
def test_a_wrong_request_is_refused_before_anything_is_solved(capsys, monkeypatch, command, cause):
    for owner, name in ((Case, "solve"), (sweeps, "sweep"), (targets, "solved_once")):
        monkeypatch.setattr(owner, name, lambda *_, **__: pytest.fail("It began to solve."))
    assert main(command.split()) == 2
    assert cause in capsys.readouterr().err


def test_ranges_that_overlap_build_each_atom_once(monkeypatch):
    built = []
    monkeypatch.setattr(Atom, "ground", lambda z: built.append(z) or z)
    assert find_series("3-5," + "1-6," * 200) == built == [3, 4, 5, 1, 2, 6]
