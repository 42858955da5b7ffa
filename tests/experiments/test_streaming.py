"""What an app needs: growing results, progress and cancelling."""

import threading
from concurrent.futures import CancelledError, ThreadPoolExecutor

import numpy as np
import pytest

import simplicial_dash as sd

EXPERIMENT = sd.Experiment(realizations=5)


def test_a_stream_grows_into_the_run():
    mine = {"first": lambda g: g.simplices[0, 0]}
    whole = sd.run(EXPERIMENT, statistics=mine).table
    with ThreadPoolExecutor(2) as threads:
        results = list(sd.stream(EXPERIMENT, threads, statistics=mine))
    assert [each.table.equals(whole[:n]) for n, each in enumerate(results, 1)] == [True] * 5


def test_faces_are_kept_for_every_realization_if_asked():
    assert len(sd.run(EXPERIMENT).face_counts) == 1
    links = [counts[1].sum() for counts in sd.run(EXPERIMENT, faces=True).face_counts]
    assert links == [len(g.faces(1)) for g in sd.samples(EXPERIMENT)]


@pytest.mark.parametrize("call", [sd.run, sd.sweep])
def test_a_watcher_cancels_the_work_of_other_threads(call):
    stop, ends = threading.Event(), []

    def slow(g):
        for step in range(10**7):
            sd.checkpoint("spreading", step / 10**7)
        ends.append(g)

    def watcher(stage, fraction):
        if stage == "spreading":
            stop.set()
        if stop.is_set():
            raise CancelledError

    with ThreadPoolExecutor(2) as threads, sd.watching(watcher), pytest.raises(CancelledError):
        call(EXPERIMENT, threads, statistics={"slow": slow})
    assert not ends


@pytest.mark.parametrize("call", [sd.run, sd.stream, sd.samples])
def test_what_is_no_experiment_is_refused_at_once(call):
    with pytest.raises(ValueError, match="must be an Experiment"):
        call(np.arange(3))
