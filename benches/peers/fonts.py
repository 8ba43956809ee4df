#!/usr/bin/env python3
"""`font diff --all` beside diffenator3, on releases of the variable font Inter, as whole processes.

    python3 benches/peers/fonts.py [--rounds 3]

It needs Rust, Node and Python. The fonts and diffenator3 go into target/peers/fonts. The two run in turn, and the best
time and the greatest memory of each are kept.
"""
import argparse
import subprocess
import sys
from pathlib import Path

from process import FAIRLINE, ROOT, build, in_turn

WORK = ROOT / "target" / "peers" / "fonts"
TOOLS = WORK / "venv" / "bin"
DIFFENATOR = "1.1.4"
# Where the upright variable font is in each release of the npm package `inter-ui`.
RELEASES = {
    "3.19.3": "Inter (web)/Inter-roman.var.woff2",
    "4.0.2": "variable/InterVariable.woff2",
    "4.1.0": "variable/InterVariable.woff2",
}


def call(*command: object) -> None:
    subprocess.run([str(word) for word in command], cwd=WORK, check=True, capture_output=True)


def font(release: str) -> Path:
    """The font of a release as plain TrueType, since diffenator3 does not read WOFF2."""
    path = WORK / f"inter-{release}.ttf"
    if not path.exists():
        call("npm", "install", "--prefix", WORK, f"inter-ui@{release}")
        packed = WORK / "node_modules" / "inter-ui" / RELEASES[release]
        call(TOOLS / "fonttools", "ttLib.woff2", "decompress", packed, "-o", path)
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--rounds", type=int, default=3)
    args = parser.parse_args()
    build()
    WORK.mkdir(parents=True, exist_ok=True)
    if not (TOOLS / "diffenator3").exists():
        call(sys.executable, "-m", "venv", "venv")
        call(TOOLS / "pip", "install", f"diffenator3=={DIFFENATOR}", "fonttools[woff]")
    print("| Releases | fairline | diffenator3 | Speed | Memory |\n|---|---|---|--:|--:|")
    for old, new in [("4.0.2", "4.1.0"), ("3.19.3", "4.1.0")]:
        fonts = [font(old), font(new)]
        ours, theirs = in_turn(args.rounds, ([FAIRLINE, "font", "diff", *fonts, "--all", "--json"], 1, WORK / "ours.out"),
                               ([TOOLS / "diffenator3", *fonts, "--json"], 0, WORK / "theirs.out"))
        ratios = f"{theirs.seconds / ours.seconds:.1f}× | {ours.megabytes / theirs.megabytes:.2f}×"
        print(f"| {old} and {new} | {ours} | {theirs} | {ratios} |", flush=True)


if __name__ == "__main__":
    main()
