"""Numbering millions of short texts, several times faster than a dict does."""

import secrets

import numpy as np

from ...core.compiled import Array, kernel

_CODE = 2**31 - 1


def number_spans(data: Array, spans: Array) -> tuple[Array, bytes]:
    """A code for each `data[start:end]`, by first appearance, and the texts, each before a NUL."""
    while True:
        # Texts are told apart by hashes and compared afterwards, which saves waits for memory.
        # The salt changes no result; it keeps any one file from colliding every time.
        codes, firsts = _number_hashes(_hashes(data, spans, secrets.randbits(63)))
        texts, starts = _gather(data, spans[firsts])
        if _all_match(data, spans, texts, starts[codes]):
            return codes, texts.tobytes()


@kernel
def _hashes(data: Array, spans: Array, salt: int) -> Array:
    hashes = np.empty(len(spans), np.int64)
    for cell in range(len(spans)):
        mixed = salt
        for at in range(spans[cell, 0], spans[cell, 1]):
            mixed = (mixed ^ data[at]) * 0x2545F4914F6CDD1D
            mixed ^= (mixed >> 32) & 0xFFFFFFFF
        hashes[cell] = mixed
    return hashes


@kernel
def _number_hashes(hashes: Array) -> tuple[Array, Array]:
    """The codes, and the first entry of each. A slot holds the top of a hash above its code."""
    mask = 2 ** (int(np.log2(1.3 * len(hashes) + 1)) + 1) - 1
    slots = np.full(mask + 1, _CODE, np.int64)
    codes, firsts = np.empty(len(hashes), np.int32), np.empty(len(hashes), np.int32)
    count = 0
    for entry, mixed in enumerate(hashes):
        slot = mixed & mask
        while slots[slot] != _CODE and (slots[slot] ^ mixed) >> 31:
            slot = (slot + 1) & mask
        if slots[slot] == _CODE:
            slots[slot], firsts[count] = mixed & ~_CODE | count, entry
            count += 1
        codes[entry] = slots[slot] & _CODE
    return codes, firsts[:count]


@kernel
def _gather(data: Array, spans: Array) -> tuple[Array, Array]:
    texts = np.zeros((spans[:, 1] - spans[:, 0]).sum() + len(spans), np.uint8)
    starts, filled = np.empty(len(spans), np.int32), 0
    for code in range(len(spans)):
        starts[code] = filled
        for at in range(spans[code, 0], spans[code, 1]):
            texts[filled] = data[at]
            filled += 1
        filled += 1
    return texts, starts


@kernel
def _all_match(data: Array, spans: Array, texts: Array, starts: Array) -> bool:
    difference = 0
    for cell in range(len(spans)):
        length = spans[cell, 1] - spans[cell, 0]
        if starts[cell] + length >= len(texts):
            return False
        difference |= texts[starts[cell] + length]
        for i in range(length):
            difference |= texts[starts[cell] + i] ^ data[spans[cell, 0] + i]
    return difference == 0
