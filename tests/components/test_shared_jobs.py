"""A class causes one computation, and each student sees what they would have seen alone."""

import asyncio
import gc
import threading
import weakref
from functools import partial
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pandas as pd
import pytest

from components.handout.headless import HeadlessPage
from components.panes import chart
from components.server import computations, shared_jobs
from components.state.data_file import Upload
from components.tabs import compare
from simplicial_dash import Experiment, betti_numbers, run, sweep
from simplicial_dash.core.progress import checkpoint
from simplicial_dash.experiments import paper_experiments, paper_runs
from tests.components.sessions import arrive, settled, status, stop, until

UPLOAD = {"upload": Upload(Path("groups.txt"), 1, {})}
LIST = "law=list&degrees=3,2,2,2,2,1"
SWEEP = "tab=compare&compare=sweep&sweep_from=2.4&sweep_to=2.8&sweep_steps=2"
MAP = "tab=compare&compare=map&map_x_steps=2&map_y_steps=2&map_y_to=50&map_realizations=2"


class Work:
    """Records the pieces of work. Realizations after the first wait while the gate is shut."""

    def __init__(self, monkeypatch):
        self.calls, self.gate, self.waiting = [], threading.Event(), set()
        self.gate.set()
        realize, sweep_row = computations.realize, compare.sweep_row

        def gated(experiment, index, *more, **options):
            self.calls.append((experiment, index))
            self.waiting.add(index)
            try:
                while index and not self.gate.wait(0.005):
                    checkpoint("waiting at the gate")
            finally:
                self.waiting.discard(index)
            return realize(experiment, index, *more, **options)

        monkeypatch.setattr(computations, "realize", gated)
        monkeypatch.setattr(
            compare, "sweep_row", lambda *a: self.calls.append(a[0]) or sweep_row(*a)
        )


@pytest.fixture
def work(monkeypatch):
    shared_jobs.forget_finished()
    return Work(monkeypatch)


async def ten(query):
    """Nine visitors at once, and one after they are done."""
    sessions = [arrive(query) for _ in range(9)]
    await settled(*sessions)
    return [*sessions, await settled(arrive(query))]


def assert_same_run(result, alone):
    assert result.experiment == alone.experiment
    assert np.array_equal(result.complex.simplices, alone.complex.simplices)
    assert np.array_equal(result.k_max, alone.k_max)


def test_ten_visitors_cause_one_run_and_one_pinned_run(work):
    sessions = asyncio.run(ten("n=80&seed=3&realizations=4&pin=d%3D1%26realizations%3D3"))
    assert len(work.calls) == 4 + 3
    alone = run(Experiment(n=80, seed=3, realizations=4))
    for session in sessions:
        state = session.state
        assert_same_run(state.result, alone)
        assert_same_run(state.pinned[0], run(Experiment(d=1, realizations=3)))
        assert state.drawn.betti == betti_numbers(alone.complex)
        assert (len(state.drawn.others), state.no_entropy, state.predicting) == (3, "", False)
        assert status(session).startswith("Done. The first of 4 complexes")


def test_visitors_who_share_a_run_share_the_frames_of_its_charts(work, monkeypatch):
    made, make = [], chart.figure_and_data
    monkeypatch.setattr(chart, "figure_and_data", lambda *a: made.append(a) or make(*a))

    async def frames(query):
        page = HeadlessPage()
        assert await page.show(parse_qsl(query)) == []
        return [card.pane.frame for card in page.downloads.on_screen() if not card.plot.drawing]

    first = asyncio.run(frames("n=90"))
    assert len(made) == len(first) == 5
    assert asyncio.run(frames("n=90&select=k 2-3")) != first
    del made[:]
    assert asyncio.run(frames("n=90")) == first
    assert not made


def test_ten_visitors_cause_one_sweep(work):
    sessions = asyncio.run(ten(SWEEP))
    assert len(work.calls) == 2
    alone = sweep(Experiment(), gamma=[2.4, 2.8])
    for session in sessions:
        pd.testing.assert_frame_equal(session.state.swept.table, alone)


def test_ten_visitors_cause_one_map_for_each_color(work):
    async def scenario():
        return await ten(MAP), await settled(arrive(f"{MAP}&map_color=mean_clustering"))

    sessions, other = asyncio.run(scenario())
    assert len(work.calls) == 4 + 4
    alone = sweep(Experiment(realizations=2), gamma=[2.1, 3.2], n=[30, 50])
    alone = alone.sort_values(["gamma", "n"], ignore_index=True)
    assert other.state.mapped.table.mean_clustering.equals(alone.mean_clustering)
    for session in sessions:
        color = session.state.mapped.color
        assert session.state.mapped.table[color].equals(alone[color])


def test_ten_visitors_cause_one_figure(work, monkeypatch):
    small = {"n": 100, "realizations": 2}
    monkeypatch.setattr(computations, "paper_experiments", partial(paper_experiments, **small))
    sessions = asyncio.run(ten("tab=compare&compare=figure&figure=1"))
    assert len(work.calls) == 12
    alone = paper_runs(**small)
    for session in sessions:
        assert status(session).startswith("Done. The figure pools 12 of 12")
        for result, expected in zip(session.state.figure_runs, alone, strict=True):
            assert_same_run(result, expected)


def test_a_latecomer_joins_and_goes_on_after_the_others_stop_or_leave(work):
    async def scenario():
        work.gate.clear()
        stopper, leaver = arrive("realizations=3"), arrive("realizations=3")
        await until(lambda: 1 in work.waiting)
        late = arrive("realizations=3")
        await until(lambda: late.state.result)
        stop(stopper)
        leaver.close()
        await until(lambda: "waiting at the gate" in status(late))
        work.gate.set()
        return stopper, await settled(late)

    stopper, late = asyncio.run(scenario())
    assert len(work.calls) == 3
    assert_same_run(late.state.result, run(Experiment(realizations=3)))
    assert status(stopper).startswith("Stopped.")
    assert len(stopper.state.result.realizations) == 1


@pytest.mark.parametrize("leave", [stop, lambda v: v.close(), lambda v: v.apply({"seed": "1"})])
def test_the_last_to_go_stops_the_job_and_nobody_gets_its_remains(work, leave):
    async def scenario():
        work.gate.clear()
        first, last = arrive("realizations=2"), arrive("realizations=2")
        await until(lambda: 1 in work.waiting)
        stop(first)
        leave(last)
        stop(last)
        await until(lambda: not work.waiting)  # The gate is still shut.
        work.gate.set()
        return await settled(arrive("realizations=2"))

    assert_same_run(asyncio.run(scenario()).state.result, run(Experiment(realizations=2)))


def test_every_follower_gets_the_failure_and_it_is_not_kept(work, monkeypatch):
    def fail(*arguments, **options):
        work.calls.append(arguments)
        raise ValueError("no luck")

    monkeypatch.setattr(computations, "realize", fail)
    for session in asyncio.run(ten("seed=4")):
        assert status(session).startswith("Not run: no luck")
    assert len(work.calls) == 2  # The latecomer tries again.


def test_a_job_that_was_cut_off_with_its_event_loop_runs_on_the_next(work):
    async def begin():
        work.gate.clear()
        session = arrive("realizations=2")
        await until(lambda: 1 in work.waiting)
        return session

    async def finish():
        work.gate.set()
        return await settled(arrive("realizations=2"))

    abandoned = asyncio.run(begin())
    assert len(asyncio.run(finish()).state.result.realizations) == 2
    assert len(abandoned.state.result.realizations) == 1


@pytest.mark.parametrize(
    ("query", "field"),
    [
        (LIST, "result"),
        ("pin=law%3Dlist%26degrees%3D3,2,2,2,2,1", "pinned"),
        (f"{LIST}&tab=compare&compare=sweep&sweep=n_f&sweep_steps=2", "swept"),
    ],
)
def test_degrees_that_may_come_from_an_upload_are_never_shared(work, query, field):
    def held(session):
        value = getattr(session.state, field)
        return value if field == "result" else value[0]

    async def scenario():
        owner = await settled(arrive(query, **UPLOAD))
        private = weakref.ref(held(owner))
        together = [arrive(query), arrive(query)]  # As the owner's page after a reload.
        await settled(*together)
        late = await settled(arrive(query, **UPLOAD))
        assert len({id(held(each)) for each in (owner, *together, late)}) == 4
        owner.close()
        return private

    private = asyncio.run(scenario())
    gc.collect()
    gc.collect()
    assert private() is None


def test_degrees_left_from_an_upload_are_no_part_of_a_shared_sweep(work):
    async def scenario():
        owner = await settled(arrive(f"{SWEEP}&law=power_law&degrees=7,7,7", **UPLOAD))
        return owner, await settled(arrive(SWEEP))

    owner, other = asyncio.run(scenario())
    assert owner.state.swept is other.state.swept


def test_the_cache_is_bounded_in_bytes_and_drops_the_longest_unused(work, monkeypatch):
    monkeypatch.setattr(shared_jobs, "CACHE_BYTES", 2_500_000)  # Two small runs with their charts.

    async def scenario():
        for query in ("seed=1", "seed=2", "seed=1", "seed=3", "seed=1", "seed=2", *["n=50000"] * 2):
            await settled(arrive(query))

    asyncio.run(scenario())
    made = [(each.seed, each.n) for each, _ in work.calls]
    assert made == [(1, 60), (2, 60), (3, 60), (2, 60), (0, 50_000), (0, 50_000)]
