import asyncio
import threading

from components.server.workers import QUICK, Activity
from simplicial_dash.core.progress import checkpoint


def test_a_new_job_ends_the_old_ones_thread():
    started, ended = threading.Event(), threading.Event()

    def endless():
        started.set()
        try:
            while True:
                checkpoint("spinning")
        finally:
            ended.set()

    async def old(job):
        await job.call(QUICK, endless)

    async def new(job):
        job.summary = f"Ended: {await asyncio.to_thread(ended.wait, 60)}."

    async def scenario():
        activity = Activity(lambda: None, lambda _: None)
        activity.start(old)
        await asyncio.to_thread(started.wait)
        activity.start(new)
        while activity.job:
            await asyncio.sleep(0.01)
        return activity.status

    assert asyncio.run(scenario()) == "Done. Ended: True."
