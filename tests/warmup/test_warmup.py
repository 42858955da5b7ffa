"""What the stages compile, and the warm-up behind a server."""

import os

import pytest

from tests.support import run_python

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


def test_the_first_stages_hold_all_that_the_first_screen_needs_and_the_holes_follow():
    script = f"""{LOADED}
from simplicial_dash import Experiment, Result, betti_numbers
from simplicial_dash.drawing.scene import scene_of
from simplicial_dash.experiments.running import realize
from simplicial_dash.warmup.stages import FIRST_SCREEN, compile_kernels

compile_kernels(FIRST_SCREEN)
ready = loaded()
result = Result(Experiment(), [realize(Experiment(), 0, faces=True)])
result.correlations, scene_of(result.complex)
print([name for name, count in loaded().items() if count != ready.get(name, 0)])
print([name for name, count in ready.items() if count and "entropy" in name[0]])
print([name for name, count in ready.items() if count and "homology" in name[0]])
compile_kernels(["holes"])
ready = loaded()
betti_numbers(result.complex)
print([name for name, count in loaded().items() if count != ready.get(name, 0)])
"""
    done = run_python(script)
    assert (done.stdout, done.stderr) == ("[]\n" * 4, "")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_server_that_forks_during_its_first_warm_up_only_loads_what_others_compile(tmp_path):
    script = """
    import os, signal, sys, time
    from simplicial_dash import Experiment
    from simplicial_dash.degrees import laws
    from simplicial_dash.warmup import background, is_compiling, warm_up

    background.FIRST_SCREEN = background.STAGES = ("degrees",)
    warm_up()
    while not is_compiling():
        time.sleep(0.01)
    for _ in range(2):
        if not os.fork():
            signal.alarm(150)
            background._finished.wait()
            print(len(laws._fill.stats.cache_hits), len(laws._fill.signatures), is_compiling())
            sys.exit()
    sys.exit(os.wait()[1] or os.wait()[1])
    """
    done = run_python(script, NUMBA_CACHE_DIR=tmp_path, PYTHONUNBUFFERED="")
    assert (done.returncode, done.stdout) == (0, "1 1 False\n" * 2)


def test_a_first_launch_has_its_first_screen_before_anything_is_compiled(tmp_path):
    script = f"""{LOADED}
from simplicial_dash import Experiment, Result, betti_numbers, entropy_breakdown
from simplicial_dash.drawing.scene import scene_of
from simplicial_dash.experiments.running import realize
from simplicial_dash.warmup import background, stand_ins, wait_for_first_screen, warm_up

def never_done(shares):
    while True:
        background._pause()

background._compile_elsewhere, stand_ins._PATIENCE_SECONDS = never_done, 1e9
warm_up()
wait_for_first_screen()
result = Result(Experiment(), [realize(Experiment(), 0, faces=True)])
scene_of(result.complex), betti_numbers(result.complex), entropy_breakdown(result.degrees, 2)
print(sum(loaded().values()))
"""
    done = run_python(script, NUMBA_CACHE_DIR=tmp_path)
    assert (done.stdout, done.stderr) == ("0\n", "")
