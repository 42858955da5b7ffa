"""The prediction beside samples of one sequence, an octave of κ at a time."""

import numpy as np

import simplicial_dash as sd

MODELS = {"configuration": sd.ConfigurationModel, "canonical": sd.CanonicalEnsemble}


def worst_errors(k, d, ensemble, samples, least_nodes=30):
    """The largest relative errors of knn and of C, over octaves with enough sampled nodes.

    An octave counts for C only if its nodes close about as many triangles, since the samples
    themselves are too noisy below that.
    """
    model = MODELS[ensemble](k, d)
    parts = [sd.correlations(model.sample(seed)) for seed in range(samples)]
    kappa, count, knn, clustering = (
        np.concatenate([getattr(part, name) for part in parts])
        for name in ("kappa", "count", "knn", "clustering")
    )
    found = sd.predict(k, d, ensemble)
    octaves, worst = np.log2(kappa).astype(int), []
    for measured, predicted in ((knn, found.knn), (clustering, found.clustering)):
        known = predicted > 0
        expected = np.exp(
            np.interp(np.log(kappa), np.log(found.kappa[known]), np.log(predicted[known]))
        )
        errors = [0.0]
        for octave in np.unique(octaves):
            rows = (octaves == octave) & ~np.isnan(measured)
            triangles = (count * clustering * kappa * (kappa - 1) / 2)[rows].sum()
            if count[rows].sum() >= least_nodes and (measured is knn or triangles >= 300):
                errors.append(
                    abs(count[rows] @ expected[rows] / (count[rows] @ measured[rows]) - 1)
                )
        worst.append(max(errors))
    return tuple(worst)
