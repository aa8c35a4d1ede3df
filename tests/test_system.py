import subprocess
from types import SimpleNamespace

import pytest

from resources.installation import system


@pytest.fixture
def machine(monkeypatch, tmp_path):
    """A Debian desktop with everything in place, for a test to take things away from."""
    machine = SimpleNamespace(absent={}, root=False, distribution={"debian"}, commands=[])

    def load(library):
        if library in machine.absent:
            raise OSError(f"{machine.absent[library]}: cannot open shared object file")

    for name in ("X0", "wayland-0", "font.ttf"):
        (tmp_path / name).touch()
    for name in ("QT_QPA_PLATFORM", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("DISPLAY", ":0")
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(tmp_path))
    monkeypatch.setattr(system, "ctypes", SimpleNamespace(CDLL=load))
    monkeypatch.setattr(system, "X_SOCKETS", tmp_path)
    monkeypatch.setattr(system, "DPKG_RECORDS", tmp_path)
    monkeypatch.setattr(system, "FONT_FOLDERS", [str(tmp_path)])
    monkeypatch.setattr(system, "_is_linux", lambda: True)
    monkeypatch.setattr(system, "_is_root", lambda: machine.root)
    monkeypatch.setattr(system, "_distributions", lambda: machine.distribution)
    monkeypatch.setattr(subprocess, "run", lambda command, **_: machine.commands.append(command))
    machine.remove = lambda *libraries: machine.absent.update({name: name for name in libraries})
    return machine


@pytest.mark.parametrize(
    ("environment", "opens"),
    [
        ({}, False),
        ({"DISPLAY": ":0.0"}, True),
        ({"DISPLAY": ":7"}, False),
        ({"DISPLAY": "localhost:10.0"}, True),
        ({"WAYLAND_DISPLAY": "wayland-0"}, True),
        ({"WAYLAND_DISPLAY": "wayland-7"}, False),
        ({"QT_QPA_PLATFORM": "offscreen"}, True),
        ({"QT_QPA_PLATFORM": "xcb"}, False),
    ],
)
def test_displays(machine, monkeypatch, environment, opens):
    monkeypatch.delenv("DISPLAY")
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    obstacle = system.window_obstacle(offscreen=False)
    assert obstacle is None if opens else "./run solve Ne" in obstacle
    assert system.has_display() == opens
    assert system.window_obstacle(offscreen=True) is None


def test_only_the_packages_that_are_missing_are_named(machine):
    machine.remove("libxcb-util.so.1")
    machine.absent["libxcb-image.so.0"] = "libxcb-util.so.1"
    assert system.window_obstacle(offscreen=True) is None
    assert system.window_obstacle(offscreen=False).splitlines()[1:] == [
        "sudo apt-get update && sudo apt-get install -y libxcb-util1"
    ]


def test_renamed_packages_and_the_font(machine, tmp_path):
    machine.remove("libglib-2.0.so.0")
    assert system.window_obstacle(offscreen=True).endswith("-y libglib2.0-0")
    (tmp_path / "libssl3t64.list").touch()
    (tmp_path / "font.ttf").unlink()
    assert system.window_obstacle(offscreen=True).endswith("-y libglib2.0-0t64 fonts-dejavu-core")


@pytest.mark.parametrize(
    ("distribution", "ending"),
    [("fedora", "dnf install 'libEGL.so.1()(64bit)'"), ("arch", "package manager: libEGL.so.1")],
)
def test_other_distributions_are_advised_but_not_touched(machine, distribution, ending):
    machine.root, machine.distribution = True, {distribution}
    machine.remove("libEGL.so.1")
    system.install_missing(offscreen=True)
    assert system.window_obstacle(offscreen=True).endswith(ending)
    assert machine.commands == []


@pytest.mark.parametrize("root", [True, False])
def test_only_root_installs_and_only_what_is_missing(machine, root):
    machine.root = root
    system.install_missing(offscreen=False)
    machine.remove("libEGL.so.1")
    system.install_missing(offscreen=False)
    assert [command[-1] for command in machine.commands] == (["update", "libegl1"] if root else [])


def test_windows_and_macos_have_no_obstacle(machine, monkeypatch):
    monkeypatch.setattr(system, "_is_linux", lambda: False)
    monkeypatch.delenv("DISPLAY")
    machine.remove("libEGL.so.1")
    assert system.window_obstacle(offscreen=False) is None
