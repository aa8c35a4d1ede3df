"""Ground configurations: NIST's where there is one, and a stated rule beyond."""

import re
from functools import cache

from physics.atoms.configuration import CORES, FILLING_ORDER, Configuration, Shell
from physics.atoms.elements import find_element, is_element
from physics.atoms.notation import CORE, parse_configuration
from physics.shipped import read_rows

_HEAVIEST_TABULATED = 103
_ANIONS_WITH_A_P_ELECTRON = (20, 38, 56, 88, 21, 39, 71)
"""Ca, Sr, Ba, Ra, Sc, Y and Lu, whose extra electron goes into p rather than d or f."""


@cache
def ground_state_rows() -> dict[tuple[int, int], dict[str, str]]:
    return {(int(row["z"]), int(row["charge"])): row for row in read_rows("ground_states")}


@cache
def ground_configuration(z: int, charge: int = 0) -> Configuration:
    if row := ground_state_rows().get((z, charge)):
        return parse_configuration(row["configuration"])
    if charge == -1 and z in _ANIONS_WITH_A_P_ELECTRON:
        neutral = ground_configuration(z)
        return Configuration.of([*neutral, Shell(neutral.outermost.n, 1, 1)])
    if charge < 0:
        return _with_one_more(ground_configuration(z, charge + 1))
    electrons = z - charge
    if electrons <= 100:  # Inside [Rn] 5f14, a superheavy ion is taken to be like lawrencium's.
        return ground_configuration(_HEAVIEST_TABULATED, _HEAVIEST_TABULATED - electrons)
    parent = ground_configuration(z, charge - 1)
    return parent.with_occupation(parent.outermost, parent.outermost.occupation - 1)


def with_cores_spelled_out(text: str) -> str:
    """Any element may stand for its ground configuration, as in [Hg] 6p2."""

    def spelled_out(core: re.Match[str]) -> str:
        if core[1].capitalize() in CORES or not is_element(core[1]):
            return core[0]
        return f" {ground_configuration(find_element(core[1]).z)} "

    return CORE.sub(spelled_out, text)


def with_core_filled(z: int, typed: Configuration) -> Configuration | None:
    """What is probably meant by a configuration with no 1s, since level lists leave cores out."""
    if typed.shells[0].n == 1:
        return None
    noble = max((core for core in CORES.values() if sum(s.capacity for s in core) < z), default=())
    labels = [shell.label for shell in FILLING_ORDER]
    last = max(labels.index(s.label) if s.label in labels else len(labels) for s in typed)
    meant = typed
    for shell in ground_configuration(z):
        is_core = shell < typed.shells[0] or (shell in noble and shell in FILLING_ORDER[:last])
        if is_core and shell.full and all(shell.label != other.label for other in typed):
            if meant.electrons + shell.occupation > z:
                break
            meant = Configuration.of([*meant, shell])
    # One electron on a heavy nucleus is a hydrogen-like ion, and is meant so.
    return None if meant is typed or (typed.electrons <= 1 and z - meant.electrons > 2) else meant


def _with_one_more(parent: Configuration) -> Configuration:
    """The extra electron joins an open shell if there is one, or else starts the next."""
    with_room = [s for s in FILLING_ORDER if parent.occupation(s.n, s.l) < s.capacity]
    shell = next((s for s in with_room if parent.occupation(s.n, s.l) > 0), with_room[0])
    return parent.with_occupation(shell, parent.occupation(shell.n, shell.l) + 1)
