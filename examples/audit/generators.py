"""Generators to audit."""

from __future__ import annotations

import hashlib
import itertools
import struct
from collections.abc import Iterator


def lagged(seed: int) -> Iterator[int]:
    """An additive lagged Fibonacci generator."""
    state = list(next(hashed(seed, 17)))
    for i in itertools.cycle(range(17)):
        state[i] = (state[i] + state[i - 5]) % 2**32
        yield state[i]


def hashed(seed: int, batch: int = 256) -> Iterator[tuple[int, ...]]:
    """SHAKE-128 of the seed and a counter, a batch of 32-bit words at a time."""
    for counter in itertools.count():
        digest = hashlib.shake_128(f"{seed} {counter}".encode()).digest(4 * batch)
        yield struct.unpack(f"<{batch}I", digest)
