"""Downloads: a plot's table, the complex, and a script that makes the run again."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, fields
from functools import partial
from typing import Any

from simplicial_dash import Experiment, Result, SimplicialComplex
from simplicial_dash.experiments.experiment import export_metadata
from simplicial_dash.formats import WRITERS, csv_text

from .plots.canvas import Canvas
from .screen import packed_file
from .visit import Visit
from .workers import Job, queue_for


class Exports:
    """The actions behind the download buttons. The page's script makes SVG and PNG itself."""

    def __init__(self, visit: Visit, canvases: Mapping[str, Canvas]) -> None:
        self._visit, self._state, self._canvases = visit, visit.state, canvases
        self._writing = visit.activity("explore", "compare-pinned", "data")
        visit.actions |= {
            "export_plot": self._plot,
            "export_complex": self._complex,
            "export_script": lambda _: self._offer("reproduce.py", script(self._result())),
            "export_table": self._table,
        }

    def _result(self) -> Result:
        if self._state.result is None:
            raise ValueError("there is no run to export yet")
        result: Result = self._state.result
        return result

    def _plot(self, name: str) -> None:
        columns = self._canvases[name].table()
        if columns is None:
            raise ValueError("this plot has nothing to export yet")
        self._offer(f"{name}.csv", csv_text(columns))

    def _table(self, _: object) -> None:
        comparison = self._state.comparison
        if comparison is None:
            raise ValueError("there is no table to export yet")
        self._offer("null-models.csv", csv_text(comparison.figures))

    def _complex(self, key: str) -> None:
        g: SimplicialComplex | None
        metadata: dict[str, Any] = {}
        if self._state.tab == "data":
            g = self._state.data_complex
        elif self._state.tab == "build":
            scene = self._state.build_scene
            g = scene and SimplicialComplex(scene.simplices, labels=scene.labels)
        else:
            g, metadata = self._result().complex, export_metadata(self._result().experiment, 0)
        if g is None:
            raise ValueError("there is no complex to export yet")
        write: Callable[[], Any] = partial(WRITERS[key].write, g, metadata)
        name, queue = "complex" + WRITERS[key].suffix, queue_for(g.simplices.size, first=True)

        async def routine(job: Job) -> None:
            job.summary = f"Writing {name}."
            file = await job.call(queue, lambda: packed_file(name, "".join(write())))
            self._visit.screen.send(download=file)

        self._writing.start(routine)

    def _offer(self, name: str, text: str) -> None:
        self._visit.screen.send(download=packed_file(name, text))


def script(result: Result) -> str:
    """Python that makes the same run. Every value in it is a validated number or keyword."""
    values = asdict(result.experiment) | {"realizations": len(result.k_max)}
    essential = ("d", "n", "gamma", "ensemble", "seed")
    arguments = "".join(
        f"    {field.name}={values[field.name]!r},\n"
        for field in fields(Experiment)
        if field.name in essential or values[field.name] != field.default
    )
    return (
        '"""A run from simplicial-dash. It writes the first realization to complex.json."""\n\n'
        "from simplicial_dash import Experiment, run, write_complex\n\n"
        f"experiment = Experiment(\n{arguments})\n"
        "result = run(experiment)\n"
        'print(f"M = {len(result.complex.simplices)}, K_max = {result.k_max[0]}")\n'
        'write_complex(result.complex, "complex.json")\n'
    )
