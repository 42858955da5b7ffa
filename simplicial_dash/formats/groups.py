"""Groups of nodes of any sizes, as a file holds them, and the pure complex chosen from them."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from math import comb

import numpy as np

from ..complexes.cutting import distinct_rows, subsets
from ..complexes.mixed import MixedComplex
from ..complexes.simplicial import SimplicialComplex, trusted_complex
from ..core.checks import dimension
from ..core.compiled import Array
from ..core.progress import checkpoint
from .catalog import Reading
from .limits import MAX_FACE_NODES
from .messages import Report, counted, shown


@dataclass(eq=False)
class Groups:
    r"""The groups of one file.

    Attributes
    ----------
    name
        The file's name, without its folder.
    labels
        Each node's identifier. They are distinct, and become the labels of the complex.
    by_size
        For each size, one ascending row of node numbers per group. Groups may repeat.
    row_sizes
        The size of each group, in the order of the file.
    report
        What reading the file merged, skipped or assumed.
    readable_names
        What the file calls each node, if it has names beside the identifiers.
    faces_implied
        Whether the file says that every subset of a group is a group too.
    stated_d
        The dimension that the file states, which an empty complex cannot show.
    reading, width
        How the file was read, if one was; and the number of its columns, if it is a table.
    other_readings
        The readings that are plausible too, though less so.

    Examples
    --------
    >>> from simplicial_dash.formats import read_groups
    >>> import pathlib
    >>> _ = pathlib.Path("teams.txt").write_text("Ann Bo Cy\nCy Dee\n")
    >>> groups = read_groups("teams.txt")
    >>> groups.format, groups.labels
    ('groups', ('Ann', 'Bo', 'Cy', 'Dee'))
    >>> groups.select(d=2)[0]
    SimplicialComplex(d=2, n=4, M=1)
    """

    name: str
    labels: Sequence[Hashable]
    by_size: dict[int, Array]
    row_sizes: Array
    report: Report
    readable_names: Sequence[str] | None = None
    faces_implied: bool = False
    stated_d: int | None = None
    reading: Reading | None = None
    width: int = 0
    other_readings: tuple[Reading, ...] = ()

    @classmethod
    def from_incidences(
        cls, name: str, labels: Sequence[Hashable], groups: Array, nodes: Array, report: Report
    ) -> "Groups":
        """The groups in which the node numbered `nodes[i]` belongs to the group `groups[i]`."""
        checkpoint("sorting groups")
        pairs = np.sort(groups.astype(np.int64) << 32 | nodes)
        fresh = np.diff(pairs, prepend=-1) != 0
        if not fresh.all():
            repeating = counted(len(np.unique(pairs[~fresh] >> 32)), "group")
            report.caution(f"Merged a node that was repeated within its group, in {repeating}.")
            pairs = pairs[fresh]
        members, sizes = pairs.astype(np.int32), np.bincount(pairs >> 32)
        starts = np.cumsum(sizes) - sizes
        by_size = {
            size: members[starts[sizes == size, None] + np.arange(size)]
            for size in np.flatnonzero(np.bincount(sizes)).tolist()
            if size
        }
        return cls(name, tuple(labels), by_size, sizes[sizes > 0].astype(np.int32), report)

    @property
    def format(self) -> str | None:
        """The format that the file was read as."""
        return self.reading.format if self.reading else None

    @property
    def sizes(self) -> dict[int, int]:
        """The number of groups of each size, by ascending size."""
        return {size: len(rows) for size, rows in self.by_size.items()}

    @property
    def names(self) -> Sequence[str]:
        """The text to show for each node. Unlike labels, names may repeat."""
        return self.readable_names or [str(label) for label in self.labels]

    def how_read(self) -> tuple[str, ...]:
        """Plain sentences on the form that the file was taken for, and on its first groups."""
        found = f"{counted(len(self.row_sizes), 'group')} on {counted(len(self.labels), 'node')}"
        form = f"Read as {self.reading.description}:" if self.reading else "Found"
        rows = {size: iter(part) for size, part in self.by_size.items()}
        first = [self._shown(next(rows[size])) for size in self.row_sizes[:3].tolist()]
        if not first:
            return (f"{form} {found}.",)
        opening = "The first groups are" if len(first) > 1 else "The group is"
        return f"{form} {found}.", f"{opening} {', '.join(first)}."

    def _shown(self, row: Array) -> str:
        names = self.readable_names or self.labels
        members = [shown(names[node]) for node in row[:6].tolist()]
        more = f" and {len(row) - 6:,} more" if len(row) > 6 else ""
        return "{" + ", ".join(members) + more + "}"

    def facets(self, all_groups: bool = False) -> tuple[MixedComplex, Report]:
        """The complex of all the groups, on all the file's nodes, and a report.

        `all_groups` says that the groups inside others will be used, so that they are no loss.
        """
        if not self.by_size:
            raise ValueError(f"{self.name}: the file has no groups")
        offsets = np.append(0, np.cumsum(self.row_sizes, dtype=np.int64))
        members = np.empty(offsets[-1], np.int32)
        for size, rows in self.by_size.items():
            members[offsets[:-1][self.row_sizes == size, None] + np.arange(size)] = rows
        g, report = MixedComplex.from_indices(offsets, members, self.labels), Report()
        sizes, isolated = g.sizes, int((g.generalized_degrees() == 0).sum())
        span = f"{sizes.min():,} to " if sizes.min() < sizes.max() else ""
        report.note(
            f"Kept {counted(len(sizes), 'facet')} of {span}{counted(int(sizes.max()), 'node')}, "
            f"on {counted(g.n - isolated, 'node')}."
        )
        if g.nested and all_groups:
            report.note(f"Kept {counted(g.nested, 'group')} inside another too.")
        elif g.nested:
            # Where faces are implied, listing them adds nothing, so leaving them out loses nothing.
            tell = report.note if self.faces_implied else report.caution
            lie = "lies" if g.nested == 1 else "lie"
            tell(f"Left out {counted(g.nested, 'group')} that {lie} inside another.")
        if g.repeated:
            report.caution(f"Merged {counted(g.repeated, 'repeated group')}.")
        if isolated:
            report.note(f"Kept {counted(isolated, 'isolated node')}, in no facet.")
        return g, report + self.report

    def select(self, d: int | None = None, faces: bool = False) -> tuple[SimplicialComplex, Report]:
        """The complex of the groups of d+1 nodes, on all the file's nodes, and a report.

        With `faces`, every subset of d+1 nodes of a larger group counts too. Without `d`, the
        groups must have one size, single nodes aside.
        """
        size = self._only_size() if d is None else dimension(d) + 1
        larger = [other for other in self.by_size if other > size]
        expanded = larger if faces or self.faces_implied else []
        whole = self.by_size.get(size, np.empty((0, size), np.int32))
        if not len(whole) and not expanded and (self.by_size or size - 1 != self.stated_d):
            hint = "; the faces of the larger ones can be used" if larger else ""
            if list(self.by_size) == [2]:
                hint = '; if each row is a node and its group, choose the format "table"'
            raise ValueError(
                f"{self.name}: no group has {size} nodes, which d={size - 1} needs. "
                f"{self._sizes_found()}{hint}."
            )
        rows = distinct = distinct_rows(whole, len(self.labels))
        if expanded:
            rows = distinct_rows(self._with_faces(distinct, expanded), len(self.labels))
        g = trusted_complex(rows, len(self.labels), labels=self.labels)
        if len(rows) and (faces or expanded or self._lists_all_faces(rows, larger)):
            g.cut_from = self.facets()[0]
        return g, self._selection_report(g, len(distinct), expanded) + self.report

    def _lists_all_faces(self, rows: Array, larger: list[int]) -> bool:
        """Return True if there are larger groups, and `rows` holds every face of every one."""
        size, n = rows.shape[1], len(self.labels)
        if not larger or comb(larger[-1], min(size, larger[-1] - size, 40)) > len(rows):
            return False
        # A node that is in none of the rows settles it, before any face is listed.
        if not all(np.isin(self.by_size[other], rows).all() for other in larger):
            return False
        try:
            return len(distinct_rows(self._with_faces(rows, larger), n)) == len(rows)
        except ValueError:  # Too many to list.
            return False

    def _selection_report(self, g: SimplicialComplex, distinct: int, expanded: list[int]) -> Report:
        size, report = g.d + 1, Report()
        isolated = int((g.generalized_degrees() == 0).sum())
        report.note(
            f"Kept {counted(len(g.simplices), 'simplex', 'simplices')} of {size} nodes, "
            f"on {counted(g.n - isolated, 'node')}."
        )
        if expanded:
            reason = ", since the file says that faces are implied" if self.faces_implied else ""
            added = len(g.simplices) - distinct
            outcome = f"gave {added:,} of them{reason}" if added else "were all listed already"
            report.note(f"The faces of {counted(self._count(expanded), 'larger group')} {outcome}.")
        if repeats := self._count([size]) - distinct:
            report.caution(f"Merged {counted(repeats, 'repeated group')} of {size} nodes.")
        unused = [other for other in self.by_size if other != size and other not in expanded]
        for side, sizes in (
            ("fewer", [other for other in unused if other < size]),
            ("more", [other for other in unused if other > size]),
        ):
            if sizes:
                left_out = counted(self._count(sizes), "group")
                report.note(f"Left out {left_out} of {side} than {size} nodes.")
        if isolated:
            report.note(f"Kept {counted(isolated, 'isolated node')}, in no simplex.")
        return report

    def _count(self, sizes: Iterable[int]) -> int:
        return sum(len(self.by_size.get(size, ())) for size in sizes)

    def _only_size(self) -> int:
        sizes = [size for size in self.by_size if size > 1]
        if not sizes and self.stated_d:
            return self.stated_d + 1
        if not sizes:
            raise ValueError(f"{self.name}: no group has two or more nodes, so there is no simplex")
        if all(self.faces_implied and self._are_faces(size, sizes[-1]) for size in sizes[:-1]):
            return sizes[-1]
        raise ValueError(
            f"{self.name}: choose d, to keep the groups of d+1 nodes. {self._sizes_found()}."
        )

    def _are_faces(self, size: int, top: int) -> bool:
        n = len(self.labels)
        faces = distinct_rows(self._with_faces(self.by_size[size][:0], [top]), n)
        return len(distinct_rows(np.concatenate((faces, self.by_size[size])), n)) == len(faces)

    def _sizes_found(self) -> str:
        if not self.by_size:
            return "The file has no groups"
        found = [f"{size} ({counted(count, 'group')})" for size, count in self.sizes.items()]
        if len(found) > 12:
            found[10:-1] = ["…"]
        return f"The sizes are {', '.join(found)}"

    def _with_faces(self, rows: Array, larger: list[int]) -> Array:
        """`rows`, followed by the subsets of their size of the groups of the `larger` sizes."""
        size, total = rows.shape[1], 0
        for other in larger:
            # C(n, k) rises up to k = n/2, and at 40 is far past the limit yet quick to compute.
            total += comb(other, min(size, other - size, 40)) * len(self.by_size[other])
        if total * size > MAX_FACE_NODES:
            raise ValueError(
                f"{self.name}: the groups have {f'{total:,}' if total < 10**15 else 'over 10¹⁵'} "
                f"faces of {size} nodes, and the limit is {MAX_FACE_NODES // size:,}. The largest "
                f"group has {larger[-1]:,} nodes; remove the large groups, or lower d."
            )
        return np.concatenate((rows, subsets([self.by_size[other] for other in larger], size)))
