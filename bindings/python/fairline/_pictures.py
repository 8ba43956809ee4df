"""Pictures, and text as outlines."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, overload

from . import _native
from ._calls import Files, call_of, documented
from ._inputs import Source, encoded, input_of
from ._messages import refusal, settle

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import RenderOptions, TextOptions


class Svg(str):
    """The text of an SVG document, which a notebook shows as its picture."""

    def _repr_svg_(self) -> str:
        return str(self)


def _typed(output: str | bytes, format: str) -> str | bytes:
    return Svg(output) if isinstance(output, str) and format == "svg" else output


@overload
def render(
    source: Source,
    /,
    format: Literal["svg", "tex"] = ...,
    *,
    files: Files | None = ...,
    **options: Unpack[RenderOptions],
) -> str: ...
@overload
def render(
    source: Source,
    /,
    format: Literal["png", "pdf", "apng", "gif"],
    *,
    files: Files | None = ...,
    **options: Unpack[RenderOptions],
) -> bytes: ...
@documented("RenderOptions")
def render(
    source: Source, /, format: str = "svg", *, files: Files | None = None, **options: Unpack[RenderOptions]
) -> str | bytes:
    """What `fairline render` writes: a string for SVG and TeX, and otherwise bytes.

    `source` is anything that `path` takes. The files that a text names are relative to the working folder, or are
    among `files`.
    """
    call = call_of({**options, "format": format}, files, source)
    return _typed(settle(_native.render(call, input_of(source), False)), format)


@overload
def text(
    words: str,
    /,
    format: Literal["d", "json", "tikz", "svg"] = ...,
    *,
    along: Source = ...,
    subtract: Source = ...,
    intersect: Source = ...,
    files: Files | None = ...,
    **options: Unpack[TextOptions],
) -> str: ...
@overload
def text(
    words: str,
    /,
    format: Literal["png", "pdf"],
    *,
    along: Source = ...,
    subtract: Source = ...,
    intersect: Source = ...,
    files: Files | None = ...,
    **options: Unpack[TextOptions],
) -> bytes: ...
@documented("TextOptions")
def text(
    words: str,
    /,
    format: str = "d",
    *,
    along: Source = None,
    subtract: Source = None,
    intersect: Source = None,
    files: Files | None = None,
    **options: Unpack[TextOptions],
) -> str | bytes:
    """What `fairline text` prints or draws. The words are laid `along` a curve, if one is given."""
    if not isinstance(words, str):
        raise refusal("input", f"the text is {type(words).__name__}, not a string")
    call = call_of({**options, "format": format}, files, along=along, subtract=subtract, intersect=intersect)
    return _typed(settle(_native.text(call, encoded(words).decode())), format)
