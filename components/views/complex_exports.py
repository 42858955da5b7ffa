"""The buttons that export a complex, whose file can be very large."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from panel.viewable import Viewable

from simplicial_dash.complexes import AnyComplex
from simplicial_dash.formats import WRITERS

from ..server.export_files import ExportFile, has_download_route
from ..server.memory import in_use
from ..server.workers import HEAVY, Activity, Job
from ..state.limits import export_bytes, require_memory
from ..text.descriptions import sentence
from .controls import Controls, Parts
from .parts import html

ComplexSource = Callable[[], tuple[AnyComplex, Mapping[str, Any]]]

# The browser may not have asked for one file yet when the next is begun.
_FILES_KEPT = 2
# A websocket's message holds the whole text in several copies, and takes this many times more.
_MESSAGE_FACTOR = 5


class ComplexExports:
    """Sends a file over HTTP if the server can, and else over the websocket.

    `button` is `Downloads.button`, and `file_name` gives a file's name from its stem and suffix.
    """

    def __init__(
        self,
        controls: Controls,
        button: Callable[..., Viewable],
        file_name: Callable[[str, str], str],
    ) -> None:
        self._controls, self._session = controls, controls.session
        self._button, self._file_name = button, file_name
        self._activity: Activity | None = None
        self._files: list[ExportFile] = []
        self._session.on_close.append(partial(self._delete_files, keep=0))

    def buttons(self, source: ComplexSource) -> Parts:
        """Return a button for each format."""
        buttons = []
        for key, writer in WRITERS.items():
            label = f"{writer.title} ({writer.suffix})"
            if has_download_route():
                start = partial(self._start_file, source, key)
                buttons.append(self._controls.button(label, start, "item"))
            else:
                prepare = partial(self._prepare_message, source, key)
                buttons.append(self._button(label, "complex", writer.suffix, prepare))
        return [html("heading", "The complex"), *buttons]

    def _start_file(self, source: ComplexSource, key: str) -> None:
        state, writer = self._session.state, WRITERS[key]
        name = self._file_name("complex", writer.suffix)

        async def write(job: Job) -> None:
            g, metadata = source()
            job.summary = f"Writing complex{writer.suffix}."
            job.reserve(export_bytes(g))
            if caveat := await job.call(HEAVY, partial(writer.caveat, g)):
                self._session.notify(sentence(caveat))
            self._files.append(file := ExportFile(name))
            self._delete_files(keep=_FILES_KEPT)
            await file.write(job, await job.call(HEAVY, partial(writer.write, g, metadata)))
            state.download = file.address

        self._activity = self._activity or self._session.activity()
        self._activity.places = (state.place,)
        state.param.update(menu="", notices=[], offers=[])
        self._activity.start(write, repeatable=False)

    def _delete_files(self, keep: int) -> None:
        while len(self._files) > keep:
            self._files.pop(0).delete()

    def _prepare_message(self, source: ComplexSource, key: str) -> Callable[[], str]:
        g, metadata = source()
        require_memory(_MESSAGE_FACTOR * export_bytes(g), in_use())
        if caveat := WRITERS[key].caveat(g):
            self._session.notify(sentence(caveat))
        return lambda: "".join(WRITERS[key].write(g, metadata))
