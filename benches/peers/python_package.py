"""The Python package beside SciPy's CubicSpline, in one process. Install the wheel and SciPy first."""
import time
from collections.abc import Callable

import fairline
import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline

COUNT, ROUNDS = 1_000_000, 7
Floats = NDArray[np.float64]


def in_turn(*sides: Callable[[], Floats]) -> list[float]:
    """The best time of each side in seconds, after checking that they agree."""
    np.testing.assert_allclose(sides[0](), sides[1](), atol=1e-9)

    def seconds(side: Callable[[], Floats]) -> float:
        start = time.perf_counter()
        side()
        return time.perf_counter() - start

    rounds = [[seconds(side) for side in sides] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds)]


def race(job: str, x: Floats, y: Floats, at: Floats) -> None:
    ours, theirs = in_turn(
        lambda: fairline.spline(np.column_stack([x, y]), basis="natural", time="x", ends="not-a-knot").y_at(at),
        lambda: CubicSpline(x, y)(at),
    )
    print(f"| {job} | {1000 * ours:.0f} ms | {1000 * theirs:.0f} ms | {theirs / ours:.1f}× |")


def main() -> None:
    random = np.random.default_rng(1)
    x, y = np.cumsum(random.uniform(0.5, 1.5, COUNT)), np.cumsum(random.normal(size=COUNT))
    print("| Job | fairline | SciPy | Speed ÷ SciPy's |\n|---|---|---|---|")
    race("build, and sample in order", x, y, np.linspace(x[0], x[-1], COUNT))
    race("build, and sample at random", x, y, random.uniform(x[0], x[-1], COUNT))


if __name__ == "__main__":
    main()
