"""Degrees that no complex has: why, and buttons for the nearest that work."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from functools import partial

from simplicial_dash import NotGraphicalError
from simplicial_dash.configuration import graphical_alternatives

from ..server.workers import QUICK, Job
from ..session import Session
from ..state.experiments import degrees_text
from ..state.settings import Settings
from ..state.state import Offer


@asynccontextmanager
async def offering_alternatives(
    session: Session, job: Job, k: Sequence[int] | None, d: int, prefix: str = ""
) -> AsyncIterator[None]:
    """Around work on the typed degrees `k`, if any. Their settings' names start with `prefix`."""
    try:
        yield
    except NotGraphicalError:
        if k is None:
            raise
        found = await job.call(QUICK, partial(graphical_alternatives, k, d))
        _, most = Settings.param[f"{prefix}d"].bounds
        nearest = Offer(
            found.change.capitalize(), {f"{prefix}degrees": degrees_text(found.degrees)}
        )
        others = [
            Offer(f"Try d = {x}", {f"{prefix}d": str(x)}) for x in found.dimensions if x <= most
        ]
        session.notify(found.reason, [nearest, *others] if any(found.degrees) else others)
        raise ValueError(found.reason) from None
