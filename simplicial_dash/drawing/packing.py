"""Packing of components into a landscape frame, on a grid, the largest in the middle."""

import numpy as np

from ..core.compiled import Array, kernel

_CELL = 0.4
_ASPECT = 1.5


def pack(points: Array, links: Array, component: Array, fixed: int | None = None) -> Array:
    """Turn and move each component but the `fixed` one, so that none touches another."""
    sizes = np.bincount(component)
    points = np.where((component == fixed)[:, None], points, _lay_flat(points, component, sizes))
    if fixed is not None:
        sizes[fixed] = len(points)  # It is placed first, and so stays where it is.
    # The cells that each component covers, from points along its links.
    share = np.linspace(0, 1, 12)[:, None, None]
    along = share * points[links[:, 0]] + (1 - share) * points[links[:, 1]]
    cells = np.round(np.concatenate((points, along.reshape(-1, 2))) / _CELL).astype(np.int64)
    rank = np.argsort(np.argsort(-sizes, kind="stable"))[component]
    owners = np.concatenate((rank, np.tile(rank[links[:, 0]], len(share))))
    order = np.argsort(owners, kind="stable")
    starts = np.searchsorted(owners[order], np.arange(len(sizes) + 1))

    extent = np.zeros(len(sizes), np.int64)
    np.maximum.at(extent, owners, np.abs(cells).max(axis=1))
    half = int(np.sqrt(np.sum((extent + 3.0) ** 2))) + 2
    while True:
        x, y = np.mgrid[-half : half + 1, -half : half + 1].reshape(2, -1)
        nearest = np.argsort((x / _ASPECT) ** 4 + y**4.0, kind="stable")
        spots = np.column_stack((x[nearest], y[nearest]))
        chosen = _first_free_spots(cells[order], starts, spots, half + int(extent.max()) + 3)
        if chosen.min() >= 0:
            return points + spots[chosen][rank] * _CELL
        half *= 2


def _lay_flat(points: Array, component: Array, sizes: Array) -> Array:
    """Center each component, with its long axis level."""
    z = points[:, 0] + 1j * points[:, 1]
    centers, moments = np.zeros((2, len(sizes)), complex)
    np.add.at(centers, component, z / sizes[component])
    z = z - centers[component]
    np.add.at(moments, component, z**2)
    z = z * np.exp(-0.5j * np.angle(moments))[component]
    return np.column_stack((z.real, z.imag))


@kernel
def _first_free_spots(cells: Array, starts: Array, spots: Array, middle: int) -> Array:
    """For each component in turn, the first spot where it fits, or −1."""
    taken = np.zeros((2 * middle + 1, 2 * middle + 1), np.bool_)
    chosen = np.empty(len(starts) - 1, np.int64)
    for part in range(len(chosen)):
        chosen[part] = -1
        for spot in range(len(spots)):
            x, y = spots[spot, 0] + middle, spots[spot, 1] + middle
            cell = starts[part]
            while cell < starts[part + 1] and not taken[x + cells[cell, 0], y + cells[cell, 1]]:
                cell += 1
            if cell < starts[part + 1]:
                continue
            chosen[part] = spot
            for cell in range(starts[part], starts[part + 1]):
                for dx in range(-2, 3):
                    for dy in range(-2, 3):
                        if dx * dx + dy * dy <= 4:
                            taken[x + cells[cell, 0] + dx, y + cells[cell, 1] + dy] = True
            break
    return chosen
