"""Your data: a visitor's complex against its null models."""

from dataclasses import dataclass
from functools import partial
from math import comb
from typing import Any

import panel as pn

from simplicial_dash import MixedComplex, betti_numbers, null_models
from simplicial_dash.drawing import scene_of
from simplicial_dash.formats import (
    EXAMPLES,
    AmbiguousFileError,
    Degrees,
    Groups,
    Preview,
    Subject,
    choose_subject,
    listing_all_groups,
    preview_file,
)
from simplicial_dash.measures import parse_selection

from ..server.uploads import Uploads, is_companion
from ..server.workers import QUICK, Job, queue_for
from ..state.data_file import DataFile, Upload
from ..state.experiments import degrees_text
from ..state.limits import (
    ANALYSIS_BYTES_PER_STUB,
    MAX_UPLOAD_MB,
    MAX_WORK,
    READING_BYTES_PER_BYTE,
    require_size,
)
from ..state.state import Offer
from ..state.statistics import STATISTICS
from ..text.markup import render
from ..views.controls import Controls, Parts
from ..views.downloads import Downloads, require_result
from ..views.file_preview import FilePreview
from ..views.node_names import marking_field, unknown_name
from ..views.null_exports import null_sample_buttons
from ..views.parts import box, html, set_visible
from ..views.tab import Builders, Tab
from .data_plots import CARDS, MARKING

_SETUP = ("example", "upload", "uploaded", "data_format", "groups", "data_d", "faces")


@dataclass(frozen=True)
class Findings:
    """An analysis so far, with all that is slow to say about it."""

    title: str
    analysis: null_models.Analysis
    table: str


def _check_example(key: str) -> None:
    if key and key not in EXAMPLES:
        raise ValueError(f"example must be one of {', '.join(EXAMPLES)}, not {key[:60]!r}")


def _check_marks(text: str) -> None:
    if name := unknown_name(text):
        raise ValueError(f"no node is called {name[:60]!r}")
    parse_selection(text)


class Data(Tab):
    """Reads the file or the example, and streams the samples of its null models."""

    PLOTS = {"data": CARDS}  # noqa: RUF012
    CHECKS = {"example": _check_example, "data_select": _check_marks}  # noqa: RUF012

    def __init__(self, controls: Controls, downloads: Downloads) -> None:
        super().__init__(controls, downloads)
        self._uploads, self._file = Uploads(), DataFile()
        # What was read last, and its preview or else the example's groups.
        self._read: tuple[object, Any] | None = None
        self._previewed: object = None
        activity = self.session.activity(*self.PLOTS)
        names = (*_SETUP, "null_model", "null_samples", "null_seed")
        self.session.keep_current(self.PLOTS, names, lambda: activity.start(self._analyze))
        self.session.reset_with("data_select", _SETUP)
        self.session.on_close.append(self._uploads.close)
        MARKING.connect(self.session, *self.PLOTS)

    def sidebar(self) -> Builders:
        """The file, and what to take from it."""
        return {("data",): self._file_controls}

    def exports(self) -> Builders:
        """The complex, the null model's samples, the table and the charts."""
        state, downloads = self.state, self.downloads

        def analysis() -> Any:
            return require_result(state.findings, "table").analysis

        def own_complex() -> tuple[Any, dict[str, Any]]:
            g = require_result(state.data_drawn.complex, "complex")
            return listing_all_groups(g) if state.null_model == "by_size" else g, {}

        return {
            ("data",): lambda: [
                *downloads.of_complex(own_complex),
                html("heading", "The test against the null models"),
                *downloads.of_cards("null-models", table=lambda: analysis().table),
                *null_sample_buttons(downloads, analysis),
            ]
        }

    def panel(self, place: str) -> Parts:
        """How the file was read, the verdict and its table."""
        state, controls, table = self.state, self.controls, html("", "", "tables")
        example = controls.settings_button(
            "Try an example", {"example": "les-miserables"}, "primary"
        )
        invitation = box("row centered", example)

        def paint() -> None:
            findings, is_lost = state.findings, state.uploaded and state.upload is None
            is_empty = not findings and self._file.preview is None
            table.object = findings.table if findings else render("invitation", is_lost=is_lost)
            table.css_classes = ["null-table", "fills"] if findings else ["null-table"]
            set_visible(table, bool(findings) or is_empty)
            set_visible(invitation, is_empty)

        self.session.view(["findings", "uploaded"], paint)
        self._file.param.watch(lambda _: self.session.painter.request(paint), "preview")
        return [FilePreview(controls, self._file).__panel__(), table, invitation]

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
            lambda _: self.session.act(partial(self._receive, dropper.value)), "value"
        )

        def paint() -> None:
            groups, unread = self.state.groups_read, self._file.unread
            unread = unread if self._file.preview else ()
            sizes.object = render("group_sizes", groups=groups, unread=unread)
            place.objects = [dropper] if self.state.can_upload else []

        place = box("bare dropper")
        self.session.view(["groups_read", "can_upload"], paint)
        self._file.param.watch(
            lambda *_: self.session.painter.request(paint), ["unread", "preview"]
        )
        kinds = "Groups, tables, matrices, workbooks, HIF or degrees, zipped too"
        examples = {"None: your file": ""} | {each.title: key for key, each in EXAMPLES.items()}
        return [
            place,
            html("hint", f"{kinds}; up to {MAX_UPLOAD_MB} MB."),
            *controls.menu("example", examples),
            sizes,
            MARKING.chip(controls),
            *controls.segments("groups"),
            *controls.segments("data_d"),
            *controls.checkbox("faces"),
            *controls.segments("null_model"),
            *controls.number("null_samples"),
            *controls.number("null_seed"),
            *marking_field(controls, "data_select"),
            controls.button("Use these degrees in Explore", self._explore_degrees),
        ]

    def _receive(self, files: dict[str, bytes | str]) -> None:
        """Takes each file out of the widget, so that the server holds it once."""
        while files:
            path, before = self._uploads.add(*files.popitem()), self.state.upload
            self._file.unread = self._uploads.unread
            upload = Upload(path, path.stat().st_mtime_ns, {})
            if before and before[:2] == upload[:2]:
                continue  # The file only accompanies the one in use.
            # A choice of reading was for the file before.
            chosen = {"data_format": "auto"} if before else {}
            self._file.param.update(roles=None, problem="")
            self.state.param.update(
                upload=upload, uploaded=True, example="", data_select="", **chosen
            )

    def _explore_degrees(self) -> None:
        found = self._file.preview and self._file.preview.found
        if isinstance(found, Degrees):
            self._explore(found.values.tolist(), self.state.data_d)
            return
        if (g := self.state.data_drawn.complex) is None:
            raise ValueError("choose a file or an example first")
        if isinstance(g, MixedComplex):
            raise ValueError("Explore has simplices of one size; first choose “One size”, and d")
        self._explore(g.generalized_degrees().tolist(), g.d)

    def _explore(self, k: list[int], d: int) -> None:
        # Sorted, a long sequence still fits in a link.
        text = degrees_text(tuple(sorted(k, reverse=True)))
        self.session.apply({"law": "list", "degrees": text, "d": str(d), "tab": "explore"})

    def _clear(self, job: Job) -> None:
        """Take the results of the data before off the page."""
        self.state.param.update(findings=None, groups_read=None)
        self.state.data_drawn.param.update(
            complex=None, nodes=None, names=None, scene=None, betti=None, loop=()
        )
        job.subject = "no result"

    async def _analyze(self, job: Job) -> str | None:
        state = self.state
        if state.example:
            self._file.preview = None
            if self._read is None or self._read[0] != state.example:
                self._read = state.example, await job.call(QUICK, EXAMPLES[state.example].groups)
            await self._test(job, self._read[1])
            return None
        if not state.uploaded or state.upload is None:
            self._file.preview = None
            self._clear(job)
            return "Drop a file on the page, or pick an example."
        preview, is_new = await self._preview(job)
        if isinstance(preview.found, Groups):
            await self._test(job, preview.found)
            return None
        if (
            preview.found is None
            and not preview.rows
            and not isinstance(preview.error, AmbiguousFileError)
        ):
            raise ValueError(str(preview.error))
        self._clear(job)
        if preview.found is None:
            return f"Not run: {preview.name} has no reading yet. See its preview."
        if is_new and not is_companion(preview.name):
            self._explore(preview.found.values.tolist(), state.data_d)
            self.session.notify(
                f"{preview.name}: {' '.join(preview.found.how_read())} Here they are sorted. "
                + ("" if preview.is_sure else "That is a guess, which “Your data” can correct.")
            )
        return f"{preview.name} holds degrees, and no groups to test. Use them in Explore."

    async def _preview(self, job: Job) -> tuple[Preview, bool]:
        """How the uploaded file is read, and whether it had to be read anew for that."""
        upload, format = self.state.upload, self.state.data_format
        if self._read is not None and self._read[0] == (upload, format):
            self._file.preview = self._read[1]
            return self._read[1], False
        options = {"format": None if format == "auto" else format} | dict(upload.options)
        queue = queue_for(upload.path.stat().st_size / 8, True)
        try:
            job.reserve(READING_BYTES_PER_BYTE * upload.path.stat().st_size)
            preview = await job.call(queue, partial(preview_file, upload.path, **options))
        except ValueError:
            self._file.preview = None
            raise
        self._read = (upload, format), preview
        is_being_corrected = self._file.is_open and self._previewed == upload[:2]
        self._previewed = upload[:2]
        self._file.param.update(preview=preview, is_open=is_being_corrected or not preview.is_sure)
        return preview, True

    async def _test(self, job: Job, groups: Groups) -> None:
        """Stream the samples of the null models."""
        state = self.state
        is_new, state.groups_read = groups is not state.groups_read, groups
        try:
            subject, analysis, queue = await self._prepare(job, groups)
        except ValueError:
            if is_new:  # The verdict on screen must not pass for that of this file.
                self._clear(job)
                state.groups_read = groups
            raise
        g = subject.complex
        scene = await job.call(QUICK, partial(scene_of, g, None, groups.names))
        state.data_drawn.param.update(
            complex=g, nodes=analysis.nodes, names=groups.names, scene=scene, betti=None, loop=()
        )
        job.subject = subject.title
        await self._show(job, analysis, groups, subject)
        state.data_drawn.betti = await job.call(queue, partial(betti_numbers, g))
        self._require_affordable(analysis)
        for pieces in null_models.stages(analysis):
            async for outcome in job.each(queue, pieces):
                analysis.add(outcome)
                job.fraction = analysis.fraction
                if job.repaint_due():
                    await self._show(job, analysis, groups, subject)
        await self._show(job, analysis, groups, subject)

    async def _prepare(self, job: Job, groups: Groups) -> tuple[Subject, null_models.Analysis, Any]:
        """The complex that the settings choose, its analysis with no samples, and its queue."""
        state = self.state
        d = state.data_d if state.groups == "one" else None
        model = None if state.null_model == "auto" else state.null_model
        require_size(stubs := _stubs(groups, d, state.faces))
        job.reserve(ANALYSIS_BYTES_PER_STUB * stubs)
        queue = queue_for(stubs)
        choose = partial(choose_subject, groups, d, state.faces and bool(d), model == "by_size")
        subject = await job.call(queue, choose)
        measure = partial(
            null_models.Analysis,
            subject.complex,
            state.null_samples,
            state.null_seed,
            subject.cut_from,
            whole=subject.whole,
            model=model,
            statistics=STATISTICS,
        )
        return subject, await job.call(queue, measure), queue

    def _require_affordable(self, analysis: null_models.Analysis) -> None:
        if analysis.work <= MAX_WORK:
            return
        most, least = (
            MAX_WORK * analysis.samples // analysis.work,
            self.state.param.null_samples.bounds[0],
        )
        cause = f"{analysis.samples:,} null samples are more work than this server allows"
        advice = "even the fewest are. Take fewer groups, or run simplicial-dash analyze yourself"
        if most >= least:
            advice = f"up to {most:,} would do"
            self.state.offers = [Offer(f"Take {most:,} null samples", {"null_samples": str(most)})]
        raise ValueError(f"{cause}; {advice} (its owner can raise the limit with --max-work)")

    async def _show(
        self, job: Job, analysis: null_models.Analysis, groups: Groups, subject: Subject
    ) -> None:
        work = partial(_findings, analysis.snapshot(), groups, subject, not self.state.example)
        self.state.findings = await job.call(QUICK, work)
        left = analysis.seconds_left
        samples = ", ".join(
            f"{m.replace('_', ' ')} {analysis.sample_count(m)}" for m in analysis.models
        )
        g, is_by_size = analysis.complex, analysis.models[0] == "by_size"
        count = len((listing_all_groups(g) if is_by_size else g).sizes)
        job.summary = f"M = {count}, K_max = {analysis.k_max}. Null samples by model: {samples}."
        job.outlook = f"About {left:,.0f} s left." if left and left >= 1 else ""


def _stubs(groups: Groups, d: int | None, faces: bool) -> int:
    if d is None:
        return sum(size * count for size, count in groups.sizes.items())
    kept = (size for size in groups.sizes if faces or groups.faces_implied or size == d + 1)
    return (d + 1) * sum(groups.sizes[size] * comb(size, d + 1) for size in kept)


def _findings(
    analysis: null_models.Analysis, groups: Groups, subject: Subject, is_upload: bool
) -> Findings:
    rows: dict[str, dict[str, null_models.ComparisonText]] = {}
    for row in analysis.rows():
        rows.setdefault(row.statistic, {})[row.model] = row
    notes = null_models.summary_sentences(analysis)
    table = render(
        "null_table",
        analysis=analysis,
        rows=rows,
        notes=notes,
        groups=groups,
        subject=subject,
        is_upload=is_upload,
    )
    return Findings(subject.title, analysis, table)
