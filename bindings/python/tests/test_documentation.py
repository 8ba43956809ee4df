"""The directive in the real Sphinx, and the fence in the real MkDocs."""

import re
import subprocess
import sys
import textwrap

import pytest

import fairline

FIGURE = '[[draw]]\npoints = [[0, 0], [1, 4], [6, 4.5], [8, 0.5]]\nbasis = "bezier"\n'
FAULTY = FIGURE.replace("bezier", "beizer")
CONF = {"conf.py": "extensions = ['fairline.sphinx', 'myst_parser']"}
MKDOCS = {"mkdocs.yml": "site_name: a\nplugins: [fairline]\nmarkdown_extensions: [admonition]\n"}


@pytest.fixture
def build(tmp_path):
    def run(*arguments, succeeds=True):
        done = subprocess.run(
            [sys.executable, "-m", *arguments], cwd=tmp_path, capture_output=True, text=True, check=False
        )
        assert (done.returncode == 0) == succeeds and "Traceback" not in done.stderr, done.stderr
        return done.stderr

    return run


def on_page(source, **options):
    return fairline.render(source, theme="page", **options).strip()


def test_sphinx_has_svg_in_html_and_pdf_in_latex(build, write, manual, tmp_path):
    write({**CONF, "index.rst": f"Title\n=====\n\n{manual('rst')[0]}"})
    for builder in ["html", "latex", "text"]:
        build("sphinx", "-W", "-b", builder, ".", f"out/{builder}", "-D", "exclude_patterns=out", "-D", "project=a")
    html = (tmp_path / "out/html/index.html").read_text()
    assert on_page(FIGURE, width="120mm") in html and "A cubic" in html
    [pdf] = (tmp_path / "out/latex").glob("fairline-*.pdf")
    assert pdf.read_bytes() == fairline.render(FIGURE, "pdf", width="120mm")
    assert "[figure]" in (tmp_path / "out/text/index.txt").read_text()

    # Sphinx's own style needs more of TeX Live than this does.
    [figure] = re.findall(r"\\begin\{figure\}.*?\\end\{figure\}", (tmp_path / "out/latex/a.tex").read_text(), re.DOTALL)
    preamble = r"\documentclass{article}\usepackage{graphicx}\let\sphinxincludegraphics\includegraphics\def\capstart{}"
    write({"out/latex/b.tex": rf"{preamble}\begin{{document}}{figure}\end{{document}}"})
    log = subprocess.run(
        ["pdflatex", "-halt-on-error", "b.tex"], cwd=pdf.parent, capture_output=True, text=True, check=True
    )
    assert pdf.name in log.stdout.replace("\n", "")


def test_sphinx_draws_a_file_again_when_its_table_changes(build, write, tmp_path):
    figure = "[[draw]]\ndata = '../a.csv'"
    write({**CONF, "index.rst": ".. fairline:: figures/a.toml\n   :axes:\n", "figures/a.toml": figure})
    for table in ["x,y\n0,0\n1,1\n", "x,y\n0,0\n1,5\n"]:
        write({"a.csv": table})
        build("sphinx", "-W", "-j2", ".", "out")
        assert on_page(figure, files={"../a.csv": table}, axes=True) in (tmp_path / "out/index.html").read_text()


@pytest.mark.parametrize(
    ("name", "page", "place"),
    [
        (
            "index.rst",
            f"A\n=\n\n.. note::\n\n   .. fairline::\n      :alt: a\n\n{textwrap.indent(FAULTY, ' ' * 6)}",
            "index.rst:11:15",
        ),
        ("index.md", f"# A\n\n```{{fairline}}\n:alt: a\n\n{FAULTY}```\n", "index.md:8:9"),
        ("index.rst", "A\n=\n\n.. fairline:: none.toml\n", "index.rst:4: ERROR"),
    ],
)
def test_an_error_in_sphinx_names_the_page_and_the_line_each_time(build, write, name, page, place):
    write({**CONF, name: page})
    for _ in range(2):
        assert place in build("sphinx", ".", "out", "-D", "exclude_patterns=out", succeeds=False)


def test_mkdocs_draws_fences_wherever_they_stand(build, write, manual, tmp_path):
    quoted = textwrap.indent(f"```fairline width=300\n{FIGURE}\n```\n", "> ", lambda _: True)
    noted = "!!! note\n\n" + textwrap.indent("~~~fairline file=../a.toml width=200\n~~~\nAfter it.\n", "    ")
    page = f"Before it.\n{manual('markdown')[0]}\n{quoted}\n{noted}\n````markdown\n```fairline\nkept\n```\n````\n"
    write({**MKDOCS, "docs/part/index.md": page, "docs/a.toml": FIGURE})
    build("mkdocs", "build", "--strict")
    html = (tmp_path / "site/part/index.html").read_text()
    assert on_page(FIGURE, width=480) in html and "<p>Before it.</p>" in html and "```fairline\nkept" in html
    assert on_page(FIGURE, width=300) in html.split("<blockquote>")[1].split("</blockquote>")[0]
    assert on_page(FIGURE, width=200) in html.split('class="admonition note"')[1].split("<p>After it.</p>")[0]


@pytest.mark.parametrize(
    ("block", "said"),
    [
        (f"```fairline\n{FAULTY}```", "index.md:8:9"),
        (f"```fairline widht=1\n{FIGURE}```", "index.md:5: there is no option `widht`"),
        ("```fairline\n[[draw]]\ndata = '../secret.csv'\n```", "outside"),
        (f"```fairline\n{FIGURE}", "index.md:5: this block is never closed"),
    ],
)
def test_an_error_in_mkdocs_names_the_page_and_the_line(build, write, block, said):
    write({**MKDOCS, "docs/index.md": f"---\ntitle: A\n---\n\n{block}\n", "secret.csv": "0,0\n1,1\n"})
    assert said in build("mkdocs", "build", succeeds=False)
