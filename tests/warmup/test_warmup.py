"""What the stages compile, and the warm-up behind a server."""

import os

import pytest

from simplicial_dash.warmup import background
from tests.support import run_python

pytestmark = pytest.mark.slow

LOADED = """
import gc
from numba.extending import is_jitted

def loaded():
    kernels = (each for each in gc.get_objects() if type(each).__name__ == "CPUDispatcher")
    return {
        (each.py_func.__module__, each.__name__): len(each.signatures)
        for each in filter(is_jitted, kernels)
        if each.py_func.__module__.startswith("simplicial_dash")
        and not each.targetoptions.get("forceinline")
    }
"""


def test_the_first_stages_hold_all_that_the_first_screen_needs():
    script = f"""{LOADED}
from simplicial_dash import Experiment, Result, betti_numbers, entropy_breakdown, predict
from simplicial_dash.drawing.scene import scene_of
from simplicial_dash.experiments.running import realize
from simplicial_dash.warmup.stages import FIRST_SCREEN, compile_kernels

compile_kernels(FIRST_SCREEN)
ready = loaded()
result = Result(Experiment(), [realize(Experiment(), 0, faces=True)])
result.correlations, scene_of(result.complex)
betti_numbers(result.complex), entropy_breakdown(result.degrees, 2), predict(result.degrees, 2)
print([name for name, count in loaded().items() if count != ready.get(name, 0)])
"""
    done = run_python(script)
    assert (done.stdout, done.stderr) == ("[]\n", "")


ONE_STAGE = """
import os, sys, time
from simplicial_dash.degrees import laws
from simplicial_dash.warmup import background, first_screen_progress, is_compiling, warm_up

background.FIRST_SCREEN = background.STAGES = ("degrees",)

def report():
    finished, seen = warm_up(), set()
    while not finished.done():
        seen.add((first_screen_progress(), is_compiling()))
        time.sleep(0.01)
    loaded, used = len(laws._fill.stats.cache_hits), len(laws._fill.signatures)
    os.write(1, f"{(0, True) in seen} {loaded} {used} {first_screen_progress()}\\n".encode())
"""


def test_a_first_launch_reports_progress_and_only_loads_what_its_children_compile(tmp_path):
    for is_first in (True, False):
        done = run_python(ONE_STAGE + "report()", NUMBA_CACHE_DIR=tmp_path)
        assert (done.stdout, done.stderr) == (f"{is_first} 1 1 None\n", "")


def test_a_server_compiles_by_itself_if_its_children_fail(tmp_path):
    done = run_python(ONE_STAGE + "sys.executable = 'gone'; report()", NUMBA_CACHE_DIR=tmp_path)
    assert (done.stdout, done.stderr) == ("True 0 1 None\n", "")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_one_of_a_servers_processes_compiles_for_all(tmp_path):
    script = f"""{ONE_STAGE}
start_child = background._start_child
background._start_child = lambda stages: os.write(2, b"child ") and start_child(stages)
other = os.fork()
warm_up().result()
os.write(1, b"%d " % len(laws._fill.stats.cache_hits))
if other:
    os.wait()
"""
    done = run_python(script, NUMBA_CACHE_DIR=tmp_path)
    assert (done.stdout, done.stderr) == ("1 1 ", "child ")


@pytest.mark.skipif(os.name != "posix", reason="on Windows they finish their work")
def test_a_compiling_child_ends_when_its_server_is_gone(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    with background._start_child(["other-settings"]) as child:
        child.stdin.close()  # As the system does for a killed process.
        assert child.wait() == 1
    assert not list(tmp_path.rglob("*sampling*.nbc"))
