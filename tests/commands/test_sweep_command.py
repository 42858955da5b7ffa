"""A sweep gives the same file wherever it runs, and however often it is interrupted."""

import csv
import signal
import subprocess
import sys
import time
from pathlib import Path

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


def test_a_dask_cluster_gives_the_same_rows(command):
    distributed = pytest.importorskip("distributed")
    command(f"{GRID} --threads 1 -o local.csv")
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=2, processes=True, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        assert command(f"{GRID} --scheduler {cluster.scheduler_address} -o dask.csv").code == 0
        assert cluster.scheduler.n_tasks == 12
    assert Path("dask.csv").read_bytes() == Path("local.csv").read_bytes()


def test_without_dask_the_message_says_what_to_install(command, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    code, _, err = command("sweep --scheduler unused -o s.csv")
    assert code == 2
    assert "pip install" in err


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
