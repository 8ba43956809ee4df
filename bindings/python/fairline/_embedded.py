"""A figure that is written in a page of documentation, for Sphinx and for MkDocs."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from . import _native

if TYPE_CHECKING:
    from ._native import Message, _Call, _Input

STYLE = "<style>.fairline{margin:1em 0;text-align:center}.fairline>svg{max-width:100%;height:auto}</style>"


class Remark(NamedTuple):
    """An error, a warning or a note, and the line of the page that it is about."""

    level: str
    line: int
    text: str


@dataclass
class Embedded:
    page: str
    """What messages call the page."""
    line: int
    """The line of the directive or the fence."""
    folder: Path
    """The page's folder, which files are relative to."""
    root: Path
    """The folder that they must be under."""
    source: str | Path
    """The figure's text, or its file."""
    start: tuple[int, int] = (1, 0)
    """The line of the page on which that text starts, and how far it is indented."""
    options: dict[str, str] = field(default_factory=dict)
    """Flags of `fairline render`, without their dashes."""

    def html(self) -> tuple[str | None, list[Remark]]:
        """The figure as inline SVG in the page's colours, unless it has an error."""
        svg, remarks = self.draw("svg")
        return (f'<div class="fairline">{STYLE}{svg}</div>' if isinstance(svg, str) else None), remarks

    def draw(self, format: str) -> tuple[str | bytes | None, list[Remark]]:
        output, messages = _native.render(self._call(format), self._input(), format == "svg")
        return output, [self._remark(message) for message in messages]

    def files(self) -> list[Path]:
        """Those that the picture depends on."""
        own = [self.source] if isinstance(self.source, Path) else []
        return own + (_native.files_of(self._call("svg"), self._input())[0] or [])

    def _call(self, format: str) -> _Call:
        names = keywords()
        options = [(names.get(name, name), value) for name, value in self.options.items()]
        return [*options, ("format", format)], None, str(self.root), []

    def _input(self) -> _Input:
        if isinstance(self.source, Path):
            return self.source
        # Empty lines before it give each line the number that it has in the page.
        return ("\n" * (self.start[0] - 1) + self.source).encode(), self.page, str(self.folder)

    def _remark(self, message: Message) -> Remark:
        level = message.level if message.level in ("warning", "note") else "error"
        file, line, column, _ = message.place
        if file != self.page or line is None:
            return Remark(level, self.line, message.text)
        moved = message.text.replace(f"{file}:{line}:{column}", f"{file}:{line}:{(column or 0) + self.start[1]}", 1)
        return Remark(level, line, moved)


def keywords() -> dict[str, str]:
    """By flag, without its dashes: the keyword of each option that a page may give."""
    names = (name for name, _ in _native.described("RenderOptions") if name != "format")
    return {name.rstrip("_").replace("_", "-"): name for name in names}
