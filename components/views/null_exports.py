"""Downloads of the null model's random complexes, with the visitor's labels."""

import io
import zipfile
from collections.abc import Callable
from functools import partial

from simplicial_dash.formats import WRITERS, listing_all_groups
from simplicial_dash.null_models import Analysis

from .controls import Parts
from .downloads import Downloads
from .parts import html

_FORMATS = {"hif": "HIF", "csv": "CSV"}
# An archive is made in memory, at about ten bytes a stub.
_MOST_STUBS = 20_000_000


def null_sample_buttons(downloads: Downloads, current: Callable[[], Analysis]) -> Parts:
    """One random complex, or all that the verdict rests on in an archive."""

    def one(key: str) -> Callable[[], str]:
        return partial(_text, current(), key, 0)

    def every(key: str) -> Callable[[], bytes]:
        analysis = current()
        count, stubs = analysis.sample_count(analysis.models[0]), int(analysis.degrees.sum())
        if not count:
            raise ValueError("there is no random complex to export yet")
        if count * stubs > _MOST_STUBS:
            raise ValueError(
                f"one download holds at most {_MOST_STUBS // stubs:,} complexes of this size. Take "
                "fewer null samples, or run simplicial-dash analyze with --export"
            )
        return partial(_archive, analysis, key, count)

    buttons = [
        downloads.button(f"One, as {title}", "null-sample", WRITERS[key].suffix, partial(one, key))
        for key, title in _FORMATS.items()
    ]
    buttons += [
        downloads.button(f"All, as {title} (.zip)", "null-samples", ".zip", partial(every, key))
        for key, title in _FORMATS.items()
    ]
    return [html("heading", "Random complexes of the null model"), *buttons]


def _text(analysis: Analysis, key: str, number: int) -> str:
    g = listing_all_groups(analysis.sample(number))
    return "".join(WRITERS[key].write(g, analysis.origin_of(number)))


def _archive(analysis: Analysis, key: str, count: int) -> bytes:
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(count):
            archive.writestr(f"null-{number}{WRITERS[key].suffix}", _text(analysis, key, number))
    return buffer.getvalue()
