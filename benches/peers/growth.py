#!/usr/bin/env python3
"""Each command at one size and at ten times that size. Work in proportion to the input gives a ratio of 10 or less.

    python3 benches/peers/growth.py [--rounds 3] [--only TEXT]
"""
import argparse
import math
import random
import subprocess
import tempfile
from collections.abc import Callable, Iterable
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


# What is counted, how the inputs `a` and `b` are made, the smaller size, and the commands that read them.
CASES: list[tuple[str, Callable[[Path, int], None], int, list[str]]] = [
    ("rows", series, 100_000, ["path a", "flatten a", "info a", "sample a --step 1", "render a -o out.png", "render a -o out.svg"]),
    ("rows", series, 10_000, ["path a --simplify 0.1", "path a --outline 1 --tolerance 0.05", "diff a b --geometry --tolerance 2"]),
    ("characters", prose, 10_000, ["text -"]),
    ("subpaths", discs, 10_000, ["flatten a --tolerance 0.01", "info a", "render a --fill teal -o out.png"]),
    ("subpaths", discs, 1_000, ["path a --union --tolerance 0.01", "path a --subtract b --tolerance 0.01",
                                "path a --offset 1 --tolerance 0.01", "mesh a --tolerance 0.01 -o out.stl"]),
    ("labels", labels, 1_000, ["render a -o out.svg"]),
    ("goldens", suite, 1_000, ["check a --golden b"]),
]


def run(command: str, folder: Path) -> tuple[float, float]:
    words: list[object] = [FAIRLINE, *command.split()]
    return measure(words, 0, folder / "log", folder / "a") if "-" in words else measure(words, 0, folder / "log")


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
