"""Plots as files."""

import io
import json
import os
import textwrap
import threading
from collections.abc import Mapping
from dataclasses import asdict, is_dataclass
from html import escape
from pathlib import Path
from typing import Any

import holoviews as hv
import numpy as np

from .. import __version__
from ..core.checks import number_above
from ..experiments import settings_in_words
from ..formats.writers.atomic import write_atomically

FORMATS = ("pdf", "svg", "png", "html")
_CREATOR = f"simplicial-dash {__version__}"
_WIDTHS, _MOST_PIXELS = (1.5, 50), 20_000
_LETTERS_PER_INCH = 21
# Matplotlib's settings are global, and it cannot draw in two threads.
_lock = threading.Lock()


def save(
    plot: Any,
    path: str | os.PathLike[str],
    *,
    width: float | None = None,
    dpi: float = 600,
    metadata: Mapping[str, Any] | None = None,
    settings_line: bool = False,
) -> None:
    """Write a plot or a layout as PDF, SVG, PNG or HTML, by the suffix of `path`.

    The first three are for print, and need no browser. HTML is interactive, and works offline.
    The file's description holds the settings and seeds of the plot's data, as JSON.

    Parameters
    ----------
    plot
        Any plot of this module, or an overlay or a layout of them.
    path
        The file to write. It is replaced only once the new content is complete.
    width
        In inches. By default one column of a journal, 3.375; for over three panels both, 7.
    dpi
        The resolution of a PNG.
    metadata
        More entries for the description.
    settings_line
        Also write the settings below the figure, for a slide that must speak for itself.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from simplicial_dash import plots
    >>> with TemporaryDirectory() as folder:
    ...     save(plots.knn(run(Experiment())), f"{folder}/knn.pdf")
    ...     os.listdir(folder)
    ['knn.pdf']
    """
    content = file_content(
        plot, format_of(path), width=width, dpi=dpi, metadata=metadata, settings_line=settings_line
    )
    write_atomically(path, [content])


def file_content(
    plot: Any,
    file_format: str,
    *,
    width: float | None = None,
    dpi: float = 600,
    metadata: Mapping[str, Any] | None = None,
    settings_line: bool = False,
) -> bytes:
    """What `save` writes, for one of FORMATS."""
    if not isinstance(plot, hv.Element | hv.Overlay | hv.NdOverlay | hv.Layout):
        raise ValueError(
            "plot must be a HoloViews element, overlay or layout, such as plots.knn(result), "
            f"not {type(plot).__name__}"
        )
    if not plot.traverse(specs=[hv.Element]):
        raise ValueError("plot has no layers")
    if width is not None and not _WIDTHS[0] <= number_above("width", width, 0) <= _WIDTHS[1]:
        raise ValueError(f"width must be from {_WIDTHS[0]} to {_WIDTHS[1]} inches, not {width:g}")
    if number_above("dpi", dpi, 10) * (width or 7) > _MOST_PIXELS and file_format == "png":
        raise ValueError(f"dpi={dpi:g} would make the picture over {_MOST_PIXELS:,} pixels wide")
    if not isinstance(metadata, Mapping | None):
        raise ValueError(f"metadata must be a dictionary, not {type(metadata).__name__}")
    record = {"settings": plot_settings(plot), **(metadata or {})}
    description = json.dumps(record, default=_plain)
    line = _settings_line(plot) if settings_line else ""
    with _lock:
        if file_format == "html":
            return _page(plot, description, line)
        return _print(plot, file_format, width, dpi, description, line)


def plot_settings(plot: Any) -> list[dict[str, Any]]:
    """The distinct settings that the data of a plot came from."""
    return [dict(each) if isinstance(each, Mapping) else asdict(each) for each in _sources(plot)]


def _settings_line(plot: Any) -> str:
    """What all the plot's data share, and then what each has of its own."""
    described = [
        [f"{name} = {value}" for name, value in each.items() if value is not None]
        if isinstance(each, Mapping)
        else list(settings_in_words(each).values())
        for each in _sources(plot)
    ]
    common = [words for words in (described or [[]])[0] if all(words in each for each in described)]
    parts = [common, *([words for words in each if words not in common] for each in described)]
    return "; ".join(", ".join(each) for each in parts if each)


def _sources(plot: Any) -> list[Any]:
    found: list[Any] = []
    for dimensions in plot.traverse(lambda layer: layer.kdims + layer.vdims, [hv.Element]):
        for dimension in dimensions:
            for each in getattr(dimension, "settings", ()):
                if each not in found:
                    found.append(each)
    return found


def _print(
    plot: Any, file_format: str, width: float | None, dpi: float, description: str, line: str
) -> bytes:
    import matplotlib.pyplot as plt
    import matplotlib.style

    from .printing import RC, figure_of

    # With no date, the same plot gives the same file.
    entries: dict[str, Any] = {
        "pdf": {"Creator": _CREATOR, "Subject": description, "CreationDate": None},
        "svg": {"Creator": _CREATOR, "Description": description, "Date": None},
        "png": {"Software": _CREATOR, "Description": description},
    }
    buffer = io.BytesIO()
    # HoloViews turns the interactive mode off. Leaving the first block puts it back as it was.
    with plt.ioff(), matplotlib.style.context(["default", RC]):
        figure = figure_of(plot, width)
        if line:
            wrapped = textwrap.fill(line, int(_LETTERS_PER_INCH * figure.get_figwidth()))
            figure.text(0.5, 0, wrapped, ha="center", va="top", size=6, parse_math=False)
        figure.savefig(
            buffer,
            format=file_format,
            dpi=dpi,
            metadata=entries[file_format],
            bbox_inches="tight" if line else None,
        )
    return buffer.getvalue()


def _page(plot: Any, description: str, line: str) -> bytes:
    from bokeh.embed import components
    from bokeh.resources import Resources

    # Bokeh's own pages also link to the scripts of Panel, which a file cannot reach.
    libraries = Resources("inline", components=["bokeh", "bokeh-gl", *_extra_bundles(plot)]).js_raw
    script, place = components(hv.render(plot, backend="bokeh"))
    lines = [
        '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>simplicial-dash</title>',
        f'<meta name="generator" content="{_CREATOR}">',
        f'<meta name="description" content="{escape(description)}">',
        *(f"<script>{library}</script>" for library in libraries),
        f"</head><body>{place}<p>{escape(line)}</p>{script}</body></html>",
    ]
    return "\n".join(lines).encode()


def _extra_bundles(plot: Any) -> list[Any]:
    return ["bokeh-widgets", "bokeh-tables"] if plot.traverse(specs=[hv.Table, hv.Div]) else []


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return asdict(value) if is_dataclass(value) and not isinstance(value, type) else str(value)


def format_of(path: str | os.PathLike[str]) -> str:
    """The format that a file's name asks for."""
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"path must be the name of a file, not {type(path).__name__}")
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in FORMATS:
        raise ValueError(
            f"a plot's path must end in .pdf, .svg, .png or .html, not {Path(path).name!r}"
        )
    return suffix
