"""The slower calculations behind some plots and readouts, run only while those are in sight."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from gui.scene import Scene
from gui.study import Study
from gui.workspaces.atom import aims
from physics.case import Case
from physics.errors import InputError, SolveError
from physics.parameters import Number
from physics.studies import ionization
from physics.studies.ionization import OccupationPoint
from physics.studies.quantities import find_quantity
from physics.studies.scans import scan
from physics.studies.targets import find_target

SCAN_POINTS = 41
MAP_POINTS = 25
_USERS = ("scan", "map", "occupation-energy", "occupation-eigenvalue", "ionization")


class Studies(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.scan: Study[tuple[float, float | None]] = Study(self)
        self.map: Study[tuple[tuple[int, ...], list[float]]] = Study(self)
        self.occupation: Study[OccupationPoint] = Study(self)
        self.ionization: Study[tuple[str, float | str]] = Study(self)
        """Each method's energy, or the reason that it has none."""
        self.outdated: set[QObject] = set()
        """Those that wait for a drag to end."""
        for study in (self.scan, self.map, self.occupation, self.ionization):
            study.changed.connect(self.changed)

    def request(self, scene: Scene, in_sight: set[str], dragging: bool) -> None:
        if in_sight.isdisjoint(
            _USERS
        ):  # The usual case, which every frame of a drag comes through.
            for study in (self.scan, self.map, self.occupation, self.ionization):
                study.abandon()
            return
        case, shell = scene.case, chosen_shell(scene)
        along, plane = scanned_slider(scene), mapped_sliders(scene)
        quantity, targets = scene.view.scan_quantity, aims.mapped_targets(scene)
        self.outdated = set()

        def keep_up(study: Study[Any], is_wanted: bool, work: partial[Any]) -> None:
            if is_wanted and not dragging:
                study.request(work.args, work)
            elif not is_wanted or study.key != work.args:
                study.abandon()
                self.outdated.add(study)

        scanning = partial(_scan, _without(case, along), along, quantity)
        keep_up(self.scan, bool("scan" in in_sight and along), scanning)
        mapping = partial(_map, _without(case, plane), plane, targets)
        keep_up(self.map, bool("map" in in_sight and plane and targets), mapping)
        emptying = partial(ionization.occupation_curve, case, shell)
        keep_up(self.occupation, any(name.startswith("occupation") for name in in_sight), emptying)
        keep_up(self.ionization, "ionization" in in_sight, partial(_ionize, case, shell))


def chosen_shell(scene: Scene) -> str:
    atom = scene.case.atom
    is_there = any(shell.label == scene.view.shell for shell in atom.configuration.occupied)
    return scene.view.shell if is_there else ionization.first_shell(atom).label


def scanned_slider(scene: Scene) -> tuple[Number, ...]:
    sliders = scene.case.sliders
    chosen = sliders.get(scene.view.scan_parameter)
    return (chosen,) if chosen else tuple(sliders.values())[:1]


def mapped_sliders(scene: Scene) -> tuple[Number, ...]:
    sliders = scene.case.sliders
    names = list(dict.fromkeys([*aims.free(scene), *sliders]))[:2]
    return tuple(sliders[name] for name in names) if len(names) == 2 else ()


def _without(case: Case, sliders: tuple[Number, ...]) -> Case:
    """Moving the sliders that a scan runs over does not change the scan."""
    return case.without({slider.name for slider in sliders})


def _scan(
    case: Case, sliders: tuple[Number, ...], name: str
) -> Iterator[tuple[float, float | None]]:
    quantity = find_quantity(name)
    for point in scan(case, sliders, SCAN_POINTS):
        yield point.values[0], quantity.read(point.solution) if point.solution else None


def _map(
    case: Case, sliders: tuple[Number, ...], names: tuple[str, ...]
) -> Iterator[tuple[tuple[int, ...], list[float]]]:
    targets = [find_target(name, case) for name in names]
    for point in scan(case, sliders, MAP_POINTS):
        yield (
            point.index,
            [aim.distance(point.solution) for aim in targets] if point.solution else [],
        )


def _ionize(case: Case, shell: str) -> Iterator[tuple[str, float | str]]:
    obstacles = ionization.obstacles(case, ionization.find_shell(case.atom, shell))
    for method in ionization.METHODS:
        try:
            yield method, obstacles.get(method) or ionization.ionize(case, method, shell).energy
        except (InputError, SolveError) as error:
            yield method, str(error)
