"""Two columns without headings: degrees and their counts, or nodes and their degrees."""

import numpy as np

from ...core.compiled import Array


def is_histogram(keys: Array, values: Array) -> bool:
    """Return True if the keys are more likely degrees than nodes."""
    if len(set(keys)) < len(keys) or cannot_be_counts(keys, values):
        return False
    has_no_gaps = keys.min() in (0, 1) and len(keys) > np.ptp(keys)
    if has_no_gaps:
        # Few nodes have a degree far above the number of nodes.
        is_large = values.max() >= 2 * len(keys)
        return bool(is_large or _is_curve(values[np.argsort(keys)]))
    is_ordered = np.diff(keys).min(initial=1) > 0 or np.diff(values).max(initial=0) <= 0
    return bool(is_ordered and keys.min() < values.sum() and 2 * keys.max() <= keys @ values)


def cannot_be_counts(keys: Array, values: Array) -> bool:
    """Return True if a long column lacks the thin tail and the empty bins that histograms have."""
    values = values[np.argsort(keys)]
    if len(values) < 20 or 3 * np.count_nonzero(values) < 2 * len(values) or not values[0]:
        return False
    head, tail = values[: len(values) // 2], values[-len(values) // 4 :]
    return bool(3 * np.median(tail) > np.median(head) and tail.mean() > 1)


def has_counts_first(left: Array, right: Array, is_padded: bool) -> bool:
    """True if the rows are those of `sort -n | uniq -c`, which pads its counts with spaces."""
    if len(left) < 2 or np.diff(left).min() > 0 or np.diff(right).min() <= 0:
        return False
    return is_padded or len(set(left)) < len(left)


def _is_curve(values: Array) -> bool:
    """True if each value is near the last, with empty bins but not at the end, as `bincount`'s."""
    if len(values) < 8 or values.all() or not values[-1] or np.diff(values).min() >= 0:
        return False
    logs = np.log1p(values) - np.log1p(values).mean()
    return bool(logs[1:] @ logs[:-1] > 0.4 * logs @ logs)
