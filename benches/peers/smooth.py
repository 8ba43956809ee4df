"""SciPy's side of the smoothing benchmark: cross-validation chooses λ, and the curve is written at every 100th x."""
import numpy as np
from scipy.interpolate import make_smoothing_spline

x, y = np.loadtxt("wave.csv", delimiter=",", skiprows=1, unpack=True)
fitted = make_smoothing_spline(x, y)(x[::100])
np.savetxt("theirs.csv", np.column_stack([x[::100], fitted]), delimiter=",", header="x,y", comments="")
