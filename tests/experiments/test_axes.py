"""The values along an axis, and the order of a map's cells."""

from itertools import product

import numpy as np
import pytest

from simplicial_dash import Experiment
from simplicial_dash.experiments.axes import axis_values, coarse_to_fine
from simplicial_dash.experiments.sweeps import grid_around


@pytest.mark.parametrize(("name", "first"), [("n", 3), ("n", 30), ("n_f", 0), ("n_f", 1)])
def test_whole_values_rise_from_end_to_end_in_as_many_steps_as_fit(name, first):
    for span, steps in product((1, 2, 7, 40, 200, 99_999), (2, 3, 8, 12, 41)):
        values = axis_values(name, first, first + span, steps)
        assert (values[0], values[-1]) == (first, first + span)
        assert len(values) == min(steps, span + 1)
        assert set(map(type, values)) == {int}
        assert (np.diff(values) > 0).all()


def test_real_values_are_short_and_evenly_spaced():
    assert axis_values("mean", 0.1, 100, 7) == [0.1, 0.32, 1, 3.2, 10, 32, 100]
    assert axis_values("d", 1, 5, 12) == [1, 2, 3, 4, 5]
    for first, last, steps in ((2.1, 4, 12), (2.0001, 2.0002, 30), (2.5, 2.75, 2)):
        even = np.linspace(first, last, steps)
        found = axis_values("gamma", first, last, steps)
        assert found == pytest.approx(even, abs=(even[1] - even[0]) / 20)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("seed", 1, 2, 2), "must be one of gamma, mean, n, d, n_f"),
        (("gamma", 1, 3, 5), "the first gamma must be a finite number above 1"),
        (("gamma", 3, 2.5, 5), "must rise, but runs from 3 to 2.5"),
        (("mean", 1, float("nan"), 5), "the last mean must be a finite number"),
        (("n", 10.5, 100, 5), "the first n must be a whole number"),
        (("d", 1, 6, 5), "the last d must be from 1 to 5"),
        (("n", 10, 100, 1), "the number of steps must be from 2 to 1,000"),
    ],
)
def test_a_bad_range_names_its_fault(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        axis_values(*arguments)


def test_a_map_is_visited_lattice_by_lattice():
    cells = grid_around(Experiment(), {"n": range(10, 19), "n_f": range(9)})
    order = [(each.n - 10, each.n_f) for each in coarse_to_fine(cells, "n", "n_f")]
    assert len(order) == 81
    for stride in (8, 4, 2, 1):
        lattice = set(product(range(0, 9, stride), repeat=2))
        assert set(order[: len(lattice)]) == lattice
