"""What the panes for charts and drawings share."""

import param
from panel.custom import JSComponent

from simplicial_dash.plots import Look

from ..text.markup import styles


class Stage(JSComponent):
    """A plot with its title, legend and caption. As panes of their own, these would slow a page."""

    object = param.Parameter(precedence=-1)
    look = param.Parameter(Look(), precedence=-1)
    title = param.String(doc="As HTML that is already escaped.")
    caption = param.String(precedence=-1, doc="Likewise. It is sent with the data.")
    picked = param.List(doc="A count, then what the visitor has picked.")
    view = param.List(doc="How the visitor has moved the view. It is empty while they have not.")

    _rename = {"object": None, "look": None, "caption": None}  # noqa: RUF012
    _stylesheets = styles("text", "stage")
