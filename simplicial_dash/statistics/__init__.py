"""The one registry of statistics, which runs, sweeps and null models all read."""

from .files import load_statistics
from .measurements import Measurements
from .registry import BUILT_IN, Statistic, Statistics, evaluate, statistics_for, user_statistics

__all__ = [
    "BUILT_IN",
    "Measurements",
    "Statistic",
    "Statistics",
    "evaluate",
    "load_statistics",
    "statistics_for",
    "user_statistics",
]
