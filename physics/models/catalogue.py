"""Every model. A new one is one file, and one line here."""

import re
from typing import get_args

from physics.errors import InputError, Remedy, quote
from physics.models.base import Family, Model
from physics.models.exact_exchange import KLI, OEP, SlaterAverage
from physics.models.formula import TypedModel
from physics.models.gradient import BLYP, LB94, PBE
from physics.models.hartree_fock import HartreeFock
from physics.models.hybrid import Hybrid
from physics.models.hydrogenic import Hydrogenic
from physics.models.intermediate import Intermediate
from physics.models.lda import LDA
from physics.models.mlps import MLPS
from physics.models.perdew_zunger import PerdewZunger
from physics.models.rxa import Coupled, Uncoupled, Unpolarised
from physics.models.sic import SICAverage, SICByL
from physics.models.xalpha import XAlpha
from physics.parameters import Value, choose
from physics.user_input import plain_text

_ALL: tuple[type[Model], ...] = (
    Hydrogenic,
    XAlpha,
    SICByL,
    SICAverage,
    MLPS,
    LDA,
    HartreeFock,
    Uncoupled,
    Unpolarised,
    Coupled,
    Intermediate,
    PBE,
    BLYP,
    LB94,
    PerdewZunger,
    Hybrid,
    SlaterAverage,
    KLI,
    OEP,
    TypedModel,
)
MODELS = {model.name: model for model in _ALL}
DEFAULT_MODEL = LDA.name

_SYNONYMS = {"rhf": HartreeFock.name, "rohf": HartreeFock.name}
_SYNONYMS |= {"pbe0": Hybrid.name, "exx": OEP.name, "opm": OEP.name}
_AS_SETTINGS: dict[str, tuple[type[Model], dict[str, Value]]] = {
    "lsd": (LDA, {"spin": True}),
    "lsda": (LDA, {"spin": True}),
    "rlda": (LDA, {"relativity": "dirac"}),
    "dirac": (LDA, {"relativity": "dirac"}),
    "scrlda": (LDA, {"relativity": "scalar"}),
    "hfs": (XAlpha, {"alpha": 1, "latter": True}),
    "revpbe": (PBE, {"kappa": 1.245}),
    "pbesol": (PBE, {"mu": 10 / 81, "beta": 0.046}),
}
_NOT_HERE = {
    "uhf": "Hartree–Fock with separate orbitals for the two spins",
    "b3lyp": "a hybrid of BLYP, LDA and Hartree–Fock",
    "dhf": "Hartree–Fock with Dirac’s equation",
    "diracfock": "Hartree–Fock with Dirac’s equation",
}


def families() -> dict[Family, list[type[Model]]]:
    """The models in the order in which they are offered."""
    return {name: [m for m in MODELS.values() if m.family == name] for name in get_args(Family)}


def find_model(name: object) -> type[Model]:
    if isinstance(name, str) and name in MODELS:
        return MODELS[name]
    word = _letters(plain_text(name, "The model")) if isinstance(name, str) else ""
    if word in _AS_SETTINGS:
        model, values = _AS_SETTINGS[word]
        settings = ", ".join(f"{key}={value!r}" for key, value in values.items())
        remedy = Remedy((model.names(), f" with {settings}"), model.name, tuple(values.items()))
        raise InputError.because(f"{quote(name)} is a setting of another model.", remedies=[remedy])
    if word in _NOT_HERE:
        raise InputError(f"{quote(name)}, which is {_NOT_HERE[word]}, is not among the models.")
    known = {_letters(each): model.name for model in _ALL for each in model.names()} | _SYNONYMS
    return MODELS[known.get(word) or choose(name, MODELS, "model")]


def _letters(name: str) -> str:
    """What Xα, X-alpha and xalpha have in common."""
    return re.sub(r"[\W_]", "", name.lower()).replace("α", "a").replace("alpha", "a")
