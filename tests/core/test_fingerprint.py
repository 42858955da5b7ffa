"""A worker with other code gives no result."""

from concurrent.futures import Executor, Future

import pytest

from simplicial_dash import Experiment, run
from simplicial_dash.core import fingerprint
from simplicial_dash.experiments.sweeps import sweep


class Elsewhere(Executor):
    """Runs each job at once, as a process would whose code has this fingerprint."""

    def __init__(self, code):
        self.code = code

    def submit(self, job):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(fingerprint, "FINGERPRINT", self.code)
            future = Future()
            future.set_result(job())
        return future


@pytest.mark.parametrize("figure", [lambda *a: run(*a).k_max[0], lambda *a: sweep(*a).mean_knn[0]])
def test_an_executor_must_run_the_same_code(figure):
    assert figure(Experiment(), Elsewhere(fingerprint.FINGERPRINT)) == figure(Experiment())
    with pytest.raises(ValueError, match="a worker runs other code"):
        figure(Experiment(), Elsewhere("another"))
