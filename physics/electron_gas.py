"""Exchange in a uniform electron gas, from the volume that two Fermi spheres share.

Song and Yuan, "A Method for Derivation of the Statistical Averaged Exchange Potential".
Momenta are in units of the Fermi momentum p_F, and distances in units of 1/p_F.
Each function takes a number or an array, and returns an array of the same shape.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from physics.arrays import Array
from physics.errors import InputError

SLATER_COEFFICIENT = -3 * (3 / (8 * math.pi)) ** (1 / 3)
"""The closed form of C in Slater's potential V = C ρ^⅓."""

MAX_HOLE_RADIUS = 1e4
"""The largest p_F r to which the Fermi hole's ripples are integrated."""

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


def fermi_momentum(density: ArrayLike) -> Array:
    """p_F = (3π²ρ)^⅓."""
    return np.asarray(np.cbrt(3 * math.pi**2) * np.cbrt(_checked(density, "The density")))


def local_density(r: Array, radial_density: Array) -> Array:
    """ρ, from an atom's 4πr²ρ at radii above zero."""
    return np.asarray(radial_density / (4 * math.pi * r**2))


def slater_potential(density: ArrayLike, alpha: float = 1.0) -> Array:
    """V = −3α (3ρ/8π)^⅓, in hartree."""
    strength = _checked(alpha, "α") * SLATER_COEFFICIENT
    return np.asarray(strength * np.cbrt(_checked(density, "The density")))


def shared_fraction(separation: ArrayLike) -> Array:
    """τ(λ) = 1 − 3λ/2 + λ³/2: the share of a sphere that lies in another, 2λ radii away."""
    lam = _until_touching(separation)
    return np.asarray((1 - lam) ** 2 * (1 + lam / 2))  # Factored, so never negative by rounding.


def integrated_shared_fraction(separation: ArrayLike) -> Array:
    """τ(λ) found numerically: the lens is two caps, each a stack of discs."""
    cap = _integrate(lambda x: math.pi * (1 - x**2), _until_touching(separation), 1.0)
    return np.asarray(2 * cap / (4 * math.pi / 3))


def running_integral(separation: ArrayLike) -> Array:
    """∫₀^λ τ dλ, found numerically from the numerical τ. It reaches 3/8 as the spheres part.

    No weight appears, because the q² of the volume element cancels the interaction's 1/q².
    """
    return _integrate(integrated_shared_fraction, 0.0, _until_touching(separation))


def integrated_coefficient(separation: ArrayLike = 1.0) -> Array:
    """C in V = C ρ^⅓, from V = −(4/π) p_F ∫₀^λ τ dλ. The whole range gives Slater's."""
    return np.asarray(-4 / math.pi * fermi_momentum(1.0) * running_integral(separation))


@dataclass(frozen=True)
class SphereOutlines:
    """A cut through both centres. Each outline is a closed curve, as the rows x and y."""

    left: Array
    right: Array
    lens: Array
    """The shared region. It has no points once the spheres have parted."""


def sphere_outlines(separation: float, points: int = 181) -> SphereOutlines:
    """Two spheres of unit radius centred at x = −λ and x = +λ, and the lens between them."""
    lam = float(_checked(separation, "λ"))

    def arc(centre: float, half_angle: float) -> Array:
        angle = np.linspace(-half_angle, half_angle, points)
        return np.array([centre + np.cos(angle), np.sin(angle)])

    # The lens's left edge is its right edge turned half way round the origin.
    edge = arc(-lam, math.acos(lam)) if lam <= 1 else np.empty((2, 0))
    return SphereOutlines(arc(-lam, math.pi), arc(lam, math.pi), np.hstack([edge, -edge]))


def exchange_factor(eta: ArrayLike) -> Array:
    """F(η) = ½ + (1 − η²)/(4η) ln|(1 + η)/(1 − η)|.

    An electron of momentum ηp_F feels the exchange potential −(2p_F/π) F(η).
    """
    eta = _checked(eta, "η")
    # F(η) + F(1/η) = 1 folds the outside of the sphere onto its inside.
    folded = np.where(eta > 1, 1 / np.maximum(eta, 1), eta)
    inside = (folded > 0) & (folded < 1)
    x = np.where(inside, folded, 0.5)
    # At the centre and on the surface the formula is 0/0 and 0·∞, with the limits 1 and 0.
    excess = np.where(inside, (1 - x**2) * np.arctanh(x) / x, 1 - folded)
    return np.where(eta > 1, 1 - excess, 1 + excess) / 2


def momentum_distribution(eta: ArrayLike) -> Array:
    """The share of the electrons per unit of η: 3η² inside the Fermi sphere, and none outside."""
    eta = _checked(eta, "η")
    return np.where(eta <= 1, 3 * np.minimum(eta, 1) ** 2, 0.0)


def weighted_exchange_factor(eta: ArrayLike) -> Array:
    """F times the share of the electrons that feel it. Its integral is the average of F."""
    return np.asarray(momentum_distribution(eta) * exchange_factor(eta))


def average_exchange_factor() -> float:
    """F averaged numerically over the Fermi sphere: Slater's choice, which gives α = 1."""
    from scipy.integrate import quad

    return quad(lambda eta: float(weighted_exchange_factor(eta)), 0, 1, epsabs=1e-12)[0]


def surface_exchange_factor() -> float:
    """F on the Fermi surface: the choice of Gáspár, Kohn and Sham, which gives α = ⅔."""
    return float(exchange_factor(1.0))


def alpha_from_factor(factor: float) -> float:
    """The α for which the local potential equals −(2p_F/π) F."""
    return float(-2 / math.pi * fermi_momentum(1.0) * factor / slater_potential(1.0))


def fermi_hole(distance: ArrayLike) -> Array:
    """g = 1 − (9/2) [j₁(x)/x]²: the density x = p_F r from an electron, over the mean density."""
    return np.asarray(1 - _hole_depth(_checked(distance, "The distance")))


def hole_charge(distance: ArrayLike) -> Array:
    """∫ ρ (g − 1) d³r within x = p_F r, found numerically. The whole hole is −1 electron."""
    x = _checked(distance, "The distance")
    if np.any(x > MAX_HOLE_RADIUS):
        raise InputError(
            f"The Fermi hole is integrated no further than {MAX_HOLE_RADIUS:,.0f}/p_F."
        )

    def shell(x: Array) -> Array:
        # In these units the density is 1/3π².
        return -4 * math.pi * x**2 * _hole_depth(x) / (3 * math.pi**2)

    # Steps of one unit follow the ripples, which repeat every π.
    whole_steps = x.astype(int)
    starts = np.arange(whole_steps.max(initial=0))
    up_to_step = np.cumsum(np.append(0.0, _integrate(shell, starts, starts + 1)))
    return np.asarray(up_to_step[whole_steps] + _integrate(shell, whole_steps, x))


def _hole_depth(x: Array) -> Array:
    """1 − g. The identity 3j₁/x = j₀ + j₂ avoids dividing by zero at the electron."""
    from scipy.special import spherical_jn

    x = np.maximum(x, 1e-30)  # scipy's j₂ is not a number at the very smallest arguments.
    return np.asarray((spherical_jn(0, x) + spherical_jn(2, x)) ** 2 / 2)


def _integrate(function: Callable[[Array], Array], low: ArrayLike, high: ArrayLike) -> Array:
    """Gauss–Legendre quadrature over many intervals at once."""
    start = np.asarray(low, dtype=float)[..., None]
    half_width = (np.asarray(high, dtype=float)[..., None] - start) / 2
    return np.asarray((half_width * function(start + half_width * (_NODES + 1))) @ _WEIGHTS)


def _until_touching(separation: ArrayLike) -> Array:
    """λ, held at 1 beyond the point where the spheres part and nothing changes any more."""
    return np.minimum(_checked(separation, "λ"), 1.0)


def _checked(values: ArrayLike, what: str) -> Array:
    array = np.asarray(values, dtype=float)
    if not np.all(np.isfinite(array) & (array >= 0)):
        raise InputError(f"{what} must be finite and not negative.")
    return array
