"""The part of a scene that says what the user has brought forward, enlarged or zoomed into."""

from dataclasses import dataclass, replace

from physics.errors import InputError


@dataclass(frozen=True)
class Zoom:
    plot: str
    """The key of the plot's part."""
    frame: str
    """What the plot showed, and on which axes. The zoom holds only while that is the same."""
    x: tuple[float, float]
    y: tuple[float, float]
    """The ends, in the units of the axes."""

    def __post_init__(self) -> None:
        if not all(-1e100 < low < high < 1e100 for low, high in (self.x, self.y)):
            raise InputError("A zoom's x and y must each be two rising numbers.")


@dataclass(frozen=True)
class Arrangement:
    in_front: tuple[str, ...] = ()
    """The parts that get room before any other, and that a projector shows in any case."""
    enlarged: str = ""
    """The plot that fills the room of its neighbours, outside the Atom workspace."""
    zooms: tuple[Zoom, ...] = ()
    turn: tuple[float, float] = (30.0, 20.0)
    """The azimuth and the elevation from which a cloud is seen, in degrees."""

    def __post_init__(self) -> None:
        if not (abs(self.turn[0]) <= 360 and abs(self.turn[1]) <= 90):
            raise InputError("turn is an azimuth within 360 degrees, and an elevation within 90.")

    def zoom_of(self, plot: str, frame: str) -> Zoom | None:
        return next((zoom for zoom in self.zooms if (zoom.plot, zoom.frame) == (plot, frame)), None)

    def with_zoom(self, plot: str, zoom: Zoom | None) -> "Arrangement":
        others = tuple(other for other in self.zooms if other.plot != plot)
        return replace(self, zooms=(*others, zoom) if zoom else others)
