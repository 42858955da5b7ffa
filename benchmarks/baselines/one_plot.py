"""A Panel page with one HoloViews plot: the floor for opening a page."""

import holoviews as hv
import panel as pn

hv.extension("bokeh")
pn.panel(hv.Scatter([(1, 1), (2, 4), (3, 9)])).servable()
