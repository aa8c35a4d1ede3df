"""The energies beside their references, the ionization energies, and the parts of the energy."""

from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QTabWidget

from gui import typeset
from gui.store import Store
from gui.theme import Ink
from gui.widgets.basics import Chooser, Sidebar, Text, button, card, column, row
from gui.widgets.table import Entry, Table
from gui.workspaces.atom.shown import Shown
from gui.workspaces.atom.studies import chosen_shell
from physics.atoms.references import exact_energy, reference_ionization_energy
from physics.reports.sheet import Cell, Sheet
from physics.reports.solution import provenance
from physics.studies.ionization import METHODS, first_shell, rearrangement

_TABS = {"energies": "Energies", "ionization": "Ionization", "parts": "Parts of E"}


@dataclass(frozen=True)
class _Line:
    name: str
    value: float | None
    """In hartree, unless it is `pure`."""
    off_by: float | None = None
    is_reference: bool = False
    pure: bool = False
    tip: str = ""


def _energies(shown: Shown) -> list[_Line]:
    solution, total = shown.solution, shown.solution.total_energy
    lines = [_Line("Total energy", total)]
    if exact := exact_energy(solution.atom):
        tip = f"Exact non-relativistic energy: {exact.source}"
        lines.append(
            _Line(
                "exact, non-rel." if solution.atom_model.relativity else "exact",
                exact.value,
                total - exact.value,
                True,
                tip=tip,
            )
        )
    others = [(ghost.pin.name, ghost.solution) for ghost in shown.ghosts]
    if shown.hartree_fock and shown.hartree_fock_case not in (
        shown.scene.case,
        *(g.pin.case for g in shown.ghosts),
    ):
        others.insert(0, ("Hartree–Fock", shown.hartree_fock))
    references = [
        _Line(name, other.total_energy, total - other.total_energy, True) for name, other in others
    ]
    top = solution.highest
    highest = [
        _Line(
            f"−ε of {typeset.orbital_name(top.label)}",
            -top.energy,
            tip="The highest occupied level",
        )
    ]
    if measured := reference_ionization_energy(solution.atom):
        tip = f"Ionization energy, {measured.kind}: {measured.source}"
        highest.append(
            _Line(
                f"I, {measured.kind}", measured.value, -top.energy - measured.value, True, tip=tip
            )
        )
    return [
        *highest,
        *lines,
        *references,
        _Line("Virial ratio −V/T", solution.virial_ratio, pure=True),
    ]


def _parts(shown: Shown) -> list[_Line]:
    solution = shown.solution
    lines = [_Line(name.capitalize(), value) for name, value in solution.energy_parts.items()]
    lines.append(_Line("Total energy", solution.total_energy))
    if solution.hf_energy is not None:
        lines.append(_Line("HF energy of these orbitals", solution.hf_energy))
    return lines + [
        _Line(f"{name} (a.u.)", value, pure=True) for name, value in solution.derived.items()
    ]


def _ionization(shown: Shown) -> list[_Line]:
    atom, study = shown.solution.atom, shown.studies.ionization
    results = {} if study in shown.studies.outdated else dict(study.items)
    is_first = chosen_shell(shown.scene) == first_shell(atom).label
    measured = reference_ionization_energy(atom) if is_first else None
    lines = []
    for method, title in METHODS.items():
        result = results.get(method, "")
        if isinstance(result, str):
            lines.append(_Line(title, None, tip=result))
        else:
            lines.append(_Line(title, result, result - measured.value if measured else None))
    if measured:
        lines.append(_Line(measured.kind, measured.value, None, True, tip=measured.source))
    return lines


class Readouts(QTabWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self._shown: Shown | None = None
        self.tables = {key: Table(title) for key, title in _TABS.items()}
        for key, table in self.tables.items():
            table.setSelectionMode(Table.SelectionMode.NoSelection)
            table.sheet = partial(self._sheet, key)
        self.shell = Chooser("Shell to ionize")
        self.shell.chosen.connect(lambda shell: store.edit("view", shell=shell))
        self.why = button(
            "Plot E and ε",
            "Plot both against the occupation, to see why half an electron works",
            self._plot,
        )
        self.reasons = Text(ink="muted", wrap=True)
        page = Sidebar(
            column(
                row(self.shell, None, self.why),
                self.tables["ionization"],
                self.reasons,
                None,
                margin=3,
                spacing=3,
            ),
            10,
        )
        card(page.viewport())
        self.reasons.setContentsMargins(3, 0, 3, 0)
        for key, title in _TABS.items():
            self.addTab(page if key == "ionization" else self.tables[key], title)
        self.setDocumentMode(True)
        self.setAccessibleName("Readouts")
        self.tabBar().setAccessibleName("Readouts")
        self.currentChanged.connect(lambda index: store.edit("view", readout=list(_TABS)[index]))

    @property
    def wanted_rows(self) -> int:
        """Its height, in rows of a table."""
        key = self.store.scene.view.readout
        if key == "ionization":
            return 8 if self.reasons.isHidden() else 12
        return max(self.tables[key].rowCount(), 6) + 1

    def draw(self, shown: Shown | None) -> None:
        self._shown, key = shown, self.store.scene.view.readout
        self.setCurrentIndex(list(_TABS).index(key))
        table, lines = self.tables[key], self._lines(key)
        unit, factor = typeset.unit_of("energy", self.store.scene.units)
        headings = ["", unit, "model − ref."][: 2 if key == "parts" else 3]
        table.show_rows(headings, [_row(line, factor)[: len(headings)] for line in lines])
        if key == "ionization":
            table.setFixedHeight(table.height_for_rows(len(lines)))
            shells = self.store.scene.case.atom.configuration.occupied[::-1]
            self.shell.show_choice(
                chosen_shell(self.store.scene), {s.label: f"From {s.label}" for s in shells}
            )
            reasons = [f"{x.name}: {x.tip}" for x in lines if x.value is None and x.tip]
            reasons.append(
                rearrangement(self.store.scene.case.atom, chosen_shell(self.store.scene))
            )
            self.reasons.show_text("\n".join(filter(None, reasons)))

    def _lines(self, key: str) -> list[_Line]:
        lines = {"energies": _energies, "ionization": _ionization, "parts": _parts}[key]
        return lines(self._shown) if self._shown else []

    def _sheet(self, key: str) -> Sheet:
        unit, factor = typeset.unit_of("energy", self.store.scene.units)
        rows: list[list[Cell]] = [
            [
                line.name,
                line.value if line.pure or line.value is None else line.value * factor,
                "" if line.pure else unit,
                None if line.off_by is None else line.off_by * factor,
            ]
            for line in self._lines(key)
        ]
        comments = provenance(self._shown.solution) if self._shown else []
        return Sheet(
            ["quantity", "value", "unit", f"model minus reference ({unit})"], rows, comments
        )

    def _plot(self) -> None:
        plots = self.store.scene.view.plots
        kept = [name for name in plots if not name.startswith("occupation")][:2]
        self.store.edit(
            "view", plots=(*kept, "occupation-energy", "occupation-eigenvalue"), enlarged=None
        )


def _row(line: _Line, factor: float) -> list[Entry]:
    ink: Ink = "muted" if line.is_reference else "text"
    decimals = 4 if factor > 10 else 6
    value = "–"
    if line.value is not None:
        value = typeset.significant(
            line.value * (1 if line.pure else factor), 8, 5 if line.pure else decimals
        )
    off_by = (
        "" if line.off_by is None else typeset.significant(line.off_by * factor, 5, decimals - 1)
    )
    name = line.name if len(line.name) < 28 else line.name[:26] + "…"
    return [
        Entry("   " * line.is_reference + name, ink, tip=line.tip),
        Entry(value, ink, tip=line.tip),
        Entry(off_by),
    ]
