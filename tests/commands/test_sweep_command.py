"""A sweep gives the same file wherever it runs, and however often it is interrupted."""

import csv
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest

GRID = (
    "sweep --d 1 2 --gamma 2.4:2.8:0.2 --n 40 --ensemble configuration,canonical --realizations 2"
)


def test_threads_do_not_change_the_rows(command):
    assert command(f"{GRID} --threads 1 -o one.csv") == (0, "", "one.csv: 12 new rows, 0 kept\n")
    command(f"{GRID} --threads 2 -o two.csv")
    assert Path("one.csv").read_bytes() == Path("two.csv").read_bytes()
    rows = list(csv.DictReader(Path("one.csv").read_text().splitlines()))
    assert [row["gamma"] for row in rows[:6:2]] == ["2.4", "2.6", "2.8"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize(("stop", "code"), [("SIGKILL", -9), ("SIGINT", 130)])
def test_a_stopped_sweep_resumes(command, start, stop, code):
    grid, path = "sweep --n 300 --gamma 3 --seed 1:60 --threads 1", Path("stopped.csv")
    # A shell starts background jobs with Ctrl-C ignored, and children inherit that.
    process = start(
        *f"-m simplicial_dash {grid} -o {path}".split(),
        stderr=subprocess.DEVNULL,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while process.poll() is None and (not path.exists() or path.read_text().count("\n") < 3):
        time.sleep(0.002)
    process.send_signal(getattr(signal, stop))
    assert process.wait() == code
    kept = path.read_text().count("\n") - 1
    assert 2 <= kept < 60
    assert f"{60 - kept} new rows, {kept} kept" in command(f"{grid} -o {path}").err
    command(f"{grid} -o whole.csv")
    assert path.read_bytes() == Path("whole.csv").read_bytes()


def test_an_impossible_point_gets_a_row_with_its_cause(command):
    assert command("sweep --degrees 1x4 --d 1 2 -o s.csv").code == 1
    possible, impossible = csv.DictReader(Path("s.csv").read_text().splitlines())
    assert (possible["simplices"], possible["failure"]) == ("2", "")
    assert (impossible["simplices"], bool(impossible["failure"])) == ("", True)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--gamma 2.2:2.8:0.2 --n 20:50:10 --plot-column betti_1", ("nodes", "loops")),
        ("--gamma 2.4 2.8 --d 1 2 --plot-column assortativity", ("exponent", "assortativity")),
    ],
)
def test_plot_draws_a_map_or_curves(command, flags, words):
    assert command(f"sweep {flags} -o s.csv --plot s.svg").code == 0
    text = "".join(ElementTree.parse("s.svg").getroot().itertext())
    assert all(word in "".join(text.split()) for word in words)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--plot s.jpg", "must end in .pdf"),
        ("--plot absent/s.pdf", "there is no folder"),
        ("--plot s.pdf --plot-column knn", "the column must be one of entropy, betti, simplices"),
        ("--plot s.pdf --n 20:40 --d 1:5 --n-f 1:5", "would give 25 curves"),
        ("--plot-column restarts", "needs --plot FILE"),
        ("--degrees-format degrees", "needs --degrees-file"),
    ],
)
def test_what_would_fail_at_the_end_is_refused_before_the_work(command, flags, cause):
    code, _, err = command(f"sweep {flags} -o s.csv")
    assert (code, Path("s.csv").exists()) == (2, False)
    assert cause in err


def test_a_statistic_that_fails_keeps_the_rows_and_resumes_once_it_is_mended(command):
    words = "sweep --n 20 30 40 --threads 1 --statistics mine.py -o s.csv"
    Path("mine.py").write_text("STATISTICS = {'inverse': lambda g: 1 / (40 - g.n)}")
    code, _, err = command(words)
    assert (code, err.count("\n")) == (2, 1)
    assert "realization 0 (configuration, d = 2, N = 40" in err
    assert "'inverse' raised ZeroDivisionError" in err
    kept = len(Path("s.csv").read_text().splitlines()) - 1
    assert f"s.csv keeps {kept} of 3 rows" in err
    Path("mine.py").write_text("STATISTICS = {'inverse': lambda g: 1 / (40 - g.n or 1)}")
    assert command(words) == (0, "", f"s.csv: {3 - kept} new rows, {kept} kept\n")
    rows = csv.DictReader(Path("s.csv").read_text().splitlines())
    assert [row["inverse"] for row in rows] == ["0.05", "0.1", "1"]


def test_canonical_degrees_may_be_fractional(command):
    assert command("sweep --ensemble canonical --degrees 1.5,1.5,1,2,0.5 -o s.csv").code == 0
