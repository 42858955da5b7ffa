"""What the commands with a --plot flag share."""

from pathlib import Path


def check_plot_name(name: str, output: str | None = None) -> None:
    """Refuse a name that cannot be written now, and not after the work."""
    from ..plots.saving import format_of  # Slow to import.

    format_of(name)
    path = Path(name).resolve()
    if output and path == Path(output).resolve():
        raise ValueError("--plot and --output name the same file")
    if not path.parent.is_dir():
        raise ValueError(f"--plot: there is no folder {Path(name).parent}")
