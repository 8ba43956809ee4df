"""What a test can hold against a golden, in the forms that the native module takes."""

from __future__ import annotations

import io
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._inputs import input_of
from ._messages import refusal

if TYPE_CHECKING:
    from ._native import _Input


def image_of(picture: Any) -> _Input:
    png = io.BytesIO()
    if hasattr(picture, "savefig"):
        picture.savefig(png, format="png", metadata={"Software": None})
    elif hasattr(picture, "getbands"):
        is_in_png = picture.mode in ("1", "L", "LA", "P", "RGB", "RGBA", "I;16")
        if picture.mode in ("F", "I"):
            return _rgba(np.asarray(picture))
        (picture if is_in_png else picture.convert("RGBA")).save(png, format="png")
    elif isinstance(picture, np.ndarray | memoryview) and (picture.ndim or 0) > 1:
        return _rgba(np.asarray(picture))
    else:
        return input_of(picture)
    return png.getvalue(), "the picture", None


def _rgba(array: NDArray[Any]) -> NDArray[np.uint8]:
    pixels = array[..., np.newaxis] if array.ndim == 2 else array
    if pixels.ndim != 3 or pixels.shape[2] not in (1, 3, 4) or pixels.size == 0:
        help = "give rows of grey levels, of RGB or of RGBA"
        raise refusal("input", f"an array of the shape {array.shape} is not an image", help)
    highest = {"b": 1, "f": 1, "i": 255, "u": 255}.get(pixels.dtype.kind)
    if highest is None or not (pixels.min() >= 0 and pixels.max() <= highest):
        help = "give whole numbers from 0 to 255, or floats from 0 to 1"
        raise refusal("input", f"the array of {array.dtype.name} holds values that are no levels of an image", help)
    levels = np.rint(pixels * 255.0) if highest == 1 else pixels
    rgba = np.full((*pixels.shape[:2], 4), 255, np.uint8)
    rgba[..., : max(3, pixels.shape[2])] = levels
    return rgba
