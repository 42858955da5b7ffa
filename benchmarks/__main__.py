"""Every table of speed in one run, or those that are named: `python -m benchmarks page`."""

import subprocess
import sys

PARTS = (
    "library",
    "page",
    "classroom",
    "handouts",
    "loading",
    "topology",
    "matrices",
    "verdict",
    "prediction",
    "sweeps",
    "plots",
    "error_bars",
    "waiting",
)


def main(names: list[str]) -> None:
    """Each part gets a process of its own, so that none inherits another's memory."""
    if unknown := set(names) - set(PARTS):
        raise SystemExit(f"no part {min(unknown)!r}; choose from {', '.join(PARTS)}")
    subprocess.run([sys.executable, "-m", "simplicial_dash.warmup"], check=True)
    for name in names or PARTS:
        print(f"\n## {name}\n", flush=True)
        subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], check=True)


if __name__ == "__main__":
    main(sys.argv[1:])
