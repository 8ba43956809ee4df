#!/usr/bin/env python3
"""Each command at one size and at ten times that size. Work in proportion to the input gives a ratio of 10 or less.

    python3 benches/peers/growth.py [--rounds 3] [--only TEXT]
"""
import argparse
import json
import math
import random
import subprocess
import tempfile
import zipfile
from collections.abc import Callable, Iterable
from itertools import chain
from pathlib import Path

from process import FAIRLINE, build, measure


def write(path: Path, lines: Iterable[str]) -> None:
    """Line by line, because a child's memory is counted from that of its parent."""
    with open(path, "w") as file:
        file.writelines(lines)


def series(folder: Path, size: int) -> None:
    """A trace whose wiggles are twenty rows apart, and the same with one row moved."""
    for name, bump in ("a", 0), ("b", 1):
        write(folder / name, (f"{x},{5 * math.sin(x / 3) + 40 * math.sin(x / 500) + bump * (x == size // 2):.4f}\n" for x in range(size)))


def route(folder: Path, size: int) -> None:
    """A winding track, as GPX in `a` and as GeoJSON in `b`."""
    def places() -> Iterable[tuple[float, float]]:
        return ((8 + step * 1e-6, 47 + 1e-3 * math.sin(step / 50)) for step in range(size))
    write(folder / "a", chain(["<gpx><trk><trkseg>"], (f'<trkpt lon="{x:.6f}" lat="{y:.6f}"/>\n' for x, y in places()), ["</trkseg></trk></gpx>"]))
    write(folder / "b", chain(['{"type":"LineString","coordinates":[[8,46.9]'], (f",[{x:.6f},{y:.6f}]" for x, y in places()), ["]}"]))


def workbook(folder: Path, size: int) -> None:
    """The least that makes an `.xlsx` file, with two columns."""
    link = '<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{}" Target="{}"/></Relationships>'
    with zipfile.ZipFile(folder / "a", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("_rels/.rels", link.format("officeDocument", "xl/workbook.xml"))
        archive.writestr("xl/_rels/workbook.xml.rels", link.format("worksheet", "worksheets/a.xml"))
        archive.writestr("xl/workbook.xml", '<workbook xmlns:r="r"><sheets><sheet name="a" r:id="r"/></sheets></workbook>')
        rows = (f"<row><c><v>{x}</v></c><c><v>{math.sin(x / 3):.4f}</v></c></row>" for x in range(size))
        with archive.open("xl/worksheets/a.xml", "w") as sheet:
            sheet.writelines(part.encode() for part in chain(["<worksheet><sheetData>"], rows, ["</sheetData></worksheet>"]))


def document(folder: Path, size: int) -> None:
    """Boxes with lines round them and a style sheet, on a page that grows with them."""
    side = round(20 * math.sqrt(size))
    head = f'<svg xmlns="http://www.w3.org/2000/svg" width="{side}" height="{side}"><style>.b {{ fill: teal; stroke: black }}</style>'
    boxes = (f'<rect class="b" x="{random.uniform(0, side):.2f}" y="{random.uniform(0, side):.2f}" width="9" height="6" rx="2"/>' for _ in range(size))
    write(folder / "a", chain([head], boxes, ["</svg>"]))


def motion(folder: Path, size: int) -> None:
    write(folder / "a", [f'duration = {size / 25}\n[[draw]]\ncircle = [0, 0, 1]\nmarker = "length"\n'])


def book(folder: Path, size: int) -> None:
    """What mdBook sends for one chapter of figures."""
    content = "".join(f"Words.\n\n```fairline\n[[draw]]\nline = [0, 0, 1, {index}]\n```\n\n" for index in range(size))
    write(folder / "a", [json.dumps([{"root": ".", "config": {}}, {"items": [{"Chapter": {"content": content, "source_path": "a.md"}}]}])])


def prose(folder: Path, size: int) -> None:
    write(folder / "a", ("Sphinx of black quartz, judge my vow; fly off, do\n" for _ in range(size // 50)))


def discs(folder: Path, size: int) -> None:
    """Two fields of discs, each of which overlaps a few others."""
    side = 10 * math.sqrt(size)
    for name in "ab":
        write(folder / name, (f"M{random.uniform(0, side):.3f} {random.uniform(0, side):.3f}a4 4 0 0 1 8 0a4 4 0 0 1-8 0z" for _ in range(size)))


def labels(folder: Path, size: int) -> None:
    """Named points, with the same room for each at any size."""
    side = round(60 * math.sqrt(size))
    points = [[random.random(), random.random()] for _ in range(size)]
    write(folder / "a", [f'width = {side}\nheight = {side}\n[[draw]]\npoints = {points}\nstroke = "none"\nshow = ["points"]\npoint-labels = "P_{{i}}"\n'])


def suite(folder: Path, size: int) -> None:
    (folder / "a").mkdir()
    for index in range(size):
        write(folder / "a" / f"{index}.csv", (f"{x},{random.random():.3f}\n" for x in range(6)))
    subprocess.run([FAIRLINE, "check", "a", "--golden", "b", "--update"], cwd=folder, check=True, capture_output=True)
    subprocess.run([FAIRLINE, "check", "a", "--golden", "c", "--artifacts", "new"], cwd=folder, check=False, capture_output=True)


# What is counted, how the inputs `a` and `b` are made, the smaller size, and the commands that read them.
CASES: list[tuple[str, Callable[[Path, int], None], int, list[str]]] = [
    ("rows", series, 100_000, ["path a", "flatten a", "info a", "sample a --step 1", "render a -o out.png", "render a -o out.svg",
                               "render a -o out.pdf", "path a --basis smoothing", "path a --trim 10%,90%", "sample a --at-y 0"]),
    ("rows", series, 10_000, ["path a --simplify 0.1", "path a --outline 1 --tolerance 0.05", "diff a b --geometry --tolerance 2",
                              "path a --basis linear --round-corners 0.2", "path a --quadratic", "render a -o out.tex"]),
    ("rows of a sheet", workbook, 10_000, ["path a"]),
    ("points of a route", route, 100_000, ["path a --map metres", "path b --map metres"]),
    ("elements", document, 2_000, ["render a -o out.png", "path a --ink"]),
    ("frames", motion, 50, ["render a -o out.gif"]),
    ("figures", book, 300, ["mdbook"]),
    ("characters", prose, 10_000, ["text -", "text - --wrap 900"]),
    ("subpaths", discs, 10_000, ["flatten a --tolerance 0.01", "info a", "render a --fill teal -o out.png"]),
    ("subpaths", discs, 1_000, ["path a --union --tolerance 0.01", "path a --subtract b --tolerance 0.01",
                                "path a --offset 1 --tolerance 0.01", "mesh a --tolerance 0.01 -o out.stl"]),
    ("labels", labels, 1_000, ["render a -o out.svg"]),
    ("goldens", suite, 1_000, ["check a --golden b", "accept new --golden c --dry-run"]),
]


def run(command: str, folder: Path) -> tuple[float, float]:
    words: list[object] = [FAIRLINE, *command.split()]
    status = 1 if "--dry-run" in words else 0
    return measure(words, status, folder / "log", folder / "a") if {"-", "mdbook"} & set(words) else measure(words, status, folder / "log")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--only", default="", help="run the cases whose unit holds this text")
    args = parser.parse_args()
    build()
    print("| Command | Size | Takes | At ten times the size | Ratio |\n|---|---|---|---|--:|")
    for unit, make, size, commands in (case for case in CASES if args.only in case[0]):
        random.seed(1)
        with tempfile.TemporaryDirectory() as small, tempfile.TemporaryDirectory() as large:
            make(Path(small), size)
            make(Path(large), 10 * size)
            for command in commands:
                rounds = [[run(command, Path(folder)) for folder in (small, large)] for _ in range(args.rounds)]
                best = [min(runs) for runs in zip(*rounds)]
                cells = [f"{1000 * seconds:.0f} ms, {megabytes:.0f} MB" for seconds, megabytes in best]
                print(f"| `{command}` | {size:,} {unit} | {cells[0]} | {cells[1]} | {best[1][0] / best[0][0]:.1f} |", flush=True)


if __name__ == "__main__":
    main()
