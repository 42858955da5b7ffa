"""A random stream that compiles into the kernels: SFC64, with unbiased bounded draws."""

import numpy as np

from .checks import whole_number
from .compiled import Array, inline

Seed = int | np.random.Generator | np.random.SeedSequence | None


def generator(seed: Seed) -> np.random.Generator:
    """A NumPy generator from any accepted seed. No global generator is read or changed.

    Draw from it through this module alone: NumPy may change what its own methods give for a
    seed, and which bit generator `default_rng` picks.
    """
    if isinstance(seed, np.random.Generator):
        return seed
    if seed is not None and not isinstance(seed, np.random.SeedSequence):
        seed = whole_number("seed", seed, 0)
    return np.random.Generator(np.random.PCG64(seed))


def child_generator(seed: int, *key: int) -> np.random.Generator:
    """The generator of one job among many, such as realization i. It depends on no other job."""
    return generator(np.random.SeedSequence(seed, spawn_key=key))


def random_state(seed: Seed) -> Array:
    """The state that kernels pass to `integer_below` and `uniform`, which advance it in place."""
    return _words(seed, 4)


def uniforms(seed: Seed, count: int) -> Array:
    """Floats that are uniform in [0, 1)."""
    return (_words(seed, count) >> np.uint64(11)) * 2.0**-53


def permutation(seed: Seed, count: int) -> Array:
    """The numbers below `count`, in random order."""
    return np.argsort(_words(seed, count), kind="stable")


def _words(seed: Seed, count: int) -> Array:
    """A bit generator's own output, which NumPy promises never to change."""
    source = generator(seed).bit_generator
    if type(source) is np.random.PCG64:
        return source.random_raw(count)
    with source.lock:  # The raw words of others may have only 32 bits.
        draw, state = source.ctypes.next_uint64, source.ctypes.state
        return np.array([draw(state) for _ in range(count)], np.uint64)


@inline
def bits(state: Array) -> np.uint64:
    """64 random bits."""
    a, b, c, counter = state[0], state[1], state[2], state[3]
    result = a + b + counter
    state[0] = b ^ (b >> np.uint64(11))
    state[1] = c + (c << np.uint64(3))
    state[2] = ((c << np.uint64(24)) | (c >> np.uint64(40))) + result
    state[3] = counter + np.uint64(1)
    return result


@inline
def integer_below(state: Array, bound: int) -> int:
    """A uniform integer in [0, bound), for bound < 2³², by Lemire's multiply and reject."""
    size, low_half = np.uint64(bound), np.uint64(0xFFFFFFFF)
    product = (bits(state) >> np.uint64(32)) * size
    if (product & low_half) < size:
        threshold = (np.uint64(1 << 32) - size) % size
        while (product & low_half) < threshold:
            product = (bits(state) >> np.uint64(32)) * size
    return np.int64(product >> np.uint64(32))  # type: ignore[return-value]


@inline
def uniform(state: Array) -> float:
    """A uniform float in (0, 1], so that its logarithm is finite."""
    return (np.int64(bits(state) >> np.uint64(11)) + 1) * 2.0**-53
