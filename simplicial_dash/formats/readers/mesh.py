"""The faces of a mesh in OFF or OBJ. Coordinates, colors and textures play no part."""

import re
from itertools import islice, pairwise

from ..groups import Groups
from ..messages import counted
from ..source import Source, plain_suffix
from ..text.labels import groups_of_labels
from ..text.rows import data_lines

_OFF = re.compile(r"(?:ST)?C?N?4?OFF(?=[ \t0-9]*(?:#|$))")
_OBJ_VERTEX = re.compile(r"v(?:\s+[-+.0-9eE]+){3,7}")

_Mesh = tuple[range, list[tuple[int, list[int]]]]


def recognizes(source: Source) -> bool:
    """Return True if the name says so, or the text opens as one of the two formats does."""
    lines = [line for _, line in islice(data_lines(source), 10)]
    if plain_suffix(source.path) in (".off", ".obj") or (lines and _OFF.match(lines[0])):
        return True
    return sum(bool(_OBJ_VERTEX.fullmatch(line)) for line in lines) >= 3


def read(source: Source) -> Groups:
    """Every face and loose edge as a group, with the vertices numbered as in the file."""
    lines = [(number, line.partition("#")[0].split()) for number, line in data_lines(source)]
    is_obj = any(words[:1] in (["v"], ["f"]) for _, words in lines)
    vertices, faces = (_obj if is_obj else _off)(source, lines)
    if not faces:
        raise source.error("the mesh has no faces, so the file may be cut short")
    for number, face in faces:
        if len(face) < 2 or (vertices and not all(v in vertices for v in face)):
            raise source.error("this face of the mesh lacks a vertex", number)
    if polygons := sum(len(face) > 3 for _, face in faces):
        source.report.caution(
            f"Read {counted(polygons, 'face')} of four or more vertices as solid simplices, so a "
            "quad is a tetrahedron. For the surface, triangulate the mesh first."
        )
    return groups_of_labels(source, [face for _, face in faces], vertices)


def _obj(source: Source, lines: list[tuple[int, list[str]]]) -> _Mesh:
    count, faces = 0, []
    for number, words in lines:
        count += words[:1] == ["v"]
        if words[:1] in (["f"], ["l"]):
            listed = _numbers(source, number, [word.partition("/")[0] for word in words[1:]])
            listed = [v if v >= 0 else count + 1 + v for v in listed]
            if len(listed) < (3 if words[0] == "f" else 2):
                raise source.error("this face of the mesh lacks a vertex", number)
            parts = [listed] if words[0] == "f" else map(list, pairwise(listed))
            faces += [(number, part) for part in parts]
    return range(1, count + 1), faces


def _off(source: Source, lines: list[tuple[int, list[str]]]) -> _Mesh:
    count = 0
    if lines and (keyword := _OFF.match(opening := " ".join(lines[0][1]))):
        # The counts follow the keyword on its own line or on the next.
        beside = opening[keyword.end() :].split()
        lines = [(lines[0][0], beside), *lines[1:]] if beside else lines[1:]
        (number, counts), *lines = lines or [(1, [])]
        count, stated = _numbers(source, number, [*counts, "", ""][:2])
        if not 0 <= count <= count + stated <= len(lines):
            cause = f"the OFF mesh states {count:,} vertices and {stated:,} faces, and is cut short"
            raise source.error(cause)
        lines = lines[count : count + stated]
    faces = []
    for number, words in lines:
        size = _numbers(source, number, [*words, ""][:1])[0]
        if not 0 < size < len(words):
            cause = "a face of an OFF mesh is its size and as many vertices; it may be cut short"
            raise source.error(cause, number)
        faces.append((number, _numbers(source, number, words[1 : size + 1])))
    return range(count), faces


def _numbers(source: Source, line: int, words: list[str]) -> list[int]:
    try:
        return list(map(int, words))
    except ValueError:
        raise source.error("the mesh needs whole numbers here; it may be cut short", line) from None
