"""One visitor's settings and results. It knows nothing of widgets or plots."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import param

from simplicial_dash import Result
from simplicial_dash.plots import Look

from .links import pin_slots
from .settings import NAMES, Settings

PLACE_SETTINGS = ("tab", "build", "compare")
LOOK_FIELDS = ("theme", "projector", "prefers_dark")


class Offer(NamedTuple):
    """A button under a notice, and the settings that it applies."""

    label: str
    settings: Mapping[str, str]


class DrawnComplex(param.Parameterized):
    """A complex that is on the page, with its drawing and its holes."""

    complex = param.Parameter()
    nodes = param.Parameter(doc="The k and κ of each node.")
    names = param.Parameter(doc="The nodes' names, if a file gave them.")
    scene = param.Parameter()
    hubs = param.Parameter((), doc="The nodes that keep their places in the drawing.")
    betti = param.Parameter(doc="None until they are counted.")
    others = param.Parameter((), doc="The `degree_pairs` of each further realization of its run.")
    faces = param.Parameter(doc="A selection of faces by their degree, once they are found.")
    loop = param.Parameter((), doc="The nodes of a short loop, once one is asked for.")


class State(Settings):
    """Tabs write results here; views watch it."""

    prefers_dark = param.Boolean(False, doc="What the browser prefers, for theme=auto.")
    touch = param.Boolean(False, doc="Whether the visitor points with a finger.")
    can_upload = param.Boolean(False)
    notices = param.List(doc="Messages on bad input.")
    offers = param.List(item_type=Offer)
    unused = param.Dict({}, doc="Why each setting that has no effect has none.")
    menu = param.String("", doc="The key of the menu that is open.")
    more = param.Boolean(False, doc="Whether the rarer controls are open.")
    all_controls = param.Boolean(False, doc="Whether those that a lesson leaves out are shown.")
    playing = param.Boolean(False, doc="Whether Build it makes its moves by itself.")
    resets = param.Integer(0, doc="Goes up whenever the whole page is set anew.")
    download = param.String("", doc="The address of the last export that was written to a file.")
    progress = param.Integer(0, doc="Goes up whenever a job has something new to say.")

    result = param.Parameter(doc="The last good run, as far as it has come.")
    no_entropy = param.String("", doc="Why `result.entropy` would not answer at once, if so.")
    predicting = param.Boolean(False, doc="Whether `result.predictions` is not ready yet.")
    measured = param.Parameter(doc="Its Σ by Monte Carlo.")
    pinned = param.Parameter((), doc="The Results of the pinned runs.")

    construction = param.Parameter(doc="The small complex, as far as it is built.")
    gallery = param.Parameter(doc="All complexes of the small sequence, and the draws of each.")
    figure_runs = param.Parameter((), doc="The Results of the paper's figure.")
    swept = param.Parameter(doc="The sweep so far.")
    mapped = param.Parameter(doc="The map so far.")
    upload = param.Parameter(doc="The path of the visitor's last file, and when it came.")
    groups_read = param.Parameter(doc="What that file or the example holds.")
    findings = param.Parameter(doc="Its complex against the null models, so far.")

    def __init__(self, **values: Any) -> None:
        super().__init__(**values)
        self.drawn, self.data_drawn = DrawnComplex(), DrawnComplex()
        self._pin_slots = lru_cache(maxsize=1)(pin_slots)  # Every chart asks, and it is slow.

    @property
    def look(self) -> Look:
        """The colors and sizes of this screen."""
        dark = self.prefers_dark if self.theme == "auto" else self.theme == "dark"
        return Look(dark, self.projector)

    @property
    def place(self) -> str:
        """The tab, and for a tab with several views the view: "explore" or "build-steps"."""
        return f"{self.tab}-{getattr(self, self.tab)}" if self.tab in NAMES else self.tab

    @property
    def runs(self) -> tuple[Result, ...]:
        """The present run, then the pinned ones that differ from it."""
        if self.result is None:
            return ()
        others = (run for run in self.pinned if run.experiment != self.result.experiment)
        return self.result, *others

    @property
    def styles(self) -> tuple[int, ...]:
        """The color and marker of each of `runs`. A pinned run keeps its own while it is pinned."""
        slots = self._pin_slots(self.pin) if self.pinned else []
        # A run that was just unpinned stays on screen for a moment, and its slot is still empty.
        wanted = (run.experiment if run.experiment in slots else None for run in self.runs[1:])
        places = (slots.index(each) if each in slots else len(slots) for each in wanted)
        return 0, *(1 + place for place in places)

    def is_log(self, plot: str) -> bool | None:
        """Whether the visitor wants a plot's axes logarithmic; None if the plot decides."""
        return plot in self.log.split(",") or (False if plot in self.linear.split(",") else None)

    def settings(self) -> dict[str, Any]:
        """The value of every setting."""
        return {name: getattr(self, name) for name in NAMES}

    def on(self, names: Iterable[str], callback: Callable[[], object]) -> None:
        """Call back once for each update that changes any of `names`, such as "drawn.scene"."""
        for name in (names := list(names)):
            if "." in name:
                part, field = name.split(".")
                getattr(self, part).param.watch(lambda *_: callback(), field)
        self.param.watch(lambda *_: callback(), [name for name in names if "." not in name])
