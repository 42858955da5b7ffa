"""Results as HoloViews objects, for the page, a notebook and a paper.

The names in `__all__` are public. Each plot is a pure function, and `save` writes any of them.
The other names here serve the dashboard, and may change.
"""

from . import captions as captions
from .bokeh_hooks import color_bars as color_bars
from .charts.analysis import analysis, null_clustering, null_knn, null_links
from .charts.analysis import null_caption as null_caption
from .charts.correlations import clustering, knn
from .charts.cutoff import cutoff
from .charts.degrees import degrees
from .charts.drawing import drawing
from .charts.entropy import entropy
from .charts.entropy import entropy_or_reason as entropy_or_reason
from .charts.observed_degrees import observed_degrees
from .charts.observed_degrees import observed_degrees_caption as observed_degrees_caption
from .charts.overview import overview
from .charts.predicted import predictions_of as predictions_of
from .formatting import joined as joined
from .formatting import number as number
from .formatting import with_details as with_details
from .layers import Axis as Axis
from .layers import Frame as Frame
from .layers import axis as axis
from .layers import notice as notice
from .marks import mark
from .marks import marked_points as marked_points
from .marks import picked_degrees as picked_degrees
from .paper import paper_caption as paper_caption
from .paper import paper_figure, paper_panel
from .saving import file_content as file_content
from .saving import save
from .series import experiments_of as experiments_of
from .series import labels_of as labels_of
from .style import ROLES as ROLES
from .style import Look as Look
from .style import Pen as Pen
from .style import restyled as restyled
from .style import scales_of as scales_of
from .style import series_pen as series_pen
from .sweeps.captions import map_caption as map_caption
from .sweeps.captions import sweep_caption as sweep_caption
from .sweeps.curves import point_at as point_at
from .sweeps.curves import sweep
from .sweeps.maps import cell_at as cell_at
from .sweeps.maps import sweep_map
from .sweeps.quantities import GIANT as GIANT
from .sweeps.quantities import MEDIAN_RATIO as MEDIAN_RATIO
from .sweeps.quantities import PARAMETER_NAMES as PARAMETER_NAMES
from .sweeps.quantities import QUANTITIES as QUANTITIES
from .sweeps.quantities import quantity_of as quantity_of
from .tables import plotted_values as plotted_values

__all__ = [
    "analysis",
    "clustering",
    "cutoff",
    "degrees",
    "drawing",
    "entropy",
    "knn",
    "mark",
    "null_clustering",
    "null_knn",
    "null_links",
    "observed_degrees",
    "overview",
    "paper_figure",
    "paper_panel",
    "save",
    "sweep",
    "sweep_map",
]
