"""Arrays, tables, text and files, in the forms that the native module takes."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._messages import note, refusal, settle

if TYPE_CHECKING:
    from ._native import _Input

Source: TypeAlias = Any
"""An array of points, a DataFrame, a curve, a matplotlib path, a `pathlib.Path`, or what a file would hold."""

Floats: TypeAlias = NDArray[np.float64]

FORMS = "give an array with a row for each point, a DataFrame, a `pathlib.Path`, or the text of a file"
# The text of a DataFrame leaves nothing to guess.
PLAIN_CSV = {"header": "yes", "separator": "comma", "decimal": "point"}
ENDINGS = (".csv", ".tsv", ".txt", ".json", ".geojson", ".gpx", ".toml", ".svg", ".svgz", ".xlsx", ".png")


def floats(values: object) -> Floats:
    """`values` as an array of floats, with NaN for what is masked or None, and dates as seconds since 1970."""
    try:
        array = np.asanyarray(values)
        if array.dtype.kind == "O" and array.size and hasattr(array.flat[0], "isoformat"):
            array = array.astype("datetime64[us]")
        if array.dtype.kind == "M":
            array = (array - np.datetime64(0, "s")) / np.timedelta64(1, "s")
        if array.dtype.kind not in "biufO":
            raise TypeError(f"it holds {array.dtype.name}")
        numbers = np.ma.filled(array.astype(np.float64, copy=False), np.nan)
        return np.require(numbers, requirements=["C", "A", "E"])
    except (TypeError, ValueError, OverflowError) as cause:
        raise refusal("input", f"this is not an array of numbers: {cause}") from None


def encoded(text: str) -> bytes:
    try:
        return text.encode()
    except UnicodeEncodeError as cause:
        raise refusal("input", f"the text is not Unicode: {cause}") from None


def is_frame(source: object) -> bool:
    """Whether it is a DataFrame or a Series, of pandas or of Polars."""
    return any(hasattr(type(source), method) for method in ("to_csv", "write_csv", "to_frame"))


def input_of(source: Source) -> _Input:
    if isinstance(source, str):
        if source.lower().endswith(ENDINGS) and "\n" not in source:
            raise refusal("input", f"`{source}` is the name of a file, not its text", f"give `Path({source!r})`")
        return encoded(source), "input", None
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source), "input", None
    if isinstance(source, os.PathLike):
        return source
    if is_frame(source):
        return encoded(_csv_of(source)), "table", None
    if isinstance(geometry := getattr(source, "_geometry", None), _native.Geometry):
        return geometry
    if hasattr(source, "vertices") and hasattr(source, "cleaned"):
        return _of_matplotlib(source)
    if isinstance(source, Mapping) or hasattr(source, "__geo_interface__"):
        return _of_json(getattr(source, "__geo_interface__", source))
    if isinstance(source, zip | map) or hasattr(source, "__next__"):
        source = list(source)
    if isinstance(source, list | tuple) and source and _is_record(source[0]):
        return _of_json(source)
    return _of_points(source)


def _is_record(row: object) -> bool:
    cells = row if isinstance(row, list | tuple) else []
    is_word_or_date = (isinstance(cell, str | np.datetime64) or hasattr(cell, "isoformat") for cell in cells)
    return isinstance(row, Mapping) or any(is_word_or_date)


def _of_points(source: object) -> Floats:
    if not hasattr(source, "__len__") and not hasattr(source, "__array__"):
        raise refusal("input", f"{type(source).__name__} is not points", FORMS)
    points = floats(source)
    if points.ndim not in (1, 2):
        raise refusal("input", f"the array has the shape {points.shape}", "give a row for each point")
    if points.ndim == 2 and 1 < points.shape[0] <= 3 and points.shape[1] > 8:
        raise refusal("input", f"the array has the shape {points.shape}", "give a row for each point, as `.T` does")
    if points.ndim == 2 and 1 < points.shape[0] <= 3 < points.shape[1]:
        rows, columns = points.shape
        note(f"the array is read as {rows} points in {columns} dimensions", "if its rows are x, y and z, give its `.T`")
    return points.reshape(-1, 1) if points.ndim == 1 else points


def _csv_of(table: Any) -> str:
    frame = table.to_frame() if hasattr(type(table), "to_frame") else table
    if hasattr(type(frame), "write_csv"):
        return str(frame.write_csv())
    # An index that only numbers the rows is no column, unless the values would have no other x.
    index = frame.index
    is_data = any(index.names) or index.dtype.kind not in "iu" or frame.shape[1] == 1
    if is_data and index.nlevels == 1 and index.name is None:
        frame = frame.rename_axis("index")
    return str(frame.to_csv(index=is_data))


def _of_json(table: object) -> _Input:
    def plain(value: Any) -> object:
        if hasattr(value, "isoformat") or isinstance(value, np.datetime64):
            return str(value)
        array = np.asarray(value)
        if array.dtype.kind == "O" and array.ndim == 0:
            raise TypeError(f"it holds {type(value).__name__}")
        return (array.astype(str) if array.dtype.kind == "M" else array).tolist()

    try:
        # Each row has a line of its own, so that an error can name it.
        rows = [json.dumps(row, default=plain) for row in table] if isinstance(table, list | tuple) else None
        text = json.dumps(table, default=plain) if rows is None else "[" + ",\n".join(rows) + "]"
    except (TypeError, ValueError, RecursionError) as cause:
        raise refusal("input", f"this is not a table: {cause}", FORMS) from None
    return encoded(text), "table", None


def _of_matplotlib(path: Any) -> _native.Geometry:
    cleaned = path.cleaned(remove_nans=True, curves=True)
    return settle(_native.curve_of_commands(floats(np.column_stack([cleaned.codes, cleaned.vertices]))))
