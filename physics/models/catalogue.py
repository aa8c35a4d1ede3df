"""Every model. A new one is one file, and one line here."""

from physics.models.base import Model
from physics.models.hartree_fock import HartreeFock
from physics.models.hydrogenic import Hydrogenic
from physics.models.intermediate import Intermediate
from physics.models.lda import LDA
from physics.models.mlps import MLPS
from physics.models.rxa import Coupled, Uncoupled, Unpolarised
from physics.models.sic import SICAverage, SICByL
from physics.models.xalpha import XAlpha
from physics.parameters import choose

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
)
MODELS = {model.name: model for model in _ALL}
DEFAULT_MODEL = LDA.name


def find_model(name: object) -> type[Model]:
    name = "hf" if str(name).lower().replace("–", "-") == "hartree-fock" else name
    return MODELS[choose(name, MODELS, "model")]
