"""What the window needs from a Linux system: a display, Qt's libraries and a font.

Qt aborts when one is missing, and blames the wrong library, so these are checked before it is
imported. Only the standard library is used, because this also runs before anything is installed.
"""

from __future__ import annotations

import ctypes
import os
import re
import sys
from pathlib import Path

# Each library, with the Debian package that holds it.
BASE_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libX11.so.6": "libx11-6",
    "libxkbcommon.so.0": "libxkbcommon0",
}
PLATFORM_LIBRARIES = {
    "xcb": {
        "libX11-xcb.so.1": "libx11-xcb1",
        "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
        "libxcb.so.1": "libxcb1",
        "libxcb-cursor.so.0": "libxcb-cursor0",
        "libxcb-icccm.so.4": "libxcb-icccm4",
        "libxcb-image.so.0": "libxcb-image0",
        "libxcb-keysyms.so.1": "libxcb-keysyms1",
        "libxcb-randr.so.0": "libxcb-randr0",
        "libxcb-render.so.0": "libxcb-render0",
        "libxcb-render-util.so.0": "libxcb-render-util0",
        "libxcb-shape.so.0": "libxcb-shape0",
        "libxcb-shm.so.0": "libxcb-shm0",
        "libxcb-sync.so.1": "libxcb-sync1",
        "libxcb-util.so.1": "libxcb-util1",
        "libxcb-xfixes.so.0": "libxcb-xfixes0",
        "libxcb-xkb.so.1": "libxcb-xkb1",
    },
    "wayland": {
        "libwayland-client.so.0": "libwayland-client0",
        "libwayland-cursor.so.0": "libwayland-cursor0",
    },
}
FONT = "a font"
FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts")
X_SOCKETS = Path("/tmp/.X11-unix")
DPKG_RECORDS = Path("/var/lib/dpkg/info")


def window_obstacle(offscreen: bool) -> str | None:
    """Why Qt cannot start here, and what to do about it; None if it can."""
    if not _is_linux():
        return None
    if not offscreen and not has_display():
        name = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
        cause = f"The display {name} is not running" if name else "There is no display"
        command = "./run" if (Path(__file__).parents[2] / "run").exists() else "atomscope"
        return (
            f"{cause}, so the window cannot open.\n"
            f"The command line works without one: try `{command} solve Ne`."
        )
    missing = _missing(offscreen)
    return _advice(missing) if missing else None


def has_display() -> bool:
    """Whether Qt has somewhere to draw. If not, a screenshot can still be made offscreen."""
    return not _is_linux() or _platform() is not None


def install_missing(offscreen: bool) -> None:
    """Install the packages that Qt lacks, if this is root on Debian or Ubuntu."""
    if not (_is_linux() and _is_root() and _is_debian() and (missing := _missing(offscreen))):
        return
    import subprocess

    packages = _packages(missing)
    print(f"Installing system packages for Qt: {' '.join(packages)}", file=sys.stderr)
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    # One stale source fails the update, yet the install may work; the caller checks afterwards.
    for action in (["update"], ["install", "-y", "--no-install-recommends", *packages]):
        try:
            subprocess.run(
                ["apt-get", "-qq", *action],
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                check=False,
            )
        except OSError as error:
            print(f"Cannot run apt-get: {error.strerror}.", file=sys.stderr)
            return


def apt_command(packages: list[str]) -> str:
    """What this user would type to install Debian packages."""
    return f"{_sudo()}apt-get update && {_sudo()}apt-get install -y {' '.join(packages)}"


def _platform() -> str | None:
    """The platform plug-in that Qt will use, or None if there is no display for any."""
    displays = {"wayland": _has_wayland_display, "xcb": _has_x_display}
    chosen = os.environ.get("QT_QPA_PLATFORM") or "wayland;xcb"
    for entry in chosen.split(";"):
        name = re.split("[:-]", entry)[0]
        if name not in displays or displays[name]():
            return name
    return None


def _has_wayland_display() -> bool:
    name = os.environ.get("WAYLAND_DISPLAY")
    return bool(name and os.access(Path(os.environ.get("XDG_RUNTIME_DIR", ""), name), os.F_OK))


def _has_x_display() -> bool:
    name = os.environ.get("DISPLAY", "")
    local = re.fullmatch(r"(?:unix)?:([0-9]+)(?:\.[0-9]+)?", name)
    if local is None:  # On another machine, or forwarded by ssh: only Qt can tell.
        return ":" in name
    socket = X_SOCKETS / f"X{local[1]}"
    if os.access(socket, os.F_OK):
        return True
    try:  # A sandbox may hide the file and still share the abstract socket of that name.
        return f"@{socket}\n".encode() in Path("/proc/net/unix").read_bytes()
    except OSError:
        return False


def _missing(offscreen: bool) -> dict[str, str]:
    platform = "offscreen" if offscreen else _platform() or "offscreen"
    needed = BASE_LIBRARIES | PLATFORM_LIBRARIES.get(platform, {})
    missing = {library: package for library, package in needed.items() if not _loads(library)}
    if _is_debian() and not _has_font():  # Other systems keep their fonts elsewhere.
        missing[FONT] = "fonts-dejavu-core"
    return missing


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError as error:
        # If what failed is a library that we list too, only that one is really missing.
        culprit = str(error).partition(":")[0]
        listed = any(culprit in group for group in (BASE_LIBRARIES, *PLATFORM_LIBRARIES.values()))
        return listed and culprit != library
    return True


def _has_font() -> bool:
    return any(
        name.lower().endswith((".ttf", ".otf", ".ttc", ".pfb"))
        for folder in FONT_FOLDERS
        for _, _, names in os.walk(os.path.expanduser(folder), followlinks=True)  # noqa: PTH111
        for name in names
    )


def _packages(missing: dict[str, str]) -> list[str]:
    # Debian 13 and Ubuntu 24.04 renamed GLib, among others, when time_t grew to 64 bits.
    renamed = {"libglib2.0-0": "libglib2.0-0t64"} if any(DPKG_RECORDS.glob("lib*t64*")) else {}
    return [renamed.get(package, package) for package in missing.values()]


def _advice(missing: dict[str, str]) -> str:
    if _is_debian():
        command = apt_command(_packages(missing))
    elif family := _distributions() & {"fedora", "rhel", "suse"}:
        provided = " ".join(f"'{library}()(64bit)'" for library in missing)
        command = f"{_sudo()}{'zypper' if 'suse' in family else 'dnf'} install {provided}"
    else:
        return f"Qt needs these libraries from your package manager: {' '.join(missing)}"
    return f"Qt needs system packages that are missing. Install them with:\n{command}"


def _distributions() -> set[str]:
    """This distribution and those it derives from."""
    try:
        release = Path("/etc/os-release").read_text(encoding="utf-8", errors="replace")
    except OSError:
        return set()
    return set(" ".join(re.findall(r"^ID(?:_LIKE)?=[\"']?([\w .-]*)", release, re.M)).split())


def _is_debian() -> bool:
    return bool(_distributions() & {"debian", "ubuntu"})


def _is_linux() -> bool:
    return sys.platform == "linux"


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def _sudo() -> str:
    return "" if _is_root() else "sudo "
