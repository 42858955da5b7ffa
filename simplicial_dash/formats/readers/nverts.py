"""The pair NAME-nverts.txt and NAME-simplices.txt: each group's size, and all members in a row."""

import re
from pathlib import Path

import numpy as np

from ..groups import Groups
from ..source import Source, open_source
from ..text.integers import file_integers

_NAME = re.compile(r"(.*[-_.]|)(nverts|simplices)(\.txt|\.csv)(?:\.gz|\.bz2|\.xz)?", re.IGNORECASE)


def recognizes(source: Source) -> bool:
    """True if the name is that of half a pair. A lone "simplices" file may be a list of groups."""
    name = _NAME.fullmatch(source.path.name)
    if name is None:
        return False
    several_per_line = re.search(rb"[^\s,;][ \t,;]+[^\s,;]", source.data[:4096])
    is_half = name[2].lower() == "nverts" or (not several_per_line and name[3].lower() == ".txt")
    return is_half or bool(_partner(source)[1])


def read(source: Source) -> Groups:
    """The groups of a pair, given either of its files."""
    wanted, path = _partner(source)
    if path is None:
        raise source.error(f"this is half of a pair, and {wanted} must come with it")
    if source.beside is None:
        partner = open_source(path)
    else:
        partner = Source(path, source.beside[path.name]).as_text()
    partner_has_sizes = wanted.lower().endswith("nverts.txt")
    size_file, member_file = (partner, source) if partner_has_sizes else (source, partner)
    members = file_integers(member_file, 10**18 - 1)
    sizes = file_integers(size_file, 2**31 - 1)
    if sizes.sum() != len(members):
        raise size_file.error(
            f"the sizes add up to {sizes.sum():,}, "
            f"but {member_file.name} has {len(members):,} entries"
        )
    labels, nodes = np.unique(members, return_inverse=True)
    groups = np.repeat(np.arange(len(sizes)), sizes)
    report = source.report + partner.report
    return Groups.from_incidences(source.name, labels.tolist(), groups, nodes, report)


def _partner(source: Source) -> tuple[str, Path | None]:
    """The other file's name, and its path if it is in the same folder or archive."""
    name = _NAME.fullmatch(source.path.name)
    if name is None:
        raise source.error("the name must end in -nverts.txt or -simplices.txt")
    wanted = name[1] + ("simplices" if name[2].lower() == "nverts" else "nverts") + ".txt"
    paths = source.path.parent.iterdir() if source.beside is None else map(Path, source.beside)
    beside = sorted(paths, key=lambda path: (path.name != wanted, path))
    named = ((path, _NAME.fullmatch(path.name)) for path in beside)
    found = (path for path, n in named if n and f"{n[1]}{n[2]}.txt".lower() == wanted.lower())
    return wanted, next(found, None)
