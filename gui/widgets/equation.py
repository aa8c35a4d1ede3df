"""Equations, typeset by ziamath, with each slider's symbol in the slider's ink."""

import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from PySide6.QtCore import QByteArray, QEvent, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QSizePolicy, QWidget

from gui import theme
from gui.theme import Ink, Theme
from gui.worker import Worker

_NOMINAL_SIZE = 24
_PAUSES = 18
_seen: set[str] = set()
_ziamath = threading.Lock()


@lru_cache(maxsize=128)
def _svg(latex: str, colour: str) -> bytes:
    with _ziamath:  # It keeps its fonts and settings in globals.
        import ziamath

        ziamath.config.svg2 = False  # Qt does not know SVG 2's reusable symbols.
        svg: str = ziamath.Latex(latex, size=_NOMINAL_SIZE, color=colour, inline=False).svg()
    # Qt's SVG writer would turn "no stroke" into a black one.
    return svg.replace("<svg ", '<svg stroke="#fff" stroke-width="0.001" ', 1).encode()


class Equation(QWidget):
    """Lines of LaTeX, side by side or stacked, as large as the room allows."""

    def __init__(self, lines_high: float = 3.0, stacked: bool = False) -> None:
        super().__init__()
        self._lines_high, self._stacked = lines_high, stacked
        self._source: tuple[Sequence[str], Mapping[str, Ink]] = (), {}
        self._wanted: object = None
        self._drawings: list[QSvgRenderer] = []
        self._cache: QPixmap | None = None
        self._worker = Worker(self)  # Loading the fonts takes long enough to be felt.
        self.setAccessibleName("Equation")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def show_latex(self, lines: Sequence[str], inks: Mapping[str, Ink] | None = None) -> None:
        """A symbol that is a key of `inks` is coloured wherever it stands alone in braces."""
        self._source, colours = (lines, inks or {}), theme.current()
        self.setAccessibleDescription("; ".join(lines))
        lines = self._coloured(colours)
        if (lines, colours.text) != self._wanted:
            self._wanted = lines, colours.text

            def typeset() -> Iterator[list[bytes] | None]:
                # Typesetting hogs the interpreter, so a new equation lets the plots go first.
                for _ in range(0 if _seen.issuperset(lines) else _PAUSES):
                    time.sleep(0.01)
                    yield None
                _seen.update(lines)
                yield [_svg(line, colours.text) for line in lines]

            self._worker.submit(typeset, self._on_typeset)

    def paint_for_file(self, painter: QPainter) -> None:
        """As shapes, in the inks for white paper."""
        lines = self._coloured(theme.LIGHT)
        drawings = [QSvgRenderer(QByteArray(_svg(line, theme.LIGHT.text))) for line in lines]
        self._paint(painter, drawings)

    def _coloured(self, colours: Theme) -> list[str]:
        lines = list(self._source[0])
        for symbol, ink in self._source[1].items():
            coloured = rf"{{\color{{{colours.colour(ink).name()}}}\boldsymbol{{{symbol}}}}}"
            lines = [line.replace(f"{{{symbol}}}", coloured) for line in lines]
        return lines

    def _paint(self, painter: QPainter, drawings: list[QSvgRenderer]) -> None:
        for drawing, place in zip(drawings, self._places(drawings), strict=True):
            drawing.render(painter, place)

    def _on_typeset(self, drawings: list[bytes]) -> None:
        self._drawings, self._cache = [QSvgRenderer(QByteArray(svg)) for svg in drawings], None
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(300, round(self._lines_high * self.fontMetrics().height()))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange) and self._source[0]:
            self._cache = None
            self.show_latex(*self._source)

    def paintEvent(self, event: QPaintEvent) -> None:
        ratio = self.devicePixelRatioF()
        if self._cache is None or self._cache.size() != self.size() * ratio:
            self._cache = QPixmap(self.size() * ratio)
            self._cache.setDevicePixelRatio(ratio)
            self._cache.fill(Qt.GlobalColor.transparent)
            with QPainter(self._cache) as painter:
                self._paint(painter, self._drawings)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._cache)

    def _places(self, drawings: list[QSvgRenderer]) -> Iterator[QRectF]:
        sizes = [drawing.viewBoxF().size() for drawing in drawings]
        if not sizes:
            return
        gap = _NOMINAL_SIZE * (0.3 if self._stacked else 1.6)
        widths, heights = [s.width() for s in sizes], [s.height() for s in sizes]
        gaps = gap * (len(sizes) - 1)
        width = max(widths) if self._stacked else sum(widths) + gaps
        height = sum(heights) + gaps if self._stacked else max(heights)
        natural = 1.12 * self.fontMetrics().height() / _NOMINAL_SIZE
        scale = min(natural, self.width() / width, self.height() / height)
        x, y = 0.0, (self.height() - scale * height) / 2
        baseline = max(-drawing.viewBoxF().top() for drawing in drawings)
        for drawing, size in zip(drawings, sizes, strict=True):
            drop = 0 if self._stacked else baseline + drawing.viewBoxF().top()
            yield QRectF(x, y + scale * drop, scale * size.width(), scale * size.height())
            if self._stacked:
                y += scale * (size.height() + gap)
            else:
                x += scale * (size.width() + gap)
