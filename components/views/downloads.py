"""Download buttons: plots, their tables, complexes, and a script that makes a run again."""

import asyncio
import io
import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, Protocol

import holoviews as hv
import pandas as pd
import panel as pn
from panel.viewable import Viewable

from simplicial_dash.formats import csv_text
from simplicial_dash.plots import experiments_of, file_content

from ..server.workers import HEAVY, PRINTING, Job
from ..session import Session
from ..state.experiments import settings_of
from ..state.settings import DEFAULTS, to_text
from ..state.state import State
from ..text.script import ESSENTIAL, script
from .calls import Call
from .complex_exports import ComplexExports, ComplexSource
from .controls import Controls, Parts

# Called on the event loop, it takes what the file is of. What it returns then writes the file.
Prepare = Callable[[], Callable[[], bytes | str]]

_NAMED_BY = {
    "build": ("build_d", "build_degrees", "build_n_f", "build_seed", "draws"),
    "compare-figure": ("figure_restart",),
}
# The files of "Your data" that no null model has a part in.
_OF_THE_DATA_ALONE = ("complex", "observed-drawing", "observed-degrees")
_SWEPT_BY = {"compare-sweep": ("sweep",), "compare-map": ("map_x", "map_y")}


class Exported(Protocol):
    """What a card gives for its downloads."""

    plot: Any
    pane: Any

    @property
    def is_shown(self) -> bool: ...
    def call(self) -> Call | None: ...
    def figure(self) -> Any: ...
    def table(self) -> Mapping[str, Sequence[Any]]: ...


class Downloads:
    """Each file is made when it is asked for, off the event loop."""

    def __init__(self, controls: Controls) -> None:
        self._session, self._state = controls.session, controls.state
        self.cards: list[Exported] = []
        self._complexes = ComplexExports(controls, self.button, self._file_name)

    def button(self, label: str, name: str, suffix: str, prepare: Prepare) -> Viewable:
        """A file whose name is `name`, the settings, and `suffix`."""
        activity = None

        async def make() -> io.BytesIO:
            nonlocal activity
            activity = activity or self._session.activity()
            activity.places = (self._state.place,)
            content: asyncio.Future[bytes | str] = asyncio.Future()

            async def write(job: Job) -> None:
                try:
                    work, job.summary = prepare(), f"Writing {name}{suffix}."
                    queue = PRINTING if suffix in (".pdf", ".svg", ".png") else HEAVY
                    content.set_result(await job.call(queue, work))
                finally:
                    content.cancel()  # Then there is no download, and the activity says why.

            widget.filename = self._file_name(name, suffix)
            self._state.param.update(menu="", notices=[], offers=[])
            activity.start(write, repeatable=False)
            made = await content
            return io.BytesIO(made.encode() if isinstance(made, str) else made)

        widget = pn.widgets.FileDownload(
            label=label, filename=name + suffix, callback=make, css_classes=["item"]
        )
        return widget

    def of_cards(
        self,
        name: str,
        cards: Callable[[], Sequence[Exported]] | None = None,
        table: Callable[[], Any] | None = None,
    ) -> Parts:
        """Pictures, values and a script of some cards; by default, of all that are on screen.

        `table` gives a DataFrame to offer in place of the plotted values.
        """

        def chosen() -> Sequence[Exported]:
            if not (shown := (cards or self.on_screen)()):
                raise ValueError("there is no plot on screen to export")
            return shown

        line = pn.widgets.Checkbox(label="Settings under the picture", css_classes=["hint"])

        def picture(kind: str) -> Callable[[], bytes]:
            figures = [card.figure() for card in chosen()]
            columns = 2 if len(figures) == 4 else 3
            figure = figures[0] if len(figures) == 1 else hv.Layout(figures).cols(columns)
            return partial(file_content, figure, kind, settings_line=line.value)

        def values() -> Callable[[], str]:
            return partial(csv_text, columns_of(table()) if table else _joined_tables(chosen()))

        def code() -> Callable[[], str]:
            calls = [call for card in chosen() if (call := card.call())]
            if not calls:
                raise ValueError("this plot is not made by the library, so it has no script")
            return lambda: script(
                [c.source.setup() for c in calls], [c.code() for c in calls], name
            )

        return [
            *(
                self.button(kind.upper(), name, f".{kind}", partial(picture, kind))
                for kind in ("pdf", "svg", "png")
            ),
            line,
            self.button("Its table (CSV)" if table else "CSV", name, ".csv", values),
            self.button("Python script", name, ".py", code),
        ]

    def on_screen(self) -> list[Exported]:
        """The cards that the visitor sees."""
        return [card for card in self.cards if card.is_shown]

    def of_complex(self, source: ComplexSource) -> Parts:
        """A complex with its metadata, in each format."""
        return self._complexes.buttons(source)

    def _file_name(self, name: str, suffix: str) -> str:
        ending = "-unfinished" if is_unfinished(self._session) else ""
        return f"{name}-{_settings_for_name(self._state, name)}{ending}{suffix}"


def is_unfinished(session: Session) -> bool:
    """Whether the page shows only a part of what its settings ask for."""
    main = session.activities_here()[0]
    return bool(main.job or main.stopped)


def columns_of(frame: Any) -> dict[str, list[Any]]:
    """A DataFrame's columns, with empty text for what is missing."""
    return dict(frame.astype(object).fillna("").to_dict("list"))


def _joined_tables(cards: Sequence[Exported]) -> Mapping[str, Sequence[Any]]:
    """The values of one card, or those of several under the name of each."""
    if len(cards) == 1:
        return cards[0].table()
    frames = (
        pd.DataFrame({"plot": card.plot.name, **card.table()}, dtype=object) for card in cards
    )
    return columns_of(pd.concat(frames))


def require_result(value: Any, what: str) -> Any:
    """The value, or a ValueError if there is none yet."""
    if value is None or (isinstance(value, tuple) and not value):
        raise ValueError(f"there is no {what} to export yet")
    return value


def _settings_for_name(state: State, what: str) -> str:
    """Such as "d2-n60-gamma2.5-configuration-seed0"."""
    subject, values = _of_data(state, what) if state.tab == "data" else _subject_and_settings(state)
    parts = [
        value if name in ("ensemble", "law", "restart") else name + to_text(value)[:20]
        for name, value in values.items()
    ]
    return re.sub(r"[^\w.-]+", "_", "-".join([*subject, *parts]))[:150]


def _of_data(state: State, what: str) -> tuple[list[str], Mapping[str, Any]]:
    """The data's title, and the null model with the samples that it has so far."""
    if not state.findings:
        return [], {}
    title, analysis = state.findings.title, state.findings.analysis
    if what in _OF_THE_DATA_ALONE:
        return [title], {}
    model = analysis.models[0]
    samples = {} if what == "null-sample" else {"samples": analysis.sample_count(model)}
    return [title, model], samples | {"seed": analysis.seed}


def _subject_and_settings(state: State) -> tuple[list[str], Mapping[str, Any]]:
    """The swept settings, if any, and the values that tell files apart."""
    if names := _NAMED_BY.get(state.place) or _NAMED_BY.get(state.tab):
        return [], {name.split("_", 1)[-1]: getattr(state, name) for name in names}
    swept = [getattr(state, name) for name in _SWEPT_BY.get(state.place, ())]
    source: Any = state
    # A sweep on screen may be older than the settings, if those were refused since.
    if swept and (shown := state.mapped if len(swept) > 1 else state.swept):
        swept, source = shown.axes, shown.experiments[0]
    if swept or not state.runs:
        return swept, {name: getattr(source, name) for name in ESSENTIAL if name not in swept}
    run = settings_of(experiments_of(state.runs)[0]).items()
    return [], {name: value for name, value in run if name in ESSENTIAL or value != DEFAULTS[name]}
