"""Each model's mean error, and the points that failed."""

from gui.figures import typeset
from gui.widgets.table import Entry, Table
from gui.workspaces.trends.plan import model_ink
from gui.workspaces.trends.trend import Trend
from physics.reports.sheet import Cell, Sheet
from physics.studies.sweeps import mean_error

_MOST_NAMES = 8


def error_sheet(trend: Trend) -> Sheet:
    """Where only some references are measurements, those get a mean of their own."""
    unit, factor = trend.unit
    is_measured = [r is not None and r.kind == "measured" for r in trend.plan.references]
    subsets = {"mean |error|": [True] * len(is_measured)} if trend.has_reference else {}
    if 0 < sum(is_measured) < sum(r is not None for r in trend.plan.references):
        subsets["measured only"] = is_measured
    has_methods = trend.plan.measure.kind in ("ionization", "fitted", "set")
    rows: list[list[Cell]] = []
    for model, points in trend.points.items():
        rows.append([model])
        for subset in subsets.values():
            error = mean_error(p for p, wanted in zip(points, subset, strict=True) if p and wanted)
            rows[-1] += [error[0] * factor, error[1]] if error else [None, 0]
        if not subsets:
            rows[-1].append(sum(1 for point in points if point and not point.trouble))
        rows[-1] += [trend.methods(model)] if has_methods else []
    headings = [part for name in subsets for part in (f"{name} ({unit})", "atoms")]
    return Sheet(
        ["model", *(headings or ["atoms"]), *(["method"] if has_methods else [])],
        rows,
        trend.comments,
    )


def show_errors(table: Table, trend: Trend) -> None:
    sheet = error_sheet(trend)
    rows = [
        [Entry(label, model_ink(model), bold=True), *map(_entry, row[1:])]
        for (model, label), row in zip(trend.plan.labels.items(), sheet.rows, strict=True)
    ]
    table.show_rows([heading.replace(" (", "\n").rstrip(")") for heading in sheet.headings], rows)
    table.sheet = lambda: sheet


def failures(trend: Trend) -> str:
    lines = []
    for model, points in trend.points.items():
        names = [name for name, p in zip(trend.names, points, strict=True) if p and p.trouble]
        more = f" and {len(names) - _MOST_NAMES} more" if len(names) > _MOST_NAMES else ""
        if names:
            lines.append(f"× {trend.plan.labels[model]}: {', '.join(names[:_MOST_NAMES])}{more}")
    return "\n".join(["These failed. Click a cross for the cause.", *lines]) if lines else ""


def _entry(cell: Cell) -> Entry:
    if isinstance(cell, float):
        return Entry(typeset.significant(cell, 4) if cell > 0.01 else typeset.number(cell, ".2g"))
    return Entry("" if cell is None else str(cell))
