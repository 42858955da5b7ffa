"""The browser's window: its address bar, its keyboard, and the parts that the template holds."""

import param
from panel.custom import JSComponent

from ..text.markup import scripts, styles


class Window(JSComponent):
    """The page's look, its menu, its status line, and the keys and links that act on all of it."""

    theme = param.String("auto")
    projector = param.Boolean(False)
    prefers_dark = param.Boolean(False, doc="What the browser prefers.")
    touch = param.Boolean(False)
    wants_uploads = param.Boolean(False)
    can_upload = param.Boolean(False, doc="Whether the upload widget's scripts are loaded.")
    menu = param.String(doc="The key of the open menu. The browser clears it to close the menu.")
    # Screen readers announce a live region only if it stays in place, which a pane does not.
    status = param.String(doc="The status line, as HTML.")
    busy = param.Boolean(True)
    names = param.Dict({}, doc="Accessible names by CSS class, for widgets that Bokeh gives none.")
    followed = param.List(doc="A count, then the query of the link that was clicked.")
    lesson = param.String(doc="The key of the open lesson. A new one is shown from its top.")
    stepping = param.Boolean(False, doc="Whether a clicker's keys step, even if they could scroll.")
    steps = param.Integer(0, doc="The clicker's steps forward, less those back.")
    nudges = param.Integer(0)

    _esm, _importmap = scripts("scrolling", "terms", "formulas", "keys", "window")


class Address(JSComponent):
    """Keeps the address bar and its history, and reopens the page when a lost server returns."""

    query = param.String(doc="The settings, as a query string.")
    fits = param.Boolean(True, doc="Whether the query is short enough for an address.")
    has_upload = param.Boolean(False)
    visited = param.List(doc="A count, then the query that Back or Forward has led to.")
    lost_upload = param.Boolean(False, doc="Whether the page had an upload before it reopened.")
    download = param.String(doc="Whenever it changes, the browser saves the file at this address.")
    beats = param.Integer(0, doc="Goes up steadily, to show that the connection is alive.")
    beat_ms = param.Integer(0, doc="The time between two beats.")
    silence_ms = param.Integer(0, doc="After this long without a beat, the connection is dead.")

    _esm, _importmap = scripts("address")


class Diagram(JSComponent):
    """HTML whose parts with `data-pick` can be picked, and keep the focus as the HTML changes."""

    html = param.String()
    picks = param.List(doc="The `data-pick` of each part that was picked, in order.")

    _esm, _importmap = scripts("diagram")
    _stylesheets = styles("text", "classroom")
