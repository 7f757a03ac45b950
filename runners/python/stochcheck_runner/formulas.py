"""Rebuilds a formula as a function that follows IEEE arithmetic and accepts NumPy arrays."""

import math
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


def rebuild(variables: List[str], tree: Tree) -> Function:
    """A vector is a list or an array; an array of vectors has one in each row."""
    names = [f"v{i}" for i in range(len(variables))]
    signature = ", ".join(names)
    quick = _source(tree, variables, "quick")
    careful = eval(f"lambda {signature}: {_source(tree, variables, 'careful')}", dict(_CAREFUL))
    on_arrays = numpy and eval(
        f"lambda {signature}: {_source(tree, variables, 'array')}", _array_functions()
    )
    structured = "[" in quick

    def plain(value: Any) -> Any:
        if isinstance(value, (list, tuple)):
            return [plain(item) for item in value]
        return plain(value.tolist()) if getattr(value, "ndim", 0) else float(value)

    def general(*values: Any) -> Any:
        depths = [getattr(value, "ndim", 0) for value in values]
        if structured and max(depths, default=0) <= 1 and not any(
            depth and f"{name}[" not in quick for name, depth in zip(names, depths)
        ):
            result = careful(*map(plain, values))
            return numpy.array(result) if any(depths) and isinstance(result, list) else result
        if not any(depths) and not any(isinstance(value, (list, tuple)) for value in values):
            return careful(*map(float, values))
        if not numpy:
            raise TypeError("this function takes numbers; many at once need NumPy")
        arrays = [numpy.asarray(value, dtype=float) for value in values]
        with numpy.errstate(all="ignore"):
            result = on_arrays(*arrays)
        # An array in must give a new array out, even if the formula is constant or is just x.
        return result if structured else result * numpy.ones(numpy.broadcast(0, *arrays).shape)

    # Nearly every call has plain numbers and no exceptional value, so that case is written out.
    numbers = " and ".join(f"type({name}) in scalars" for name in names) or "True"
    conversions = "".join(f"{name} = float({name}); " for name in names)
    scope: Dict[str, Any] = {
        **_QUICK,
        "general": general,
        "errors": _ERRORS,
        "scalars": {float, int, numpy.float64} if numpy else {float, int},
    }
    exec(
        f"def formula({signature}):\n"
        f" if {numbers}:\n"
        f"  try: {conversions}return {quick}\n"
        f"  except errors: pass\n"
        f" return general({signature})",
        scope,
    )
    function: Function = scope["formula"]
    return function
