"""What the fixed degree of a node tells each of its simplices, given the odds of the others.

The degree is a sum of independent coin flips. Its chance to be k is an integral of their
characteristic function, and dividing one flip out gives the chances without that simplex.
"""

from math import atan2, cos, exp, log, log1p, pi, sin, sqrt

import numpy as np

from ..core.compiled import Array, inline, kernel

# Points on half of the circle. Beyond a variance of 9 they cover only the arc that matters.
_POINTS, _ARC = 12, 3.0
_MAX_POWER = 64
_LEAST_CHANCE = 1e-15


@kernel
def node_messages(cavity: Array, ways: Array, k: float, messages: Array) -> float:
    """Fill in the log odds that the degree k gives each kind of simplex; return ln Z of the node.

    `ways[i]` simplices have the log odds `cavity[i]` from their other nodes, and Z is the weight
    of all choices of k of them. On entry, `messages` holds a guess.
    """
    p, q = np.empty(len(ways)), np.empty(len(ways))
    tilt, variance = _center(cavity, ways, k, messages, p, q)
    step = pi / _POINTS * min(1.0, _ARC / sqrt(variance))
    z, terms = np.empty(_POINTS, np.complex128), np.empty(_POINTS, np.complex128)
    chance = 0.0
    for point in range(_POINTS):
        angle = (point + 0.5) * step
        z[point] = complex(cos(angle), sin(angle))
        terms[point] = _characteristic(p, q, ways, k, angle) * (step / pi)
        chance += terms[point].real
    log_z = log(max(chance, _LEAST_CHANCE)) - tilt * k
    for i in range(len(ways)):
        absent = present = 0.0
        for point in range(_POINTS):
            flip = q[i] + p[i] * z[point]
            without = terms[point] * flip.conjugate() * (1 / (flip.real**2 + flip.imag**2))
            absent += without.real
            present += (without * z[point]).real
        messages[i] = tilt + log(max(present, _LEAST_CHANCE) / max(absent, _LEAST_CHANCE))
        odds = cavity[i] + tilt
        log_z += ways[i] * (max(odds, 0.0) - log1p(-min(p[i], q[i])))
    return log_z


@inline
def _center(
    cavity: Array, ways: Array, k: float, guess: Array, p: Array, q: Array
) -> tuple[float, float]:
    """A shift of all log odds that brings the mean near k, and the variance. Fill in p and 1−p."""
    tilt = weight = variance = 0.0
    for i in range(len(ways)):
        share = ways[i] * exp(-abs(cavity[i] + guess[i]))
        tilt, weight = tilt + share * guess[i], weight + share
    tilt /= weight
    step = 0.0
    for _ in range(100):
        tilt += step
        shortfall, variance = k, 0.0
        for i in range(len(ways)):
            odds = cavity[i] + tilt
            rare = 1 / (1 + exp(abs(odds)))
            p[i], q[i] = (1 - rare, rare) if odds > 0 else (rare, 1 - rare)
            shortfall -= ways[i] * p[i]
            variance += ways[i] * p[i] * q[i]
        if abs(shortfall) < 0.5 * min(variance, sqrt(variance)):
            break
        step = max(-1.0, min(shortfall / variance, 1.0))
    return tilt, variance


@inline
def _characteristic(p: Array, q: Array, ways: Array, k: float, angle: float) -> complex:
    """The mean of e^(i·angle·(degree − k))."""
    sine, drop = sin(angle), 2 * sin(angle / 2) ** 2
    product, log_size, phase = 1 + 0j, 0.0, -k * angle
    for i in range(len(ways)):
        flip, power = complex(1 - p[i] * drop, p[i] * sine), int(min(ways[i], _MAX_POWER))
        if power != ways[i]:
            log_size += 0.5 * ways[i] * log1p(-2 * p[i] * q[i] * drop)
            phase += ways[i] * atan2(flip.imag, flip.real)
            continue
        # Squaring is far quicker than a logarithm, and most kinds hold few simplices.
        while power:
            product *= flip if power & 1 else 1
            flip, power = flip * flip, power >> 1
    return product * exp(log_size) * complex(cos(phase), sin(phase))
