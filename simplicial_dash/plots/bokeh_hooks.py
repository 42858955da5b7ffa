"""Hooks for Bokeh figures, above all for ticks that suit whatever range is zoomed to.

A log axis is labeled 1, 10, 100, or 10⁻², 10⁻¹, … where numbers get long, with 2 and 5 on a short
range. On a log axis of whole numbers, 0 has a place of its own at the left. Bokeh's `LogTicker`
does neither: below two decades it spaces its ticks evenly, so that they crowd at the upper end.
"""

from typing import Any

import numpy as np
from bokeh import models

ZERO_PLACE = 0.5

_LOG_TICKS = """
const low = Math.min(cb_data.start, cb_data.end), high = Math.max(cb_data.start, cb_data.end)
if (!(low > 0 && isFinite(high))) return []
const span = Math.log10(high / low), stride = minor ? 1 : Math.ceil(span / 6.5)
const all = [1, 2, 3, 4, 5, 6, 7, 8, 9]
let factors = span < 0.6 ? all : span < 1 ? [1, 2, 3, 5, 7] : span < 2.1 ? [1, 2, 5] : [1]
if (minor) factors = span < 6 ? all : [1]
else if (span < 0.3) {
  const step = 10 ** Math.floor(Math.log10((high - low) / 2))
  const wide = (high - low) / step > 7 ? ((high - low) / step > 14 ? 5 : 2) * step : step
  const even = []
  for (let i = Math.ceil(low / wide); i * wide <= high; i++) even.push(i * wide)
  return even
}
const ticks = whole && !minor && low <= zero && zero <= high ? [zero] : []
for (let decade = Math.floor(Math.log10(low)); decade <= Math.log10(high); decade++)
  for (const factor of decade % stride ? [] : factors) {
    const tick = Number(`${factor}e${decade}`)
    if (low <= tick && tick <= high && !(whole && tick < 1)) ticks.push(tick)
  }
return ticks
"""
_TICK_TEXT = """
if (log && whole && ticks.includes(zero) && tick <= 1) return tick < 1 ? "0" : "1"
// Each layout formats every tick, and toLocaleString is slow.
const plain = (value) => (Math.abs(value) >= 1e-5 && Math.abs(value) < 999
  ? String(Number(value.toPrecision(9)))
  : value.toLocaleString("en-US", {maximumSignificantDigits: 9})).replace("-", "−")
const rest = ticks.filter((each) => !(whole && each == zero))
const largest = Math.max(...rest.map(Math.abs))
if (!log) {
  const step = ticks.length > 1 ? Math.abs(ticks[1] - ticks[0]) : 1
  if (Math.abs(tick) < step * 1e-9) return "0"
  if (step < 5000) return plain(tick)
  return largest < 1e6 ? plain(tick / 1e3) + "k" : plain(tick / 1e6) + "M"
}
const isPower = (value) => Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9
if (!rest.every(isPower) || (largest <= 1000 && Math.min(...rest) >= 0.01)) return plain(tick)
const digits = [...String(Math.round(Math.log10(tick)))]
return "10" + digits.map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻").join("")
"""
_HOVER_TEXT = """
if (typeof value != "number") return value
if (!isFinite(value)) return "none"
const digits = Math.abs(value) < 1000 ? {maximumSignificantDigits: 4} : {maximumFractionDigits: 1}
return value.toLocaleString("en-US", digits).replace("-", "−")
"""
# Bokeh writes "NaN" before any formatter sees the value, so this one looks the value up itself.
_ERROR_TEXT = """
const {data_source} = renderers.find((each) => each.glyph == special_vars.glyph_view.model)
const error = data_source.data.error[value]
return isFinite(error) ? error.toLocaleString("en-US", {maximumSignificantDigits: 2}) : "not known"
"""


def nudge_text(right: int, up: int, plot: Any, _: Any) -> None:
    """Keep text a few pixels away from its point."""
    plot.handles["glyph"].update(x_offset=4 * right, y_offset=-5 * up)


def color_bars(figure: Any) -> list[Any]:
    """Those beside a Bokeh figure. `figure.select` would walk all its models, which is slow."""
    parts = [*figure.right, *figure.left, *figure.above, *figure.below, *figure.center]
    return [part for part in parts if isinstance(part, models.ColorBar)]


def style_bokeh_figure(
    whole_x: bool, whole_y: bool, colors: dict[str, str], plot: Any, _: Any
) -> None:
    """Ticks and quiet axes for a Bokeh figure."""
    figure = plot.state
    figure.border_fill_color = colors["paper"]
    figure.toolbar.logo = None
    sides = (
        (figure.xaxis, figure.xgrid, figure.x_scale, whole_x),
        (figure.yaxis, figure.ygrid, figure.y_scale, whole_y),
    )
    for axes, grids, scale, whole in sides:
        log = isinstance(scale, models.LogScale)
        facts = {"log": log, "whole": whole, "zero": ZERO_PLACE}
        for axis in axes:
            axis.axis_label_text_font_style = "normal"
            axis.axis_label_text_color = colors["ink"]
            axis.major_label_text_color = axis.axis_line_color = colors["theory"]
            axis.major_tick_line_color = colors["theory"]
            axis.minor_tick_line_color = colors["theory"] if log else None
            axis.update(major_tick_in=0, major_tick_out=4, minor_tick_out=2)
            # Ticks that somebody chose stay.
            if type(axis.ticker) not in (models.BasicTicker, models.LogTicker):
                continue
            if log:
                axis.ticker = models.CustomJSTicker(
                    args=facts,
                    major_code="const minor = false" + _LOG_TICKS,
                    minor_code="const minor = true" + _LOG_TICKS,
                )
            else:
                axis.ticker = models.BasicTicker(desired_num_ticks=5, min_interval=float(whole))
            if type(axis.formatter) in (models.BasicTickFormatter, models.LogTickFormatter):
                axis.formatter = models.CustomJSTickFormatter(args=facts, code=_TICK_TEXT)
            for grid in grids:
                grid.ticker = axis.ticker
    for bar in color_bars(figure):
        bar.update(background_fill_color=colors["paper"], title_text_color=colors["ink"])
        bar.major_label_text_color = colors["theory"]
        for axis in figure.xaxis[:1]:
            bar.title_text_font_size = axis.axis_label_text_font_size
            bar.major_label_text_font_size = axis.major_label_text_font_size
    for legend in figure.legend:
        legend.update(border_line_color=None, background_fill_alpha=0, padding=8, margin=0)
        legend.update(label_text_color=colors["ink"], spacing=8, label_height=14, glyph_height=14)
    # HoloViews matches the layers' tooltips by their text until the whole overlay is drawn.
    for tool in figure.tools if plot.subplots else ():
        if isinstance(tool, models.HoverTool) and isinstance(tool.tooltips, list):
            _tidy_hover(tool)


def _tidy_hover(tool: Any) -> None:
    """Four digits for a number, and no line for an axis without a label or for a mere place."""
    if tool.renderers == "auto":
        return
    numbers = {
        f"@{{{name}}}"
        for renderer in tool.renderers
        for name, column in renderer.data_source.data.items()
        if isinstance(column, np.ndarray) and column.dtype.kind in "iuf"
    }
    if any(field == "@{error}" for _, field in tool.tooltips):
        lookup = models.CustomJSHover(args={"renderers": [*tool.renderers]}, code=_ERROR_TEXT)
        tool.formatters = tool.formatters | {"$index": lookup}
        tool.tooltips = [
            (name, "$index{custom}" if field == "@{error}" else field)
            for name, field in tool.tooltips
        ]
    numbers &= {field for _, field in tool.tooltips} - set(tool.formatters)
    tool.formatters = tool.formatters | dict.fromkeys(
        numbers, models.CustomJSHover(code=_HOVER_TEXT)
    )
    is_bar = any(field == "@{x_end}" for _, field in tool.tooltips)
    fields = {field for _, field in tool.tooltips}
    tool.tooltips = [
        (name, field + "{custom}" if field in numbers else field)
        for name, field in tool.tooltips[4 if is_bar else 0 :]
        if name.strip() and (is_bar or field.replace("}", "_value}") not in fields)
    ]
