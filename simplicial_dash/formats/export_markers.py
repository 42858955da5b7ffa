"""What our own exports say about themselves, so that writers and readers agree on it."""

FORMAT_VERSION = 1
OUR_KEY = "simplicial-dash"

# The comment lines that may open a text export. They hold nothing that a spreadsheet would quote.
QUOTED_LIST = "# simplicial-dash: one simplex per line"
PLAIN_LIST = "# simplicial-dash: plain labels between spaces"
SEPARATORS = {" ": " with spaces", ",": " with commas", "\t": " with tabs"}
TEXT_LABELS = "# labels that are text:"
ALL = "all"
ISOLATED = "# isolated nodes:"
