"""The five papers' tables and figures, computed again and compared with what they print."""

from dataclasses import dataclass

from physics.parameters import choose
from physics.studies.papers import lithium, mlps, song_yuan, xie_he, yuan
from physics.studies.papers.cells import Check
from physics.studies.papers.exhibits import Exhibit, Paper, PaperCurve, PaperTable

PAPERS = {
    paper.key: paper
    for paper in (yuan.PAPER, mlps.PAPER, xie_he.PAPER, lithium.PAPER, song_yuan.PAPER)
}


@dataclass(frozen=True)
class Recomputed:
    """A table's checks or a figure's curves."""

    paper: Paper
    exhibit: Exhibit
    checks: tuple[Check, ...] = ()
    curves: tuple[PaperCurve, ...] = ()


def find_paper(name: str) -> Paper:
    return PAPERS[choose(name, PAPERS, "paper")]


def recompute(paper: str | None = None, exhibit: str | None = None) -> list[Recomputed]:
    """Every table and figure of every paper, or those that are named. Nothing is cached."""
    return [
        Recomputed(each, shown, checks=tuple(shown.recompute()))
        if isinstance(shown, PaperTable)
        else Recomputed(each, shown, curves=tuple(shown.recompute()))
        for each in (PAPERS.values() if paper is None else [find_paper(paper)])
        for shown in (each.exhibits if exhibit is None else [each.exhibit(exhibit)])
    ]
