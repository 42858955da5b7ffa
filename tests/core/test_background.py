"""A server's threads at exit and across a fork. Each job here would run for ever."""

import os

import pytest

from tests.support import run_python

JOBS = """
import os, signal, sys, threading, time
import numba
from simplicial_dash.core.background import ServerPool, is_stopping

signal.signal(signal.SIGINT, signal.default_int_handler)  # A background shell job ignores it.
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
    while not (sys.argv[1] == "fork" and is_stopping()):
        numba.njit(lambda x: x + 1)(1)
        started.set()

pool = ServerPool(1)
"""


@pytest.mark.parametrize(
    ("job", "status"), [("checkpoints", 0), ("kernel", 130), ("compiler", 130)]
)
def test_ctrl_c_ends_the_process_whatever_its_jobs_do(job, status):
    script = f"""{JOBS}
pool.submit({job})
pool.submit(print, "a queued job ran")
started.wait()
try:
    signal.raise_signal(signal.SIGINT)
except KeyboardInterrupt:
    print("shutting down")
"""
    done = run_python(script, "exit")
    assert (done.returncode, done.stdout, done.stderr) == (status, "shutting down\n", "")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_after_a_fork_both_sides_can_use_the_pool_and_the_compiler():
    script = f"""{JOBS}
pool.submit(compiler)
started.wait()
child = os.fork()
signal.alarm(120)
print(pool.submit(numba.njit(lambda x: 2 * x), 21).result(), is_stopping(), flush=True)
if child:
    sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
pool.submit(checkpoints)
"""
    done = run_python(script, "fork", PYTHONUNBUFFERED="")
    assert (done.returncode, done.stdout) == (0, "42 False\n" * 2)
