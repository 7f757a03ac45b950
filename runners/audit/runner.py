"""Draws from a user's Python generator for `stochcheck audit`. Arguments: file, function.

Requests arrive on descriptor 3 as lines of JSON. Each reply, on descriptor 4, is a line of JSON and
then the outputs, as doubles or as 64-bit integers. NumPy is not needed.
"""

from __future__ import annotations

import importlib.util
import inspect
import json
import operator
import os
import sys
import traceback
from array import array
from collections.abc import Callable, Iterable, Iterator, Sized
from functools import partial
from itertools import chain, islice, repeat, starmap

REQUESTS = 3
REPLIES = 4
# Always the same, since what a bulk generator returns can depend on how much is asked of it.
BULK = 65536

Subject = Callable[..., object]


class Missing(Exception):
    """The file has no such function."""


class BadOutput(Exception):
    """The message completes "The generator ..."."""


def load(path: str, name: str) -> Subject:
    """The function with this name; without one, the only public function that the file defines."""
    spec = importlib.util.spec_from_file_location("audited_generator", path)
    if spec is None or spec.loader is None:
        raise Missing(f"cannot load {path}")
    module = importlib.util.module_from_spec(spec)
    sys.modules[spec.name] = module
    sys.path[0] = os.path.dirname(path)
    spec.loader.exec_module(module)
    own = [
        key
        for key, value in vars(module).items()
        if inspect.isfunction(value) and value.__module__ == spec.name and key[0] != "_"
    ]
    found: object = getattr(module, name or (own[0] if len(own) == 1 else ""), None)
    if callable(found):
        return found
    problem = f'has no function "{name}"' if name else f"defines {len(own)} functions"
    choices = f"; add one of {', '.join('#' + key for key in own)}" if own else ""
    raise Missing(f"{os.path.basename(path)} {problem}{choices}")


def parameters(function: Subject) -> dict[str, inspect.Parameter]:
    try:
        return dict(inspect.signature(function).parameters)
    except (TypeError, ValueError):
        return {}


def takes_seed(function: Subject) -> bool:
    """Whether its first parameter is required or is called `seed`."""
    for first in islice(parameters(function).values(), 1):
        variadic = first.kind in (first.VAR_POSITIONAL, first.VAR_KEYWORD)
        required = first.default is first.empty and not variadic
        return first.name == "seed" or (required and first.name != "count")
    return False


def calls(function: Subject, bulk: int) -> Iterator[object]:
    if "count" in parameters(function):
        function = partial(function, count=bulk)
    return starmap(function, repeat(()))


def results_of(made: object, bulk: int) -> Iterator[object] | None:
    """The results of the generator that a factory made, or None if `made` is itself an output."""
    if isinstance(made, Iterator):
        return made
    if callable(made):
        return calls(made, bulk)
    method = getattr(made, "next", None) or getattr(made, "random", None)
    if not callable(method):
        return None
    return calls(partial(method, bulk) if hasattr(made, "bit_generator") else method, bulk)


def listed(batch: object) -> Iterable[object]:
    values = batch.tolist() if hasattr(batch, "tolist") else batch
    if isinstance(values, (list, tuple, bytes, bytearray)) and len(values) > 0:
        return values
    raise BadOutput(f"returned {batch!r:.40}, not a number or a list of numbers")


def flattened(results: Iterator[object]) -> Iterator[object]:
    """The outputs, whether they come one at a time or in lists."""
    first = list(islice(results, 1))
    if first and isinstance(first[0], Sized):
        return chain.from_iterable(map(listed, chain(first, results)))
    return chain(first, results)


def start(factory: Subject, seed: int, bulk: int) -> Iterator[object]:
    results = results_of(factory(seed), bulk)
    if results is None:
        raise BadOutput("takes a seed, so it must return a function or an iterator")
    return flattened(results)


def packed(values: list[object]) -> tuple[bytes, bool]:
    """The outputs as doubles, or as integers if doubles would round them, and which it is."""
    try:
        if not values or not hasattr(values[0], "__index__"):
            return array("d", values).tobytes(), False  # type: ignore[type-var]
        integers = list(map(operator.index, values))  # type: ignore[arg-type]
    except TypeError as error:
        raise BadOutput(f"returned something other than a number like its first ({error})")
    if max(integers) >= 2**64 or min(integers) < -(2**63):
        raise BadOutput("returned over 64 bits")
    return array("q" if min(integers) < 0 else "Q", integers).tobytes(), True


def send(header: dict[str, object], payload: bytes = b"") -> None:
    with open(REPLIES, "wb", closefd=False) as replies:
        replies.write(json.dumps(header).encode() + b"\n" + payload)


def serve(subject: Subject, requests: Iterator[str]) -> None:
    send({"loaded": True})
    # The first request only asks whether the function is a seedable factory.
    next(requests, None)
    seedable = takes_seed(subject)
    outputs: Iterator[object] = iter(())
    if not seedable:
        results = calls(subject, BULK)
        first = next(results)
        outputs = flattened(results_of(first, BULK) or chain([first], results))
    send({"seedable": seedable})
    for request in map(json.loads, requests):
        count: int = request["count"]
        seed: int | None = request.get("seed")
        if seed is not None and request.get("firsts"):
            streams = (start(subject, seed + i, 1) for i in range(count))
            values = [value for stream in streams for value in islice(stream, 1)]
        else:
            outputs = outputs if seed is None else start(subject, seed, BULK)
            values = list(islice(outputs, count))
        payload, integers = packed(values)
        send({"doubles": len(values), "integers": integers}, payload)


def main() -> None:
    path, name = sys.argv[1:3]
    sys.argv = [path]
    try:
        with open(REQUESTS, encoding="utf-8") as requests:
            serve(load(path, name), requests)
    except Missing as error:
        send({"missing": str(error)})
    except BadOutput as error:
        send({"error": str(error)})
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == path]
        where = f" (line {lines[-1]})" if lines else ""
        send({"error": f"threw {type(error).__name__}: {error}{where}"})


if __name__ == "__main__":
    main()
