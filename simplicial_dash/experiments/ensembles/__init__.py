"""How each ensemble makes one realization of an experiment. One file and one line each."""

from . import canonical, configuration
from .base import Sampler

ENSEMBLES: dict[str, Sampler] = {
    "configuration": configuration.sample,
    "canonical": canonical.sample,
}
