"""The buttons that export a complex, whose file can be very large."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from panel.viewable import Viewable

from simplicial_dash.complexes import AnyComplex
from simplicial_dash.formats import WRITERS

from ..text.wording import sentence
from .controls import Controls, Parts
from .parts import html

ComplexSource = Callable[[], tuple[AnyComplex, Mapping[str, Any]]]


class ComplexExports:
    """`button` is `Downloads.button`, and `describe` gives the settings for a file's name."""

    def __init__(
        self, controls: Controls, button: Callable[..., Viewable], describe: Callable[[], str]
    ) -> None:
        self._visit, self._button, self._describe = controls.visit, button, describe

    def buttons(self, source: ComplexSource) -> Parts:
        """Return a button for each format."""

        def prepare(key: str) -> Callable[[], str]:
            g, metadata = source()
            if caveat := WRITERS[key].caveat(g):
                self._visit.notify(sentence(caveat))
            return lambda: "".join(WRITERS[key].write(g, metadata))

        buttons = (
            self._button(
                f"{each.title} ({each.suffix})", "complex", each.suffix, partial(prepare, key)
            )
            for key, each in WRITERS.items()
        )
        return [html("heading", "The complex"), *buttons]
