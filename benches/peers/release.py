#!/usr/bin/env python3
"""Drawing, beside another build of fairline such as the last release, as whole processes.

    python3 benches/peers/release.py OTHER-BINARY [--rounds 7]

The two run in turn, and the best time and the greatest memory of each are kept. The inputs go into target/peers.
"""
import argparse
import math
import random
from pathlib import Path

from process import FAIRLINE, ROOT, build, measure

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
        runs = [[measure([binary, *command], 0, WORK / "ours.out") for binary in (FAIRLINE, args.other.resolve())]
                for _ in range(args.rounds)]
        ours, other = ((min(run[side][0] for run in runs), max(run[side][1] for run in runs)) for side in (0, 1))
        cells = [f"{1000 * seconds:.0f} ms, {megabytes:.0f} MB" for seconds, megabytes in (ours, other)]
        print(f"| {name} | {' | '.join(cells)} | {ours[0] / other[0]:.2f}× | {ours[1] / other[1]:.2f}× |", flush=True)


if __name__ == "__main__":
    main()
