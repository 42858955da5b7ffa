"""Your data: a visitor's complex against its null models."""

from dataclasses import dataclass, replace
from functools import partial
from math import comb
from typing import Any

import panel as pn

from simplicial_dash import MixedComplex, betti_numbers, null_models, plots
from simplicial_dash.core.checks import quoted
from simplicial_dash.core.compiled import Array
from simplicial_dash.drawing.scene import scene_of
from simplicial_dash.formats import AmbiguousFileError, Degrees, Groups, read_file
from simplicial_dash.formats.examples import EXAMPLES
from simplicial_dash.formats.subject import Subject, choose_subject
from simplicial_dash.measures.selection import parse_selection
from simplicial_dash.plots.charts.analysis import null_caption

from ..server.uploads import Uploads
from ..server.workers import QUICK, Job, queue_for
from ..state.experiments import degrees_text
from ..state.limits import MAX_UPLOAD_MB, require_size, require_work
from ..state.state import Offer
from ..text.markup import render
from ..views.card import Plot
from ..views.controls import Controls, Parts
from ..views.downloads import Downloads, needed
from ..views.marking import Marking
from ..views.parts import box, html, set_visible
from ..views.tab import Builders, Tab
from . import run_plots

_SETUP = ("example", "upload", "data_format", "groups", "data_d", "faces")
_MARKING = Marking("data_drawn", "data_select")


@dataclass(frozen=True)
class Findings:
    """An analysis so far, with all that is slow to say about it."""

    title: str
    analysis: null_models.Analysis
    table: str


def _chart(name: str, draw: Any, curve: str, model: Plot) -> Plot:
    return replace(
        model,
        name=name,
        watches=("findings", *_MARKING.fields),
        draw=lambda state: state.findings and draw(state.findings.analysis, log=state.is_log(name)),
        caption=lambda state: null_caption(state.findings.analysis, curve, log=state.is_log(name)),
        on_pick=_MARKING.pick_degrees if model.drag else None,
        marks=_MARKING.rings if model.drag else None,
        call=lambda _: None,
    )


def _check_example(key: str) -> None:
    if key and key not in EXAMPLES:
        raise ValueError(f"example must be one of {', '.join(EXAMPLES)}, not {quoted(key)}")


_OBSERVED = Plot(
    name="observed",
    title="Your complex",
    drawing=True,
    watches=_MARKING.drawing_fields,
    draw=lambda state: _MARKING.staging(state, "theory", labeled=True),
    caption=_MARKING.caption,
    on_pick=_MARKING.pick_face,
)
_LINKS = Plot(name="", title="Generalized degrees of links", watches=(), draw=repr, scalable=True)


class Data(Tab):
    """Reads the file or the example, and streams the samples of its null models."""

    PLOTS = {  # noqa: RUF012
        "data": (
            _OBSERVED,
            _chart("null-knn", plots.null_knn, "knn", run_plots.knn()),
            _chart("null-clustering", plots.null_clustering, "clustering", run_plots.clustering()),
            _chart("null-links", plots.null_links, "link_degrees", _LINKS),
        )
    }
    CHECKS = {"example": _check_example, "data_select": parse_selection}  # noqa: RUF012

    def __init__(self, controls: Controls, downloads: Downloads) -> None:
        super().__init__(controls, downloads)
        self._uploads = Uploads()
        self._read: tuple[object, Groups | Degrees] | None = None
        activity = self.visit.activity(*self.PLOTS)
        names = (*_SETUP, "null_samples", "null_seed")
        self.visit.keep_current(self.PLOTS, names, lambda: activity.start(self._analyze))
        self.visit.reset_with("data_select", _SETUP)
        self.visit.on_close.append(self._uploads.close)
        _MARKING.connect(self.visit, *self.PLOTS)

    def sidebar(self) -> Builders:
        """The file, and what to take from it."""
        return {("data",): self._file_controls}

    def exports(self) -> Builders:
        """The complex, the table and the three charts."""
        state, downloads = self.state, self.downloads

        def analysis() -> Any:
            return needed(state.findings, "table").analysis

        return {
            ("data",): lambda: [
                *downloads.of_complex(lambda: (needed(state.data_drawn.complex, "complex"), {})),
                html("heading", "The test against the null models"),
                *downloads.of_cards("null-models", table=lambda: analysis().table),
            ]
        }

    def panel(self, place: str) -> Parts:
        """The verdict and its table."""
        state, table = self.state, html("", "", "tables")
        example = self.controls.putter("Try an example", {"example": "les-miserables"}, "primary")
        invitation = box("row centered", example)

        def paint() -> None:
            table.object = state.findings.table if state.findings else render("invitation")
            table.css_classes = ["null-table", *["fills"] * bool(state.findings)]
            set_visible(invitation, not state.findings)

        self.visit.view(["findings"], paint)
        return [table, invitation]

    def _file_controls(self) -> Parts:
        controls, sizes = self.controls, html("group-sizes", "", "tables")
        dropper = pn.widgets.FileDropper(
            label="Choose or drop a file",
            multiple=True,
            previews=[],
            chunk_size=2**20,
            max_file_size=f"{MAX_UPLOAD_MB}MB",
            css_classes=["upload"],
        )
        dropper.param.watch(
            lambda _: self.visit.act(partial(self._receive, dropper.value)), "value"
        )

        def paint() -> None:
            groups = self.state.groups_read
            sizes.object = render("group_sizes", groups=groups) if groups else ""
            place.objects = [dropper] * self.state.can_upload

        place = box("bare dropper")
        self.visit.view(["groups_read", "can_upload"], paint)
        kinds = "Groups, tables, matrices, workbooks, HIF or degrees, zipped too"
        examples = {"None: your file": ""} | {each.title: key for key, each in EXAMPLES.items()}
        return [
            place,
            html("hint", f"{kinds}; up to {MAX_UPLOAD_MB} MB."),
            *controls.menu("example", examples),
            sizes,
            _MARKING.chip(controls),
            *controls.segments("groups"),
            *controls.segments("data_d"),
            *controls.check("faces"),
            *controls.number("null_samples"),
            *controls.number("null_seed"),
            *controls.menu("data_format"),
            *controls.words("data_select"),
            controls.button("Use these degrees in Explore", self._explore_degrees),
        ]

    def _receive(self, files: dict[str, bytes | str]) -> None:
        """Takes each file out of the widget, so that the server holds it once."""
        while files:
            path = self._uploads.add(*files.popitem())
            # A choice of reading was for the file before.
            chosen = {"data_format": "auto"} if self.state.upload else {}
            upload = path, path.stat().st_mtime_ns
            self.state.param.update(upload=upload, example="", data_select="", **chosen)

    def _explore_degrees(self) -> None:
        if (g := self.state.data_drawn.complex) is None:
            raise ValueError("choose a file or an example first")
        if isinstance(g, MixedComplex):
            raise ValueError("Explore has simplices of one size; first choose “One size”, and d")
        self._explore(g.generalized_degrees(), g.d)

    def _explore(self, k: Array, d: int) -> None:
        # Sorted, a long sequence still fits in a link.
        text = degrees_text(tuple(sorted(k.tolist(), reverse=True)))
        self.visit.apply({"law": "list", "degrees": text, "d": str(d), "tab": "explore"})

    async def _contents(self, job: Job) -> Groups | Degrees:
        """The groups or the degrees that the source holds, read once."""
        state = self.state
        source = state.example or (state.upload, state.data_format)
        if self._read is None or self._read[0] != source:
            if state.example:
                self._read = source, await job.call(QUICK, EXAMPLES[state.example].groups)
            else:
                path, chosen = state.upload[0], state.data_format
                reading = partial(read_file, path, None if chosen == "auto" else chosen)
                self._read = (
                    source,
                    await job.call(queue_for(path.stat().st_size / 8, True), reading),
                )
        return self._read[1]

    async def _analyze(self, job: Job) -> str | None:
        state = self.state
        if not state.example and state.upload is None:
            return "Drop a file on the page, or pick an example."
        try:
            groups = await self._contents(job)
        except AmbiguousFileError as error:
            ways = "; or as ".join(each.description for each in error.readings)
            self.visit.notify(f"It can be read as {ways}.", _offers(error.readings))
            raise ValueError(f"{error.name}: {error.cause}") from None
        if isinstance(groups, Degrees):
            self._explore(groups.values, state.data_d)
            told = " ".join((f"{groups.name}:", *groups.how_read(), *groups.report.sentences))
            self.visit.notify(f"{told} Here they are sorted.", _offers(groups.other_readings))
            return f"{groups.name} was read as degrees: see the Explore tab."
        state.groups_read = groups
        if groups.other_readings and state.data_format == "auto":
            self.visit.notify(
                f"{groups.name}: {groups.how_read()[0]}", _offers(groups.other_readings)
            )

        d = state.data_d if state.groups == "one" else None
        require_size(stubs := _stubs(groups, d, state.faces))
        queue = queue_for(stubs)
        subject = await job.call(queue, partial(choose_subject, groups, d, state.faces and bool(d)))
        g, settings = subject.complex, (state.null_samples, state.null_seed, subject.cut_from)
        analysis = await job.call(queue, partial(null_models.Analysis, g, *settings))
        scene = await job.call(QUICK, partial(scene_of, g, None, groups.names))
        state.data_drawn.param.update(
            complex=g, nodes=analysis.nodes, names=groups.names, scene=scene, betti=None, loop=()
        )
        job.subject = subject.title
        await self._show(job, analysis, groups, subject)
        state.data_drawn.betti = await job.call(queue, partial(betti_numbers, g))
        require_work(analysis.work)
        for pieces in null_models.stages(analysis):
            async for outcome in job.each(queue, pieces):
                analysis.add(outcome)
                job.fraction = analysis.fraction
                if job.repaint_due():
                    await self._show(job, analysis, groups, subject)
        await self._show(job, analysis, groups, subject)
        return None

    async def _show(
        self, job: Job, analysis: null_models.Analysis, groups: Groups, subject: Subject
    ) -> None:
        work = partial(_findings, analysis.snapshot(), groups, subject)
        self.state.findings = await job.call(QUICK, work)
        g, left = analysis.complex, analysis.seconds_left
        count = len(g.sizes if isinstance(g, MixedComplex) else g.simplices)
        samples = ", ".join(f"{m} {analysis.sample_count(m)}" for m in analysis.models)
        job.summary = f"M = {count}, K_max = {analysis.k_max}. Null samples by model: {samples}."
        job.outlook = f"About {left:,.0f} s left." if left and left >= 1 else ""


def _offers(readings: Any) -> list[Offer]:
    return [
        Offer(f"Read as: {each.label}", {"data_format": each.format, "tab": "data"})
        for each in readings
    ]


def _stubs(groups: Groups, d: int | None, faces: bool) -> int:
    if d is None:
        return sum(size * count for size, count in groups.sizes.items())
    kept = (size for size in groups.sizes if faces or groups.faces_implied or size == d + 1)
    return (d + 1) * sum(groups.sizes[size] * comb(size, d + 1) for size in kept)


def _findings(analysis: null_models.Analysis, groups: Groups, subject: Subject) -> Findings:
    rows: dict[str, dict[str, null_models.Row]] = {}
    for row in analysis.rows():
        rows.setdefault(row.statistic, {})[row.model] = row
    notes = null_models.summary_sentences(analysis)
    table = render(
        "null_table", analysis=analysis, rows=rows, notes=notes, groups=groups, subject=subject
    )
    return Findings(subject.title, analysis, table)
