"""The first rows of a visitor's file, with controls that correct how it is read."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import panel as pn
from panel.viewable import Viewable, Viewer

from simplicial_dash.formats import READINGS, ROLES, AmbiguousFileError, Preview

from ..state.data_file import DataFile
from ..text.markup import render, styles
from .controls import Controls
from .parts import box, html, set_visible

_MOST_COLUMNS, _HEADER_CHOICES = 40, 8
_SEPARATORS = {
    "Commas": ",",
    "Semicolons": ";",
    "Tabs": "\t",
    "Spaces": " ",
    "Bars": "|",
    "Colons": ":",
}
_COMMENTS = {"Detect": None, "None": "", "After #": "#", "After %": "%"}
_LIST_MARKS = {
    "A; B": ";",
    "A, B": ",",
    "A | B": "|",
    "A B": " ",
    "A and B": " and ",
    "A, B and C": ", and",
    "Li, A., Ng, B.": "Surname, I.",
    "[A, B]": "[]",
}
# These options say how the file is split. The others belong to the columns that this gives.
_SPLITTING = ("sheet", "sep", "comment")
# A report gives advice for Python and the command line, where the page has controls.
_IN_WORDS_OF_THE_PAGE = {
    r" It can also be read as .*": " “Form” lists other readings.",
    r"give weight=.*": "give that column the role “weight”.",
    r"give (node|group)=.*": r"give it the role “\1”.",
    r'(the column .*) with format="[\w-]+", columns=.*': r"\1, with the role “ignored”",
    r"(give )?header=False": r"\1“Header: None”",
    r"header=True": "its row under “Header”",
    r'comment=""': "“Comments: None”",
    r"list_sep= names": "“Lists are like” has",
    r"give sheet=": "choose it under “Sheet”",
}
_ROLE_REM, _WIDEST_REM, _REM_PER_LETTER = 7.2, 18, 0.55


class FilePreview(Viewer):
    """A line that says how the file was read, and unfolds into the table."""

    def __init__(self, controls: Controls, file: DataFile) -> None:
        super().__init__()
        self._controls, self._file = controls, file
        self._session, self._state = controls.session, controls.state
        self._summary = html("grow summary", "", "preview")
        self._fold = controls.button("", self._toggle, "small fold")
        self._body = _box("body")
        self._whole = _box("file-preview", _box("row top", self._summary, self._fold), self._body)
        self._menus: dict[str, Any] = {}
        self._values: dict[str, dict[str, Any]] = {}
        self._role_menus: list[Any] = []
        file.param.watch(
            lambda *_: self._session.painter.request(self._paint),
            ["preview", "roles", "problem", "is_open"],
        )
        self._paint()

    def __panel__(self) -> Viewable:
        return self._whole

    def _toggle(self) -> None:
        self._file.is_open = not self._file.is_open

    def _paint(self) -> None:
        preview, is_open = self._file.preview, self._file.is_open
        set_visible(self._whole, preview is not None)
        set_visible(self._body, is_open)
        if preview is None:
            return
        self._fold.label = "Hide the preview" if is_open else "Show the preview"
        problem = self._file.problem or _problem(preview)
        found = preview.found if not problem else None
        self._summary.object = render(
            "preview_summary",
            problem=problem,
            read_as=found.how_read() if found else (),
            cautions=[_reworded(each) for each in found.report.cautions] if found else (),
        )
        if is_open:
            self._paint_body(preview)

    def _build_body(self) -> None:
        actions: dict[str, tuple[str, Callable[[Any], None]]] = {
            "data_format": ("Form", self._choose_format),
            "sheet": ("Sheet", partial(self._split_anew, "sheet")),
            "header": ("Header", self._choose_header),
            "sep": ("Between cells", partial(self._split_anew, "sep")),
            "comment": ("Comments", partial(self._split_anew, "comment")),
            "list_sep": ("Lists are like", self._choose_list_mark),
        }

        def choose(key: str, label: str) -> None:
            actions[key][1](self._values[key][label])

        self._menus = {
            key: self._menu(label, f"labeled set-{key}", partial(choose, key))
            for key, (label, _) in actions.items()
        }
        self._roles, self._table = _box("row roles"), html("cells", "", "preview")
        self._grid = _box("grid", self._roles, self._table)
        self._call = html("grow python-call", "", "preview")
        self._accept = self._controls.button("Read it this way", self._apply_roles, "primary")
        self._body.objects = [
            _box("row choices", *self._menus.values()),
            self._grid,
            _box("row", self._call, self._accept),
        ]

    def _menu(self, label: str, classes: str, action: Callable[[Any], None]) -> Any:
        menu = pn.widgets.Select(
            label=label, css_classes=classes.split(), stylesheets=styles("preview")
        )

        def take(event: Any) -> None:
            if not self._session.painter.painting:
                self._session.act(partial(action, event.new))

        menu.param.watch(take, "value")
        return menu

    def _paint_body(self, preview: Preview) -> None:
        if not self._menus:
            self._build_body()
        for key, (choices, value) in self._choices(preview).items():
            self._values[key] = {repr(value): value} if value not in choices.values() else {}
            self._values[key] |= choices
            # The menus hold labels, since the browser cannot tell the values None and "" apart.
            label = next(label for label, each in self._values[key].items() if each == value)
            self._menus[key].param.update(options=list(self._values[key]), value=label)
            set_visible(self._menus[key], bool(choices))
        roles = (self._file.roles or preview.roles)[:_MOST_COLUMNS] if preview.rows else ()
        for column in range(len(self._role_menus), len(roles)):
            action = partial(self._choose_role, column)
            self._role_menus.append(self._menu(f"Role of column {column + 1}", "role", action))
        widths = _widths(preview, len(roles))
        for menu, role, width in zip(self._role_menus, roles, widths, strict=False):
            menu.param.update(options=list(ROLES), value=role, styles={"--column": f"{width}rem"})
        if len(self._roles) != len(roles):
            self._roles.objects = self._role_menus[: len(roles)]
        self._table.object = render("preview_table", preview=preview, roles=roles, widths=widths)
        set_visible(self._grid, bool(roles))
        is_read = preview.found is not None and not self._file.problem
        call = preview.call if is_read else ""
        self._call.object = render("preview_call", call=call, has_roles=bool(roles))
        is_proposal = isinstance(preview.error, AmbiguousFileError) and not self._file.problem
        set_visible(self._accept, is_proposal and bool(set(roles) - {"ignored"}))

    def _choices(self, preview: Preview) -> dict[str, tuple[Mapping[str, Any], Any]]:
        """The choices and the value of each menu. One with no choices is hidden."""
        options, reading = self._state.upload.options, preview.reading
        rows = range(min(len(preview.rows), max(_HEADER_CHOICES, (preview.header or 0) + 1)))
        headers = {"None": None} | {f"Row {row + 1}": row for row in rows}
        has_lists = reading is not None and reading.format == "members"
        return {
            "data_format": (_formats(preview), self._state.data_format),
            "sheet": (
                {each: each for each in preview.sheets if len(preview.sheets) > 1},
                preview.sheet,
            ),
            "header": (headers if preview.rows else {}, preview.header),
            "sep": (_SEPARATORS if preview.sep else {}, preview.sep),
            "comment": (_COMMENTS if preview.sep else {}, options.get("comment")),
            "list_sep": (_LIST_MARKS if has_lists else {}, reading and reading.list_sep),
        }

    def _choose_role(self, column: int, role: str) -> None:
        roles = list(self._file.roles or self._file.preview.roles)
        if role in ("members", "weight"):  # Only one column can have these.
            roles = ["ignored" if each == role else each for each in roles]
        roles[column] = role
        self._file.roles = tuple(roles)
        self._apply_roles()

    def _apply_roles(self, preview: Preview | None = None) -> None:
        preview = preview or self._file.preview
        try:
            options = preview.options_for(self._file.roles or preview.roles)
        except ValueError as error:
            self._file.problem = f"{str(error)[0].upper()}{str(error)[1:]}."
        else:
            self._read_with(self._splitting() | options, "auto", self._file.roles)

    def _choose_header(self, row: int | None) -> None:
        if self._file.roles and not self._file.problem:
            self._apply_roles(self._file.preview.with_header(row))
        else:
            header = False if row is None else row or True
            self._read_with(self._splitting() | {"header": header}, self._state.data_format)

    def _choose_list_mark(self, mark: str) -> None:
        preview = self._file.preview
        options = preview.options_for(self._file.roles or preview.roles) | {"list_sep": mark}
        self._read_with(self._splitting() | options, "auto", self._file.roles)

    def _choose_format(self, format: str) -> None:
        stated = self._state.upload.options
        header = {"header": stated["header"]} if "header" in stated and not self._file.roles else {}
        self._read_with(self._splitting() | header, format)

    def _split_anew(self, name: str, value: str | None) -> None:
        self._read_with(self._splitting() | {name: value}, self._state.data_format)

    def _splitting(self) -> dict[str, Any]:
        preview, stated = self._file.preview, self._state.upload.options
        sheet = {"sheet": preview.sheet} if len(preview.sheets) > 1 else {}
        return sheet | {name: stated[name] for name in _SPLITTING if name in stated}

    def _read_with(self, options: dict[str, Any], format: str, roles: Any = None) -> None:
        self._file.param.update(roles=roles, problem="")
        upload = self._state.upload._replace(options=options)
        self._state.param.update(upload=upload, data_format=format, data_select="")


def _box(classes: str, *children: object) -> pn.Row:
    part = box(classes, *children)
    part.stylesheets = styles("preview")
    return part


def _reworded(sentence: str) -> str:
    for pattern, words in _IN_WORDS_OF_THE_PAGE.items():
        sentence = re.sub(pattern, words, sentence)
    return sentence


def _widths(preview: Preview, count: int) -> list[float]:
    """The width of each of the first columns, in rem."""
    rows = [*preview.data_rows, preview.reading.headings if preview.reading else ()]
    longest = (max(len(row[c]) if c < len(row) else 0 for row in rows) for c in range(count))
    return [round(min(max(_REM_PER_LETTER * n + 1, _ROLE_REM), _WIDEST_REM), 1) for n in longest]


def _problem(preview: Preview) -> str:
    """Why the file was not read, in the words of the page."""
    error = preview.error
    if not isinstance(error, AmbiguousFileError):
        return "" if error is None else f"{_reworded(str(error)).rstrip('.')}."
    advice = "Say what each column holds." if preview.rows else "Choose its form."
    return f"{error.name}: {error.cause}. {advice}"


def _formats(preview: Preview) -> dict[str, str]:
    """Every format, and first those that are known to work."""
    if isinstance(preview.error, AmbiguousFileError):
        likely = preview.error.readings
    else:
        likely = preview.found.other_readings if preview.found else ()
    suggested = {f"{each.label} (suggested)": each.format for each in likely}
    others = {each.label: key for key, each in READINGS.items() if key not in suggested.values()}
    return {"Detect": "auto"} | suggested | others
