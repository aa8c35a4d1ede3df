"""The recomputed papers as text, JSON and sheets."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from physics.reports.sheet import Cell, Sheet
from physics.studies.papers import Recomputed
from physics.studies.papers.cells import (
    DIGITS_ALLOWED,
    MARKS,
    RULE,
    AtomSource,
    Check,
    LithiumSource,
    Source,
    decimals,
)
from physics.studies.papers.exhibits import Exhibit, Finding, Paper, PaperCurve, PaperTable

_WIDTH = 100


class ShownNumbers(NamedTuple):
    """In the paper's unit, to one more digit than it has."""

    computed: str = ""
    judged: str = ""
    """With the paper's own error added, if it has a known one."""
    difference: str = ""
    """The one that is judged."""


def shown_numbers(check: Check) -> ShownNumbers:
    if (computed := check.computed) is None:
        return ShownNumbers()
    cell, scale = check.cell, check.cell.column.unit.per_atomic_unit
    places = 6 if cell.column.is_exact else decimals(cell.printed) + 1
    difference = round(check.judged_difference * scale, places)
    return ShownNumbers(
        f"{computed.value * scale:z.{places}f}",
        "" if computed.papers_error is None else f"{computed.judged * scale:z.{places}f}",
        f"{difference:{'+' if difference else 'z'}.{places}f}",
    )


def finding_of(results: Sequence[Recomputed]) -> Finding | None:
    """From the results of one paper, if they include the tables that its claim rests on."""
    claim, checks = results[0].paper.claim, {each.exhibit.key: each.checks for each in results}
    return claim.finding(checks) if set(claim.tables) <= checks.keys() else None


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
    headings += ["computed − printed", "judged", "judged − printed", "verdict", "reason"]
    rows = [_sheet_row(check) for check in checks]
    return Sheet(headings, rows, [*provenance(paper, table), RULE])


def _sheet_row(check: Check) -> list[Cell]:
    cell, unit, ours = check.cell, check.cell.column.unit, check.computed
    numbers = [cell.value, None, None, None, None]
    if ours:
        numbers = [cell.value, ours.value, check.difference, ours.judged, check.judged_difference]
    scaled = [None if number is None else number * unit.per_atomic_unit for number in numbers]
    printed = cell.printed.replace("-", "−")
    return [cell.row, cell.column.title, unit.name, printed, *scaled, check.verdict, check.reason]


def _by_paper(results: Sequence[Recomputed]) -> list[tuple[Paper, list[Recomputed]]]:
    return [(paper, list(own)) for paper, own in groupby(results, lambda result: result.paper)]


def papers_text(results: Sequence[Recomputed]) -> str:
    blocks = [_wrapped(RULE)]
    for paper, own in _by_paper(results):
        claim = f"Claim: {paper.claim.words}\n{_wrapped(str(finding_of(own) or ''))}".strip()
        blocks += [f"{paper.citation}\n{'=' * len(paper.citation)}", claim, _wrapped(paper.idea)]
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
    has_errors = any(column.has_known_error for column in table.columns)
    rows = []
    for check in checks:
        cell, shown = check.cell, shown_numbers(check)
        is_noted = check.reason and check.verdict not in ("agrees", "quoted")
        note = ""
        if is_noted or shown.judged:
            note = f"[{notes.setdefault(check.reason, len(notes) + 1)}]"
        row = [cell.row, cell.column.title, cell.column.unit.name, cell.printed, shown.computed]
        if has_errors:
            row.append(shown.judged)
        rows.append([*row, shown.difference, check.verdict, note])
    headings = [table.row_heading, "", "unit", "printed", "computed"]
    if has_errors:
        headings.append("with their error")
    return "\n".join(
        [
            Sheet([*headings, "difference", "verdict", ""], rows).text(left_aligned=3),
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
            "claim": paper.claim.words,
            "finding": found._asdict() if (found := finding_of(own)) else None,
            "exhibits": [_exhibit_json(result) for result in own],
        }
        for paper, own in _by_paper(results)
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
        "judged": computed.judged if computed else None,
        "judged_difference": check.judged_difference if computed else None,
        "tolerance": DIGITS_ALLOWED * cell.last_digit if computed else None,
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
