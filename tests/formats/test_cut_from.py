"""A complex made of the faces of larger groups remembers them, so that noise stays noise."""

from itertools import combinations

import numpy as np
import pytest

from simplicial_dash import analyze, read_complex


@pytest.mark.parametrize("listed", [False, True])
def test_the_faces_of_random_groups_have_no_structure(listed, tmp_path):
    rng, path = np.random.default_rng(0), tmp_path / "g.txt"
    fives = [sorted(rng.choice(100, 5, replace=False)) for _ in range(40)]
    faces = sorted({face for five in fives for face in combinations(five, 3)})
    path.write_text("".join(" ".join(map(str, row)) + "\n" for row in fives + faces * listed))
    analysis = analyze(read_complex(path, 2, not listed, format="groups"), 19, 0)
    assert (analysis.models[0], analysis.verdict[:15]) == ("facets", "Nothing departs")


def test_groups_that_stand_alone_are_not_cut(tmp_path):
    (path := tmp_path / "g.txt").write_text("a b c d\na b c\na b d\na c d\nb c e\n")
    assert read_complex(path, 2).cut_from is None
