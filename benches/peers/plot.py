"""matplotlib's side of the benchmarks: `plot.py series` or `plot.py small`."""
import sys

import numpy as np
from matplotlib.figure import Figure


def series() -> Figure:
    x, y = np.loadtxt("noisy.csv", delimiter=",", skiprows=1, unpack=True)
    figure = Figure(figsize=(16, 10), dpi=100)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, 1e6), ylim=(-3, 3))
    axes.set_axis_off()
    axes.plot(x, y, color="#0072b2", linewidth=2 * 72 / 100)
    return figure


def small() -> Figure:
    x = np.linspace(0, 10, 400)
    figure = Figure(figsize=(8, 5), dpi=100)
    axes = figure.add_subplot(title="Damped wave", xlabel="time", ylabel="height")
    axes.plot(x, np.exp(-x / 4) * np.cos(2 * x), color="#0072b2", label="height")
    axes.legend()
    return figure


if __name__ == "__main__":
    {"series": series, "small": small}[sys.argv[1]]().savefig("theirs.png")
