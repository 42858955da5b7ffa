"""One small call of everything that the dashboard needs compiled, the first page's needs first."""

from . import ConfigurationModel, Experiment, all_complexes, entropy_breakdown, measure_gibbs
from .configuration.trace import Matching
from .degrees.graphical import construct
from .drawing import layout
from .experiments.running import realize


def compile_kernels() -> None:
    """Compile the kernels, or load them from Numba's cache."""
    for experiment in (
        Experiment(),
        Experiment(d=3, ensemble="canonical", law="fixed_mean"),
        Experiment(d=1, n=3000, ensemble="canonical", probabilities="factorized"),
    ):
        specimen = realize(experiment, 0, faces=True).specimen
        assert specimen is not None
        if experiment.n < 100:
            layout(specimen.complex.simplices, experiment.n)
        entropy_breakdown(specimen.degrees, experiment.d)
    small = ConfigurationModel([2, 2, 1, 1], 1, "swaps").sample(0).generalized_degrees()
    construct(small, 1)
    Matching(small, 1, n_f=0, seed=0).move()
    entropy_breakdown(small, 1)
    entropy_breakdown([80] + [2] * 50 + [1] * 50, 1)  # A hub that meets most nodes.
    list(all_complexes(small, 1))
    measure_gibbs(small, 1, seed=0)


if __name__ == "__main__":
    compile_kernels()
