"""Hartree–Fock for the average of a configuration (`hf_energy`), or for a term (`term_energy`).

The closed shells of one l share the Fock operator. An open shell has an operator of its own, so
it stays orthogonal to the others only through off-diagonal multipliers. Those are chosen here to
turn each pair of orbitals to the angle at which the energy is stationary: the rotation analysis
of Froese Fischer, The Hartree–Fock Method for Atoms (1977).
"""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import combinations

import numpy as np

from physics.arrays import Array
from physics.atoms.atom import Atom
from physics.atoms.terms import LSTerm, open_shells, terms_of
from physics.errors import InputError
from physics.models.base import Model, Term
from physics.models.hf_energy import exchange_density, within_shell
from physics.models.term_choice import AVERAGE, GROUND, chosen_term, term_choice
from physics.models.term_energy import SlaterIntegral, term_integrals
from physics.models.terms import hartree
from physics.parameters import Parameter, Value
from physics.radial.angular import multipoles
from physics.radial.basis import Basis
from physics.radial.field import Field
from physics.radial.levels import Layout, Level
from physics.radial.orbitals import Orbitals

MAX_OWN_OPERATORS = 24
_MAX_TURN = 0.3


class HartreeFock(Model):
    name = "hf"
    title = "Hartree–Fock"
    summary = (
        "The best that independent electrons can do: exchange is exact, and no electron repels "
        "itself. Exchange is not a local potential, so the plots show Slater’s average of it."
    )
    citation = "Fock, Z. Phys. 61, 126 (1930); Froese Fischer, The Hartree–Fock Method for Atoms"
    is_nonlocal = True

    @classmethod
    def parameters(cls, atom: Atom) -> tuple[Parameter, ...]:
        return (term_choice(atom),)

    @classmethod
    def for_other_shells(cls, settings: Mapping[str, Value]) -> Mapping[str, Value]:
        """So an ion is left in its lowest term."""
        return settings if settings.get("term", AVERAGE) == AVERAGE else {"term": GROUND}

    def equation(self) -> tuple[str, ...]:
        return (
            *([] if self.term is None else [_term_latex(self._integrals)]),
            r"V P_a = \left(-\frac{Z}{r} + Y[\sigma]\right) P_a"
            r" - \sum\nolimits_{b,k} c_{ab}^k\, Y^k[P_a P_b]\, P_b",
            r"Y^k[f](r) = \int f(t)\,\frac{\min(r,t)^k}{\max(r,t)^{k+1}}\,dt",
        )

    def check(self) -> None:
        if sum(level.own_equation for level in self.layout.levels) > MAX_OWN_OPERATORS:
            raise InputError.because(
                self.names(), f" is limited to {MAX_OWN_OPERATORS} open or excited shells."
            )
        self.term: LSTerm | None = chosen_term(self.atom, str(self.values["term"]))

    def notes(self) -> list[str]:
        if self.term is None:
            return []
        notes = [f"The ground term is {self.term.title}."] * (self.values["term"] == GROUND)
        if (copies := terms_of(self.atom.configuration)[self.term]) > 1:
            notes.append(f"{self.term.title} occurs {copies} times, and this energy is their mean.")
        return notes

    @cached_property
    def _integrals(self) -> tuple[SlaterIntegral, ...]:
        return term_integrals(open_shells(self.atom.configuration), self.term) if self.term else ()

    def _integrals_with_rows(self) -> Iterator[tuple[SlaterIntegral, int, int]]:
        shells = self.atom.configuration.shells
        return ((each, shells.index(each.a), shells.index(each.b)) for each in self._integrals)

    def ionization_obstacles(self) -> dict[str, str]:
        return {
            "transition-state": "Hartree–Fock has no self-interaction for half an electron to "
            "cancel, and its ε is not the slope dE/dq."
        }

    def levels(self) -> Iterable[Level]:
        configuration = self.atom.configuration
        for shell in configuration:
            # Above a gap, the shared operator would put the empty shells out of order.
            up_to_here = range(shell.l + 1, shell.n + 1)
            closed = all(configuration.occupation(n, shell.l) == shell.capacity for n in up_to_here)
            yield Level(shell.n, shell.l, shell.occupation, own_equation=not closed)

    def terms(self, orbitals: Orbitals) -> list[Term]:
        density, p = exchange_density(orbitals), orbitals.p
        for integral, a, b in self._integrals_with_rows():
            own, other = (p[a] * p[b],) * 2 if integral.is_exchange else (p[a] ** 2, p[b] ** 2)
            density += 2 * integral.weight * own * orbitals.basis.coulomb(other, integral.k)
        average = density / (orbitals.sigma + 1e-300)
        energy = orbitals.basis.integrate(density) / 2
        return [hartree(orbitals), Term("exchange", "exchange, averaged", average, energy)]

    def field(self, orbitals: Orbitals) -> Field:
        basis, layout = orbitals.basis, self.layout
        coefficients = _orthonormal(orbitals)
        p = coefficients @ basis.values
        potential, exchange = _fock_operators(basis, layout, p)
        for integral, first, second in self._integrals_with_rows():
            for a, b in ((first, second), (second, first)):
                channel, weight = layout.channel_of[a], integral.weight / layout.occupations[a]
                if integral.is_exchange:
                    exchange[channel] += (
                        weight * np.outer(p[b], p[b]) * basis.coulomb_kernel(integral.k)
                    )
                else:
                    potential[channel] += weight * basis.coulomb(p[b] ** 2, integral.k)
        field = Field(potential, self.kappa, exchange)
        for channel, kernel in _multipliers(orbitals, field, coefficients, p, bool(self.term)):
            exchange[channel] += kernel
        return field


def _term_latex(integrals: tuple[SlaterIntegral, ...]) -> str:
    if len(integrals) > 3:
        return r"E = E_{av} + \sum\nolimits_k f_k F^k + \sum\nolimits_k g_k G^k"
    latex = "E = E_{av}"
    for each in integrals:
        size = Fraction(abs(each.weight)).limit_denominator(1_000_000)
        factor = rf"\frac{{{size.numerator}}}{{{size.denominator}}}" if size != 1 else ""
        latex += f" {'+-'[each.weight < 0]} {factor}{'FG'[each.is_exchange]}^{{{each.k}}}"
    return latex


def _orthonormal(orbitals: Orbitals) -> Array:
    """Löwdin's orthonormal orbitals. Those of different operators overlap until convergence."""
    layout, p = orbitals.layout, orbitals.p
    if len(layout.channels) == len(set(layout.l.tolist())):
        return orbitals.coefficients
    overlap = ((p * orbitals.basis.weights) @ p.T) * (layout.l == layout.l[:, None])
    sizes, vectors = np.linalg.eigh(overlap)
    result: Array = (
        (vectors / np.sqrt(np.maximum(sizes, 1e-12))) @ vectors.T @ orbitals.coefficients
    )
    return result


@lru_cache(maxsize=48)
def _exchange_kernel(basis: Basis, l1: int, l2: int) -> Array:
    """The exchange of an electron of one l with an average electron of the other."""
    return np.asarray(sum(-c / 2 * basis.coulomb_kernel(k) for k, c in multipoles(l1, l2)))


def _fock_operators(basis: Basis, layout: Layout, p: Array) -> tuple[Array, Array]:
    """The local potential and the exchange kernel of each channel."""
    charged = layout.occupations[:, None] * p
    density_matrices = {
        l: charged[layout.l == l].T @ p[layout.l == l] for l in set(layout.l.tolist())
    }
    shared = {
        l: sum(
            matrix * _exchange_kernel(basis, *sorted((l, other)))
            for other, matrix in density_matrices.items()
        )
        for l in density_matrices
    }
    exchange = np.array([shared[level.l] for level in layout.channels])
    potential = np.tile(basis.coulomb(np.sum(charged * p, axis=0)), (len(exchange), 1))
    for channel, (level, row) in enumerate(zip(layout.channels, layout.first_rows, strict=True)):
        if level.own_equation:
            # Swap the shell's exchange with itself for the local potential of its real partners.
            own = np.outer(charged[row], p[row])
            exchange[channel] -= own * _exchange_kernel(basis, level.l, level.l)
            for k, weight in within_shell(level):
                potential[channel] += weight * basis.coulomb(p[row] ** 2, k)
    return potential, exchange


def _multipliers(
    orbitals: Orbitals, field: Field, coefficients: Array, p: Array, is_a_term: bool
) -> list[tuple[int, Array]]:
    """For each pair of shells with different operators, the kernels that tie them together."""
    layout, levels = orbitals.layout, orbitals.layout.levels
    pairs = [
        (a, b)
        for a, b in combinations(range(len(levels)), 2)
        if levels[a].l == levels[b].l and layout.channel_of[a] != layout.channel_of[b]
    ]
    fock = {
        channel: coefficients @ orbitals.equation.matrix(field, channel) @ coefficients.T
        for channel in {int(layout.channel_of[row]) for pair in pairs for row in pair}
    }
    kernels = []
    for a, b in pairs:
        if (levels[a].full and levels[b].full) or not levels[a].occupation + levels[b].occupation:
            continue  # No angle is better than another, and the plain eigenvectors are orthogonal.
        if is_a_term and levels[a].occupation == levels[b].occupation:
            continue  # Nor is it for two s electrons with parallel spins.
        of_a, of_b = int(layout.channel_of[a]), int(layout.channel_of[b])
        slope = levels[a].occupation * fock[of_a][a, b] - levels[b].occupation * fock[of_b][a, b]
        gaps = fock[of_a][b, b] - fock[of_a][a, a], fock[of_b][a, a] - fock[of_b][b, b]
        curvature = levels[a].occupation * gaps[0] + levels[b].occupation * gaps[1]
        curvature += _relaxation(orbitals.basis, levels[a], levels[b], p[a], p[b])
        turn = np.clip(-slope / curvature, -_MAX_TURN, _MAX_TURN)
        tie = np.outer(p[a], p[b])
        tie = tie + tie.T
        # Replace ⟨b|F|a⟩ by the coupling that turns a towards b, and b away from a, by that angle.
        kernels.append((of_a, (-turn * gaps[0] - fock[of_a][a, b]) * tie))
        kernels.append((of_b, (turn * gaps[1] - fock[of_b][a, b]) * tie))
    return kernels


def _relaxation(basis: Basis, a: Level, b: Level, p_a: Array, p_b: Array) -> float:
    """The part of ½ d²E/dθ² that comes from the operators changing as the pair turns."""
    q_a, q_b = a.occupation, b.occupation
    total = 0.0
    for (k, c), (_, own_a), (_, own_b) in zip(
        multipoles(a.l, a.l), within_shell(a), within_shell(b), strict=True
    ):
        direct = basis.integrate(p_a**2 * basis.coulomb(p_b**2, k))
        crossed = basis.integrate(p_a * p_b * basis.coulomb(p_a * p_b, k))
        total += (q_a - q_b) ** 2 * (2 * crossed * (k == 0) - c * (crossed + direct) / 2)
        for level, own in ((a, own_a), (b, own_b)):
            # What a shell's own operator has beyond the shared one.
            q = level.occupation
            if level.own_equation:
                total += 2 * q * own * crossed + q * q * c * (crossed + direct) / 2
    return total
