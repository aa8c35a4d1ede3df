"""Imports run one way: main, gui, physics, resources. Only main and gui may touch Qt."""

import ast
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
QT = {"PySide6", "shiboken6", "pyqtgraph", "PyQt5", "PyQt6"}
FORBIDDEN = {
    "main": {"tests"},
    "gui": {"tests", "main"},
    "physics": {"tests", "main", "gui", *QT},
    "resources": {"tests", "main", "gui", "physics", *QT},
}


def imports(source):
    """The packages that a module imports, also inside functions or by a literal name."""
    names = []
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Import():
                names += [alias.name for alias in node.names]
            case ast.ImportFrom(level=0):  # A relative import cannot leave its own package.
                names.append(node.module)
            case ast.Call(
                func=ast.Name(id="import_module" | "__import__")
                | ast.Attribute(attr="import_module"),
                args=[ast.Constant(value=str(name)), *_],
            ):
                names.append(name)
    return {name.partition(".")[0] for name in names}


def test_every_form_of_import_is_seen():
    source = "import a.x, b\ndef f():\n    from c.y import z\n    importlib.import_module('d')"
    assert imports(source) == {"a", "b", "c", "d"}


@pytest.mark.parametrize("layer", FORBIDDEN)
def test_imports_run_one_way(layer):
    paths = [*ROOT.glob(f"{layer}.py"), *ROOT.glob(f"{layer}/**/*.py")]
    assert paths
    wrong = {path: imports(path.read_bytes()) & FORBIDDEN[layer] for path in paths}
    assert {path: names for path, names in wrong.items() if names} == {}


def test_what_runs_before_installation_needs_only_the_standard_library():
    for path in (ROOT / "resources").rglob("*.py"):
        assert imports(path.read_bytes()) <= {"resources", *sys.stdlib_module_names}
