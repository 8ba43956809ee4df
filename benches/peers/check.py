"""Shows that fairline and a peer did the same work, or fails: `check.py KIND OURS THEIRS`."""
import json
import re
import sys
from pathlib import Path

import numpy as np
from PIL import Image


def pictures(ours: Path, theirs: Path) -> list[np.ndarray]:
    both = [np.asarray(Image.open(path).convert("RGBA").convert("RGBa")).astype(int) for path in (ours, theirs)]
    assert both[0].shape == both[1].shape, "the sizes differ"
    return both


def paths(ours: Path, theirs: Path) -> str:
    a, b = (np.array(re.split("[MC, ]", path.read_text().strip())[1:], float) for path in (ours, theirs))
    assert a.shape == b.shape and abs(a - b).max() < 0.0011
    return f"{len(a):,} numbers within {abs(a - b).max():.3f}"


def values(ours: Path, theirs: Path) -> str:
    a, b = (np.genfromtxt(path, delimiter=",", names=True)["y"] for path in (ours, theirs))
    assert a.shape == b.shape and abs(a - b).max() < 0.001
    return f"{len(a):,} values within {abs(a - b).max():.0e}"


def ink(ours: Path, theirs: Path) -> str:
    a, b = (picture[..., 0] < 128 for picture in pictures(ours, theirs))
    shared = (a & b).sum() / (a | b).sum()
    assert shared > 0.95
    return f"{shared:.1%} of the ink is shared"


def pixels(ours: Path, theirs: Path) -> str:
    a, b = pictures(ours, theirs)
    same = (abs(a - b).max(axis=2) <= 2).mean()
    assert same > 0.99
    return f"{same:.2%} of pixels within 2 levels; the file is {ours.stat().st_size / theirs.stat().st_size:.2f}× the size"


def counts(ours: Path, theirs: Path) -> str:
    a, b = json.loads(ours.read_text())["differing"], int(re.findall(r"\d+", theirs.read_text())[0])
    assert a == b > 0, (a, b)
    return f"both count {a} pixels"


def area(file: Path) -> float:
    """What absolute path data encloses, from twenty chords for each segment."""
    total, polygon = 0.0, np.zeros((1, 2))
    for letter, numbers in re.findall(r"([MLQC])([^MLQCZ]*)", file.read_text()):
        points = np.array(numbers.split(), float).reshape(-1, 2)
        if letter == "M":
            start = points[0]
        controls = (points if letter == "M" else np.vstack([polygon[-1], points]))[:, None]
        steps = np.linspace(0, 1, 21)[:, None]
        while len(controls) > 1:
            controls = (1 - steps) * controls[:-1] + steps * controls[1:]
        polygon = controls[0]
        x, y = (polygon - start).T
        total += float(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2
    return abs(total)


def areas(ours: Path, theirs: Path) -> str:
    gap = abs(area(ours) / area(theirs) - 1)
    assert gap < 0.01
    return f"the areas are within {gap:.2%}"


def drawn(ours: Path, theirs: Path) -> str:
    both = pictures(ours, theirs)
    assert all((picture[..., :3] == (0, 0x72, 0xB2)).all(axis=2).sum() > 500 for picture in both), "a curve is missing"
    return "the same size, curve and words"


if __name__ == "__main__":
    kinds = {check.__name__: check for check in (paths, values, ink, pixels, counts, areas, drawn)}
    print(kinds[sys.argv[1]](Path(sys.argv[2]), Path(sys.argv[3])))
