"""Running jobs on a Dask cluster, which is checked before the first job and as it changes."""

import logging
import operator
import pickle
import sys
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from contextlib import contextmanager, suppress
from itertools import islice
from pkgutil import resolve_name
from typing import Any, NoReturn

from ..core.errors import StatisticError
from ..core.fingerprint import FINGERPRINT, OtherCodeError

_CONNECT_SECONDS, _ANSWER_SECONDS, _CLOSE_SECONDS = 10, 60, 2
# Time for Dask to replace a worker that died. On a busy machine that takes over 10 s.
_REPLACE_SECONDS = 30
_LOOK_SECONDS = 0.5
_JOBS_PER_THREAD = 8
# After the colon nothing is imported, so new files under an old worker do not pass for its code.
_REMOTE = "simplicial_dash:core.fingerprint"
_NOT_INSTALLED = (ImportError, AttributeError, OtherCodeError)


class Cluster:
    """The workers of a scheduler. Any fault of theirs is a ValueError of one line."""

    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._executor = client.get_executor(pure=False)
        self._checked: set[str] = set()
        self._window = _JOBS_PER_THREAD
        self._looked, self._had_workers = -_LOOK_SECONDS, False
        self._empty_since: float | None = None

    def finished(self, jobs: Iterable[Callable[[], Any]]) -> Iterator[Any]:
        """What each job returns, as soon as it ends."""
        waiting = iter(jobs)
        pending: dict[Future[Any], Callable[[], Any] | None] = {}  # None on a second try.
        while (batch := list(islice(waiting, max(self._window - len(pending), 0)))) or pending:
            self._look()
            pending |= {self._submit(job): job for job in batch}
            done, _ = wait(pending, _LOOK_SECONDS, FIRST_COMPLETED)
            # Failures last, so that no finished row is lost.
            for future in sorted(done, key=_has_failed):
                if (job := pending.pop(future)) and _was_mislaid(future):
                    pending[self._submit(job)] = None
                else:
                    yield self._result(future)

    def check_scheduler(self) -> None:
        """Dask wants one environment on all its machines."""
        try:
            with self._asking():
                found = self._client.run_on_scheduler(
                    resolve_name, f"{_REMOTE}.FINGERPRINT", callback_timeout=_ANSWER_SECONDS
                )
        except (ImportError, AttributeError) as error:
            found = error
        if found != FINGERPRINT:
            _refuse(f"the scheduler at {self._address}", found)

    def _submit(self, job: Callable[[], Any]) -> Future[Any]:
        # Sent as bytes that run when unpickled. A task that a worker cannot read would break
        # its connection, while this one fails like any other.
        run_checked = _Call(resolve_name, f"{_REMOTE}.run_if_same_code")
        call = _Call(operator.call, run_checked, FINGERPRINT, pickle.dumps(job))
        with self._asking():
            return self._executor.submit(pickle.loads, pickle.dumps(call))

    def _result(self, future: Future[Any]) -> Any:
        from distributed import KilledWorker

        try:
            return future.result()
        except CancelledError:
            self._look(now=True)
            raise ValueError("the cluster cancelled a job, as it does on a restart") from None
        except _NOT_INSTALLED as error:
            self._look(now=True)  # It names the worker, if that is still there.
            _refuse("a worker", error)
        except StatisticError:
            raise
        except KilledWorker:
            raise ValueError(
                "one job killed several workers in turn, perhaps for lack of memory"
            ) from None
        except Exception as error:
            raise ValueError(f"a job failed on a worker with {error!r}") from None

    def _look(self, now: bool = False) -> None:
        """Check the workers that have joined, and that there still is one."""
        if not now and time.monotonic() - self._looked < _LOOK_SECONDS:
            return
        with self._asking():
            threads = self._client.nthreads(callback_timeout=_ANSWER_SECONDS)
            workers, answers = set(threads), {}
            if new := sorted(workers - self._checked):
                answers = self._client.run(
                    resolve_name,
                    f"{_REMOTE}.FINGERPRINT",
                    workers=new,
                    on_error="return",
                    callback_timeout=_ANSWER_SECONDS,
                )
        self._looked = time.monotonic()
        self._checked &= workers
        self._window = _JOBS_PER_THREAD * max(sum(threads.values()), 1)
        for worker, found in answers.items():
            if found == FINGERPRINT:
                self._checked.add(worker)
            elif not isinstance(found, OSError):  # Else it has just left.
                _refuse(f"the worker at {worker}", found)
        if workers:
            self._had_workers, self._empty_since = True, None
        elif self._empty_since is None:
            self._empty_since = self._looked
            if not self._had_workers:
                print(f"Waiting for a worker: dask worker {self._address}", file=sys.stderr)
        elif self._had_workers and self._looked - self._empty_since > _REPLACE_SECONDS:
            raise ValueError(
                f"the cluster lost its last worker, and none came within {_REPLACE_SECONDS} s"
            )

    @contextmanager
    def _asking(self) -> Iterator[None]:
        """Name the cause when talking to the cluster fails."""
        lost = ValueError(f"lost the Dask scheduler at {self._address}")
        if self._client.status != "running":
            raise lost
        try:
            yield
        except TimeoutError:
            raise ValueError(
                f"the cluster at {self._address} has not answered for {_ANSWER_SECONDS} s"
            ) from None
        except Exception as error:
            if self._client.status != "running" or isinstance(error, OSError):
                raise lost from None
            raise


@contextmanager
def dask_cluster(address: str) -> Iterator[Cluster]:
    """The cluster of a running Dask scheduler."""
    try:
        from distributed import Client
    except ImportError:
        raise ValueError('--scheduler needs Dask: pip install "dask[distributed]"') from None
    with _quiet_dask():
        try:
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            cause = str(error) or "timed out"
            raise ValueError(f"no Dask scheduler answers at {address}: {cause}") from None
        try:
            cluster = Cluster(client, address)
            cluster.check_scheduler()
            yield cluster
        finally:
            with suppress(OSError, CancelledError):
                client.close(timeout=_CLOSE_SECONDS)


@contextmanager
def _quiet_dask() -> Iterator[None]:
    """Keep Dask's tracebacks and its table of versions from burying the one line."""
    from distributed.versions import VersionMismatchWarning

    # Its own loggers are many, and it also speaks through Tornado's and asyncio's.
    logging.disable()
    try:
        with warnings.catch_warnings(action="ignore", category=VersionMismatchWarning):
            yield
    finally:
        logging.disable(logging.NOTSET)


def _has_failed(future: Future[Any]) -> bool:
    return future.cancelled() or future.exception() is not None


def _was_mislaid(future: Future[Any]) -> bool:
    """If a worker leaves just as its result arrives, Dask tries to unpack that as an error."""
    error = None if future.cancelled() else future.exception()
    return isinstance(error, ValueError) and "values to unpack" in str(error)


def _refuse(who: str, found: object) -> NoReturn:
    if isinstance(found, str | AttributeError | OtherCodeError):
        fault = "runs other code than this simplicial-dash"
    else:
        fault = f"cannot import simplicial_dash ({found})"
    raise ValueError(f"{who} {fault}; install the same version there, and restart it") from None


class _Call:
    """Unpickles as what a function returns."""

    def __init__(self, function: Callable[..., Any], *arguments: Any) -> None:
        self._call = function, arguments

    def __reduce__(self) -> tuple[Any, ...]:
        return self._call
