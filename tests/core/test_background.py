"""A server's threads at exit. Each job here would run for ever."""

import pytest

from tests.support import run_python

JOBS = """
import threading, time
import numba
from simplicial_dash.core.background import ServerPool, is_stopping

started = threading.Event()

def checkpoints():
    while not is_stopping():
        started.set()
        time.sleep(0.001)

def kernel():
    @numba.njit("int64(int64)", nogil=True)
    def spin(x):
        while x:
            x = x * 3 % 1000003
        return x
    started.set()
    spin(1)

def compiler():
    while True:
        numba.njit(lambda x: x + 1)(1)
        started.set()

pool = ServerPool(1)
"""


def test_at_exit_jobs_stop_at_their_checkpoints_and_queued_ones_never_run():
    script = f"""{JOBS}
pool.submit(checkpoints)
pool.submit(print, "a queued job ran")
started.wait()
"""
    done = run_python(script)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


@pytest.mark.parametrize(
    ("job", "status"), [("checkpoints", 0), ("kernel", 130), ("compiler", 130)]
)
def test_the_serve_command_ends_whatever_its_jobs_do(job, status):
    script = f"""{JOBS}
from simplicial_dash.commands.serve import _exit_promptly
pool.submit({job})
pool.submit(print, "a queued job ran")
started.wait()
print("shutting down")
_exit_promptly()
"""
    done = run_python(script)
    assert (done.returncode, done.stdout, done.stderr) == (status, "shutting down\n", "")
