"""Curves: making them, writing them as path data, and measuring them."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._calls import Files, call_of, documented
from ._inputs import Floats, Source, floats, input_of
from ._messages import refusal, settle

if TYPE_CHECKING:
    from matplotlib.path import Path
    from typing_extensions import Unpack

    from ._options import PathOptions, SampleOptions, SplineOptions, ToleranceOptions


@documented("PathOptions")
def path(
    source: Source,
    /,
    *,
    subtract: Source = None,
    intersect: Source = None,
    files: Files | None = None,
    **options: Unpack[PathOptions],
) -> str:
    """SVG path data: what `fairline path` prints, without its last line break.

    `source` is an array with a row for each point, in which NaN is a gap; a DataFrame; a curve; a matplotlib path; a
    `pathlib.Path`; or the text of a table, path data, an SVG document or a figure. So are the shapes to `subtract`
    and to `intersect` with. With `files`, nothing is read from the disk.
    """
    return settle(
        _native.path(call_of(options, files, source, subtract=subtract, intersect=intersect), input_of(source))
    )


@documented("SplineOptions")
def spline(
    source: Source,
    /,
    *,
    subtract: Source = None,
    intersect: Source = None,
    files: Files | None = None,
    **options: Unpack[SplineOptions],
) -> Curve:
    """The curve that `path` would print, to measure, flatten or combine."""
    call = call_of(options, files, source, subtract=subtract, intersect=intersect)
    return Curve(settle(_native.spline(call, input_of(source))))


class Run(NamedTuple):
    """A subpath or a polyline."""

    points: Floats
    closed: bool


@dataclass(frozen=True, eq=False)
class Samples:
    """Places on a curve. Each array has the shape of what was asked for, and a vector has one more axis."""

    subpath: NDArray[np.intp]
    t: Floats
    """The index of the segment in its subpath, plus the segment's own parameter."""
    s: Floats
    """The distance along the subpath."""
    point: Floats
    tangent: Floats
    normal: Floats
    curvature: Floats


def _runs(packed: Floats) -> list[Run]:
    runs, dimensions, at = [], int(packed[0]), 1
    while at < len(packed):
        closed, points, spans = map(int, packed[at : at + 3])
        end = at + 3 + points * dimensions
        runs.append(Run(packed[at + 3 : end].reshape(-1, dimensions), bool(closed)))
        at = end + spans
    return runs


def _unpacked(packed: Floats) -> Curve:
    return Curve(settle(_native.Geometry.unpacked(packed)))


class Curve:
    """Cubic Béziers in any dimension. `spline` makes one, and it never changes."""

    def __init__(self, geometry: _native.Geometry) -> None:
        if not isinstance(geometry, _native.Geometry):
            raise refusal("usage", "a curve is not made in this way", "call `fairline.spline(points)`")
        self._geometry = geometry

    @property
    def dimensions(self) -> int:
        return self._geometry.dimensions()

    @property
    def segment_count(self) -> int:
        return self._geometry.segment_count()

    @property
    def length(self) -> float:
        """The arc length of all subpaths."""
        return self._geometry.length()

    @property
    def area(self) -> float:
        """The signed area, in which a hole that runs the other way is left out."""
        return settle(self._geometry.area())

    @property
    def bounds(self) -> Floats:
        """The lowest corner of the smallest box around it, and the highest. An empty curve has no rows."""
        return self._geometry.bounds().reshape(-1, self.dimensions)

    @property
    def subpaths(self) -> list[Run]:
        """The points of each are its start, and then two handles and an end for each cubic."""
        return _runs(self._geometry.packed())

    def info(self) -> dict[str, Any]:
        """What `fairline info --json` prints."""
        facts: dict[str, Any] = json.loads(self._geometry.info())
        return facts

    def _samples(self, rows: Floats, shape: tuple[int, ...] = (-1,)) -> Samples:
        size = self.dimensions
        rows = rows.reshape(*shape, 4 + 3 * size)
        point, tangent, normal = (rows[..., 3 + index * size : 3 + (index + 1) * size] for index in range(3))
        subpath, t, s, curvature = (rows[..., column][()] for column in (0, 1, 2, -1))
        return Samples(subpath.astype(np.intp), t, s, point, tangent, normal, curvature)

    def _places(self, lookup: str, values: ArrayLike) -> Samples:
        numbers = floats(values)
        return self._samples(settle(self._geometry.places(lookup, numbers)), np.shape(values))

    def at_length(self, lengths: ArrayLike) -> Samples:
        """The places so far along the curve. A length past an end gives that end."""
        return self._places("length", lengths)

    def at_fraction(self, fractions: ArrayLike) -> Samples:
        """The places a share of the way along the curve by length, from 0 to 1."""
        return self._places("fraction", fractions)

    def at_parameter(self, t: ArrayLike) -> Samples:
        """The places at a segment's index among all segments, plus its own parameter."""
        return self._places("parameter", t)

    def nearest(self, points: ArrayLike) -> Samples:
        """The place that is nearest to a point, or to each row of an array."""
        numbers = floats(points)
        if numbers.shape[-1:] != (self.dimensions,):
            raise refusal("usage", f"a point needs {self.dimensions} coordinates, but the shape is {numbers.shape}")
        return self._samples(settle(self._geometry.places("nearest", numbers)), numbers.shape[:-1])

    def y_at(self, x: ArrayLike) -> Floats:
        """The values of a curve that is a function of x, with NaN where it has none."""
        return settle(self._geometry.y_at(floats(x))).reshape(np.shape(x))[()]

    @documented("SampleOptions")
    def sample(self, **options: Unpack[SampleOptions]) -> Samples:
        """The places that `fairline sample` prints."""
        return self._samples(settle(self._geometry.sample(call_of(options))))

    def crossings(self, other: Source) -> Samples:
        """The places on this curve at which it meets `other`."""
        return self._samples(settle(self._geometry.crossings(spline(other)._geometry)))

    @documented("ToleranceOptions")
    def flatten(self, **options: Unpack[ToleranceOptions]) -> list[Run]:
        """Polylines that are proved to be within the tolerance. A closed one does not repeat its first point."""
        return _runs(settle(self._geometry.flatten(call_of(options))))

    def between(self, start: float, end: float) -> Curve:
        """The piece between two lengths along the curve."""
        return _unpacked(settle(self._geometry.between(*floats([start, end]).tolist())))

    def reversed(self) -> Curve:
        return _unpacked(self._geometry.reversed())

    def union(self, other: Source, **options: Unpack[ToleranceOptions]) -> Curve:
        """What is inside this shape or `other`."""
        return Curve(settle(self._geometry.union(spline(other)._geometry, call_of(options))))

    def subtract(self, other: Source, **options: Unpack[SplineOptions]) -> Curve:
        """What is inside this shape and not `other`."""
        return spline(self, subtract=spline(other), **options)

    def intersect(self, other: Source, **options: Unpack[SplineOptions]) -> Curve:
        """What is inside both this shape and `other`."""
        return spline(self, intersect=spline(other), **options)

    def path(self, **options: Unpack[PathOptions]) -> str:
        """SVG path data. The options are those of `fairline.path`."""
        return path(self, **options)

    def to_matplotlib(self) -> Path:
        """The same curve as a `matplotlib.path.Path`. `spline` takes one back."""
        from matplotlib.path import Path

        rows = settle(self._geometry.commands()).reshape(-1, 3)
        return Path(rows[:, 1:], rows[:, 0].astype(Path.code_type))

    def _repr_svg_(self) -> str | None:
        # A notebook shows the plain `repr` of a curve that is empty, or too large to be worth its bytes.
        if not 0 < self.segment_count <= 100_000:
            return None
        svg, _ = _native.render(call_of({"width": 480, "axes": self.dimensions == 2}), self._geometry, True)
        return svg if isinstance(svg, str) else None

    def __repr__(self) -> str:
        return f"<fairline.Curve of {self.segment_count} segments in {self.dimensions} dimensions>"

    def __reduce__(self) -> tuple[object, tuple[Floats]]:
        return _unpacked, (self._geometry.packed(),)
