"""The canonical ensemble and the breakdown, on the degrees of real files."""

from pathlib import Path

import pytest

from simplicial_dash import CanonicalEnsemble, entropy_breakdown, measure_gibbs, read_complex
from simplicial_dash.entropy import measurement

DATA = Path(__file__).resolve().parents[3] / "shared" / "data"

pytestmark = [
    pytest.mark.skipif(not DATA.is_dir(), reason="the real files are not beside this checkout"),
    pytest.mark.filterwarnings("ignore::UserWarning"),
]


@pytest.mark.parametrize("d", [1, 2])
@pytest.mark.parametrize(
    "name",
    [
        "crime_facet_list.txt",
        "diseasome.json",
        "email-Enron-nverts.txt",
        "hyperedges-contact-high-school.txt",
        "hyperedges-senate-committees.txt",
        "lesmis.hif.json",
        "olesen_2002.txt",
    ],
)
def test_the_degrees_are_met_and_sigma_is_tight(name, d):
    k = read_complex(DATA / name, d, faces=True).generalized_degrees()
    ensemble, found = CanonicalEnsemble(k, d), entropy_breakdown(k, d)
    assert ensemble.expected_degrees == pytest.approx(k, rel=1e-8)
    simplices = k.sum() / (d + 1)
    assert abs(len(ensemble.sample(1).simplices) - simplices) < 5 * simplices**0.5
    assert 0 < found.gibbs < found.shannon == pytest.approx(ensemble.entropy)
    assert found.gibbs_error < 2


def test_sigma_of_a_real_complex_agrees_with_the_measured(monkeypatch):
    monkeypatch.setattr(measurement, "_MIN_STEPS", 10_000)
    k = read_complex(DATA / "lesmis.hif.json", 2, faces=True).generalized_degrees()
    found, measured = entropy_breakdown(k, 2), measure_gibbs(k, 2, seed=1)
    assert abs(found.gibbs - measured.value) < found.gibbs_error + 3 * measured.error < 8
