#!/usr/bin/env python3
"""fairline beside the tools that people use now, as whole processes that read and write files.

    python3 benches/peers/run.py [--svg tiger.svg] [--rounds 7] [--only TEXT]

It needs Rust, Node and Python. The peers and the inputs go into target/peers. Each pair runs in turn, the best time and
the greatest memory of each are kept, and the outputs are checked to be the same work.
"""
import argparse
import json
import os
import platform
import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from process import FAIRLINE, ROOT, build, in_turn

HERE = Path(__file__).resolve().parent
WORK = ROOT / "target" / "peers"
PYTHON = WORK / "venv" / "bin" / "python"
RESVG = "0.51.0"
PROSE = "Sphinx of black quartz, judge my vow; fly off, do\n" * 10


@dataclass
class Job:
    name: str
    peer: str
    ours: list[object]
    theirs: list[object]
    # The arguments of check.py that show both did the same work.
    check: list[object]
    # The status with which each ends.
    statuses: tuple[int, int] = (0, 0)


def call(*command: object) -> str:
    return subprocess.run([str(word) for word in command], cwd=WORK, check=True, stdout=subprocess.PIPE, text=True).stdout


def install() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    build()
    shutil.copy(HERE / "d3.mjs", WORK)
    steps: dict[Path, Callable[[], object]] = {
        WORK / "bin" / "resvg": lambda: call("cargo", "install", "--quiet", "resvg", "--version", RESVG, "--root", WORK),
        WORK / "node_modules": lambda: call("npm", "install", "--silent", "--prefix", WORK, "d3-dsv@3", "d3-shape@3", "odiff-bin@4",
                                            "@blazediff/bin@3"),
        PYTHON: lambda: call(sys.executable, "-m", "venv", "venv"),
        PYTHON.with_name("f2py"): lambda: call(PYTHON, "-m", "pip", "install", "--quiet", "numpy", "matplotlib", "scipy",
                                               "skia-pathops"),
        WORK / "small.toml": lambda: call(PYTHON, HERE / "inputs.py"),
        WORK / "discs.txt": lambda: call(FAIRLINE, "path", "arcs.txt", "--tolerance", 0.01, "-o", "discs.txt"),
        WORK / "text.txt": lambda: (WORK / "text.txt").write_text(call(FAIRLINE, "text", PROSE, "--letter-spacing", -12)),
    }
    for made, step in steps.items():
        if not made.exists():
            step()


def odiff() -> Path:
    """The native program, since starting Node to launch it is no part of its work."""
    return Path(call("node", "-p", "require('./node_modules/odiff-bin/binary.js').findBinary()").strip())


def blazediff() -> Path:
    return next((WORK / "node_modules" / "@blazediff").glob("bin-*/blazediff"))


def shape_jobs(name: str, file: str, distance: int) -> list[Job]:
    ours: list[object] = [FAIRLINE, "path", file, "--tolerance", 0.01, "-o", "ours.txt"]
    theirs: list[object] = [PYTHON, HERE / "skia_shapes.py", file, "theirs.txt"]
    check: list[object] = ["areas", "ours.txt", "theirs.txt"]
    return [Job(f"the union of {name}", "skia-pathops", [*ours, "--union"], theirs, check),
            Job(f"{name} offset by {distance}", "skia-pathops", [*ours, "--offset", distance], [*theirs, distance], check)]


def jobs(svg: Path) -> list[Job]:
    return [
        Job("1,000,000 points to path data", "d3", [FAIRLINE, "path", "walk.csv", "--ends", "zero", "--digits", 3, "-o", "ours.txt"],
            ["node", "d3.mjs", "walk.csv", "theirs.txt"], ["paths", "ours.txt", "theirs.txt"]),
        Job("1,000,000 noisy rows to a PNG", "matplotlib",
            [FAIRLINE, "render", "noisy.csv", "--view", "0,-3,1000000,3", "--width", 1600, "--height", 1000, "-o", "ours.png"],
            [PYTHON, HERE / "plot.py", "series"], ["ink", "ours.png", "theirs.png"]),
        Job("100,000 noisy rows smoothed, with λ chosen", "SciPy",
            [FAIRLINE, "sample", "wave.csv", "--basis", "smoothing", "--step-x", 100, "--digits", 9, "-o", "ours.csv"],
            [PYTHON, HERE / "smooth.py"], ["values", "ours.csv", "theirs.csv"]),
        Job(f"{svg.name} to a PNG 2000 px wide", "resvg", [FAIRLINE, "render", svg, "--width", 2000, "-o", "ours.png"],
            [WORK / "bin" / "resvg", "--width", 2000, svg, "theirs.png"], ["pixels", "ours.png", "theirs.png"]),
        Job("two 4000 × 4000 PNGs compared", "odiff", [FAIRLINE, "diff", "a.png", "b.png", "--json"],
            [odiff(), "a.png", "b.png", "--threshold", 0.01, "--parsable-stdout"], ["counts", "ours.out", "theirs.out"], (1, 22)),
        Job("two noisy 4000 × 3000 PNGs compared", "odiff", [FAIRLINE, "diff", "c.png", "d.png", "--json"],
            [odiff(), "c.png", "d.png", "--threshold", 0.01, "--parsable-stdout"], ["counts", "ours.out", "theirs.out"], (1, 22)),
        Job("two noisy 4000 × 3000 PNGs compared", "blazediff", [FAIRLINE, "diff", "c.png", "d.png", "--json"],
            [blazediff(), "c.png", "d.png", "--threshold", 0.01], ["counts", "ours.out", "theirs.out"], (1, 1)),
        *shape_jobs("1,000 overlapping discs", "discs.txt", 1),
        *shape_jobs("10 lines of overlapping text", "text.txt", 3),
        Job("a small figure with axes", "matplotlib", [FAIRLINE, "render", "small.toml", "-o", "ours.png"],
            [PYTHON, HERE / "plot.py", "small"], ["drawn", "ours.png", "theirs.png"]),
    ]


def versions() -> str:
    packages = {name: json.loads((WORK / "node_modules" / name / "package.json").read_text())["version"]
                for name in ("d3-dsv", "d3-shape", "odiff-bin", "@blazediff/bin")}
    python = call(PYTHON, "-c", "import numpy, matplotlib, scipy, pathops; print(*(f'{it.__name__} {it.__version__}' for it in (numpy, matplotlib, scipy, pathops)), sep=', ')")
    parts = [f"{name} {version}" for name, version in packages.items()]
    return ", ".join([*parts, "Node " + call("node", "--version").strip(), python.strip(), f"resvg {RESVG}", f"{os.cpu_count()} cores of {platform.machine()}"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--svg", type=Path, default=WORK / "blobs.svg", help="the document to draw; by default a made-up one")
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--only", default="", help="run the jobs whose name holds this text")
    args = parser.parse_args()
    install()
    print(versions(), "\n\n| Job | Beside | fairline | Peer | Speed | Memory | Same work |\n|---|---|---|---|---|---|---|")
    for job in (job for job in jobs(args.svg.resolve()) if args.only in job.name):
        ours, theirs = in_turn(args.rounds, (job.ours, job.statuses[0], WORK / "ours.out"),
                               (job.theirs, job.statuses[1], WORK / "theirs.out"))
        evidence = call(PYTHON, HERE / "check.py", *job.check).strip()
        ratios = f"{theirs.seconds / ours.seconds:.1f}× | {ours.megabytes / theirs.megabytes:.2f}×"
        print(f"| {job.name} | {job.peer} | {ours} | {theirs} | {ratios} | {evidence} |", flush=True)


if __name__ == "__main__":
    main()
