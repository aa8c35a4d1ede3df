"""The eigenvalues, beside Hartree–Fock's and the pins'."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from gui import typeset
from gui.store import Store
from gui.widgets.table import Entry, Table
from gui.workspaces.atom.panes import toggle_selection
from gui.workspaces.atom.shown import Shown, ink_of, is_drawn
from physics.reports.sheet import Cell, Sheet
from physics.reports.solution import provenance
from physics.scf.solution import Orbital, Solution

_LONGEST_HEADING = 12


@dataclass(frozen=True)
class _Column:
    name: str
    unit: str
    read: Callable[[Orbital], float | None]
    digits: int = 6
    is_reference: bool = False


def _columns(shown: Shown) -> list[_Column]:
    (energy_unit, energy), (length_unit, length) = shown.energy, shown.length
    solution, as_difference = shown.solution, shown.scene.view.table_differences

    def compared(name: str, other: Solution | None) -> _Column:
        def read(orbital: Orbital) -> float | None:
            if other is None:
                return None
            twin = other.orbital(orbital.label)
            theirs = twin.energy if twin and twin.bound else other.shell_energy(orbital.shell)
            if theirs is None:
                return None
            return energy * (orbital.energy - theirs if as_difference else theirs)

        return _Column(
            f"ε − {name}" if as_difference else name, energy_unit, read, is_reference=True
        )

    def splitting(orbital: Orbital) -> float | None:
        lowest = min(
            (o for o in solution.orbitals if o.shell == orbital.shell), key=lambda o: o.energy
        )
        return None if lowest is orbital else energy * (orbital.energy - lowest.energy)

    columns = [_Column("ε", energy_unit, lambda o: energy * o.energy)]
    if any(o.m_j is not None for o in solution.orbitals):
        columns.append(_Column("spin ↑", "weight", lambda o: o.spin_weight, 4))
    if len(solution.orbitals) > len(solution.atom.configuration.shells):
        columns.append(_Column("split", energy_unit, splitting, 4))
    pinned = [ghost.pin.case for ghost in shown.ghosts]
    if shown.hartree_fock_case not in (shown.scene.case, *pinned):
        columns.append(compared("HF", shown.hartree_fock))
    columns += [compared(ghost.pin.name, ghost.solution) for ghost in shown.ghosts]
    return [*columns, _Column("⟨r⟩", length_unit, lambda o: length * o.mean_radius, 4)]


class LevelTable(Table):
    """The outermost level is on top, as in the diagram."""

    def __init__(self, store: Store) -> None:
        super().__init__("Eigenvalues")
        self.store = store
        self._shown: Shown | None = None
        self._orbitals: list[Orbital] = []
        self.sheet = self._sheet
        self.cellClicked.connect(lambda row, _: toggle_selection(store, self._orbitals[row].label))

    def draw(self, shown: Shown | None) -> None:
        self._shown, self._orbitals = shown, list(shown.solution.orbitals[::-1]) if shown else []
        if shown is None:
            self.show_rows(self.headings, [])
            return
        columns = _columns(shown)
        headings = ["orbital", "q", *(f"{_shortened(c.name)}\n{c.unit}" for c in columns)]
        self.show_rows(headings, [_row(orbital, columns) for orbital in self._orbitals])
        if shown.selected is None:
            self.clearSelection()
        elif not self.selectionModel().isRowSelected(row := self._orbitals.index(shown.selected)):
            self.selectRow(row)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.currentRow()
        super().keyPressEvent(event)
        if event.key() == Qt.Key.Key_Escape:
            self.store.edit("view", selected="")
        elif self.currentRow() >= 0 and (
            self.currentRow() != before or event.key() == Qt.Key.Key_Space
        ):
            self.store.edit("view", selected=self._orbitals[self.currentRow()].label)

    def _sheet(self) -> Sheet:
        if self._shown is None:
            return self.as_shown()
        columns = _columns(self._shown)
        rows: list[list[Cell]] = [
            [o.label, o.occupation, *(column.read(o) if o.bound else None for column in columns)]
            for o in self._shown.solution.orbitals
        ]
        headings = ["orbital", "electrons", *(f"{c.name} ({c.unit})" for c in columns)]
        return Sheet(headings, rows, provenance(self._shown.solution))


def _row(orbital: Orbital, columns: list[_Column]) -> list[Entry]:
    name = Entry(typeset.orbital_name(orbital.label), ink_of(orbital), bold=True)
    entries = [name, Entry(f"{orbital.occupation:.4g}")]
    if not is_drawn(orbital):
        return [*entries, Entry("not bound", "muted"), *[Entry("")] * (len(columns) - 1)]
    for column in columns:
        value = column.read(orbital)
        text = (
            ""
            if value is None
            else typeset.significant(value, column.digits, 3 if column.unit == "eV" else 5)
        )
        if column.is_reference and value is None:  # Keep its room, so that nothing jumps later.
            text = "\N{FIGURE SPACE}" * len(entries[2].text)
        entries.append(Entry(text, "muted" if column.is_reference else "text"))
    return entries


def _shortened(name: str) -> str:
    name = " ".join(name.split())
    return name if len(name) <= _LONGEST_HEADING else name[: _LONGEST_HEADING - 1] + "…"
