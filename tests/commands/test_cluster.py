"""A sweep on a Dask cluster gives the same rows, or one line on what is wrong with the cluster."""

import shutil
import socket
import subprocess
import sys
import threading
import time
from concurrent.futures import Future
from pathlib import Path
from types import SimpleNamespace

import pytest

import simplicial_dash
from simplicial_dash.commands import _cluster
from simplicial_dash.core import fingerprint

pytestmark = pytest.mark.slow

distributed = pytest.importorskip("distributed")

SHORT = "sweep --d 1 2 --gamma 2.4 2.8 --n 40 --k-max link_cutoff --realizations 2"
LONG = "sweep --n 200 --gamma 3 --seed 1:80"
# In place of an environment that lacks the package.
UNINSTALL = "sys.modules['simplicial_dash'] = None"
LOCAL = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


@pytest.fixture
def cluster():
    """A scheduler in this process, with no worker yet."""
    with distributed.LocalCluster(
        n_workers=0,
        threads_per_worker=1,
        processes=False,
        protocol="tcp",
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    ) as started:
        yield started


@pytest.fixture
def dask(start):
    """A function that starts Dask's worker or scheduler, after a line of Python."""

    def call(role, *arguments, first="pass"):
        code = f"import sys; {first}; from distributed.cli.dask_{role} import main; main()"
        alone = ("--no-nanny", "--nthreads", "1") if role == "worker" else ("--port", "0")
        return start("-c", code, *arguments, *LOCAL, *alone, stderr=subprocess.DEVNULL)

    return call


def rows(path="s.csv"):
    return Path(path).read_text().splitlines()[1:] if Path(path).exists() else []


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def after_some_rows(action):
    thread = threading.Thread(target=lambda: (until(lambda: len(rows()) >= 3), action()))
    thread.start()
    return thread


def assert_one_line(outcome, cause):
    lines = [line for line in outcome.err.splitlines() if not line.startswith("Waiting for")]
    assert (outcome.code, len(lines)) == (2, 1), outcome.err
    assert cause in lines[0]


def assert_rows_are_right(command, grid):
    kept = rows()
    assert f"{len(kept)} kept" in command(f"{grid} -o s.csv").err
    command(f"{grid} -o local.csv")
    assert rows() == rows("local.csv")


def address_of(dask, **options):
    process = dask("scheduler", "--scheduler-file", "scheduler.json", **options)
    with distributed.Client(scheduler_file="scheduler.json", set_as_default=False) as client:
        return process, client.scheduler.address


def test_a_cluster_gives_the_same_rows(command, cluster, dask):
    dask("worker", cluster.scheduler_address)
    assert command(f"{SHORT} --scheduler {cluster.scheduler_address} -o s.csv").code == 0
    assert cluster.scheduler.n_tasks == len(rows()) == 4
    assert_rows_are_right(command, SHORT)


def test_a_worker_without_the_package_is_named_before_the_first_job(command, cluster, dask):
    dask("worker", cluster.scheduler_address, first=UNINSTALL)
    until(lambda: cluster.scheduler.workers)
    outcome = command(f"{SHORT} --scheduler {cluster.scheduler_address} -o s.csv")
    assert_one_line(outcome, f"{min(cluster.scheduler.workers)} cannot import simplicial_dash")
    assert not cluster.scheduler.n_tasks


@pytest.mark.parametrize("fault", ["cannot import simplicial_dash", "runs other code"])
def test_a_faulty_worker_that_joins_later_adds_no_row(command, cluster, dask, tmp_path, fault):
    if "other" in fault:
        copy = tmp_path / "simplicial_dash"  # In the worker's folder, so it is the one imported.
        shutil.copytree(
            Path(simplicial_dash.__file__).parent, copy, ignore=shutil.ignore_patterns("*.nb?")
        )
        with (copy / "measures" / "correlations.py").open("a") as file:
            file.write("mean_knn = lambda c: -1.0\n")
    command("sweep --n 200 --gamma 3 --seed 1:3 -o s.csv")
    dask("worker", cluster.scheduler_address, first="pass" if "other" in fault else UNINSTALL)
    outcome = command(f"{LONG} --scheduler {cluster.scheduler_address} -o s.csv")
    assert_one_line(outcome, fault)
    assert "s.csv keeps 3 of 80 rows" in outcome.err
    assert len(rows()) == 3


def test_a_job_checks_the_code_itself(command, cluster, monkeypatch):
    """A worker may be replaced at the same address, between two looks at the cluster."""
    cluster.scale(1)
    monkeypatch.setattr(_cluster.Cluster, "check_scheduler", lambda self: None)
    monkeypatch.setattr(_cluster.Cluster, "_look", lambda self, now=False: None)
    monkeypatch.setattr(fingerprint, "FINGERPRINT", "another")
    outcome = command(f"{SHORT} --scheduler {cluster.scheduler_address} -o s.csv")
    assert_one_line(outcome, "a worker runs other code")
    assert not rows()


def test_the_loss_of_the_only_worker_ends_the_sweep(command, cluster, monkeypatch):
    monkeypatch.setattr(_cluster, "_REPLACE_SECONDS", 0.2)
    cluster.scale(1)
    thread = after_some_rows(lambda: cluster.scale(0))
    outcome = command(f"{LONG} --scheduler {cluster.scheduler_address} -o s.csv")
    thread.join()
    assert_one_line(outcome, "lost its last worker")
    assert 3 <= len(rows()) < 80
    assert_rows_are_right(command, LONG)


@pytest.mark.parametrize("failures", [1, 99])
def test_a_result_that_dask_mislays_is_asked_for_once_more(command, cluster, monkeypatch, failures):
    submit, tries = _cluster.Cluster._submit, []

    def mislaying(self, job):
        tries.append(job)
        if len(tries) > failures:
            return submit(self, job)
        future = Future()
        future.set_exception(ValueError("too many values to unpack (expected 3)"))
        return future

    cluster.scale(1)
    monkeypatch.setattr(_cluster.Cluster, "_submit", mislaying)
    outcome = command(f"{SHORT} --scheduler {cluster.scheduler_address} -o s.csv")
    if failures == 1:
        assert (outcome.code, len(rows()), len(tries)) == (0, 4, 5)
    else:
        assert_one_line(outcome, "a job failed on a worker")


def test_a_scheduler_without_the_package_is_named(command, dask):
    _, address = address_of(dask, first=UNINSTALL)
    outcome = command(f"{SHORT} --scheduler {address} -o s.csv")
    assert_one_line(outcome, f"the scheduler at {address} cannot import simplicial_dash")


def test_a_lost_scheduler_gets_one_line_from_the_whole_process(command, dask, start):
    scheduler, address = address_of(dask)
    dask("worker", address)
    words = f"-m simplicial_dash {LONG} --scheduler {address} -o s.csv"
    process = start(*words.split(), stderr=subprocess.PIPE, text=True)
    until(lambda: len(rows()) >= 3 or process.poll() is not None)
    scheduler.kill()
    err = process.communicate(timeout=120)[1]
    outcome = SimpleNamespace(code=process.returncode, err=err)
    assert_one_line(outcome, f"lost the Dask scheduler at {address}. s.csv keeps {len(rows())} of")


def test_a_cancelled_job_ends_the_sweep(command, cluster):
    """A restart of the cluster does this to every job."""
    scheduler = cluster.scheduler

    def cancel():
        for client in list(scheduler.clients):
            scheduler.stimulus_cancel(list(scheduler.tasks), client, True, "restart", "restart")

    thread = threading.Thread(
        target=lambda: (
            until(lambda: len(scheduler.tasks) == 4),
            scheduler.loop.add_callback(cancel),
        )
    )
    thread.start()
    outcome = command(f"{SHORT} --scheduler {cluster.scheduler_address} -o s.csv")
    thread.join()
    assert "Waiting for a worker" in outcome.err
    assert_one_line(outcome, "cancelled a job")


def test_an_address_with_no_scheduler_is_named(command, monkeypatch):
    monkeypatch.setattr(_cluster, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        outcome = command(f"{SHORT} --scheduler {address} -o s.csv")
    assert_one_line(outcome, f"no Dask scheduler answers at {address}")


def test_without_dask_the_message_says_what_to_install(command, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert_one_line(command("sweep --scheduler unused -o s.csv"), "pip install")


def test_a_file_of_statistics_reaches_a_worker(command, cluster, dask):
    Path("mine.py").write_text("STATISTICS = {'inverse': lambda g: 1 / (50 - g.n)}")
    command(f"{SHORT} --statistics mine.py -o here.csv")
    dask("worker", cluster.scheduler_address)
    flags = f"--statistics mine.py --scheduler {cluster.scheduler_address}"
    assert command(f"{SHORT} {flags} -o s.csv").code == 0
    assert rows() == rows("here.csv")
    assert rows()[0].endswith(",0.1,0")
    outcome = command(f"sweep --n 50 {flags} -o failing.csv")
    assert_one_line(outcome, "seed 0), the statistic 'inverse' raised ZeroDivisionError")
