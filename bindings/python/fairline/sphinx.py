"""The Sphinx extension: the directive `fairline`, which is inline SVG in HTML and a PDF in LaTeX."""

from __future__ import annotations

import hashlib
from pathlib import Path

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from ._embedded import Embedded, Remark, keywords
from ._native import VERSION

logger = logging.getLogger(__name__)


class figure_node(nodes.General, nodes.Element):
    """Holds the figure until it is known what is being built."""


def _value(argument: str | None) -> str:
    return "true" if not argument else " ".join(argument.split())


class FigureDirective(SphinxDirective):
    has_content = True
    optional_arguments = 1
    final_argument_whitespace = True
    option_spec = {  # noqa: RUF012
        **dict.fromkeys(keywords(), _value),
        "caption": directives.unchanged_required,
        "class": directives.class_option,
        "name": directives.unchanged,
    }

    def run(self) -> list[nodes.Node]:
        if bool(self.arguments) == bool(self.content):
            raise self.error("give either the name of a file, or a figure as the content")
        figure = self._figure()
        html, remarks = figure.html()
        for file in figure.files():
            self.env.note_dependency(str(file))
        if html is None:
            # Or the next build would find the page unchanged, and succeed.
            self.env.note_reread()
        outer = nodes.figure("", figure_node(figure=figure, html=html, remarks=remarks), align="default")
        outer["classes"] += self.options.get("class", [])
        if caption := self.options.get("caption"):
            parts, problems = self.state.inline_text(caption, self.lineno)
            outer += [nodes.caption(caption, "", *parts), *problems]
        for node in [outer, *outer.children]:
            self.set_source_info(node)
        self.add_name(outer)
        return [outer]

    def _figure(self) -> Embedded:
        page, line = self.get_source_info()
        options = {name: value for name, value in self.options.items() if name in keywords()}
        folder, root = Path(self.env.doc2path(self.env.docname)).parent, Path(self.env.srcdir)
        figure = Embedded(str(page), line or 1, folder, root, "\n".join(self.content), options=options)
        if self.arguments:
            figure.source = Path(self.env.relfn2path(self.arguments[0])[1])
        else:
            figure.start = _start_of(self.content[0], figure.page, figure.line)
        return figure


def _start_of(first: str, page: str, directive: int) -> tuple[int, int]:
    """The line and the indent of the content that starts with `first`. Each parser counts its offset in its own way."""
    try:
        lines = Path(page).read_text(encoding="utf-8", errors="replace").split("\n")
    except OSError:
        lines = []
    for number, line in enumerate(lines[directive:], directive + 1):
        if line.lstrip("> \t").rstrip() == first.strip():
            return number, len(line.rstrip()) - len(first.rstrip())
    return directive + 1, 0


def _report(app: Sphinx, figure: Embedded, remarks: list[Remark]) -> None:
    for level, line, text in remarks:
        location = f"{figure.page}:{line}"
        if level == "error":
            logger.error("%s", text, location=location)
            app.statuscode = 1
        elif level == "warning":
            logger.warning("%s", text, location=location, type="fairline")
        else:
            logger.info("%s: note: %s", location, text)


def _for_latex(app: Sphinx, figure: Embedded) -> list[nodes.Node]:
    pdf, remarks = figure.draw("pdf")
    _report(app, figure, remarks)
    if not isinstance(pdf, bytes):
        return []
    stem = f"fairline-{hashlib.sha256(pdf).hexdigest()[:16]}"
    Path(app.outdir).mkdir(parents=True, exist_ok=True)
    Path(app.outdir, f"{stem}.pdf").write_bytes(pdf)
    return [nodes.raw("", rf"\noindent\sphinxincludegraphics{{{{{stem}}}.pdf}}", format="latex")]


def _draw_all(app: Sphinx, doctree: nodes.document, _: str) -> None:
    for node in list(doctree.findall(figure_node)):
        figure = node["figure"]
        if app.builder.format == "latex":
            drawn = _for_latex(app, figure)
        else:
            _report(app, figure, node["remarks"])
            words = nodes.paragraph(text=f"[figure: {alt}]" if (alt := figure.options.get("alt")) else "[figure]")
            drawn = [nodes.raw("", node["html"] or "", format="html") if app.builder.format == "html" else words]
        node.replace_self(drawn)


def setup(app: Sphinx) -> dict[str, object]:
    app.add_node(figure_node)
    app.add_directive("fairline", FigureDirective)
    app.connect("doctree-resolved", _draw_all)
    # Sphinx reads every page again when this changes.
    app.add_config_value("fairline_version", VERSION, "env")
    return {"version": VERSION, "env_version": 1, "parallel_read_safe": True, "parallel_write_safe": True}
