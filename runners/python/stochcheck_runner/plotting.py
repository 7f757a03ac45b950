"""Keeps a student's plots from breaking the run on a machine that cannot draw them."""

import dis
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, Iterator, Optional

PACKAGES = {"matplotlib", "mpl_toolkits", "seaborn", "plotly", "altair", "IPython", "ipywidgets"}


class Blank(ModuleType):
    """Stands in for a plotting package that is not installed, and for all that it would return."""

    def __getattr__(self, name: str) -> "Blank":
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __call__(self, *args: Any, **keywords: Any) -> "Blank":
        return self

    def __getitem__(self, key: Any) -> "Blank":
        return self

    def __setitem__(self, key: Any, value: Any) -> None:
        return None

    def __iter__(self) -> Iterator["Blank"]:
        # `figure, axes = plt.subplots()` needs exactly as many values as it unpacks.
        frame = sys._getframe(1)
        operation, count = frame.f_code.co_code[frame.f_lasti:frame.f_lasti + 2]
        return iter([self] * (count if dis.opname[operation] == "UNPACK_SEQUENCE" else 0))


class BlankFinder(MetaPathFinder, Loader):
    """Goes last among the finders, so that an installed package wins."""

    def find_spec(self, fullname: str, path: Any, target: Any = None) -> Optional[ModuleSpec]:
        package = fullname.partition(".")[0]
        real = package in sys.modules and not isinstance(sys.modules[package], Blank)
        if real or package not in PACKAGES:
            return None
        # Libraries import these only to see whether they are there, and must be told the truth.
        frame: Any = sys._getframe(1)
        while "importlib" in frame.f_code.co_filename:
            frame = frame.f_back
        if "-packages" in frame.f_code.co_filename:
            return None
        return ModuleSpec(fullname, self, is_package=True)

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return Blank(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        return None


def is_plotting(value: Any) -> bool:
    if isinstance(value, ModuleType):
        return value.__name__.partition(".")[0] in PACKAGES
    return type(value).__module__.partition(".")[0] in PACKAGES
