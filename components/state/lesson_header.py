"""The block of YAML at the top of a lesson file. Its errors name the line of the file."""

import re
from typing import NamedTuple
from urllib.parse import unquote

import yaml

_FRONT_MATTER = re.compile(r"(\s*---[ \t]*\n)(.*?)\n---[ \t]*(?:\n|\Z)(.*)", re.DOTALL)
# An address writes a space as "+". The sign in 1e+4 is not one.
_PLUS_FOR_SPACE = re.compile(r"(?<![\d.][eE])\+")


class Header(NamedTuple):
    """The fields that hold one text, the settings, and the line of the file that sets each."""

    fields: dict[str, str]
    settings: dict[str, str]
    lines: dict[str, int]


def split_lesson(text: str) -> tuple[Header, str]:
    """Return the header and the Markdown that follows it."""
    parts = _FRONT_MATTER.match(text)
    if parts is None:
        raise ValueError("it must start with a block between two lines of ---")
    # Blank lines in place of the opening "---" make YAML count the lines of the file.
    source = "\n" * parts[1].count("\n") + parts[2]
    entries = _entries(_compose(source))
    fields = {name: _text(node) for name, node in entries.items()}
    for name in ("title", "claim"):
        if not isinstance(entries.get(name), yaml.ScalarNode):
            raise ValueError(f"its first block needs a line such as “{name}: some words”")
    if not isinstance(entries.get("settings"), yaml.MappingNode):
        raise ValueError(
            "its first block needs the line “settings:”, and under it indented lines such as “d: 2”"
        )
    nodes = _entries(entries["settings"])
    settings = {name: _decoded(_text(node)) for name, node in nodes.items()}
    lines = {name: node.start_mark.line + 1 for name, node in nodes.items()}
    return Header(fields, settings, lines), parts[3]


def _compose(source: str) -> yaml.Node | None:
    """YAML's tree, in which every value stays text, as in a link."""
    try:
        return yaml.compose(source, yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        # An open quote or bracket is noticed only later, so name the line that opened it.
        is_open = re.search("flow|quoted|simple key", error.context or "")
        mark = (error.context_mark if is_open else None) or error.problem_mark
        line = mark.line if mark else 0
    except yaml.reader.ReaderError as error:
        line = source.count("\n", 0, error.position)
    words = source.split("\n")[line].strip()
    raise ValueError(
        f"line {line + 1}, “{words[:60]}”, is not of the form “name: value”; indent the settings "
        "alike with spaces, and put a value in quotes if it holds a colon or starts with a sign"
    )


def _entries(node: yaml.Node | None) -> dict[str, yaml.Node]:
    if not isinstance(node, yaml.MappingNode):
        return {}
    return {_text(name): value for name, value in node.value}


def _text(node: yaml.Node) -> str:
    """A value as text. A list of values is joined by commas."""
    if isinstance(node, yaml.SequenceNode):
        return ",".join(each.value for each in node.value if isinstance(each, yaml.ScalarNode))
    return node.value if isinstance(node, yaml.ScalarNode) else "{…}"


def _decoded(value: str) -> str:
    """A value that was copied from the address, as it was before the address encoded it."""
    if re.search(r"[\s=]", value):  # The address would have encoded these too.
        return value
    return unquote(_PLUS_FOR_SPACE.sub(" ", value))
