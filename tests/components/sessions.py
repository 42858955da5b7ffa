"""Visitors without a server or a browser: their tabs run on a plain event loop."""

import asyncio
from urllib.parse import parse_qsl

from components.page import CHECKS
from components.session import Session
from components.tabs import TABS
from components.views.controls import Controls
from components.views.downloads import Downloads


def arrive(query="", **fields):
    session = Session(None, parse_qsl(query), CHECKS)
    session.state.param.update(**fields)
    controls = Controls(session)
    downloads = Downloads(controls)
    for kind in TABS:
        kind(controls, downloads)
    session.open()
    return session


async def until(condition):
    async with asyncio.timeout(300):
        while not condition():
            await asyncio.sleep(0.005)


async def settled(*sessions):
    await until(lambda: not any(a.job for session in sessions for a in session.activities_here()))
    return sessions[0]


def status(session):
    return session.activities_here()[0].status


def stop(session):
    for activity in session.activities_here():
        activity.stop()
