"""Colours and sizes: light, dark, and their high-contrast forms for a projector."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from PySide6.QtGui import QColor, QFont, QPalette
from PySide6.QtWidgets import QApplication

Ink = int | Literal["text", "muted", "accent", "good", "bad", "warning"]
"""A colour by its role, or by its place among the series."""


@dataclass(frozen=True)
class Theme:
    window: str
    paper: str
    text: str
    muted: str
    accent: str
    good: str
    bad: str
    warning: str
    series: tuple[str, ...]
    """Safe for colour-blind readers: from the palettes of Okabe and Ito, and of Paul Tol."""
    projector: bool = False

    @property
    def line_scale(self) -> float:
        return 2.2 if self.projector else 1.0

    def colour(self, ink: Ink, opacity: float = 1.0) -> QColor:
        name = self.series[ink % len(self.series)] if isinstance(ink, int) else getattr(self, ink)
        colour = QColor(name)
        colour.setAlphaF(opacity)
        return colour

    def tint(self, ink: Ink, strength: float) -> QColor:
        """An opaque colour part of the way from the paper to an ink."""
        paper, full = QColor(self.paper), self.colour(ink)
        return QColor.fromRgbF(
            paper.redF() + strength * (full.redF() - paper.redF()),
            paper.greenF() + strength * (full.greenF() - paper.greenF()),
            paper.blueF() + strength * (full.blueF() - paper.blueF()),
        )


LIGHT = Theme(
    *("#f3f4f6", "#ffffff", "#1c2128", "#5d6673"),
    *("#0a66b7", "#0b7a4b", "#b3261e", "#8f5b00"),
    series=(
        *("#0072b2", "#d55e00", "#009e73", "#c2569a", "#d99000"),
        *("#332288", "#3fa2dc", "#882255", "#8a8a22"),
    ),
)
DARK = Theme(
    *("#2c3138", "#171a1e", "#e6e9ed", "#9ba4b0"),
    *("#5cb1f5", "#4cd198", "#ff8a80", "#f0b849"),
    series=(
        *("#4da3e8", "#f0803c", "#2ec79a", "#e08bbd", "#f0b429"),
        *("#a596f5", "#8fd8f5", "#ee6677", "#c2c755"),
    ),
)

_current = LIGHT


def current() -> Theme:
    return _current


def apply(dark: bool, projector: bool = False) -> None:
    """Restyle the application. Widgets hear of it as a change of palette and font."""
    global _current
    theme = DARK if dark else LIGHT
    if projector:
        paper, text, muted = (
            ("#000000", "#ffffff", "#d0d4da") if dark else ("#ffffff", "#000000", "#30353c")
        )
        theme = replace(theme, paper=paper, text=text, muted=muted, projector=True)
    _current = theme
    font = QFont(base_font())
    if projector:
        height = QApplication.primaryScreen().size().height()
        font.setPointSizeF(font.pointSizeF() * min(max(height / 600, 1.25), 2.4))
    QApplication.setFont(font)
    QApplication.setPalette(_palette(theme))


@cache
def base_font() -> QFont:
    """The system's font, as it was before any theme."""
    return QApplication.font()


def _palette(theme: Theme) -> QPalette:
    role, disabled = QPalette.ColorRole, QPalette.ColorGroup.Disabled
    palette = QPalette(theme.tint("text", 0.04), QColor(theme.window))
    for roles, colour in (
        ((role.Base, role.ToolTipBase), QColor(theme.paper)),
        ((role.AlternateBase,), theme.tint("text", 0.035)),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), QColor(theme.text)),
        ((role.Highlight, role.Link, role.Accent), QColor(theme.accent)),
        ((role.HighlightedText,), QColor(theme.paper)),
        ((role.PlaceholderText,), QColor(theme.muted)),
    ):
        for each in roles:
            palette.setColor(each, colour)
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(disabled, each, theme.tint("text", 0.42))
    return palette
