"""Numbers as plots and captions write them."""

import math
from collections.abc import Sequence

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def number(value: float, digits: int = 3, signed: bool = False) -> str:
    """At least `digits` significant digits, with no exponent and a true minus sign."""
    if not math.isfinite(value):
        return "–"
    if abs(value) < 1e-9:
        return "0"
    places = min(max(digits - 1 - math.floor(math.log10(abs(value))), 0), 11)
    return f"{value:{'+' if signed else ''},.{places}f}".replace("-", "−")


def in_common_units(values: Sequence[float]) -> list[str]:
    """Numbers to the same last place, so that they add up. Millions get a power of ten."""
    power = math.floor(math.log10(max(map(abs, values)) or 1))
    if power < 6:
        texts = [f"{each:z,.{min(max(3 - power, 0), 6)}f}" for each in values]
    else:
        texts = [f"{each / 10**power:z.2f}×{power_of_ten(power)}" for each in values]
    return [each.replace("-", "−") for each in texts]


def with_error(value: float, error: float) -> str:
    """A value to the precision of its error, which is rounded up to two digits."""
    places = min(max(1 - math.floor(math.log10(error)), 0), 8) if 0 < error < math.inf else 2
    bound = math.ceil(error * 10**places) / 10**places if error < math.inf else error
    return f"{value:,.{places}f} ± {bound:,.{places}f}".replace("-", "−").replace("inf", "∞")


def power_of_ten(exponent: int) -> str:
    """10⁴ for 4."""
    return "10" + str(exponent).translate(_SUPERSCRIPTS)


def cutoff_symbol(d: int) -> str:
    """K₂ for 2, for the canvas, which has no markup."""
    return "K" + str(d).translate(_SUBSCRIPTS)


def with_details(finding: str, *details: str) -> str:
    """A caption: the finding, then each paragraph of methods and caveats after a blank line."""
    return "\n\n".join(filter(None, (finding, *details)))


def joined(*sentences: str) -> str:
    """The sentences that are not empty, as one paragraph."""
    return " ".join(filter(None, sentences))
