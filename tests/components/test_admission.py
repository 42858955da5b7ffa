"""New pages are admitted in order, and behind the work of those who are in."""

import asyncio
import time
from types import SimpleNamespace

from components.server import admission, workers
from components.server.admission import WaitingLine


async def keep_the_loop_busy(rounds):
    for _ in range(rounds):
        end = time.thread_time() + 0.02
        while time.thread_time() < end:
            pass
        await asyncio.sleep(0)


def test_pages_are_admitted_in_order_and_one_that_leaves_frees_its_place():
    async def scenario():
        line, admitted = WaitingLine(), []
        turns = [line.join() for _ in range(4)]
        for number, turn in enumerate(turns):
            turn.add_done_callback(lambda t, n=number: t.cancelled() or admitted.append(n))
        line.leave(turns[1])
        assert [line.place_of(turns[i]) for i in (0, 2, 3)] == [1, 2, 3]
        await turns[3]
        line.leave(turns[3])  # A connection may close after its turn.
        await line.join()
        return admitted

    assert asyncio.run(scenario()) == [0, 2, 3]


def test_nobody_is_admitted_while_the_event_loop_has_work(monkeypatch):
    monkeypatch.setattr(admission, "_LONGEST_PAUSE_SECONDS", 600)

    async def scenario():
        turn = WaitingLine().join()
        await keep_the_loop_busy(10)
        assert not turn.done()
        await turn

    asyncio.run(scenario())


def test_the_line_moves_on_a_server_that_is_never_idle(monkeypatch):
    monkeypatch.setattr(admission, "_LONGEST_PAUSE_SECONDS", 0.05)

    async def scenario():
        turn = WaitingLine().join()
        await keep_the_loop_busy(20)
        return turn.done()

    assert asyncio.run(scenario())


def test_partial_results_are_repainted_less_often_the_more_visitors_wait(monkeypatch):
    def repaints_in_a_minute():
        clock = [0.0]
        with monkeypatch.context() as patch:
            patch.setattr(workers, "time", SimpleNamespace(monotonic=lambda: clock[0]))
            job, count = workers.Job(), 0
            for _ in range(600):
                clock[0] += 0.1
                count += job.repaint_due()
        return count

    async def scenario():
        alone = repaints_in_a_minute()
        crowd = [workers.Activity(lambda: None, print) for _ in range(30)]
        for activity in crowd:
            activity.start(lambda job: asyncio.Event().wait())
        crowded = repaints_in_a_minute()
        for activity in crowd:
            activity.stop()
        return alone, crowded, repaints_in_a_minute()

    alone, crowded, afterwards = asyncio.run(scenario())
    assert 0 < 5 * crowded < alone == afterwards
