"""The bar that `progress=True` shows."""

import pytest

from simplicial_dash import Experiment, run
from simplicial_dash.core.progress import checkpoint, progress_bar, watching


def test_a_run_is_silent_unless_asked(capsys):
    experiment = Experiment(realizations=3)
    quiet = run(experiment)
    assert capsys.readouterr() == ("", "")
    assert run(experiment, progress=True).k_max.tolist() == quiet.k_max.tolist()
    out, err = capsys.readouterr()
    assert not out
    assert "3/3" in err


def test_the_bar_names_the_stage_and_keeps_the_watcher_that_cancels(capsys):
    def cancel(stage, fraction):
        if stage == "second":
            raise TimeoutError

    with watching(cancel), progress_bar(1, "job", True, mininterval=0):
        checkpoint("first", 0.5)
        with pytest.raises(TimeoutError):
            checkpoint("second")
    assert "first 50%" in capsys.readouterr().err


def test_progress_is_true_or_false():
    with pytest.raises(ValueError, match="progress must be True or False, not 'no'"):
        run(Experiment(), progress="no")
