"""A plain-text caption for each chart of a run, which takes the chart's own arguments.

A caption tells of the first result. It gives the finding first, and then the methods and caveats,
each paragraph after a blank line.
"""

from .correlations import clustering, knn
from .cutoff import cutoff
from .degrees import degrees
from .entropy import describe_gibbs, entropy, entropy_cause

__all__ = ["clustering", "cutoff", "degrees", "describe_gibbs", "entropy", "entropy_cause", "knn"]
