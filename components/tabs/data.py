"""Your data: a visitor's complex against both null models."""

from collections.abc import Mapping
from functools import partial
from math import comb
from pathlib import Path
from typing import Any

from simplicial_dash import null_models
from simplicial_dash.core.compiled import Array
from simplicial_dash.drawing.scene import scene_of
from simplicial_dash.formats import Groups, Report, read_degrees, read_groups
from simplicial_dash.formats.examples import EXAMPLES

from ..experiments import degrees_text
from ..limits import require_size, require_work
from ..markup import render
from ..plots import null_model, observed
from ..settings import quoted
from ..uploads import Uploads
from ..visit import Visit
from ..workers import QUICK, Job, queue_for

PLOTS = {"data": (observed.PLOT, *null_model.PLOTS)}


def _check_example(key: str) -> None:
    if key and key not in EXAMPLES:
        raise ValueError(f"example must be one of {', '.join(EXAMPLES)}, not {quoted(key)}")


CHECKS = {"example": _check_example}

_MAX_GUESSED_BYTES = 500_000
_SETUP = ("example", "upload", "data_format", "data_d", "faces", "null_samples", "null_seed")


class Controller:
    """Reads the file or the example, and streams the samples of its null models."""

    def __init__(self, visit: Visit) -> None:
        self._visit, self._state = visit, visit.state
        self._uploads = Uploads()
        self._read: tuple[object, Groups | Array] | None = None
        activity = visit.activity(*PLOTS)
        visit.keep_current(PLOTS, _SETUP, lambda: activity.start(self._analyze))
        visit.on_close.append(self._uploads.close)
        visit.actions |= {"upload": self._receive, "use_degrees": self._explore_degrees}

    def _receive(self, piece: Mapping[str, Any]) -> None:
        path = self._uploads.add(piece)
        if piece["last"]:
            self._state.param.update(upload=(path, path.stat().st_mtime_ns), example="", tab="data")

    def _explore_degrees(self, _: object) -> None:
        if self._state.data_complex is None:
            raise ValueError("choose a file or an example first")
        g = self._state.data_complex
        self._explore(g.generalized_degrees(), g.d)

    def _explore(self, k: Array, d: int) -> None:
        # Sorted, a long sequence still fits in a link.
        text = degrees_text(tuple(sorted(k.tolist(), reverse=True)))
        self._visit.apply({"law": "list", "degrees": text, "d": str(d), "tab": "explore"})

    async def _contents(self, job: Job) -> Groups | Array:
        """The groups or the degrees that the source holds, read once."""
        state = self._state
        source = state.example or (state.upload, state.data_format)
        if self._read is None or self._read[0] != source:
            contents: Groups | Array
            if state.example:
                contents = await job.call(QUICK, EXAMPLES[state.example].groups)
            else:
                path: Path = state.upload[0]
                queue = queue_for(path.stat().st_size / 8, first=True)
                contents = await job.call(queue, partial(_read_upload, path, state.data_format))
            self._read = source, contents
            if isinstance(contents, Groups):
                self._visit.screen.set("group-sizes", html=render("group_sizes", groups=contents))
        return self._read[1]

    async def _analyze(self, job: Job) -> str | None:
        state = self._state
        if not state.example and state.upload is None:
            return "Drop a file on the page, or pick an example."
        contents = await self._contents(job)
        if not isinstance(contents, Groups):
            self._explore(contents, state.data_d)
            told = f"{state.upload[0].name} was read as the degrees of {len(contents):,} nodes"
            self._visit.notify(f"{told}, here sorted. For groups, choose a Format in Your data.")
            return f"{told}: see the Explore tab."
        groups, size = contents, state.data_d + 1
        faces = state.faces or groups.faces_implied
        stubs = size * sum(n * comb(s, size) for s, n in groups.sizes.items() if faces or s == size)
        require_size(stubs)
        queue = queue_for(stubs)
        g, report = await job.call(queue, partial(groups.select, state.data_d, state.faces))
        analysis = await job.call(
            queue, partial(null_models.Analysis, g, state.null_samples, state.null_seed)
        )
        scene = await job.call(QUICK, partial(scene_of, g, None, groups.names))
        state.param.update(data_complex=g, data_scene=scene)
        job.subject = f"{groups.name} at d = {g.d}"
        await self._show(job, analysis, report)
        require_work(analysis.work)
        for jobs in null_models.stages(analysis):
            async for outcome in job.each(queue, jobs):
                analysis.add(outcome)
                job.fraction = analysis.fraction
                if job.repaint_due():
                    await self._show(job, analysis, report)
        await self._show(job, analysis, report)
        return None

    async def _show(self, job: Job, analysis: null_models.Analysis, report: Report) -> None:
        comparison = await job.call(QUICK, partial(null_model.snapshot, analysis))
        self._state.comparison = comparison
        table = render("null_table", comparison=comparison, report=report, subject=job.subject)
        self._visit.screen.set("null-table", html=table)
        counts = " and ".join(f"{analysis.sample_count(m)} {m}" for m in analysis.models)
        size = f"M = {len(analysis.complex.simplices)}, K_max = {analysis.k_max}"
        job.summary = f"{size}. Null samples: {counts}."


def _read_upload(path: Path, chosen_format: str) -> Groups | Array:
    """The file's groups; or its degrees, if it is said to hold them or can hardly hold groups."""
    if chosen_format == "degrees":
        return read_degrees(path)
    groups = read_groups(path, None if chosen_format == "auto" else chosen_format)
    if chosen_format != "auto" or path.stat().st_size > _MAX_GUESSED_BYTES:
        return groups
    try:
        k, sizes = read_degrees(path), groups.sizes
        largest = max(sizes)
    except ValueError:
        return groups
    # As groups, that would be lone nodes, or one group that repeats its nodes.
    return k if largest == 1 or (sum(sizes.values()) == 1 and largest < len(k)) else groups
