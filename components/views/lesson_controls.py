"""A lesson shows only the controls that it names, until the visitor asks for all."""

from panel.viewable import Viewable

from ..state.lessons import lesson_or_none
from ..state.state import PLACE_SETTINGS, State
from .controls import Controls, Parts
from .parts import box, set_visible

# The fields of the state on which `wanted_controls` depends.
CONTROL_FIELDS = ("lesson", "step", "all_controls", *PLACE_SETTINGS)
# A part of the sidebar belongs to the setting that one of its CSS classes names: set-d, why-d.
_PREFIXES = ("set", "why", "for")


def wanted_controls(state: State) -> tuple[str, ...] | None:
    """The settings whose controls are shown, or None for all of them."""
    lesson = None if state.all_controls else lesson_or_none(state.lesson)
    # A visitor who has gone to another view has left what the lesson provides for.
    if lesson is None or lesson.view_at(state.step) != state.place:
        return None
    return lesson.controls


def control_group(controls: Controls, parts: Parts) -> Viewable:
    """A group of the sidebar. Parts of the CSS class "always" stay in any lesson."""
    group = box("controls")

    def paint() -> None:
        wanted, shown = wanted_controls(controls.state), parts
        if wanted is not None:
            classes = {"always", *(f"{prefix}-{name}" for prefix in _PREFIXES for name in wanted)}
            shown = [part for part in parts if classes.intersection(part.css_classes)]
        if shown != group.objects:
            group.objects = list(shown)

    controls.session.view(CONTROL_FIELDS, paint)
    return group


def all_controls_button(controls: Controls) -> Viewable:
    """The button that brings back the controls which a lesson has left out."""
    state = controls.state
    button = controls.button("All controls", lambda: state.param.update(all_controls=True), "more")
    state.on(["lesson"], lambda: state.param.update(all_controls=False))
    controls.session.view(
        CONTROL_FIELDS, lambda: set_visible(button, wanted_controls(state) is not None)
    )
    return button
