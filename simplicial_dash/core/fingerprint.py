"""Telling whether another process runs the same code as this one."""

import hashlib
import os
import pickle
from collections.abc import Callable
from concurrent.futures import Executor, ThreadPoolExecutor
from functools import partial
from typing import Any

# They compute no figure, and an installed copy has a dashboard folder that a checkout lacks.
_LEFT_OUT = {"__pycache__", "commands", "dashboard", "plots"}


class OtherCodeError(ValueError):
    """A job reached a worker with another version of the library."""


def _fingerprint() -> str:
    digest = hashlib.sha256()
    for folder, inner, names in os.walk(os.path.dirname(os.path.dirname(__file__))):
        inner[:] = sorted(name for name in inner if name not in _LEFT_OUT and name[0] != ".")
        for name in sorted(names):
            if name.endswith(".py") and name.removesuffix(".py").isidentifier():
                with open(os.path.join(folder, name), "rb") as file:
                    digest.update(file.read().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


# Taken on import, because an upgrade changes the files under a worker that keeps running.
FINGERPRINT = _fingerprint()


def with_code_check(job: Callable[[], Any], executor: Executor | None) -> Callable[[], Any]:
    """The job, in a form that no worker of `executor` runs unless it has this code."""
    if executor is None or isinstance(executor, ThreadPoolExecutor):
        return job
    return partial(run_if_same_code, FINGERPRINT, pickle.dumps(job))


def run_if_same_code(fingerprint: str, job: bytes) -> Any:
    """Unpickle and run a job that this program made, if it was made for this code."""
    if fingerprint != FINGERPRINT:
        raise OtherCodeError(
            "a worker runs other code than this simplicial-dash; "
            "install the same version there, and restart it"
        )
    return pickle.loads(job)()
