"""From the description of a run to its result, and grids of runs."""
