"""One run of `benchmarks.waiting`, in a process of its own.

It prints its processor time and its peak memory, as JSON.
"""

import json
import resource
import sys
import time

from simplicial_dash import Experiment, run


def main(settings: dict) -> None:
    # These compile matching, repair, Havel–Hakimi and the swaps, both small and large.
    for d in (1, 2):
        run(Experiment(d=d, n=3000, gamma=2.05, n_f=0, realizations=20))
    run(Experiment(n=100_000, gamma=2.2))
    start = time.process_time()
    run(Experiment(**settings))
    seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak * (1 if sys.platform == "darwin" else 1024) / 1e6
    print(json.dumps([seconds, megabytes]))


if __name__ == "__main__":
    main(json.loads(sys.argv[1]))
