"""Splines of any basis as cubic Béziers: path data, measures, pictures and text.

Each function does what the command of its name does, and takes its flags as keywords: `--x-scale log` is
`x_scale="log"`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ._messages import FairlineError, FairlineNote, FairlineWarning, Place
from ._native import VERSION

if TYPE_CHECKING:
    from ._curve import Curve, Run, Samples, path, spline
    from ._pictures import Svg, render, text

__version__ = VERSION
__all__ = [
    "Curve",
    "FairlineError",
    "FairlineNote",
    "FairlineWarning",
    "Place",
    "Run",
    "Samples",
    "Svg",
    "path",
    "render",
    "spline",
    "text",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # NumPy takes longer to import than most commands take to run, so it waits until it is needed.
        if name not in __all__:
            raise AttributeError(f"module 'fairline' has no attribute {name!r}")
        module = "._pictures" if name in ("Svg", "render", "text") else "._curve"
        globals()[name] = getattr(import_module(module, __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
