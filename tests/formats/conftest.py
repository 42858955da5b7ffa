"""Writing small files, and reading them back as plain sets of labels."""

import pytest

from simplicial_dash.complexes.mixed import as_mixed
from simplicial_dash.formats import read_groups


@pytest.fixture
def saved(tmp_path):
    """A function that saves text or bytes exactly as given, and returns the path."""

    def save(content, name="data.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def groups_in(saved):
    """A function that gives the groups in a file's content, in the order of size and then file."""

    def read(content, name="data.txt", format=None):
        groups = read_groups(saved(content, name), format)
        rows = (row for part in groups.by_size.values() for row in part)
        return [{groups.labels[node] for node in row} for row in rows]

    return read


@pytest.fixture(scope="session")
def labeled():
    """A function that gives the simplices or facets of a complex as sets of labels."""
    return lambda g: {frozenset(g.labels[node] for node in row) for row in as_mixed(g).facets}
