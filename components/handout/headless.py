"""The page with no server and no browser. It needs only a running event loop."""

import asyncio

from ..page import CHECKS
from ..session import Session
from ..state.links import Link
from ..tabs import TABS
from ..views.card import FAILED
from ..views.controls import Controls
from ..views.downloads import Downloads
from ..views.tab import board

_POLL_SECONDS = 0.005


class HeadlessPage:
    """The live page's own tabs and cards, which follow one link after another."""

    def __init__(self) -> None:
        self.session = Session(None, [], CHECKS)
        controls = Controls(self.session)
        self.downloads = Downloads(controls)
        self.board = board(controls, [kind(controls, self.downloads) for kind in TABS])
        self.session.open()

    async def show(self, link: Link) -> list[str]:
        """Follow a link until its work is done. Return what went wrong, if anything did."""
        self.session.load(link)
        while any(activity.job for activity in self.session.activities_here()):
            await asyncio.sleep(_POLL_SECONDS)
        self.session.painter.paint_now()
        shown = (card.pane.object for card in self.downloads.on_screen())
        failures = [each for each in shown if isinstance(each, str) and each.startswith(FAILED)]
        return [*self.session.state.notices, *failures]
