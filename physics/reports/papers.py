"""The recomputed papers as text, JSON and sheets."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from physics.reports.sheet import Sheet
from physics.studies.papers import Recomputed
from physics.studies.papers.cells import (
    MARKS,
    AtomSource,
    Cell,
    Check,
    LithiumSource,
    Source,
    decimals,
)
from physics.studies.papers.exhibits import Exhibit, Paper, PaperCurve, PaperTable

_WIDTH = 100


def shown_numbers(check: Check) -> tuple[str, str]:
    """The computed value and the difference in the paper's unit, to one more digit than it has."""
    if check.computed is None or check.difference is None:
        return "", ""
    cell, scale = check.cell, check.cell.column.unit.per_atomic_unit
    places = decimals(cell.printed) + 1 if "." in cell.printed else _places_for_whole(cell)
    difference = round(check.difference * scale, places)
    sign = "+" if difference else "z"
    return f"{check.computed.value * scale:z.{places}f}", f"{difference:{sign}.{places}f}"


def _places_for_whole(cell: Cell) -> int:
    """A fraction or a formula is exact, whereas a whole number of hartrees has been rounded."""
    return 1 if cell.allowance > 1e-9 else 6


def tolerance_text(cell: Cell) -> str:
    return cell.rule.describe(cell.column.unit)


def tally(checks: Iterable[Check]) -> dict[str, int]:
    counts = Counter(check.verdict for check in checks)
    return {verdict: counts[verdict] for verdict in MARKS}


def tally_text(checks: Iterable[Check]) -> str:
    return ", ".join(f"{verdict}: {count}" for verdict, count in tally(checks).items() if count)


def extremes_text(curve: PaperCurve) -> str:
    """The dip and the peak, where the curve has them."""
    ends = {"minimum": int(curve.values.argmin()), "maximum": int(curve.values.argmax())}
    return f"{curve.name}: " + ", ".join(
        f"{name} {curve.values[index]:.3f} at r = {curve.r[index]:.2f} bohr"
        for name, index in ends.items()
        if 0 < index < len(curve.r) - 1
    )


def provenance(paper: Paper, exhibit: Exhibit) -> list[str]:
    return [f"Atomscope: {paper.citation}", exhibit.title, exhibit.reading]


def table_sheet(paper: Paper, table: PaperTable, checks: Sequence[Check]) -> Sheet:
    """One line for each cell, in the paper's units and at full precision."""
    headings = [table.row_heading, "column", "unit", "printed", "printed value", "computed"]
    headings += ["computed − printed", "tolerance", "verdict", "reason"]
    rows = []
    for check in checks:
        cell, unit = check.cell, check.cell.column.unit
        ours = (check.computed.value, check.difference, cell.allowance) if check.computed else None
        numbers = (cell.value, *(ours or (None, None, None)))
        rows.append(
            [
                *(cell.row, cell.column.title, unit.name, cell.printed.replace("-", "−")),
                *(None if number is None else number * unit.per_atomic_unit for number in numbers),
                *(check.verdict, check.reason),
            ]
        )
    return Sheet(headings, rows, provenance(paper, table))


def papers_text(results: Sequence[Recomputed]) -> str:
    blocks = []
    for paper, own in groupby(results, lambda result: result.paper):
        blocks += [f"{paper.citation}\n{'=' * len(paper.citation)}", _wrapped(paper.idea)]
        for result in own:
            exhibit = result.exhibit
            blocks.append(f"{exhibit.title}\n{_wrapped(exhibit.reading)}")
            if isinstance(exhibit, PaperTable):
                blocks.append(_table_text(exhibit, result.checks))
            else:
                blocks.append("\n".join(map(extremes_text, result.curves)))
    checks = [check for result in results for check in result.checks]
    return "\n\n".join([*blocks, f"All {len(checks)} cells. {tally_text(checks)}."])


def _table_text(table: PaperTable, checks: Sequence[Check]) -> str:
    notes: dict[str, int] = {}
    rows = []
    for check in checks:
        cell = check.cell
        is_noted = check.reason and check.verdict in ("misprint", "not reproduced")
        note = f"[{notes.setdefault(check.reason, len(notes) + 1)}]" if is_noted else ""
        allowance = cell.allowance * cell.column.unit.per_atomic_unit
        rows.append(
            [
                *(cell.row, cell.column.title, cell.column.unit.name, cell.printed),
                *shown_numbers(check),
                f"{allowance:.2g}" if check.computed else "",
                *(check.verdict, note),
            ]
        )
    headings = [table.row_heading, "", "unit", "printed", "computed", "difference", "tolerance"]
    return "\n".join(
        [
            Sheet([*headings, "verdict", ""], rows).text(left_aligned=3),
            *(_wrapped(f"[{number}] {reason}") for reason, number in notes.items()),
            f"{len(checks)} cells. {tally_text(checks)}.",
        ]
    )


def _wrapped(text: str) -> str:
    return textwrap.fill(text, _WIDTH)


def papers_json(results: Sequence[Recomputed]) -> dict[str, Any]:
    """Numbers are in atomic units. Only the texts `printed` and `emended` are in the paper's."""
    papers = [
        {
            "name": paper.key,
            "citation": paper.citation,
            "idea": paper.idea,
            "exhibits": [_exhibit_json(result) for result in own],
        }
        for paper, own in groupby(results, lambda result: result.paper)
    ]
    return {"papers": papers, "verdicts": tally(c for result in results for c in result.checks)}


def _exhibit_json(result: Recomputed) -> dict[str, Any]:
    exhibit = result.exhibit
    about = {"name": exhibit.key, "title": exhibit.title, "reading": exhibit.reading}
    if isinstance(exhibit, PaperTable):
        return about | {"cells": [_check_json(check) for check in result.checks]}
    curves = [
        {"name": curve.name, "r": curve.r.tolist(), "values": curve.values.tolist()}
        for curve in result.curves
    ]
    return about | {"quantity": exhibit.quantity, "curves": curves}


def _check_json(check: Check) -> dict[str, Any]:
    cell, computed = check.cell, check.computed
    return {
        "row": cell.row,
        "column": cell.column.key,
        "printed": cell.printed,
        "emended": cell.erratum.emended if cell.erratum else None,
        "printed_unit": cell.column.unit.name,
        "printed_value": cell.value,
        "computed": computed.value if computed else None,
        "difference": check.difference,
        "tolerance": cell.allowance if computed else None,
        "verdict": check.verdict,
        "reason": check.reason,
        "calculation": _source_json(computed.source if computed else None),
    }


def _source_json(source: Source | None) -> dict[str, Any] | None:
    if isinstance(source, AtomSource):
        case = source.case
        return {
            "system": case.atom.element.symbol,
            "configuration": str(case.atom.configuration),
            "model": case.model,
            "parameters": case.values,
            "orbital": source.orbital or None,
        }
    if isinstance(source, LithiumSource):
        return {"form": source.form, "parameters": source.shape._asdict()}
    return None
