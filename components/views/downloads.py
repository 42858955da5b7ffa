"""Download buttons: plots, their tables, complexes, and a script that makes a run again."""

import asyncio
import io
import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import panel as pn
from panel.viewable import Viewable

from simplicial_dash.formats import csv_text
from simplicial_dash.plots import experiments_of, file_content, table_of

from ..server.workers import HEAVY, PRINTING, Job
from ..state.experiments import settings_of
from ..state.settings import DEFAULTS, to_text
from ..state.state import State
from ..text.script import ESSENTIAL, script
from .complex_exports import ComplexExports, ComplexSource
from .controls import Controls, Parts

# Called on the event loop, it takes what the file is of. What it returns then writes the file.
Prepare = Callable[[], Callable[[], bytes | str]]

_NAMED_BY = {
    "build": ("build_d", "build_degrees", "build_n_f", "build_seed", "draws"),
    "compare-figure": ("figure_restart",),
    "data": ("null_samples", "null_seed"),
}
_SWEPT_BY = {"compare-sweep": ("sweep",), "compare-map": ("map_x", "map_y")}


class Downloads:
    """Each file is made when it is asked for, off the event loop."""

    def __init__(self, controls: Controls) -> None:
        self._visit, self._state = controls.visit, controls.state
        describe = partial(_settings_for_name, self._state)
        self._complexes = ComplexExports(controls, self.button, describe)

    def button(self, label: str, name: str, suffix: str, prepare: Prepare) -> Viewable:
        """A file whose name is `name`, the settings, and `suffix`."""
        activity = None

        async def make() -> io.BytesIO:
            nonlocal activity
            activity = activity or self._visit.activity()
            activity.places = (self._state.place,)
            content: asyncio.Future[bytes | str] = asyncio.Future()

            async def write(job: Job) -> None:
                try:
                    work, job.summary = prepare(), f"Writing {name}{suffix}."
                    queue = PRINTING if suffix in (".pdf", ".svg", ".png") else HEAVY
                    content.set_result(await job.call(queue, work))
                finally:
                    content.cancel()  # Then there is no download, and the activity says why.

            widget.filename = f"{name}-{_settings_for_name(self._state)}{suffix}"
            self._state.menu = ""
            activity.start(write, repeatable=False)
            made = await content
            return io.BytesIO(made.encode() if isinstance(made, str) else made)

        widget = pn.widgets.FileDownload(
            label=label, filename=name + suffix, callback=make, css_classes=["item"]
        )
        return widget

    def of_plot(
        self, name: str, figure: Callable[[], Any], table: Callable[[], Any] | None = None
    ) -> Parts:
        """A plot as `plots.save` writes it, and its values."""

        def values() -> Callable[[], str]:
            frame = table() if table else table_of(figure())
            return lambda: csv_text(frame.astype(object).fillna("").to_dict("list"))

        def picture(kind: str) -> Viewable:
            return self.button(
                kind.upper(), name, f".{kind}", lambda: partial(file_content, figure(), kind)
            )

        numbers = self.button("Its table (CSV)" if table else "CSV", name, ".csv", values)
        return [*map(picture, ("pdf", "svg", "png")), numbers]

    def of_complex(self, source: ComplexSource) -> Parts:
        """A complex with its metadata, in each format."""
        return self._complexes.buttons(source)

    def script(self, name: str, calls: Callable[[], list[str]]) -> Viewable:
        """Python that makes the runs again, and draws them by these calls."""

        def prepare() -> Callable[[], str]:
            runs = experiments_of(needed(self._state.runs, "run"))
            return partial(script, runs, calls(), name)

        return self.button("Python script", name, ".py", prepare)


def needed(value: Any, what: str) -> Any:
    """The value, or a ValueError if there is none yet."""
    if value is None or (isinstance(value, tuple) and not value):
        raise ValueError(f"there is no {what} to export yet")
    return value


def _settings_for_name(state: State) -> str:
    """Such as "d2-n60-gamma2.5-configuration-seed0"."""
    subject, values = _subject_and_settings(state)
    parts = [
        value if name in ("ensemble", "law", "restart") else name + to_text(value)[:20]
        for name, value in values.items()
    ]
    return re.sub(r"[^\w.-]+", "_", "-".join([*subject, *parts]))[:150]


def _subject_and_settings(state: State) -> tuple[list[str], Mapping[str, Any]]:
    """The data's title or the swept settings, if any, and the values that tell files apart."""
    if names := _NAMED_BY.get(state.place) or _NAMED_BY.get(state.tab):
        title = [state.findings.title] if state.tab == "data" and state.findings else []
        return title, {name.split("_", 1)[-1]: getattr(state, name) for name in names}
    swept = [getattr(state, name) for name in _SWEPT_BY.get(state.place, ())]
    source: Any = state
    # A sweep on screen may be older than the settings, if those were refused since.
    if swept and (shown := state.mapped if len(swept) > 1 else state.swept):
        swept, source = shown.axes, shown.experiments[0]
    if swept or not state.runs:
        return swept, {name: getattr(source, name) for name in ESSENTIAL if name not in swept}
    run = settings_of(experiments_of(state.runs)[0]).items()
    return [], {name: value for name, value in run if name in ESSENTIAL or value != DEFAULTS[name]}
