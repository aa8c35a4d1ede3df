"""Equations, typeset by ziamath, with each slider's symbol in the slider's ink."""

import math
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial

from PySide6.QtCore import QByteArray, QRectF, QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QSizePolicy

from gui.drawing import theme
from gui.drawing.exhibit import Exhibit
from gui.figures.inks import Ink
from gui.state.jobs import Jobs
from gui.widgets.boxes import card

_NOMINAL_SIZE = 24
_SIZES = (1.12, 1.03, 0.94, 0.85)
"""Sizes of the type, in heights of a line. The last is about that of the body text."""
_GAP, _LEADING, _MARGIN = 1.4 * _NOMINAL_SIZE, 0.3 * _NOMINAL_SIZE, 6

_ziamath = threading.Lock()


@lru_cache(maxsize=128)
def _svg(latex: str, colour: str) -> bytes:
    with _ziamath:  # It keeps its fonts and settings in globals.
        import ziamath

        ziamath.config.svg2 = False  # Qt does not know SVG 2's reusable symbols.
        svg: str = ziamath.Latex(latex, size=_NOMINAL_SIZE, color=colour, inline=False).svg()
    # Qt's SVG writer would turn "no stroke" into a black one.
    return svg.replace("<svg ", '<svg stroke="#fff" stroke-width="0.001" ', 1).encode()


def _typeset(pieces: Sequence[str], colour: str) -> Iterator[list[bytes] | None]:
    for _ in range(0 if _svg.cache_info().currsize else 18):
        time.sleep(0.01)  # Loading the fonts hogs the interpreter, so the first plots go before.
        yield None
    yield [_svg(piece, colour) for piece in pieces]


class Equation(Exhibit):
    """Pieces of LaTeX, which run on like words. They wrap rather than grow small."""

    has_picture = False

    def __init__(self, jobs: Jobs, lines_high: float = 2.7) -> None:
        """It keeps room for `lines_high`, so that little moves when the type arrives."""
        super().__init__("Equation")
        self._jobs, self._lines_high = jobs, lines_high
        self._source: tuple[Sequence[str], Mapping[str, Ink]] = (), {}
        self._svgs: list[bytes] | None = None
        self._drawings: list[QSvgRenderer] = []
        policy = QSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        card(self)

    def show_latex(self, lines: Sequence[str], inks: Mapping[str, Ink] | None = None) -> None:
        """A symbol that is a key of `inks` is coloured wherever it stands alone in braces."""
        self._source = lines, inks or {}
        pieces, colour = self._coloured(theme.current()), theme.current().colour("text").name()
        work = partial(_typeset, pieces, colour)
        job = self._jobs.ask(work.args, work, series=("equation", id(self)), keep=True)
        if job.last is not self._svgs:
            self._svgs = job.last
            self._drawings = [QSvgRenderer(QByteArray(svg)) for svg in job.last or ()]
            self.setAccessibleDescription("; ".join(lines))
            self.update()

    def _coloured(self, colours: theme.Theme) -> tuple[str, ...]:
        pieces = [piece for line in self._source[0] for piece in line.split(r",\quad ")]
        for symbol, ink in self._source[1].items():
            coloured = rf"{{\color{{{colours.colour(ink).name()}}}\boldsymbol{{{symbol}}}}}"
            pieces = [piece.replace(f"{{{symbol}}}", coloured) for piece in pieces]
        return tuple(pieces)

    def places(self, width: int | None = None) -> tuple[list[QRectF], float]:
        """Where each piece goes, and the largest size of type that gives the fewest rows."""
        line, room = self.fontMetrics().height(), (width or self.width()) - 2 * _MARGIN
        ways = {size * line: self._rows(room * _NOMINAL_SIZE / (size * line)) for size in _SIZES}
        size = min(
            ways, key=lambda size: (len(ways[size]), -size) if ways[size] else (math.inf, size)
        )
        scale, rows = size / _NOMINAL_SIZE, ways[size]
        places, top = [], 0.0
        for row in rows:
            baseline = top - min(box.top() for box in row)
            for box in row:
                corner = _MARGIN + scale * box.left(), _MARGIN + scale * (baseline + box.top())
                places.append(QRectF(*corner, scale * box.width(), scale * box.height()))
            top = baseline + max(box.bottom() for box in row) + _LEADING
        return places, size

    def _rows(self, room: float) -> list[list[QRectF]]:
        """At the nominal size. There are none if some piece is wider than the room."""
        rows, left = list[list[QRectF]](), 0.0
        for box in (drawing.viewBoxF() for drawing in self._drawings):
            if box.width() > room:
                return []
            if not rows or left + box.width() > room:
                rows, left = [*rows, []], 0.0
            rows[-1].append(QRectF(left, box.top(), box.width(), box.height()))
            left += box.width() + _GAP
        return rows

    def minimumSizeHint(self) -> QSize:
        widest = max((each.viewBoxF().width() for each in self._drawings), default=0)
        line = self.fontMetrics().height()
        width = widest * _SIZES[-1] * line / _NOMINAL_SIZE + 2 * _MARGIN + 1
        return QSize(round(width), round(self._lines_high * line) + 2 * _MARGIN)

    def heightForWidth(self, width: int) -> int:
        bottom = max((place.bottom() for place in self.places(width)[0]), default=0)
        return max(round(bottom) + _MARGIN, self.minimumSizeHint().height())

    def _paint(self, painter: QPainter, drawings: list[QSvgRenderer]) -> None:
        places = self.places()[0]
        spare = self.height() - _MARGIN - max((place.bottom() for place in places), default=0)
        for drawing, place in zip(drawings, places, strict=False):
            drawing.render(painter, place.translated(0, spare / 2))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._paint(painter, self._drawings)

    def paint_for_file(self, painter: QPainter, size: QSize) -> None:
        colour = theme.LIGHT.colour("text").name()
        svgs = [_svg(piece, colour) for piece in self._coloured(theme.LIGHT)]
        self._paint(painter, [QSvgRenderer(QByteArray(svg)) for svg in svgs])
