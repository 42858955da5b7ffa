"""A field that marks nodes by their names. The setting holds their numbers, as links do."""

import re
from collections.abc import Sequence

import panel as pn

from .controls import Controls, Parts

_NODES = re.compile(r"(?is)\s*nodes?[ :=]+(\S.*?)\s*")


def marking_field(controls: Controls, setting: str) -> Parts:
    """The field of a setting such as "k 3-9", which also takes "node Deafness"."""
    state = controls.state
    label = state.param[setting].label
    field = pn.widgets.TextInput(label=label, css_classes=[f"set-{setting}"])
    controls.names[f"set-{setting}"] = label

    def shows() -> dict[str, str]:
        return {"value": with_names(getattr(state, setting), state.data_drawn.names or ())}

    def asks(text: str) -> dict[str, str]:
        return {setting: with_numbers(text, state.data_drawn.names or ())}

    controls.connect(field, (setting, "data_drawn.names"), shows, asks)
    return [controls.label(setting), field]


def with_numbers(text: str, names: Sequence[str]) -> str:
    """ "node Ann; Bo" as "node 0,1". Any other text, and unknown names, stay as they are."""
    if not (found := _NODES.fullmatch(text)):
        return text
    number_of = {name.casefold(): number for number, name in enumerate(names)}
    number_of |= {name: number for number, name in enumerate(names)}
    # A name may hold commas and spaces itself.
    for parts in ([found[1]], *(re.split(mark, found[1]) for mark in (" *; *", " *, *", " +"))):
        numbers = [number_of.get(part, number_of.get(part.casefold())) for part in parts]
        if None not in numbers:
            return f"node {','.join(map(str, numbers))}"
    # Among nodes that are called by numbers, an unknown number must not mark another node.
    if any(map(str.isdigit, names[:100])) and found[1].isdigit():
        return f"node “{found[1]}”"
    return text


def with_names(text: str, names: Sequence[str]) -> str:
    """The inverse of `with_numbers`."""
    found = _NODES.fullmatch(text)
    numbers = [int(each) for each in re.findall(r"\d+", found[1])] if found else []
    if not numbers or max(numbers) >= len(names):
        return text
    return f"node {'; '.join(names[number] for number in numbers)}"


def unknown_name(text: str) -> str | None:
    """The name in a text such as "node Ann", which `with_numbers` has left as it was."""
    found = _NODES.fullmatch(text)
    return found[1].strip("“”") if found and not re.fullmatch(r"[\d ,]+", found[1]) else None
