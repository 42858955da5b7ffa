"""Interpreted kernels give what their machine code gives.

Each script runs in a fresh process, since a kernel that has its machine code needs no stand-in.
"""

from tests.support import run_python


def test_every_kernel_with_a_stand_in_gives_the_same_results_both_ways():
    done = run_python("""
    import warnings
    import numpy as np
    from simplicial_dash import Experiment, Result, betti_numbers, entropy_breakdown
    from simplicial_dash.degrees.graphical import construct
    from simplicial_dash.drawing import layout
    from simplicial_dash.experiments.running import realize
    from simplicial_dash.warmup import stand_ins

    SETTINGS = (
        {},
        {"law": "pareto", "gamma": 2.1, "on_restart": "redraw", "n_f": 2},
        {"law": "fixed_mean", "n": 20},
        {"law": "poisson", "n": 9, "mean": 4},
        {"ensemble": "canonical", "gamma": 2.2},
        {"ensemble": "canonical", "n": 8, "law": "poisson"},
    )

    def results():
        for d in (1, 2, 3, 5):
            for settings in SETTINGS:
                experiment = Experiment(d=d, seed=d, **settings)
                part = realize(experiment, 0, faces=True)
                result = Result(experiment, [part])
                g, c = result.complex, result.correlations
                sigma = entropy_breakdown(result.degrees, d)
                yield repr((g.provenance, part.face_counts, betti_numbers(g), sigma))
                yield g.simplices, c.kappa, c.knn, c.clustering
        yield construct(np.array([3, 3, 2, 2, 1, 1]), 1)
        yield layout(np.array([(0, 1, 2, 3), (1, 2, 3, 4), (5, 6, 7, 8)]), 10).round(6)

    reached, plain = set(), stand_ins._plain
    stand_ins._plain = lambda value, end: reached.add(id(value)) or plain(value, end)
    stand_ins._PATIENCE_SECONDS = 1e9
    warnings.simplefilter("error")
    with stand_ins.standing_in(lambda: True, wait=lambda: print("waited")):
        interpreted = list(results())
    print([each.__name__ for each in stand_ins._kernels() if id(each) not in reached])
    reached.clear()
    np.testing.assert_equal(interpreted, list(results()))
    print(len(reached))
    """)
    assert (done.stdout, done.stderr) == ("[]\n0\n", "")


def test_a_large_or_long_call_waits_for_machine_code_and_starts_over():
    done = run_python("""
    import itertools, types
    import numpy as np
    from simplicial_dash import ConfigurationModel, poisson_degrees
    from simplicial_dash.warmup import stand_ins

    model = ConfigurationModel([3] * 300, 2, n_f=50)
    with stand_ins.standing_in(lambda: True, wait=lambda: print("waited")):
        poisson_degrees(30, 3.0, 2, seed=0)
        print("small")
        poisson_degrees(30_000, 3.0, 2, seed=0)
        print("large")
        # A clock that runs out in the middle of the matching.
        stand_ins.time = types.SimpleNamespace(monotonic=itertools.count(0, 0.001).__next__)
        first = model.sample(0)
    print(np.array_equal(first.simplices, model.sample(0).simplices))
    """)
    assert (done.stdout.split(), done.stderr) == (
        ["small", "waited", "large", "waited", "True"],
        "",
    )
