"""A small Panel app of one's own: `panel serve app.py`."""

import asyncio
import threading
from concurrent.futures import CancelledError

import holoviews as hv
import panel as pn
from bokeh.layouts import gridplot

import simplicial_dash as sd
from simplicial_dash import plots

pn.extension()

gamma = pn.widgets.FloatSlider(label="Exponent γ", start=2.1, end=3.5, step=0.1, value=2.5)
count = pn.widgets.IntInput(label="Realizations", start=1, end=100_000, value=2000)
start = pn.widgets.Button(label="Run", color="primary")
stop = pn.widgets.Button(label="Stop", disabled=True)
status = pn.pane.Str("Press Run.")
charts = pn.Row(sizing_mode="stretch_width")
stopping = threading.Event()


def watcher(stage: str, fraction: float | None) -> None:
    """The library calls this between slices of work, even within one large complex."""
    if stopping.is_set():
        raise CancelledError


def draw(result: sd.Result) -> None:
    knn, clustering = hv.render(plots.knn(result)), hv.render(plots.clustering(result))
    clustering.x_range = knn.x_range  # One κ axis: zoom or pan one plot, and the other follows.
    charts[:] = [gridplot([[knn, clustering]], sizing_mode="stretch_width")]


async def run(event: object) -> None:
    stopping.clear()
    start.disabled, stop.disabled = True, False
    results, done = [], 0

    def work() -> str:
        try:
            experiment = sd.Experiment(n=10_000, gamma=gamma.value, realizations=count.value)
            with sd.watching(watcher):
                for result in sd.stream(experiment):
                    results[:] = [result]
        except CancelledError:
            return "Stopped"
        except (ValueError, sd.GaveUpError) as error:
            return f"Failed: {error}"
        return "Done"

    # The work has a thread of its own, so the page stays alive. It is drawn once a second.
    working = asyncio.create_task(asyncio.to_thread(work))
    while not working.done():
        await asyncio.wait([working], timeout=1)
        for result in results.copy():
            draw(result)
            done = len(result.realizations)
        status.object = f"{working.result() if working.done() else 'Working'}: {done} realizations"
    start.disabled, stop.disabled = False, True


start.on_click(run)
stop.on_click(lambda event: stopping.set())
pn.state.on_session_destroyed(lambda context, end=stopping.set: end())
pn.Column(
    pn.Row(gamma, count), pn.Row(start, stop, status), charts, sizing_mode="stretch_width"
).servable(title="Correlations")
