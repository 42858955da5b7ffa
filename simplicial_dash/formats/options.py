"""What a user may state about a file, to overrule the guess."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from numbers import Integral
from typing import Any

from ..core.checks import one_of, whole_number
from .catalog import FORMATS, LISTS, MATRICES, TABLES
from .messages import shown

Column = str | int

_SPELLED_SEPARATORS = {"\\t": "\t", "tab": "\t", "\\s+": " ", "space": " "}
# The formats that each option goes with.
_APPLIES_TO = {
    "node": (*TABLES, *MATRICES, "members"),
    "group": (*TABLES, "members"),
    "members": ("members",),
    "list_sep": ("members",),
    "columns": (*LISTS, *MATRICES, "columns"),
    "weight": (*LISTS, *TABLES, "members"),
    "fill_down": TABLES,
}


@dataclass
class Options:
    """The keywords of `read_facets`, checked. None leaves a choice to the guess."""

    format: str | None = None
    node: Column | None = None
    group: Column | Sequence[Column] | None = None
    members: Column | None = None
    list_sep: str | None = None
    columns: Sequence[Column] | None = None
    weight: Column | None = None
    header: bool | int | None = None
    sep: str | None = None
    comment: str | None = None
    sheet: str | int | None = None
    skipfooter: int | None = None
    fill_down: bool | None = None

    def __post_init__(self) -> None:
        if self.format is not None:
            one_of("format", self.format, FORMATS)
        for name in ("group", "columns"):
            setattr(self, name, _several(name, getattr(self, name)))
        for name in ("node", "members", "weight", "sheet"):
            setattr(self, name, _one(name, getattr(self, name)))
        for name in ("header", "skipfooter"):
            if not isinstance(value := getattr(self, name), bool | None):
                setattr(self, name, whole_number(name, value, 0))
        for name in ("sep", "list_sep", "comment"):
            if not isinstance(value := getattr(self, name), str | None):
                raise ValueError(f"{name} must be text, not {shown(value)}")
        if self.list_sep == "":
            raise ValueError('list_sep must not be empty; give a mark such as ";"')
        if self.sep is not None:
            self.sep = _SPELLED_SEPARATORS.get(self.sep, self.sep)
            if len(self.sep.encode()) != 1 or self.sep in '"\r\n\0':
                raise ValueError(f'sep must be one character such as ";", not {shown(self.sep)}')
        self._require_one_form()

    @property
    def stated(self) -> dict[str, Any]:
        """The options that were given."""
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        return {name: value for name, value in values.items() if value is not None}

    @property
    def implied_format(self) -> str | None:
        """The format that is stated, or that follows from the stated columns."""
        if self.format:
            return self.format
        if self.members is not None or self.list_sep is not None:
            return "members"
        if self.node is not None or self.group is not None:
            return "table"
        return "groups" if self.columns is not None else None

    def _require_one_form(self) -> None:
        format = self.implied_format
        for name, formats in _APPLIES_TO.items():
            is_second_form = name in ("node", "group") and self.members is not None
            if format and name in self.stated and (format not in formats or is_second_form):
                raise ValueError(
                    f"{name}= does not go with {FORMATS[format].description}. Give node= and "
                    "group= for a row per membership, or else members= or columns= for a row "
                    "per group"
                )


def _one(name: str, value: Any) -> Any:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, Integral) or value < 0:
        raise ValueError(f"{name} must be a name, or a position from 0, not {shown(value)}")
    return int(value)


def _several(name: str, value: Any) -> list[Column] | None:
    if value is None:
        return None
    listed = [value] if isinstance(value, str) or not isinstance(value, Iterable) else list(value)
    if not listed:
        raise ValueError(f"{name} must list at least one column")
    return [_one(name, each) for each in listed]
