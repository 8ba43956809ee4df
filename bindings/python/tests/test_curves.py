"""Paths and curves, against the command, SciPy, matplotlib and formulas."""

import doctest
import json
import multiprocessing
import pickle
import sys
import threading
import warnings

import numpy as np
import pandas as pd
import pytest
from matplotlib.path import Path
from scipy import interpolate

import fairline

pytestmark = pytest.mark.filterwarnings("error")

POINTS = np.array([[0, 0], [10.5, 30], [22, 20], [35, 26], [44, 3]])
CSV = "x,y\n" + "".join(f"{x},{y}\n" for x, y in POINTS)
SQUARE = "M0 0H4V4H0Z"


def test_the_manual_gives_what_it_says(manual):
    examples = doctest.DocTestParser().get_doctest("\n".join(manual("pycon")), {}, "README.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert failed == 0 and tried > 15


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({}, ""),
        ({"closed": True, "alpha": np.float32(1), "digits": "full"}, "--closed --alpha 1 --digits full"),
        ({"closed": False, "ends": None, "digits": 2.0}, "--digits 2"),
        ({"basis": "smoothing", "lambda_": 3}, "--basis smoothing --lambda 3"),
        (
            {"basis": "natural", "time": "x", "end_tangent": np.array([1, -2])},
            "--basis natural --time x --end-tangent 1,-2",
        ),
        ({"fit": (400, 300), "outline": "2mm", "relative": True}, "--fit 400x300 --outline 2mm --relative"),
        ({"x": 2, "y": 1, "format": "json"}, "--x 2 --y 1 --format json"),
    ],
)
def test_keywords_mean_what_their_flags_mean(command, options, flags):
    assert fairline.path(POINTS, **options) + "\n" == command("path", "-", *flags.split(), given=CSV).decode()


def test_any_layout_of_an_array_is_read_row_by_row():
    wanted, wide = fairline.path(POINTS), np.zeros((10, 4))
    wide[::2, 1:3] = POINTS
    forms = [
        np.asfortranarray(POINTS),
        wide[::2, 1:3],
        POINTS.astype(">f4"),
        POINTS.tolist(),
        zip(*POINTS.T),
        CSV.encode(),
    ]
    forms += [{"x": POINTS[:, 0], "y": POINTS[:, 1]}, [{"x": x, "y": y} for x, y in POINTS]]
    assert [fairline.path(form) for form in forms] == [wanted] * len(forms)
    assert fairline.path(np.array([5, 7]), basis="linear") == "M0 5L1 7"


def test_what_is_missing_is_a_gap():
    rows = [[0, 0], [1, 1], [2, None], [3, 3], [4, 4]]
    masked = np.ma.masked_equal([[0, 0], [1, 1], [2, 9], [3, 3], [4, 4]], 9)
    for points in [
        rows,
        np.array(rows, float),
        masked,
        pd.DataFrame(rows),
        {"x": range(5), "y": np.array(rows, float)[:, 1]},
    ]:
        assert fairline.path(points, basis="linear") == "M0 0L1 1M3 3L4 4"


def test_a_data_frame_is_a_table_with_its_names_dates_and_index(command):
    days = pd.date_range("1970-01-02", periods=4)
    frame = pd.DataFrame({"kind": list("abab"), "day": days, "level, m": [1.234, 2, 3, 4]})
    wanted = "M86400 1.234L259200 3M172800 2L345600 4"
    assert fairline.path(frame, x="day", y="level, m", group="kind", basis="linear") == wanted
    series = pd.Series([1, 2], index=days[:2])
    assert fairline.path(series, basis="linear") == "M86400 1L172800 2"
    assert fairline.spline(series, basis="linear").y_at(np.datetime64("1970-01-02T12")) == 1.5
    shuffled = pd.DataFrame(POINTS[::-1], columns=["a", "b"]).sort_values("a")
    assert fairline.path(shuffled) == fairline.path(POINTS)
    assert fairline.render(shuffled, axes=True).encode() == command(
        "render", "-", "--axes", "--format=svg", "-o", "-", given=CSV.replace("x,y", "a,b")
    )


@pytest.mark.parametrize("seed", range(5))
def test_splines_are_those_of_scipy(seed):
    random = np.random.default_rng(seed)
    x, y = np.cumsum(random.uniform(0.5, 2, 30)), np.sin(np.arange(30) / 3) + random.normal(0, 0.05, 30)
    at, points, slopes = random.uniform(x[0], x[-1], (20, 50)), np.column_stack([x, y]), random.normal(size=30)
    pairs = [
        ({"basis": "natural", "time": "x", "ends": "not-a-knot"}, interpolate.CubicSpline(x, y)),
        ({"basis": "pchip"}, interpolate.PchipInterpolator(x, y)),
        ({"basis": "hermite", "time": "x", "tangents": slopes}, interpolate.CubicHermiteSpline(x, y, slopes)),
    ]
    for options, theirs in pairs:
        np.testing.assert_allclose(fairline.spline(points, **options).y_at(at), theirs(at), atol=1e-11)
    space = random.normal(size=(30, 5))
    ours = fairline.spline(space, basis="natural", times=x).at_parameter(np.arange(29) + 0.5).point
    np.testing.assert_allclose(
        ours, interpolate.CubicSpline(x, space, bc_type="natural")((x[1:] + x[:-1]) / 2), atol=1e-11
    )


def test_measures_are_those_of_the_formula():
    arc = fairline.spline([[2, 0], [2, 2], [0, 2]], basis="bezier", degree=2, weights=[1, 0.5**0.5, 1], tolerance=1e-8)
    angles = np.linspace(0, np.pi / 2, 6).reshape(2, 3)
    circle = np.stack([np.cos(angles), np.sin(angles)], axis=-1)
    for samples in [arc.at_length(2 * angles), arc.at_fraction(angles / (np.pi / 2)), arc.nearest(5 * circle)]:
        np.testing.assert_allclose([samples.point, samples.normal], [2 * circle, -circle], atol=1e-5)
        np.testing.assert_allclose([samples.s, samples.curvature], [2 * angles, np.full((2, 3), 0.5)], atol=1e-3)
    np.testing.assert_allclose(arc.sample(count=6).point, 2 * circle.reshape(6, 2), atol=1e-7)
    np.testing.assert_allclose(
        [arc.length, arc.between(1, 2).length, arc.y_at(1), *arc.bounds[1]], [np.pi, 1, 3**0.5, 2, 2], atol=1e-7
    )
    assert isinstance(arc.at_length(1).s, float) and arc.reversed().at_length(0).point.tolist() == [0, 2]
    [(points, closed)] = arc.flatten(tolerance=0.01)
    assert (
        not closed
        and len(points) < arc.segment_count + 10
        and np.all(2 - np.hypot(*(points[1:] + points[:-1]).T) / 2 <= 0.01)
    )


def test_shapes_combine(command):
    square, other = fairline.spline(SQUARE), "M2 2H6V6H2Z"
    assert [
        abs(shape.area) for shape in (square.union(other), square.subtract(other), square.intersect(other))
    ] == pytest.approx([28, 12, 4])
    np.testing.assert_allclose(square.crossings(other).point, [[4, 2], [2, 4]])
    assert square.crossings("M9 9L8 8").point.shape == (0, 2)
    curve = pickle.loads(pickle.dumps(fairline.spline(POINTS, closed=True)))
    assert curve.info() == json.loads(command("info", "-", "--closed", "--json", given=CSV))
    assert curve.subpaths[0].closed and np.array_equal(curve.subpaths[0].points[:-1:3], POINTS)


def test_a_curve_goes_to_matplotlib_and_back():
    ring = fairline.spline("M0 0H9V9H0Z M3 3Q3 6 6 6C7 5 7 4 6 3Z")
    theirs = ring.to_matplotlib()
    assert theirs.codes.tolist() == [1, 2, 2, 2, 79, 1, 4, 4, 4, 4, 4, 4, 79]
    np.testing.assert_allclose(theirs.get_extents().get_points(), ring.bounds)
    assert fairline.path(theirs) == ring.path()
    assert fairline.path(Path([[0, 0], [3, 3], [6, 0]], [1, 3, 3])) == "M0 0C2 2 4 2 6 0"
    assert fairline.path(Path([[0, 0], [1, 1], [np.nan, 0], [2, 2], [3, 3]])) == "M0 0L1 1M2 2L3 3"


def test_an_error_has_its_place_and_its_remedy_in_the_spelling_of_python():
    with pytest.raises(fairline.FairlineError, match="needs x to rise") as caught:
        fairline.path([[0, 0], [np.nan, 0], [5, 0], [7, 1], [6, 0]], basis="pchip")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.kind, error.place.point) == ("input", 4) and '`basis="catmull-rom"`' in error.help
    with pytest.raises(ValueError, match="ten") as caught:
        fairline.path("x,y\n0,0\n1,ten\n2,2\n3,3\n4,4")
    assert caught.value.place == ("input", 3, 3, None)


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        (POINTS, {"stepAt": 1}, "did you mean `step_at`"),
        (POINTS, {"lambda_": 1}, "`lambda_` does not apply"),
        (POINTS, {"alpha": object()}, "holds object"),
        (POINTS, {"alpha": float("nan")}, "not a finite number"),
        (POINTS, {"files": ["a"]}, "a dict"),
        (POINTS, {"basis": "\ud800"}, "not Unicode"),
        (CSV, {"weights": [1] * 5}, "only to an array"),
        (np.zeros((2, 50)), {}, r"\.T"),
        (np.zeros((2, 2, 2)), {}, "shape"),
        (np.zeros((0, 2)), {}, "no points"),
        (np.zeros((3, 0)), {}, "no points"),
        (POINTS * 1j, {}, "complex"),
        ([[0, 0], [1]], {}, "not an array of numbers"),
        ([[0, 0], [1, np.inf]], {}, "not a finite number"),
        ({"x": object()}, {}, "not a table"),
        (None, {}, "NoneType is not points"),
        ("points.csv", {}, "name of a file"),
        (b"\x00\xff" * 9, {}, "."),
    ],
)
def test_bad_input_is_an_exception(source, options, cause):
    with pytest.raises(fairline.FairlineError, match=cause):
        fairline.path(source, **options)
    assert fairline.path([[0, 0], [1, 1]], basis="linear") == "M0 0L1 1"


def test_warnings_are_those_of_python_and_name_the_caller():
    table = "x,y\n0,1\n1,2\n2,-999\n3,1\n4,3\n"
    with pytest.warns(fairline.FairlineWarning, match="`na=-999`") as caught:
        fairline.spline(table, basis="linear")
    assert (caught[0].filename, caught[0].message.place.line) == (__file__, 4)
    with pytest.warns(fairline.FairlineNote, match="x is column `a`"):
        fairline.path("a,b,c\n0,1,2\n1,2,3", strict=True)
    with pytest.raises(fairline.FairlineError, match="far from the other values"):
        fairline.path(table, basis="linear", strict=True)


def many_points():
    x = np.arange(300_000.0)
    return np.column_stack([x, np.sin(x / 9)])


def test_other_threads_run_while_it_works():
    curve, ticks, is_done = fairline.spline(many_points(), basis="pchip"), [], threading.Event()

    def tick():
        while not is_done.wait(0.001):
            ticks.append(None)

    # With so long an interval, the other thread gets the lock only if it is let go.
    interval, other = sys.getswitchinterval(), threading.Thread(target=tick)
    sys.setswitchinterval(1000)
    try:
        other.start()
        before = len(ticks)
        assert curve.length > 300_000 and len(ticks) > before
    finally:
        is_done.set()
        sys.setswitchinterval(interval)


def length_of_many():
    return fairline.spline(many_points(), basis="pchip").length


@pytest.mark.skipif(sys.platform != "linux", reason="only there is a fork the usual way to start a process")
def test_a_forked_process_gets_the_same_result():
    wanted = length_of_many()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            assert pool.apply_async(length_of_many).get(timeout=120) == wanted


def test_an_array_that_may_be_transposed_gets_a_note():
    with pytest.warns(fairline.FairlineNote, match="2 points in 5 dimensions"):
        fairline.spline(np.array([[0, 1, 2, 3, 4], [1, 0, 1, 0, 1]]))
