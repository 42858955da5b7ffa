"""Visitors without a server or a browser: their tabs run on a plain event loop."""

import asyncio
from urllib.parse import parse_qsl

from components.page import CHECKS
from components.session import Visit
from components.tabs import TABS
from components.views.controls import Controls
from components.views.downloads import Downloads


def arrive(query="", **fields):
    visit = Visit(None, parse_qsl(query), CHECKS)
    visit.state.param.update(**fields)
    controls = Controls(visit)
    downloads = Downloads(controls)
    for kind in TABS:
        kind(controls, downloads)
    visit.open()
    return visit


async def until(condition):
    async with asyncio.timeout(300):
        while not condition():
            await asyncio.sleep(0.005)


async def settled(*visits):
    await until(lambda: not any(a.job for visit in visits for a in visit.activities_here()))
    return visits[0]


def status(visit):
    return visit.activities_here()[0].status


def stop(visit):
    for activity in visit.activities_here():
        activity.stop()
