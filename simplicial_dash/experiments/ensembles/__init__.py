"""How each ensemble makes one realization of an experiment. One file and one line each."""

from . import canonical, configuration
from .base import EnsembleFunction

ENSEMBLES: dict[str, EnsembleFunction] = {
    "configuration": configuration.sample,
    "canonical": canonical.sample,
}
