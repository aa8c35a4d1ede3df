"""Electrons that feel the nucleus and not each other: V = −Z/r."""

from physics.atoms.atom import Atom
from physics.energy_terms.term import Term
from physics.models.base import Response
from physics.models.options import RELATIVITY, WithSpinAndRelativity, speed_of_light
from physics.parameters import Parameter
from physics.radial.orbitals import Orbitals


class Hydrogenic(WithSpinAndRelativity):
    name = "hydrogenic"
    title = "Hydrogen-like"
    tagline = "the electrons ignore each other"
    summary = (
        "Each electron feels the bare nucleus and none of the others. "
        "The levels are −Z²/2n², far too deep for any but the innermost shell."
    )
    citation = "Schrödinger, Ann. Phys. 79, 361 (1926); Dirac, Proc. R. Soc. A 117, 610 (1928)"

    @classmethod
    def parameters(cls, atom: Atom) -> tuple[Parameter, ...]:
        return RELATIVITY, speed_of_light(atom)

    def equation(self) -> tuple[str, ...]:
        return r"V = -\frac{Z}{r}", *self.relativity_latex()

    @property
    def screening(self) -> float:
        return 0

    def response(self, orbitals: Orbitals) -> Response:
        return Response(0, 0 * orbitals.r)

    def terms(self, orbitals: Orbitals) -> list[Term]:
        return []
