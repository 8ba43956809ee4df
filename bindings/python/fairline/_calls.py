"""Keywords as the texts that flags would have. Which there are, and what they mean, is known only to the native module."""

from __future__ import annotations

import os
import textwrap
from collections.abc import Callable, Iterable, Mapping
from numbers import Number
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

import numpy as np

from . import _native
from ._inputs import PLAIN_CSV, encoded, input_of, is_frame
from ._messages import refusal

if TYPE_CHECKING:
    from ._native import _Call

Files: TypeAlias = Mapping[str, str | bytes]
F = TypeVar("F", bound=Callable[..., Any])


def call_of(
    options: Mapping[str, object], files: Files | None = None, source: object = None, **others: object
) -> _Call:
    """The call that has these `options`. `others` are further inputs, and `source` is the main one."""
    if any(map(is_frame, [source, *others.values()])):
        options = {**PLAIN_CSV, **options}
    texts = [(name, text) for name, value in options.items() if value is not None for text in _items(name, value)]
    inputs = [(name, input_of(other)) for name, other in others.items() if other is not None]
    return texts, None if files is None else _contents(files), None, inputs


def _items(name: str, value: object) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{key}={_text(name, item)}" for key, item in value.items()]
    if hasattr(value, "__array__") and (array := np.asarray(value)).dtype.kind in "biuf" and array.size > 16:
        return [",".join(map(str, array.ravel().tolist()))]
    return [_text(name, item) for item in value] if _is_list(value) else [_text(name, value)]  # type: ignore[attr-defined]


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) > 0


def _text(name: str, value: Any) -> str:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    if isinstance(value, str | Number | np.datetime64):
        return encoded(str(value)).decode()
    if isinstance(value, os.PathLike):
        return _text(name, os.fsdecode(value))
    if hasattr(value, "isoformat"):
        return str(value.isoformat())
    if _is_list(value):
        return ",".join(_text(name, item) for item in value)
    reason = f"bad value for `{name}`: it holds {type(value).__name__}"
    raise refusal("usage", reason, "give numbers, strings, booleans, or a list of them")


def _contents(files: Files) -> list[tuple[str, bytes]]:
    if not isinstance(files, Mapping) or not all(isinstance(content, str | bytes) for content in files.values()):
        raise refusal("usage", "bad value for `files`", "give a dict of names, each with a string or bytes")
    return [(str(name), encoded(content) if isinstance(content, str) else content) for name, content in files.items()]


def documented(options: str) -> Callable[[F], F]:
    """Adds the options of this name to a function's docstring."""

    def add(function: F) -> F:
        lines = (f"{name}\n{textwrap.indent(doc, '    ')}" for name, doc in _native.described(options))
        own = textwrap.dedent("    " + (function.__doc__ or "")).strip()
        function.__doc__ = "\n".join([own, "", "Other Parameters", "----------------", *lines])
        return function

    return add
