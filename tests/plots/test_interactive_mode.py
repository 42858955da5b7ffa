"""Saving a plot leaves Matplotlib's interactive mode as the user set it."""

import pytest

from tests.support import run_python

pytestmark = pytest.mark.slow


def test_figures_still_redraw_by_themselves_after_a_save(tmp_path):
    script = """
    import sys
    import matplotlib.pyplot as plt
    from IPython.core.interactiveshell import InteractiveShell
    from simplicial_dash import Experiment, plots, run

    shell = InteractiveShell.instance()
    shell.enable_gui = lambda gui: None
    plot = plots.knn(run(Experiment()))
    hooks = shell.events.callbacks["post_execute"]
    others = len(hooks)
    for switch in (plt.ion, plt.ioff):
        switch()
        plots.save(plot, sys.argv[1])
        # In IPython, the interactive mode is a hook that redraws after each command.
        print(plt.isinteractive(), len(hooks) - others)
    """
    done = run_python(script, tmp_path / "knn.pdf", MPLBACKEND="agg", IPYTHONDIR=tmp_path)
    assert (done.stdout, done.stderr) == ("True 1\nFalse 0\n", "")
