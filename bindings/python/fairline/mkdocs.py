"""The MkDocs plugin: each `fairline` code block becomes its figure."""

from __future__ import annotations

import re
import shlex
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from mkdocs.config.base import LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin, get_plugin_logger
from mkdocs.structure.files import Files
from mkdocs.structure.pages import Page

from ._embedded import Embedded

log = get_plugin_logger("fairline")

# A fence may be indented by any amount, as it is in an admonition or a tab, and may stand in a quotation.
FENCE = re.compile(r"(?P<lead>[ \t>]*)(?P<marks>`{3,}(?=[^`]*$)|~{3,})[ \t]*(?P<info>.*?)\s*$")


class Block(NamedTuple):
    first: int
    """The index of the line that opens it."""
    last: int | None
    """That of the line that closes it, if one does."""
    lead: str
    info: str


def _blocks(lines: list[str]) -> Iterator[Block]:
    """Every fenced block that is not within another."""
    opening: tuple[int, re.Match[str]] | None = None
    for index, fence in enumerate(map(FENCE.match, lines)):
        if fence and opening is None:
            opening = index, fence
        elif fence and opening and not fence["info"] and fence["marks"].startswith(opening[1]["marks"]):
            yield Block(opening[0], index, opening[1]["lead"], opening[1]["info"])
            opening = None
    if opening:
        yield Block(opening[0], None, opening[1]["lead"], opening[1]["info"])


def _figure(block: Block, lines: list[str], page: Page, above: int, root: Path) -> Embedded:
    """The figure in `block`. The page has so many lines `above` these."""
    name, line = page.file.src_uri, above + block.first + 1
    try:
        pairs = [word.partition("=") for word in shlex.split(block.info)[1:]]
    except ValueError as cause:
        raise PluginError(f"{name}:{line}: the words after `fairline` cannot be read: {cause}") from None
    options = {key: value if sign else "true" for key, sign, value in pairs}
    if block.last is None:
        raise PluginError(f"{name}:{line}: this block is never closed")
    inside = lines[block.first + 1 : block.last]
    text = "\n".join(own.removeprefix(block.lead) if own.strip(" \t>") else "" for own in inside)
    folder, file = (root / name).parent, options.pop("file", None)
    if file is not None and text.strip():
        raise PluginError(f"{name}:{line}: give either `file=`, or a figure in the block")
    return Embedded(
        name, line, folder, root, text if file is None else folder / file, (line + 1, len(block.lead)), options
    )


def _html(figure: Embedded) -> str:
    html, remarks = figure.html()
    for level, line, text in remarks:
        if level == "error":
            raise PluginError(f"{figure.page}:{line}: {text}")
        (log.warning if level == "warning" else log.info)(f"{figure.page}:{line}: {text}")
    return html or ""


class Plugin(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    def __init__(self) -> None:
        # By the word that stands for it while the Markdown is converted: each figure of the page in hand.
        self._figures: dict[str, str] = {}

    def on_page_markdown(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        lines, whole = markdown.split("\n"), page.file.content_string
        above = whole.count("\n", 0, max(0, whole.find(markdown)))
        for block in list(_blocks(lines)):
            if block.info.split()[:1] == ["fairline"]:
                word = f"fairline{uuid.uuid4().hex}"
                self._figures[word] = _html(_figure(block, lines, page, above, Path(config.docs_dir)))
                blank = block.lead.rstrip()
                end = block.last or block.first
                lines[block.first : end + 1] = [f"{blank}\n{block.lead}{word}", *[blank] * (end - block.first)]
        return "\n".join(lines)

    def on_page_content(self, html: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        while self._figures:
            word, figure = self._figures.popitem()
            html = html.replace(f"<p>{word}</p>", figure).replace(word, figure)
        return html
