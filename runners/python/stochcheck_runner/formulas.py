"""Rebuilds a formula as a function that follows IEEE arithmetic and accepts NumPy arrays."""

import math
import re
from typing import Any, Callable, Dict, List

from .generators import numpy

Tree = Dict[str, Any]
Function = Callable[..., Any]

_ERRORS = (ArithmeticError, ValueError)
_FROM_MATH = "atan cos cosh exp expm1 log log1p sin sinh sqrt tan tanh".split()


def _divide(a: float, b: float) -> float:
    return a / b if b else a * math.copysign(math.inf, b)


def _power(a: float, b: float) -> float:
    try:
        return math.pow(a, b)
    except _ERRORS:
        if a < 0 and b % 1:
            return math.nan
        return math.copysign(math.inf, a) if b % 2 == 1 else math.inf


def _total(name: str) -> Callable[[float], float]:
    """math's function, with infinity or NaN where that raises an error."""
    function = getattr(math, name)
    pole = {"log": 0, "log1p": -1}.get(name)

    def total(x: float) -> float:
        try:
            return float(function(x))
        except OverflowError:
            return math.copysign(math.inf, x) if name == "sinh" else math.inf
        except ValueError:
            return -math.inf if x == pole else math.nan

    return total


_QUICK: Dict[str, Any] = {
    **{name: getattr(math, name) for name in _FROM_MATH},
    "inf": math.inf,
    "power": math.pow,
    "floor": lambda x: float(math.floor(x)) if math.isfinite(x) else x,
    "ceil": lambda x: float(math.ceil(x)) if math.isfinite(x) else x,
    "min": lambda a, b: a if a <= b or a != a else b,
    "max": lambda a, b: a if a >= b or a != a else b,
}
_CAREFUL: Dict[str, Any] = {**_QUICK, "power": _power, "divide": _divide}
_CAREFUL.update({name: _total(name) for name in _FROM_MATH})


def _array_functions() -> Dict[str, Any]:
    def gather(*items: Any) -> Any:
        return numpy.stack(numpy.broadcast_arrays(*items), axis=-1)

    def gather_rows(*rows: Any) -> Any:
        return numpy.stack(numpy.broadcast_arrays(*rows), axis=-2)

    names = {name: name for name in [*_FROM_MATH, "floor", "ceil", "power", "divide", "where"]}
    names.update(atan="arctan", min="minimum", max="maximum")
    functions = {name: getattr(numpy, own) for name, own in names.items()}
    return {**functions, "inf": math.inf, "gather": gather, "gather_rows": gather_rows}


def _source(tree: Tree, variables: List[str], style: str) -> str:
    """Python text in one of the styles quick, careful and array."""
    def write(part: Tree) -> str:
        return _source(part, variables, style)

    kind = tree["type"]
    if kind == "number":
        return "inf" if isinstance(tree["value"], dict) else repr(float(tree["value"]))
    if kind == "name":
        return f"v{variables.index(tree['name'])}"
    if kind == "negate":
        return f"(-{write(tree['of'])})"
    if kind == "index":
        return f"{write(tree['of'])}[{'..., ' if style == 'array' else ''}{int(tree['index'])}]"
    if kind == "list":
        items = ", ".join(map(write, tree["items"]))
        nested = tree["items"][0]["type"] == "list"
        return f"gather{'_rows' if nested else ''}({items})" if style == "array" else f"[{items}]"
    if kind == "binary":
        left, operator, right = write(tree["left"]), tree["operator"], write(tree["right"])
        if operator == "^":
            return f"power({left}, {right})"
        if operator == "/" and style != "quick":
            return f"divide({left}, {right})"
        text = f"({left} {operator} {right})"
        return f"(1.0 * {text})" if operator[0] in "<>" else text
    args = [write(arg) for arg in tree["args"]]
    if tree["name"] != "if":
        return f"{tree['name']}({', '.join(args)})"
    if style == "array":
        return f"where(abs({args[0]}) > 0, {args[1]}, {args[2]})"
    return f"({args[1]} if abs({args[0]}) > 0 else {args[2]})"


def _general(names: List[str], variables: List[str], tree: Tree) -> Function:
    """For any arguments, at some cost in speed."""
    def compiled(style: str, scope: Dict[str, Any]) -> Any:
        return eval(f"lambda {', '.join(names)}: {_source(tree, variables, style)}", scope)

    careful = compiled("careful", dict(_CAREFUL))
    on_arrays = numpy and compiled("array", _array_functions())
    text = _source(tree, variables, "quick")
    depths = [int(f"{name}[" in text) for name in names]
    # A formula that gives a vector may be passed one that it has no use for.
    used = [name in text or "[" not in text for name in names]

    def depth(value: Any) -> int:
        if isinstance(value, (list, tuple)):
            return 1 + depth(value[0]) if value else 1
        return int(getattr(value, "ndim", 0))

    def general(*values: Any) -> Any:
        if all(depth(v) <= most or not use for v, most, use in zip(values, depths, used)):
            result = careful(*(list(map(float, v)) if depth(v) else float(v) for v in values))
            arrays = any(getattr(value, "ndim", 0) for value in values)
            return numpy.array(result) if arrays and isinstance(result, list) else result
        if not numpy:
            raise TypeError("this function takes one point; many at once need NumPy")
        points = [numpy.asarray(value, dtype=float) for value in values]
        with numpy.errstate(all="ignore"):
            result = on_arrays(*points)
        # An array in must give a new array out, even if the formula is constant or is just x.
        return result if "[" in text else result * numpy.ones(numpy.broadcast(0, *points).shape)

    return general


def rebuild(variables: List[str], tree: Tree) -> Function:
    """A vector is a list or an array; an array of vectors has one in each row."""
    names = [f"v{i}" for i in range(len(variables))]
    signature = ", ".join(names)
    quick = _source(tree, variables, "quick")
    vectors = [name for name in names if f"{name}[" in quick]
    numbers = [name for name in names if name not in vectors]
    scope: Dict[str, Any] = {
        **_QUICK,
        "general": _general(names, variables, tree),
        "errors": _ERRORS,
        "scalars": {float, int, numpy.float64} if numpy else {float, int},
        "ndarray": numpy and numpy.ndarray,
        "array": numpy and numpy.array,
    }

    def shortcut(test: str, conversion: str, result: str) -> str:
        tests = [f"type({name}) in scalars" for name in numbers] + list(map(test.format, vectors))
        steps = [f"{name} = float({name})" for name in numbers] + [
            conversion.format(name, name[1:]) for name in vectors
        ]
        body = "; ".join([*steps, f"return {result}"])
        return f" if {' and '.join(tests) or True}:\n  try: {body}\n  except errors: pass\n"

    # Nearly every call is at one point and meets no exceptional value, so that is written out.
    cases = shortcut("type({0}) is list and type({0}[0]) in scalars", "pass", quick)
    if vectors:
        listed = re.sub(r"\bv(\d+)\[", r"w\1[", quick)
        result = f"array({listed})" if tree["type"] == "list" else listed
        cases += shortcut("type({0}) is ndarray and {0}.ndim == 1", "w{1} = {0}.tolist()", result)
    exec(f"def formula({signature}):\n{cases} return general({signature})", scope)
    function: Function = scope["formula"]
    return function
