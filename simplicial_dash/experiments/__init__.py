"""From the description of a run to its result, and grids of runs."""

from .axes import axis_values, coarse_to_fine
from .columns import COLUMNS, sweep_columns
from .degree_laws import DEGREE_LAWS, LAW_PARAMETERS, law_uses
from .ensembles import ENSEMBLES
from .experiment import MAX_D, Experiment, degree_law, export_metadata, stored_settings
from .paper import EXPONENTS, paper_experiments, paper_runs
from .result import Realization, Result
from .running import realize, run, stream
from .sampling import sample_realization, samples
from .setting_labels import settings_in_words
from .sweeps import grid_around, sweep, sweep_row, sweep_table

__all__ = [
    "COLUMNS",
    "DEGREE_LAWS",
    "ENSEMBLES",
    "EXPONENTS",
    "LAW_PARAMETERS",
    "MAX_D",
    "Experiment",
    "Realization",
    "Result",
    "axis_values",
    "coarse_to_fine",
    "degree_law",
    "export_metadata",
    "grid_around",
    "law_uses",
    "paper_experiments",
    "paper_runs",
    "realize",
    "run",
    "sample_realization",
    "samples",
    "settings_in_words",
    "stored_settings",
    "stream",
    "sweep",
    "sweep_columns",
    "sweep_row",
    "sweep_table",
]
