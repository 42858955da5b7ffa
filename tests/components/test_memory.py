"""The memory of all visitors together is bounded, and what would exceed it is refused at once."""

import asyncio
import gc
import tracemalloc

import numpy as np
import pytest

from components.server import computations, memory
from components.state import limits
from components.state.data_file import Upload
from simplicial_dash import Experiment, run
from tests.components.sessions import arrive, settled, status

LARGE = "n=50000"  # It reserves 21 MB while it runs.


@pytest.fixture
def room_for(monkeypatch):
    def set_limit(megabytes):
        gc.collect()  # The visitors of earlier tests.
        monkeypatch.setattr(limits, "MAX_MEMORY_MB", megabytes + memory.in_use() // 10**6)

    return set_limit


def test_a_run_that_does_not_fit_beside_the_others_is_refused_before_any_work(
    room_for, monkeypatch
):
    seeds, realize = [], computations.realize
    monkeypatch.setattr(
        computations, "realize", lambda e, *a, **k: seeds.append(e.seed) or realize(e, *a, **k)
    )
    room_for(30)

    async def scenario():
        first, same, other, small = map(arrive, (LARGE, LARGE, f"{LARGE}&seed=1", "seed=2"))
        await settled(first, same, other, small)
        assert all(status(each).startswith("Done") for each in (first, same, small))
        assert status(other).startswith("Not run: the server is busy")
        assert "--max-memory-mb" in other.state.notices[0]
        assert sorted(seeds) == [0, 2]
        other.apply({"seed": "3"})
        assert status(await settled(other)).startswith("Done")

    asyncio.run(scenario())


def test_results_count_once_however_many_hold_them_and_until_the_last_leaves():
    async def scenario():
        gc.collect()
        before = memory.in_use()
        first = await settled(arrive(LARGE))
        held = memory.in_use() - before
        assert held > first.state.result.complex.simplices.nbytes
        second = await settled(arrive(LARGE))
        first.close()
        assert memory.in_use() - before == held
        second.close()
        assert memory.in_use() == before

    asyncio.run(scenario())


def test_a_full_server_refuses_large_runs_and_still_makes_small_ones(room_for):
    room_for(30)
    others = memory.Account()
    others.reserved = 10**9

    async def scenario():
        return [status(await settled(arrive(query))) for query in (LARGE, "n=1000")]

    large, small = asyncio.run(scenario())
    others.close()
    assert large.startswith("Not run: the server is busy")
    assert small.startswith("Done")


def test_a_full_server_refuses_to_read_a_large_upload(room_for, tmp_path):
    (path := tmp_path / "groups.txt").write_text("a b c\n" * 500_000)
    room_for(30)

    async def scenario():
        upload = Upload(path, 1, {})
        return await settled(arrive("tab=data", upload=upload, uploaded=True))

    assert "--max-memory-mb" in status(asyncio.run(scenario()))


@pytest.mark.parametrize("settings", [{"n": 50_000}, {"n": 2000, "realizations": 200}])
def test_the_size_of_a_result_is_close_to_what_it_keeps_allocated(settings):
    run(Experiment(**settings | {"realizations": 2}))  # Loads the kernels.
    tracemalloc.start()
    result = run(Experiment(**settings))
    gc.collect()
    allocated, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert 0.6 < memory.size_of(result) / allocated < 1.6


def test_a_view_counts_as_the_array_that_it_keeps_alive():
    array = np.zeros(10**6)
    assert array.nbytes <= memory.size_of([array[:10], array[5:]]) < 1.01 * array.nbytes
