#!/usr/bin/env python3
"""Drawing, beside another build of fairline such as the last release, as whole processes.

    python3 benches/peers/release.py OTHER-BINARY [--rounds 7]

The two run in turn, and the best time and the greatest memory of each are kept. The inputs go into target/peers.
"""
import argparse
import math
import random
from pathlib import Path

from process import FAIRLINE, ROOT, build, in_turn

WORK = ROOT / "target" / "peers"
# The frozen gallery, which every build can draw.
GALLERY = sorted((ROOT / "tests" / "released" / "v1" / "figures").glob("*.toml"))
ROWS = 1_000_000


def noisy_series() -> Path:
    path, noise = WORK / "million.csv", random.Random(1)
    with open(path, "w") as table:
        table.write("x,y\n")
        table.writelines(f"{row},{math.sin(row / 50_000) + noise.gauss(0, 0.3):.5f}\n" for row in range(ROWS))
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("other", type=Path)
    parser.add_argument("--rounds", type=int, default=7)
    args = parser.parse_args()
    build()
    WORK.mkdir(parents=True, exist_ok=True)
    jobs: dict[str, list[object]] = {
        "the gallery to PNG": ["render", *GALLERY, "--out-dir", "gallery"],
        "the gallery to PNG, on one thread": ["render", *GALLERY, "--out-dir", "gallery", "--threads", 1],
        "1,000,000 noisy rows to a PNG": [
            "render", noisy_series(), "--view", f"0,-3,{ROWS},3", "--width", 1600, "--height", 1000, "-o", "ours.png"],
    }
    print("| Job | This build | The other | Time | Memory |\n|---|---|---|--:|--:|")
    for name, command in jobs.items():
        log = WORK / "ours.out"
        ours, other = in_turn(args.rounds, ([FAIRLINE, *command], 0, log), ([args.other.resolve(), *command], 0, log))
        ratios = f"{ours.seconds / other.seconds:.2f}× | {ours.megabytes / other.megabytes:.2f}×"
        print(f"| {name} | {ours} | {other} | {ratios} |", flush=True)


if __name__ == "__main__":
    main()
