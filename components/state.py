"""One visitor's settings and results. It knows nothing of widgets or plots."""

from collections.abc import Callable, Iterable
from typing import Any

import param

from simplicial_dash.core.compiled import Array

from .selection import parse_selection
from .settings import NAMES, Settings

PLACE_SETTINGS = ("tab", "build", "compare")


class State(Settings):
    """Tabs write results here; views watch it."""

    prefers_dark = param.Boolean(False, doc="What the browser prefers, for theme=auto.")
    notices = param.List(doc="Messages on bad input.")

    result = param.Parameter(doc="The last good run, as far as it has come.")
    scene = param.Parameter(doc="The drawing of its first realization.")
    entropy = param.Parameter(doc="Its breakdown, a text on why there is none, or None yet.")
    measured = param.Parameter(doc="Its Σ by Monte Carlo.")
    pinned = param.Parameter(doc="The Result of the pinned run.")

    build_scene = param.Parameter(doc="The drawing of the complex under construction.")
    gallery = param.Parameter(doc="All complexes of the small sequence, and the draws of each.")
    figure_runs = param.Dict({}, doc="The paper's figure: a Result for each (γ, d).")
    sweep_points = param.Parameter(doc="The sweep so far.")
    upload = param.Parameter(doc="The path of the visitor's last file, and when it came.")
    data_complex = param.Parameter(doc="The complex in that file, or in the example.")
    data_scene = param.Parameter(doc="Its drawing.")
    comparison = param.Parameter(doc="That complex against its null models.")

    @property
    def dark(self) -> bool:
        """Whether the page is dark now."""
        return self.prefers_dark if self.theme == "auto" else self.theme == "dark"

    @property
    def place(self) -> str:
        """The tab, and for a tab with several views the view: "explore" or "build-steps"."""
        return f"{self.tab}-{getattr(self, self.tab)}" if self.tab in NAMES else self.tab

    def settings(self) -> dict[str, Any]:
        """The value of every setting."""
        return {name: getattr(self, name) for name in NAMES}

    def marked(self) -> Array | None:
        """Whether each node of the first realization is marked, if there is a selection."""
        selection = parse_selection(self.select)
        if selection is None or self.result is None:
            return None
        return selection.mask(self.result.nodes)

    def on(self, names: Iterable[str], callback: Callable[[], object]) -> None:
        """Call back once for each update that changes any of `names`."""
        self.param.watch(lambda *_: callback(), list(names))
