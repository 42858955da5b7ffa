"""The answer of an analysis, in one or two plain sentences."""

from collections.abc import Collection, Sequence

from .significance import MIN_SAMPLES, Comparison, JointTest
from .table import p_text

# What the statistics say, in the order of telling: a phrase, and its word for high values, for low
# ones, and for measures that disagree.
_AMOUNT, _NUMBER = ("more", "less", "other"), ("more", "fewer", "other")
_TOPICS = {
    ("mean_clustering", "transitivity"): ("{} clustered", ("more", "less", "differently")),
    ("nested_share",): ("with {} nesting of groups", _AMOUNT),
    ("betti_1",): ("with {} loops", _NUMBER),
    ("shared_links", "links", "max_link_degree"): ("with {} overlap between groups", _AMOUNT),
    ("betti_0",): ("in {} pieces", _NUMBER),
    ("betti_2",): ("with {} cavities", _NUMBER),
    ("assortativity",): ("with more links between nodes of {} degree", ("like", "unlike")),
    ("mean_knn",): ("with {} connected neighbors", ("better", "less")),
}
_HIGHER_HOLES = ("with {} holes of high dimension", _NUMBER)
_MAX_FINDINGS = 3


def verdict(
    rows: Sequence[Comparison], test: JointTest, samples: int, kept: str, own: Collection[str] = ()
) -> str:
    """What the `rows` of the verdict's model show. `kept` names what that model holds fixed.

    `own` names the user's statistics.
    """
    if samples < MIN_SAMPLES:
        return f"No verdict: it takes at least {MIN_SAMPLES} samples, not {samples}."
    p, others = f"p {p_text(test.p, samples)}", f"{samples:,} random complexes with the same {kept}"
    departing = {row.statistic: row for row in rows if row.departs}
    if departing:
        first = f"{_clause(_findings(departing, own))} than its {kept} explain."
        verb = "departs" if len(departing) == 1 else "depart"
        share = f"{len(departing)} of {len(rows)} statistics {verb}"
        return f"{first[0].upper()}{first[1:]} Against {samples:,} random complexes, {share} ({p})."
    if not test.adjusted:
        return (
            f"Nothing departs from chance ({p}). "
            f"All {others} measure the same as this one, so the test had nothing to find."
        )
    return f"Nothing departs from chance ({p}). The test cannot tell it from {others}."


def _findings(departing: dict[str, Comparison], own: Collection[str]) -> list[str]:
    """A phrase for each of the first few topics, and then for the user's statistics."""
    users = [
        f"with {'higher' if row.observed > row.mean else 'lower'} {name}"
        for name, row in departing.items()
        if name in own
    ]
    departing = {name: row for name, row in departing.items() if name not in own}
    known = {name for names in _TOPICS for name in names}
    topics = _TOPICS | {tuple(name for name in departing if name not in known): _HIGHER_HOLES}
    findings = []
    for names, (phrase, words) in topics.items():
        rows = [departing[name] for name in names if name in departing]
        # Groups that overlap share their links, and so have fewer.
        sides = {(row.observed > row.mean) != (row.statistic == "links") for row in rows}
        if len(sides) == 2:
            findings.append(phrase.format(words[2]))
        elif sides:
            findings.append(phrase.format(words[0] if sides.pop() else words[1]))
    return findings[:_MAX_FINDINGS] + users[:_MAX_FINDINGS]


def _clause(findings: list[str]) -> str:
    """The findings as the start of a sentence that goes on with "than"."""
    if not findings[0].startswith(("with ", "in ")):
        *first, last = findings
        return f"{', '.join(first)}, and {last}," if first else last
    *first, last = (each.removeprefix("with ").removeprefix("in ") for each in findings)
    return f"it has {', '.join(first)} and {last}" if first else f"it has {last}"
