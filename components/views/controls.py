"""Panel's widgets, bound to the settings."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import panel as pn
from panel.viewable import Viewable

from ..session import Session
from ..state.settings import LOOK_SETTINGS, NAMES, Settings, parse, to_text
from ..state.unused import unused_settings
from ..text.markup import explained, with_subscripts
from .parts import LazyPanel, box, html

Parts = list[Viewable]

_TYPED = (pn.widgets.TextInput, pn.widgets.TextAreaInput)
_DECADE = (10, 12, 15, 20, 25, 30, 40, 50, 60, 80)
_ROUND_NUMBERS = (4, 5, 6, 7, 8, *(x * 10**power for power in range(8) for x in _DECADE))


class Controls:
    """Makes one visitor's widgets. A control is a label, which says why if it is off, and widgets.

    `names` holds the accessible name of each by its CSS class.
    """

    def __init__(self, session: Session) -> None:
        self.session, self.state = session, session.state
        self.menus = LazyPanel("menus", {})
        self.names: dict[str, str] = {}
        self._find_unused()
        self.state.on(NAMES, self._find_unused)

    def connect(
        self,
        widget: Any,
        watches: Iterable[str],
        shows: Callable[[], Mapping[str, Any]],
        asks: Callable[[Any], Mapping[str, str]],
    ) -> None:
        """`shows` gives a widget's parameters from the state; `asks`, settings from its value."""

        def paint() -> None:
            for name, value in shows().items():
                setattr(widget, name, value)

        def take(event: Any) -> None:
            if self.session.painter.painting:
                return
            texts = asks(event.new)
            if texts and set(texts) <= set(LOOK_SETTINGS):  # The notices and their buttons stay.
                self.state.param.update({name: parse(name, texts[name]) for name in texts})
            else:
                self.session.apply(texts)
            self.session.painter.request(paint)  # A refused value must go back.

        self.session.view(watches, paint)
        widget.param.watch(take, "value")

    def bind(self, name: str, widget: Any) -> Any:
        """Keep a widget's value and a setting equal. A refused value gets a notice."""

        # A slider adds up its steps in floating point, and arrives at 2.4499999999999997.
        is_stepped = isinstance(widget, pn.widgets.FloatSlider)

        def shows() -> dict[str, Any]:
            value = getattr(self.state, name)
            shown = to_text(value) if isinstance(widget, _TYPED) else value
            if is_stepped and round(widget.value, 10) == value:
                shown = widget.value  # A correction could cross the visitor's next move.
            return _room_for(value, widget) | {
                "value": shown,
                "disabled": name in self.state.unused,
            }

        self.names[f"set-{name}"] = Settings.param[name].label
        if f"set-{name}" not in widget.css_classes:
            widget.css_classes = [*widget.css_classes, f"set-{name}"]

        def asks(value: Any) -> dict[str, str]:
            return {name: to_text(round(value, 10) if is_stepped else value)}

        self.connect(widget, (name, "unused"), shows, asks)
        return widget

    def button(self, label: str, action: Callable[[], object], classes: str = "") -> Any:
        """A button. A ValueError of its action becomes a notice."""
        return pn.widgets.Button(
            label=label, css_classes=classes.split(), on_click=lambda _: self.session.act(action)
        )

    def settings_button(self, label: str, settings: Mapping[str, str], classes: str = "") -> Any:
        """A button that applies settings."""
        return self.button(label, lambda: self.session.apply(settings), classes)

    def menu_button(
        self, label: str, key: str, build: Callable[[], Viewable], classes: str = ""
    ) -> Any:
        """A button that opens a menu, which is built on first use."""
        self.menus.builders[key] = build
        button = pn.widgets.Button(label=label, css_classes=classes.split())
        button.on_click(lambda _: self.state.param.update(menu=key))  # Notices stay.
        return button

    def label(self, name: str, classes: str = "") -> Viewable:
        """A setting's name. Its symbols explain themselves, which a widget's own label cannot."""
        pane, title = html(f"label why-{name} {classes}"), explained(Settings.param[name].label)

        def paint() -> None:
            why = with_subscripts(self.state.unused.get(name, ""))
            pane.object = f"{title}<small>{why}</small>" if why else f"{title}"

        self.session.view(["unused"], paint)
        return pane

    def number(self, name: str) -> Parts:
        """A short field beside its label. It takes 10,000 and 1e4 and 2,5."""
        return [self.label(name, "beside"), self._bound(name, pn.widgets.TextInput, "short")]

    def slider(self, name: str, log: bool = False) -> Parts:
        """A number with a slider, which reports while it is dragged."""
        setting, value = Settings.param[name], getattr(self.state, name)
        start, end = setting.softbounds or setting.bounds
        if log:
            stops = [*(stop for stop in _ROUND_NUMBERS if start <= stop < end), end]
            options: dict[str, Any] = {"options": sorted({*stops, value}), "value": value}
            kind = pn.widgets.DiscreteSlider
        else:
            options = {"start": start, "end": end, "step": setting.step or 1}
            kind = pn.widgets.FloatSlider if setting.step else pn.widgets.IntSlider
        slider = self._bound(name, kind, "slider", show_value=False, tooltips=False, **options)
        return [*self.number(name), slider]

    def chip(self, role: str, text: Viewable, label: str, action: Callable[[], object]) -> Viewable:
        """Words on a colored strip, with a button that takes away what they describe."""
        return box(f"row chip {role}", text, self.button(label, action, "tool close"))

    def text_field(self, name: str, rows: int = 1) -> Parts:
        """A wide field under its label."""
        kind, options = (_TYPED[1], {"rows": rows}) if rows > 1 else (_TYPED[0], {})
        return [self.label(name), self._bound(name, kind, "", max_length=10**6, **options)]

    def segments(self, name: str, labeled: bool = True, classes: str = "") -> Parts:
        """A row of choices."""
        group = self._bound(name, pn.widgets.RadioBoxGroup, classes, inline=True, **_choices(name))
        return [self.label(name), group] if labeled else [group]

    def menu(self, name: str, options: Mapping[str, str] | None = None) -> Parts:
        """A list of choices."""
        choices = {"options": options} if options else _choices(name)
        return [self.label(name), self._bound(name, pn.widgets.Select, **choices)]

    def checkbox(self, name: str) -> Parts:
        """A box to tick."""
        return [self._bound(name, pn.widgets.Checkbox)]

    def _bound(self, name: str, kind: Any, classes: str = "", **options: Any) -> Viewable:
        label, css_classes = Settings.param[name].label, [*classes.split(), f"set-{name}"]
        return self.bind(name, kind(label=label, css_classes=css_classes, **options))

    def _find_unused(self) -> None:
        self.state.unused = unused_settings(self.state.settings(), self.state.place)


def _choices(name: str) -> dict[str, Any]:
    setting = Settings.param[name]
    if hasattr(setting, "get_range"):
        return {"options": dict(setting.get_range())}
    return {"options": list(range(setting.bounds[0], setting.bounds[1] + 1))}


def _room_for(value: Any, widget: Any) -> dict[str, Any]:
    """A typed number may lie between a slider's stops, or beyond its end."""
    if isinstance(widget, pn.widgets.DiscreteSlider) and value not in widget.options:
        return {"options": sorted({*widget.options, value})}
    return {"end": max(widget.end, value)} if isinstance(widget, pn.widgets.IntSlider) else {}
