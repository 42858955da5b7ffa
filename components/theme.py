"""One palette, after Okabe and Ito's for color-blind readers, with one meaning per color."""

from dataclasses import dataclass

# Each role's color on a light and on a dark page.
_ROLES = {
    "configuration": ("#0b6bb5", "#56b4e9"),  # The configuration model, and its entropy Σ.
    "canonical": ("#00855f", "#34c79a"),  # The canonical ensemble, and its entropy S.
    "limit": ("#c44e00", "#ff8a4c"),  # The cutoff K_d, and forbidden moves.
    "marked": ("#f2b600", "#ffd84d"),  # Selected nodes.
    "pinned": ("#a8478b", "#e59bcb"),  # The pinned run.
    "ink": ("#1b2430", "#e9edf3"),  # Text, and a visitor's own data.
    "theory": ("#586374", "#a5afbf"),  # Laws and formulas.
    "grid": ("#e7eaef", "#2b3340"),
    "paper": ("#ffffff", "#1a202a"),
}


@dataclass(frozen=True)
class Look:
    """Colors and sizes for one screen."""

    dark: bool = False
    projector: bool = False

    @property
    def scale(self) -> float:
        """How much larger text and marks are than on a laptop."""
        return 1.4 if self.projector else 1.0

    def color(self, role: str, shade: float = 0.0) -> str:
        """A role's color. Shades run from −1, the page's ink, to 1, its paper."""
        base = _ROLES.get(role, _ROLES["ink"])[self.dark]
        other = _ROLES["paper" if shade > 0 else "ink"][self.dark]
        channels = zip(bytes.fromhex(base[1:]), bytes.fromhex(other[1:]), strict=True)
        return "#" + bytes(round(a + (b - a) * abs(shade)) for a, b in channels).hex()


def css_variables() -> str:
    """The palette for the style sheet."""
    light, dark = (
        "".join(f"--{role}:{colors[side]};" for role, colors in _ROLES.items()) for side in (0, 1)
    )
    return f":root{{{light}}}:root[data-dark]{{{dark}}}"
