"""The words of the gallery's test for bias."""

from dataclasses import replace

import numpy as np
import pytest

from components.classroom.census import list_complexes, with_draws
from components.classroom.histogram import uniformity_caption


@pytest.mark.parametrize(
    ("extra", "n_f", "words"),
    [
        (20, 2, "These draws show no bias: p = 0."),
        (60, 2, "Some complexes are favored: p = 0.00"),
        (60, 0, "A fluke: p = 0.00"),
        (200, 2, "Some complexes are favored: p < 0.001"),
    ],
)
def test_the_caption_holds_p_against_its_threshold(extra, n_f, words):
    census = list_complexes(np.array([2, 2, 2, 1, 1, 1]), 2)
    tally = np.array([100 + extra] + [100] * 14)
    finding = uniformity_caption(replace(census, tally=tally, n_f=n_f)).partition("\n")[0]
    assert finding.startswith(words)
    assert "threshold" in finding


def test_one_press_shows_the_bias_of_a_small_tolerance():
    census = with_draws(list_complexes(np.array([4, 3, 3, 2, 2, 1, 1]), 1), 2, 0, 100_000)
    assert uniformity_caption(census).startswith("Some complexes are favored")
