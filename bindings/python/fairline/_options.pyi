# Made from the definitions of the options. `INSTA_UPDATE=always cargo test` writes it again.

from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Literal, TypedDict

from numpy.typing import ArrayLike

class SplineOptions(TypedDict, total=False):
    basis: Literal["catmull-rom", "cardinal", "kochanek-bartels", "hermite", "natural", "monotone", "pchip", "akima", "makima", "hobby", "b-spline", "nurbs", "bezier", "lagrange", "osculating", "bernstein", "power", "matrix", "linear", "step", "smoothing", "least-squares"] | None
    """The rule that turns the points into a curve. Default: catmull-rom."""
    closed: bool | None
    """Joins the last point back to the first."""
    alpha: float | str | None
    """Spaces the knots by distance to this power: 0 is uniform, 0.5 centripetal, 1 chordal. Default: 0.5 for catmull-rom, 0 for natural."""
    tension: float | str | None
    """Higher values shorten the handles, so the curve turns more tightly. Default: 0, or 1 for hobby."""
    continuity: float | str | None
    """Parts the two tangents at each point of a kochanek-bartels spline; -1 gives straight lines. Default: 0."""
    bias: float | str | None
    """Leans each tangent of a kochanek-bartels spline towards the chord before (1) or after (-1). Default: 0."""
    ends: Literal["phantom", "reflect", "zero", "trim", "natural", "not-a-knot", "clamped", "repeat"] | None
    """How an open curve starts and finishes. Default: phantom, but natural for natural and clamped for b-spline and nurbs."""
    epsilon: float | str | None
    """How far beyond each end its phantom point lies, as a share of the end chord. Default: 0.0001."""
    start_tangent: ArrayLike | Sequence[float | str] | None
    """The velocity at the start of a natural spline, or the direction at the start of a hobby curve."""
    end_tangent: ArrayLike | Sequence[float | str] | None
    """The velocity at the end of a natural spline, or the direction at the end of a hobby curve."""
    curl: float | str | None
    """How much a hobby curve bends at its ends: 0 is straight, 1 nearly a circular arc. Default: 1."""
    degree: float | str | None
    """The degree of each piece of a b-spline, nurbs, bezier or least-squares fit, or `all` for one piece. Default: 3."""
    knots: ArrayLike | Sequence[float | str] | None
    """The full knot vector of a b-spline or nurbs: as many numbers as points, plus the degree, plus one. For least-squares, they are values of x, and the fit is then a B-spline and not one polynomial."""
    matrix: ArrayLike | Sequence[float | str] | None
    """The 16 numbers of M, by rows, in p(t) = (1 t t² t³) · M · four points. Fractions such as 1/6 are allowed."""
    stride: int | None
    """How many points the matrix moves on by for each segment. Default: 1."""
    step_at: float | str | None
    """Where a step jumps, from 0 (at the point before) to 1 (at the point after). Default: 0.5."""
    lambda_: float | str | None
    """How much a smoothing spline weighs bending against distance from the points: 0 passes through them. Default: chosen by generalised cross-validation."""
    times: ArrayLike | Sequence[float | str] | None
    """When the curve is at each point. They must only rise, or only fall."""
    tangents: ArrayLike | Sequence[float | str] | None
    """The velocity at each point, for hermite and osculating. Where x is the time, a slope for each will do."""
    weights: ArrayLike | Sequence[float | str] | None
    """How hard each point pulls, for nurbs, bezier and the fits."""
    corners: ArrayLike | None
    """Which points keep a sharp corner."""
    tensions: ArrayLike | Sequence[float | str] | None
    """The tension at each point."""
    continuities: ArrayLike | Sequence[float | str] | None
    """The continuity at each point."""
    biases: ArrayLike | Sequence[float | str] | None
    """The bias at each point."""
    fit: float | str | Sequence[float | str] | None
    """Maps the input into a box of this size before the spline is built. A table's y is flipped to point down."""
    aspect: Literal["equal", "stretch"] | None
    """Whether the axes share a scale in that box. Default: stretch for a series whose x only rises, and otherwise equal."""
    units: Literal["px", "mm", "cm", "in", "pt"] | None
    """What one unit of the geometry is. A document's is given in it, and an SVG or a PDF is written at true size."""
    project: Literal["xy", "xz", "yz", "iso"] | None
    """Projects a curve of three or more dimensions onto the plane."""
    tolerance: float | str | None
    """The greatest distance between the true curve and the result, rounding included. Default: 1e-4 of the curve's size."""
    transform: float | str | None
    """An SVG transform of x and y, such as `rotate(30) scale(2)`. It comes before everything else."""
    trim: ArrayLike | Sequence[float | str] | None
    """Keeps the piece between two lengths along the curve. `25%` is a share of the whole."""
    round_corners: float | str | None
    """Replaces each corner with an arc of this radius, or a smaller one where the sides are short."""
    parallel: float | str | None
    """Moves the curve by this distance along its normal, to the side towards which +x turns to +y."""
    outline: float | str | None
    """Turns the curve into the shape that a stroke of this width covers."""
    offset: float | str | None
    """Grows closed shapes by this distance, or shrinks them if it is negative. An open subpath grows on all sides."""
    cap: Literal["round", "butt", "square"] | None
    """The shape of the ends of an outline or an offset. Default: round."""
    join: Literal["round", "miter", "bevel"] | None
    """The shape of the corners of a parallel, an outline or an offset. Default: round."""
    miter_limit: float | str | None
    """The longest miter, in stroke widths. A longer one is bevelled. Default: 4."""
    union: bool | None
    """Removes overlaps, leaving only the edge of what is filled."""
    open: bool | None
    """Makes `--subtract` and `--intersect` cut open subpaths as lines. Default: they are closed, and cut as areas."""
    fill_rule: Literal["nonzero", "evenodd"] | None
    """Which points are inside a shape that crosses or surrounds itself. Default: nonzero."""
    simplify: float | str | None
    """Replaces the segments with few cubics that stay within this distance, keeping corners."""
    keep_extrema: bool | None
    """Keeps a point at each extreme of x and y when simplifying, as fonts need."""
    reverse: bool | None
    """Travels each subpath the other way."""
    x: float | str | None
    """The column of x, by name or by number from 1. Words are categories. Default: `x`, `lon`, the dates, or the first column of numbers."""
    y: float | str | Sequence[float | str] | None
    """The column of y, or several with commas between them for a series each. Default: `y`, `lat`, or the next column of numbers."""
    z: float | str | None
    """The column of z. Default: `z`, or the third where there is no header."""
    columns: float | str | Sequence[float | str] | None
    """The columns of all coordinates, up to 8, with commas between them."""
    group: float | str | None
    """Makes a series for each value in this column."""
    time: float | str | None
    """Takes the knots from this column, which must only rise or only fall. `x` makes y a function of x."""
    band: float | str | Sequence[float | str] | None
    """Shades the area between two columns, under the curve. With several y, give a pair for each in turn."""
    sort: bool | None
    """Puts the rows in order of x, or of the time."""
    repeats: Literal["error", "mean", "first", "last"] | None
    """What becomes of rows in a run that have one x, or one time. Default: error, if the basis needs x to rise."""
    map: Literal["metres", "mercator"] | None
    """Projects longitudes and latitudes, so that a route has its true shape. Default: they stay in degrees."""
    na: float | str | Sequence[float | str] | None
    """A further way of writing a missing value, such as -999; a list gives more."""
    sheet: float | str | None
    """The sheet of a spreadsheet, by name or by number from 1. Default: the first."""
    gaps: Literal["break", "skip", "error"] | None
    """What a row with a missing value does: start a new subpath, be left out, or be refused. Default: break."""
    date_order: Literal["dmy", "mdy", "ymd"] | None
    """The order of day, month and year in dates such as 01/02/2024. Default: the one that fits the whole column."""
    decimal: Literal["point", "comma"] | None
    """The decimal mark. The other one then parts thousands. Default: the one that the table shows."""
    separator: Literal["comma", "semicolon", "tab", "bar", "space", "pairs"] | None
    """What stands between columns. Default: the one that the table shows."""
    header: Literal["yes", "no"] | bool | None
    """Whether the first row names the columns. Default: yes if it holds words above numbers."""
    font: str | PathLike[str] | Sequence[str | PathLike[str]] | None
    """A font file for a document's text; a list gives more. Default: the built-in DejaVu Sans, Serif and Sans Mono."""
    font_dir: str | PathLike[str] | Sequence[str | PathLike[str]] | None
    """A folder of fonts for a document's text; a list gives more."""
    system_fonts: bool | None
    """Uses this machine's fonts too, so that the result may differ on another."""
    serif_family: float | str | None
    """The family that `serif` means, which also stands in for any that is missing. Default: DejaVu Serif."""
    sans_serif_family: float | str | None
    """The family that `sans-serif` means. Default: DejaVu Sans."""
    monospace_family: float | str | None
    """The family that `monospace` means. Default: DejaVu Sans Mono."""
    cursive_family: float | str | None
    """The family that `cursive` means."""
    fantasy_family: float | str | None
    """The family that `fantasy` means."""
    resources_dir: str | PathLike[str] | None
    """A folder that links may load files from, beside the document's own."""
    id: float | str | None
    """Takes only the element with this id, where it lies on the page. Default: the whole document."""
    ink: bool | None
    """Takes what is painted as the geometry: fills by their rules and strokes at their widths, cut by clips and the page."""
    strict: bool | None
    """Makes every warning an error."""

class PathOptions(TypedDict, total=False):
    basis: Literal["catmull-rom", "cardinal", "kochanek-bartels", "hermite", "natural", "monotone", "pchip", "akima", "makima", "hobby", "b-spline", "nurbs", "bezier", "lagrange", "osculating", "bernstein", "power", "matrix", "linear", "step", "smoothing", "least-squares"] | None
    """The rule that turns the points into a curve. Default: catmull-rom."""
    closed: bool | None
    """Joins the last point back to the first."""
    alpha: float | str | None
    """Spaces the knots by distance to this power: 0 is uniform, 0.5 centripetal, 1 chordal. Default: 0.5 for catmull-rom, 0 for natural."""
    tension: float | str | None
    """Higher values shorten the handles, so the curve turns more tightly. Default: 0, or 1 for hobby."""
    continuity: float | str | None
    """Parts the two tangents at each point of a kochanek-bartels spline; -1 gives straight lines. Default: 0."""
    bias: float | str | None
    """Leans each tangent of a kochanek-bartels spline towards the chord before (1) or after (-1). Default: 0."""
    ends: Literal["phantom", "reflect", "zero", "trim", "natural", "not-a-knot", "clamped", "repeat"] | None
    """How an open curve starts and finishes. Default: phantom, but natural for natural and clamped for b-spline and nurbs."""
    epsilon: float | str | None
    """How far beyond each end its phantom point lies, as a share of the end chord. Default: 0.0001."""
    start_tangent: ArrayLike | Sequence[float | str] | None
    """The velocity at the start of a natural spline, or the direction at the start of a hobby curve."""
    end_tangent: ArrayLike | Sequence[float | str] | None
    """The velocity at the end of a natural spline, or the direction at the end of a hobby curve."""
    curl: float | str | None
    """How much a hobby curve bends at its ends: 0 is straight, 1 nearly a circular arc. Default: 1."""
    degree: float | str | None
    """The degree of each piece of a b-spline, nurbs, bezier or least-squares fit, or `all` for one piece. Default: 3."""
    knots: ArrayLike | Sequence[float | str] | None
    """The full knot vector of a b-spline or nurbs: as many numbers as points, plus the degree, plus one. For least-squares, they are values of x, and the fit is then a B-spline and not one polynomial."""
    matrix: ArrayLike | Sequence[float | str] | None
    """The 16 numbers of M, by rows, in p(t) = (1 t t² t³) · M · four points. Fractions such as 1/6 are allowed."""
    stride: int | None
    """How many points the matrix moves on by for each segment. Default: 1."""
    step_at: float | str | None
    """Where a step jumps, from 0 (at the point before) to 1 (at the point after). Default: 0.5."""
    lambda_: float | str | None
    """How much a smoothing spline weighs bending against distance from the points: 0 passes through them. Default: chosen by generalised cross-validation."""
    times: ArrayLike | Sequence[float | str] | None
    """When the curve is at each point. They must only rise, or only fall."""
    tangents: ArrayLike | Sequence[float | str] | None
    """The velocity at each point, for hermite and osculating. Where x is the time, a slope for each will do."""
    weights: ArrayLike | Sequence[float | str] | None
    """How hard each point pulls, for nurbs, bezier and the fits."""
    corners: ArrayLike | None
    """Which points keep a sharp corner."""
    tensions: ArrayLike | Sequence[float | str] | None
    """The tension at each point."""
    continuities: ArrayLike | Sequence[float | str] | None
    """The continuity at each point."""
    biases: ArrayLike | Sequence[float | str] | None
    """The bias at each point."""
    fit: float | str | Sequence[float | str] | None
    """Maps the input into a box of this size before the spline is built. A table's y is flipped to point down."""
    aspect: Literal["equal", "stretch"] | None
    """Whether the axes share a scale in that box. Default: stretch for a series whose x only rises, and otherwise equal."""
    units: Literal["px", "mm", "cm", "in", "pt"] | None
    """What one unit of the geometry is. A document's is given in it, and an SVG or a PDF is written at true size."""
    project: Literal["xy", "xz", "yz", "iso"] | None
    """Projects a curve of three or more dimensions onto the plane."""
    tolerance: float | str | None
    """The greatest distance between the true curve and the result, rounding included. Default: 1e-4 of the curve's size."""
    digits: float | str | None
    """The most decimals, or `full`. Default: enough to keep a millionth of each axis's extent."""
    format: Literal["d", "json", "tikz", "svg"] | None
    """SVG path data, JSON, TikZ or an SVG document. Default: d."""
    strict: bool | None
    """Makes every warning an error."""
    relative: bool | None
    """Writes relative commands and shorthands wherever they are shorter, with no drift."""
    quadratic: bool | None
    """Writes quadratics, as TrueType needs, within the tolerance."""
    transform: float | str | None
    """An SVG transform of x and y, such as `rotate(30) scale(2)`. It comes before everything else."""
    trim: ArrayLike | Sequence[float | str] | None
    """Keeps the piece between two lengths along the curve. `25%` is a share of the whole."""
    round_corners: float | str | None
    """Replaces each corner with an arc of this radius, or a smaller one where the sides are short."""
    parallel: float | str | None
    """Moves the curve by this distance along its normal, to the side towards which +x turns to +y."""
    outline: float | str | None
    """Turns the curve into the shape that a stroke of this width covers."""
    offset: float | str | None
    """Grows closed shapes by this distance, or shrinks them if it is negative. An open subpath grows on all sides."""
    cap: Literal["round", "butt", "square"] | None
    """The shape of the ends of an outline or an offset. Default: round."""
    join: Literal["round", "miter", "bevel"] | None
    """The shape of the corners of a parallel, an outline or an offset. Default: round."""
    miter_limit: float | str | None
    """The longest miter, in stroke widths. A longer one is bevelled. Default: 4."""
    union: bool | None
    """Removes overlaps, leaving only the edge of what is filled."""
    open: bool | None
    """Makes `--subtract` and `--intersect` cut open subpaths as lines. Default: they are closed, and cut as areas."""
    fill_rule: Literal["nonzero", "evenodd"] | None
    """Which points are inside a shape that crosses or surrounds itself. Default: nonzero."""
    simplify: float | str | None
    """Replaces the segments with few cubics that stay within this distance, keeping corners."""
    keep_extrema: bool | None
    """Keeps a point at each extreme of x and y when simplifying, as fonts need."""
    reverse: bool | None
    """Travels each subpath the other way."""
    x: float | str | None
    """The column of x, by name or by number from 1. Words are categories. Default: `x`, `lon`, the dates, or the first column of numbers."""
    y: float | str | Sequence[float | str] | None
    """The column of y, or several with commas between them for a series each. Default: `y`, `lat`, or the next column of numbers."""
    z: float | str | None
    """The column of z. Default: `z`, or the third where there is no header."""
    columns: float | str | Sequence[float | str] | None
    """The columns of all coordinates, up to 8, with commas between them."""
    group: float | str | None
    """Makes a series for each value in this column."""
    time: float | str | None
    """Takes the knots from this column, which must only rise or only fall. `x` makes y a function of x."""
    band: float | str | Sequence[float | str] | None
    """Shades the area between two columns, under the curve. With several y, give a pair for each in turn."""
    sort: bool | None
    """Puts the rows in order of x, or of the time."""
    repeats: Literal["error", "mean", "first", "last"] | None
    """What becomes of rows in a run that have one x, or one time. Default: error, if the basis needs x to rise."""
    map: Literal["metres", "mercator"] | None
    """Projects longitudes and latitudes, so that a route has its true shape. Default: they stay in degrees."""
    na: float | str | Sequence[float | str] | None
    """A further way of writing a missing value, such as -999; a list gives more."""
    sheet: float | str | None
    """The sheet of a spreadsheet, by name or by number from 1. Default: the first."""
    gaps: Literal["break", "skip", "error"] | None
    """What a row with a missing value does: start a new subpath, be left out, or be refused. Default: break."""
    date_order: Literal["dmy", "mdy", "ymd"] | None
    """The order of day, month and year in dates such as 01/02/2024. Default: the one that fits the whole column."""
    decimal: Literal["point", "comma"] | None
    """The decimal mark. The other one then parts thousands. Default: the one that the table shows."""
    separator: Literal["comma", "semicolon", "tab", "bar", "space", "pairs"] | None
    """What stands between columns. Default: the one that the table shows."""
    header: Literal["yes", "no"] | bool | None
    """Whether the first row names the columns. Default: yes if it holds words above numbers."""
    font: str | PathLike[str] | Sequence[str | PathLike[str]] | None
    """A font file for a document's text; a list gives more. Default: the built-in DejaVu Sans, Serif and Sans Mono."""
    font_dir: str | PathLike[str] | Sequence[str | PathLike[str]] | None
    """A folder of fonts for a document's text; a list gives more."""
    system_fonts: bool | None
    """Uses this machine's fonts too, so that the result may differ on another."""
    serif_family: float | str | None
    """The family that `serif` means, which also stands in for any that is missing. Default: DejaVu Serif."""
    sans_serif_family: float | str | None
    """The family that `sans-serif` means. Default: DejaVu Sans."""
    monospace_family: float | str | None
    """The family that `monospace` means. Default: DejaVu Sans Mono."""
    cursive_family: float | str | None
    """The family that `cursive` means."""
    fantasy_family: float | str | None
    """The family that `fantasy` means."""
    resources_dir: str | PathLike[str] | None
    """A folder that links may load files from, beside the document's own."""
    id: float | str | None
    """Takes only the element with this id, where it lies on the page. Default: the whole document."""
    ink: bool | None
    """Takes what is painted as the geometry: fills by their rules and strokes at their widths, cut by clips and the page."""

class RenderOptions(TypedDict, total=False):
    frame: int | None
    """Draws only this frame of an animation, counted from 0."""
    engine: Literal["exact", "tiny-skia"] | None
    """The rasteriser, for everything but SVG documents. Default: exact."""
    strict: bool | None
    """Makes every warning an error."""
    width: float | str | None
    """The width, in pixels or with a unit, such as 84mm. Given alone, it keeps the proportions. Default: 800."""
    height: float | str | None
    """The height, in pixels or with a unit. Given alone, it keeps the proportions. Default: 500."""
    units: Literal["px", "mm", "cm", "in", "pt"] | None
    """What one unit of the coordinates is. The drawing is then at its true size, with no margin or background."""
    dpi: float | str | None
    """The pixels in an inch of a PNG. Its size on paper stays the same. Default: 96."""
    scale: float | str | None
    """Magnifies the whole picture, lines and words too, as for a dense screen. Default: 1."""
    theme: Literal["light", "dark", "auto", "page"] | None
    """The colours of whatever has no style. `auto` makes an SVG follow the reader's setting, and `page` the page that it stands in. Default: light."""
    background: float | str | None
    """The colour behind everything: a CSS colour, or `none`. Default: the theme's."""
    title: float | str | None
    """A heading, which is also an SVG's title."""
    hide_title: bool | None
    """Keeps the title out of the picture, as for a figure that has a caption."""
    alt: float | str | None
    """What the picture shows, for readers who cannot see it. An SVG holds it as its description."""
    label_font: str | PathLike[str] | Sequence[str | PathLike[str]] | None
    """A font for titles, labels and ticks; repeat it for fallback. Default: the built-in DejaVu Sans."""
    label_size: float | str | None
    """The size of labels, in pixels or with a unit, such as 9pt. Titles, ticks and the legend keep in proportion. Default: 14."""
    duration: float | str | None
    """The length of an animation, in seconds. Default: 4."""
    fps: float | str | None
    """The frames in each second of an animation. Default: 25."""
    bounce: bool | None
    """Runs an animation there and back, so that it loops with no jump."""
    view: ArrayLike | Sequence[float | str] | None
    """Shows exactly this rectangle of the coordinates. Default: everything, with a margin."""
    aspect: Literal["equal", "stretch"] | None
    """Whether the axes share a scale. Default: stretch for a series whose x only rises, and otherwise equal."""
    y_axis: Literal["up", "down"] | None
    """Which way y points. Default: up for points and formulas, and down for path data, text and SVG."""
    axes: bool | None
    """Draws axes, with round ticks. Their titles come from a table's header."""
    grid: bool | None
    """Draws faint lines at the ticks."""
    x_title: float | str | None
    """The title of the x axis."""
    y_title: float | str | None
    """The title of the y axis."""
    x_scale: Literal["linear", "log"] | None
    """How x is spaced. On a logarithmic axis, a spline is built from the logarithms. Default: linear."""
    y_scale: Literal["linear", "log"] | None
    """How y is spaced. Default: linear."""
    x_ticks: ArrayLike | Sequence[float | str] | None
    """The values of x that have ticks. Multiples of π are written as such. Default: round ones."""
    y_ticks: ArrayLike | Sequence[float | str] | None
    """The values of y that have ticks. Default: round ones."""
    axes_at: Literal["edge", "origin"] | None
    """Whether the axes run along the edges of the plot, or cross at 0. Default: edge."""
    legend: Literal["top", "inline", "none"] | bool | None
    """Where the curves' labels go: in a key above them, beside each curve, or nowhere. Default: top."""
    stroke: float | str | None
    """The colour of the line: a CSS colour, one of the theme's such as `theme-2`, or `none`. Default: one from the theme."""
    stroke_width: float | str | None
    """The width of the line, in pixels. Default: 2."""
    fill: float | str | None
    """The colour of the inside: a CSS colour, or `none`. Default: none, but text is filled."""
    fill_rule: Literal["nonzero", "evenodd"] | None
    """What counts as inside. Default: nonzero."""
    cap: Literal["round", "butt", "square"] | None
    """How a line ends. Default: round."""
    join: Literal["round", "miter", "bevel"] | None
    """How a line turns a corner. Default: round."""
    miter_limit: float | str | None
    """The longest miter, in line widths; a longer one is bevelled. Default: 4."""
    dash: ArrayLike | Sequence[float | str] | None
    """The lengths of dashes and gaps in turn, in pixels, such as `6,4`. Default: a solid line."""
    dash_offset: float | str | None
    """How far into the dash pattern the line starts, in pixels. Default: 0."""
    opacity: float | str | None
    """From 0 (clear) to 1, for the line and the inside alike. Default: 1."""
    label: float | str | None
    """The curve's name in the legend. `{i}` is its number, where one entry draws several."""
    show: Literal["points", "polygon", "handles", "hull", "phantoms", "casteljau", "split", "weights", "subdivision", "samples", "ticks", "tangents", "normals", "comb", "bounds", "joints", "extrema", "inflections", "osculating", "de-boor", "knots"] | Sequence[Literal["points", "polygon", "handles", "hull", "phantoms", "casteljau", "split", "weights", "subdivision", "samples", "ticks", "tangents", "normals", "comb", "bounds", "joints", "extrema", "inflections", "osculating", "de-boor", "knots"]] | None
    """Overlays to draw, with commas between them."""
    point_labels: float | str | Sequence[float | str] | None
    """Names for the points, in order. If there is one, it names them all: `{i}` is the index, and `{x}` and `{y}` the coordinates."""
    handle_labels: float | str | Sequence[float | str] | None
    """Names for the handles, in the same way."""
    construction_labels: float | str | Sequence[float | str] | None
    """Names for the points that constructions find: one for each level, or one for all, in which `{j}` is the level."""
    anchor: Literal["auto", "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west", "center"] | Sequence[Literal["auto", "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west", "center"]] | None
    """The side of its point on which a label or a note goes; or a side for each point. Default: a clear one."""
    gap: float | str | None
    """How far a label stands from its point, a dimension from what it measures, or an angle's arc from its corner, in pixels. Default: 9, 22 and 28."""
    arrowheads: Literal["end", "start", "both", "along"] | None
    """Puts the heads of arrows on the curve."""
    point_shape: Literal["dot", "square", "triangle", "diamond", "cross"] | None
    """Shows the points as marks of this shape, in the curve's colour. Default: dot."""
    t: float | str | None
    """Where `casteljau`, `split`, `weights`, `de-boor` and `osculating` work: a segment's index plus its own parameter. Default: 0.5."""
    count: int | None
    """How many steps `samples`, `ticks`, `tangents`, `normals` and `comb` take along each subpath, or how many arrowheads are along it."""
    by: Literal["length", "parameter"] | None
    """Whether those steps are even in length or in t. Default: length, but `samples` are even in t."""
    spike_length: float | str | None
    """The length of tangents, normals and the comb's longer teeth, in pixels. Default: 40."""
    tolerance: float | str | None
    """How far ink may stray, in pixels; or with `subdivision`, how far its chords may. Default: 0.02, and 4."""
    project: Literal["xy", "xz", "yz", "iso"] | None
    """How to see points of three or more dimensions. Default: xy for points, and iso for formulas."""
    fill_to: float | str | None
    """Fills the area between the curve and this level of y."""
    marker: Literal["length", "parameter"] | None
    """Sends a marker along the curve, at constant speed or evenly in t."""
    marker_shape: Literal["dot", "arrow"] | None
    """A dot, or an arrow that turns with the tangent. Default: dot."""
    reveal: float | str | None
    """The share of the curve's length that is drawn, from 0 to 1. Default: 1."""
    basis: Literal["catmull-rom", "cardinal", "kochanek-bartels", "hermite", "natural", "monotone", "pchip", "akima", "makima", "hobby", "b-spline", "nurbs", "bezier", "lagrange", "osculating", "bernstein", "power", "matrix", "linear", "step", "smoothing", "least-squares"] | None
    """The rule that turns the points into a curve. Default: catmull-rom."""
    closed: bool | None
    """Joins the last point back to the first."""
    alpha: float | str | None
    """Spaces the knots by distance to this power: 0 is uniform, 0.5 centripetal, 1 chordal. Default: 0.5 for catmull-rom, 0 for natural."""
    tension: float | str | None
    """Higher values shorten the handles, so the curve turns more tightly. Default: 0, or 1 for hobby."""
    continuity: float | str | None
    """Parts the two tangents at each point of a kochanek-bartels spline; -1 gives straight lines. Default: 0."""
    bias: float | str | None
    """Leans each tangent of a kochanek-bartels spline towards the chord before (1) or after (-1). Default: 0."""
    ends: Literal["phantom", "reflect", "zero", "trim", "natural", "not-a-knot", "clamped", "repeat"] | None
    """How an open curve starts and finishes. Default: phantom, but natural for natural and clamped for b-spline and nurbs."""
    epsilon: float | str | None
    """How far beyond each end its phantom point lies, as a share of the end chord. Default: 0.0001."""
    start_tangent: ArrayLike | Sequence[float | str] | None
    """The velocity at the start of a natural spline, or the direction at the start of a hobby curve."""
    end_tangent: ArrayLike | Sequence[float | str] | None
    """The velocity at the end of a natural spline, or the direction at the end of a hobby curve."""
    curl: float | str | None
    """How much a hobby curve bends at its ends: 0 is straight, 1 nearly a circular arc. Default: 1."""
    degree: float | str | None
    """The degree of each piece of a b-spline, nurbs, bezier or least-squares fit, or `all` for one piece. Default: 3."""
    knots: ArrayLike | Sequence[float | str] | None
    """The full knot vector of a b-spline or nurbs: as many numbers as points, plus the degree, plus one. For least-squares, they are values of x, and the fit is then a B-spline and not one polynomial."""
    matrix: ArrayLike | Sequence[float | str] | None
    """The 16 numbers of M, by rows, in p(t) = (1 t t² t³) · M · four points. Fractions such as 1/6 are allowed."""
    stride: int | None
    """How many points the matrix moves on by for each segment. Default: 1."""
    step_at: float | str | None
    """Where a step jumps, from 0 (at the point before) to 1 (at the point after). Default: 0.5."""
    lambda_: float | str | None
    """How much a smoothing spline weighs bending against distance from the points: 0 passes through them. Default: chosen by generalised cross-validation."""
    times: ArrayLike | Sequence[float | str] | None
    """When the curve is at each point. They must only rise, or only fall."""
    tangents: ArrayLike | Sequence[float | str] | None
    """The velocity at each point, for hermite and osculating. Where x is the time, a slope for each will do."""
    weights: ArrayLike | Sequence[float | str] | None
    """How hard each point pulls, for nurbs, bezier and the fits."""
    corners: ArrayLike | None
    """Which points keep a sharp corner."""
    tensions: ArrayLike | Sequence[float | str] | None
    """The tension at each point."""
    continuities: ArrayLike | Sequence[float | str] | None
    """The continuity at each point."""
    biases: ArrayLike | Sequence[float | str] | None
    """The bias at each point."""
    x: float | str | None
    """The column of x, by name or by number from 1. Words are categories. Default: `x`, `lon`, the dates, or the first column of numbers."""
    y: float | str | Sequence[float | str] | None
    """The column of y, or several with commas between them for a series each. Default: `y`, `lat`, or the next column of numbers."""
    z: float | str | None
    """The column of z. Default: `z`, or the third where there is no header."""
    columns: float | str | Sequence[float | str] | None
    """The columns of all coordinates, up to 8, with commas between them."""
    group: float | str | None
    """Makes a series for each value in this column."""
    time: float | str | None
    """Takes the knots from this column, which must only rise or only fall. `x` makes y a function of x."""
    band: float | str | Sequence[float | str] | None
    """Shades the area between two columns, under the curve. With several y, give a pair for each in turn."""
    sort: bool | None
    """Puts the rows in order of x, or of the time."""
    repeats: Literal["error", "mean", "first", "last"] | None
    """What becomes of rows in a run that have one x, or one time. Default: error, if the basis needs x to rise."""
    map: Literal["metres", "mercator"] | None
    """Projects longitudes and latitudes, so that a route has its true shape. Default: they stay in degrees."""
    na: float | str | Sequence[float | str] | None
    """A further way of writing a missing value, such as -999; a list gives more."""
    sheet: float | str | None
    """The sheet of a spreadsheet, by name or by number from 1. Default: the first."""
    gaps: Literal["break", "skip", "error"] | None
    """What a row with a missing value does: start a new subpath, be left out, or be refused. Default: break."""
    date_order: Literal["dmy", "mdy", "ymd"] | None
    """The order of day, month and year in dates such as 01/02/2024. Default: the one that fits the whole column."""
    decimal: Literal["point", "comma"] | None
    """The decimal mark. The other one then parts thousands. Default: the one that the table shows."""
    separator: Literal["comma", "semicolon", "tab", "bar", "space", "pairs"] | None
    """What stands between columns. Default: the one that the table shows."""
    header: Literal["yes", "no"] | bool | None
    """Whether the first row names the columns. Default: yes if it holds words above numbers."""
    font: str | PathLike[str] | Sequence[str | PathLike[str]] | None
    """A font file for a document's text; a list gives more. Default: the built-in DejaVu Sans, Serif and Sans Mono."""
    font_dir: str | PathLike[str] | Sequence[str | PathLike[str]] | None
    """A folder of fonts for a document's text; a list gives more."""
    system_fonts: bool | None
    """Uses this machine's fonts too, so that the result may differ on another."""
    serif_family: float | str | None
    """The family that `serif` means, which also stands in for any that is missing. Default: DejaVu Serif."""
    sans_serif_family: float | str | None
    """The family that `sans-serif` means. Default: DejaVu Sans."""
    monospace_family: float | str | None
    """The family that `monospace` means. Default: DejaVu Sans Mono."""
    cursive_family: float | str | None
    """The family that `cursive` means."""
    fantasy_family: float | str | None
    """The family that `fantasy` means."""
    resources_dir: str | PathLike[str] | None
    """A folder that links may load files from, beside the document's own."""
    id: float | str | None
    """Takes only the element with this id, where it lies on the page. Default: the whole document."""
    ink: bool | None
    """Takes what is painted as the geometry: fills by their rules and strokes at their widths, cut by clips and the page."""

class TextOptions(TypedDict, total=False):
    font: str | PathLike[str] | Sequence[str | PathLike[str]] | None
    """A font file, or an installed family, face or instance, such as 'Inter Bold'. Give a list for fallback, in order. Default: the built-in DejaVu Sans."""
    face: int | None
    """Which face of a collection, counted from 0. Default: 0."""
    size: float | str | None
    """The size of an em, in output units. Default: 100."""
    variation: float | str | Sequence[float | str] | Mapping[str, float] | None
    """A place on an axis of a variable font, such as wght=700. Give a list for other axes."""
    instance: float | str | None
    """A named instance of a variable font, such as Bold. A variation moves on from there."""
    feature: float | str | Sequence[float | str] | Mapping[str, float] | None
    """An OpenType feature to turn on or off, such as smcp, liga=0 or salt=2. Give a list for more."""
    direction: Literal["auto", "ltr", "rtl", "ttb"] | None
    """Which way each line runs as a whole; words keep their own direction. Default: auto."""
    language: float | str | None
    """The language, such as sr or tr, for fonts that have local letter forms. Default: none."""
    align: Literal["start", "left", "center", "right", "end"] | None
    """How lines sit under one another, or along a curve. Default: start."""
    line_height: float | str | None
    """The distance between baselines, as a multiple of the size. Default: the first font's own."""
    letter_spacing: float | str | None
    """Room added between letters, in output units. It turns optional ligatures off. Default: 0."""
    missing: Literal["error", "notdef"] | None
    """What becomes of a character that no font has. Default: error."""
    wrap: float | str | None
    """Breaks lines so that none is longer than this, in output units, and aligns them within it."""
    along_offset: float | str | None
    """Moves the text this far along the curve. Default: 0."""
    engine: Literal["exact", "tiny-skia"] | None
    """The rasteriser, for everything but SVG documents. Default: exact."""
    strict: bool | None
    """Makes every warning an error."""
    relative: bool | None
    """Writes relative commands and shorthands wherever they are shorter, with no drift."""
    quadratic: bool | None
    """Writes quadratics, as TrueType needs, within the tolerance."""
    transform: float | str | None
    """An SVG transform of x and y, such as `rotate(30) scale(2)`. It comes before everything else."""
    trim: ArrayLike | Sequence[float | str] | None
    """Keeps the piece between two lengths along the curve. `25%` is a share of the whole."""
    round_corners: float | str | None
    """Replaces each corner with an arc of this radius, or a smaller one where the sides are short."""
    parallel: float | str | None
    """Moves the curve by this distance along its normal, to the side towards which +x turns to +y."""
    outline: float | str | None
    """Turns the curve into the shape that a stroke of this width covers."""
    offset: float | str | None
    """Grows closed shapes by this distance, or shrinks them if it is negative. An open subpath grows on all sides."""
    cap: Literal["round", "butt", "square"] | None
    """The shape of the ends of an outline or an offset. Default: round."""
    join: Literal["round", "miter", "bevel"] | None
    """The shape of the corners of a parallel, an outline or an offset. Default: round."""
    miter_limit: float | str | None
    """The longest miter, in stroke widths. A longer one is bevelled. Default: 4."""
    union: bool | None
    """Removes overlaps, leaving only the edge of what is filled."""
    open: bool | None
    """Makes `--subtract` and `--intersect` cut open subpaths as lines. Default: they are closed, and cut as areas."""
    fill_rule: Literal["nonzero", "evenodd"] | None
    """Which points are inside a shape that crosses or surrounds itself. Default: nonzero."""
    simplify: float | str | None
    """Replaces the segments with few cubics that stay within this distance, keeping corners."""
    keep_extrema: bool | None
    """Keeps a point at each extreme of x and y when simplifying, as fonts need."""
    reverse: bool | None
    """Travels each subpath the other way."""
    fit: float | str | Sequence[float | str] | None
    """Maps the input into a box of this size before the spline is built. A table's y is flipped to point down."""
    aspect: Literal["equal", "stretch"] | None
    """Whether the axes share a scale in that box. Default: stretch for a series whose x only rises, and otherwise equal."""
    units: Literal["px", "mm", "cm", "in", "pt"] | None
    """What one unit of the geometry is. A document's is given in it, and an SVG or a PDF is written at true size."""
    project: Literal["xy", "xz", "yz", "iso"] | None
    """Projects a curve of three or more dimensions onto the plane."""
    tolerance: float | str | None
    """The greatest distance between the true curve and the result, rounding included. Default: 1e-4 of the curve's size."""
    digits: float | str | None
    """The most decimals, or `full`. Default: enough to keep a millionth of each axis's extent."""
    width: float | str | None
    """The width, in pixels or with a unit, such as 84mm. Given alone, it keeps the proportions. Default: 800."""
    height: float | str | None
    """The height, in pixels or with a unit. Given alone, it keeps the proportions. Default: 500."""
    dpi: float | str | None
    """The pixels in an inch of a PNG. Its size on paper stays the same. Default: 96."""
    scale: float | str | None
    """Magnifies the whole picture, lines and words too, as for a dense screen. Default: 1."""
    theme: Literal["light", "dark", "auto", "page"] | None
    """The colours of whatever has no style. `auto` makes an SVG follow the reader's setting, and `page` the page that it stands in. Default: light."""
    background: float | str | None
    """The colour behind everything: a CSS colour, or `none`. Default: the theme's."""
    title: float | str | None
    """A heading, which is also an SVG's title."""
    alt: float | str | None
    """What the picture shows, for readers who cannot see it. An SVG holds it as its description."""
    view: ArrayLike | Sequence[float | str] | None
    """Shows exactly this rectangle of the coordinates. Default: everything, with a margin."""
    axes: bool | None
    """Draws axes, with round ticks. Their titles come from a table's header."""
    grid: bool | None
    """Draws faint lines at the ticks."""
    stroke: float | str | None
    """The colour of the line: a CSS colour, one of the theme's such as `theme-2`, or `none`. Default: one from the theme."""
    stroke_width: float | str | None
    """The width of the line, in pixels. Default: 2."""
    fill: float | str | None
    """The colour of the inside: a CSS colour, or `none`. Default: none, but text is filled."""
    dash: ArrayLike | Sequence[float | str] | None
    """The lengths of dashes and gaps in turn, in pixels, such as `6,4`. Default: a solid line."""
    dash_offset: float | str | None
    """How far into the dash pattern the line starts, in pixels. Default: 0."""
    opacity: float | str | None
    """From 0 (clear) to 1, for the line and the inside alike. Default: 1."""
    show: Literal["points", "polygon", "handles", "hull", "phantoms", "casteljau", "split", "weights", "subdivision", "samples", "ticks", "tangents", "normals", "comb", "bounds", "joints", "extrema", "inflections", "osculating", "de-boor", "knots"] | Sequence[Literal["points", "polygon", "handles", "hull", "phantoms", "casteljau", "split", "weights", "subdivision", "samples", "ticks", "tangents", "normals", "comb", "bounds", "joints", "extrema", "inflections", "osculating", "de-boor", "knots"]] | None
    """Overlays to draw, with commas between them."""
    basis: Literal["catmull-rom", "cardinal", "kochanek-bartels", "hermite", "natural", "monotone", "pchip", "akima", "makima", "hobby", "b-spline", "nurbs", "bezier", "lagrange", "osculating", "bernstein", "power", "matrix", "linear", "step", "smoothing", "least-squares"] | None
    """The rule that turns the points into a curve. Default: catmull-rom."""
    closed: bool | None
    """Joins the last point back to the first."""
    alpha: float | str | None
    """Spaces the knots by distance to this power: 0 is uniform, 0.5 centripetal, 1 chordal. Default: 0.5 for catmull-rom, 0 for natural."""
    tension: float | str | None
    """Higher values shorten the handles, so the curve turns more tightly. Default: 0, or 1 for hobby."""
    continuity: float | str | None
    """Parts the two tangents at each point of a kochanek-bartels spline; -1 gives straight lines. Default: 0."""
    bias: float | str | None
    """Leans each tangent of a kochanek-bartels spline towards the chord before (1) or after (-1). Default: 0."""
    ends: Literal["phantom", "reflect", "zero", "trim", "natural", "not-a-knot", "clamped", "repeat"] | None
    """How an open curve starts and finishes. Default: phantom, but natural for natural and clamped for b-spline and nurbs."""
    epsilon: float | str | None
    """How far beyond each end its phantom point lies, as a share of the end chord. Default: 0.0001."""
    start_tangent: ArrayLike | Sequence[float | str] | None
    """The velocity at the start of a natural spline, or the direction at the start of a hobby curve."""
    end_tangent: ArrayLike | Sequence[float | str] | None
    """The velocity at the end of a natural spline, or the direction at the end of a hobby curve."""
    curl: float | str | None
    """How much a hobby curve bends at its ends: 0 is straight, 1 nearly a circular arc. Default: 1."""
    degree: float | str | None
    """The degree of each piece of a b-spline, nurbs, bezier or least-squares fit, or `all` for one piece. Default: 3."""
    knots: ArrayLike | Sequence[float | str] | None
    """The full knot vector of a b-spline or nurbs: as many numbers as points, plus the degree, plus one. For least-squares, they are values of x, and the fit is then a B-spline and not one polynomial."""
    matrix: ArrayLike | Sequence[float | str] | None
    """The 16 numbers of M, by rows, in p(t) = (1 t t² t³) · M · four points. Fractions such as 1/6 are allowed."""
    stride: int | None
    """How many points the matrix moves on by for each segment. Default: 1."""
    step_at: float | str | None
    """Where a step jumps, from 0 (at the point before) to 1 (at the point after). Default: 0.5."""
    lambda_: float | str | None
    """How much a smoothing spline weighs bending against distance from the points: 0 passes through them. Default: chosen by generalised cross-validation."""
    x: float | str | None
    """The column of x, by name or by number from 1. Words are categories. Default: `x`, `lon`, the dates, or the first column of numbers."""
    y: float | str | Sequence[float | str] | None
    """The column of y, or several with commas between them for a series each. Default: `y`, `lat`, or the next column of numbers."""
    z: float | str | None
    """The column of z. Default: `z`, or the third where there is no header."""
    columns: float | str | Sequence[float | str] | None
    """The columns of all coordinates, up to 8, with commas between them."""
    group: float | str | None
    """Makes a series for each value in this column."""
    time: float | str | None
    """Takes the knots from this column, which must only rise or only fall. `x` makes y a function of x."""
    band: float | str | Sequence[float | str] | None
    """Shades the area between two columns, under the curve. With several y, give a pair for each in turn."""
    sort: bool | None
    """Puts the rows in order of x, or of the time."""
    repeats: Literal["error", "mean", "first", "last"] | None
    """What becomes of rows in a run that have one x, or one time. Default: error, if the basis needs x to rise."""
    map: Literal["metres", "mercator"] | None
    """Projects longitudes and latitudes, so that a route has its true shape. Default: they stay in degrees."""
    na: float | str | Sequence[float | str] | None
    """A further way of writing a missing value, such as -999; a list gives more."""
    sheet: float | str | None
    """The sheet of a spreadsheet, by name or by number from 1. Default: the first."""
    gaps: Literal["break", "skip", "error"] | None
    """What a row with a missing value does: start a new subpath, be left out, or be refused. Default: break."""
    date_order: Literal["dmy", "mdy", "ymd"] | None
    """The order of day, month and year in dates such as 01/02/2024. Default: the one that fits the whole column."""
    decimal: Literal["point", "comma"] | None
    """The decimal mark. The other one then parts thousands. Default: the one that the table shows."""
    separator: Literal["comma", "semicolon", "tab", "bar", "space", "pairs"] | None
    """What stands between columns. Default: the one that the table shows."""
    header: Literal["yes", "no"] | bool | None
    """Whether the first row names the columns. Default: yes if it holds words above numbers."""

class SampleOptions(TypedDict, total=False):
    count: int | None
    """This many evenly spaced samples of each subpath, both ends included. Default: 100."""
    by: Literal["length", "parameter"] | None
    """Whether a count of samples is spaced evenly by length or by parameter. Default: length."""
    step: float | str | None
    """A sample at the start of each subpath, and then one each time this distance has been travelled."""
    step_x: float | str | None
    """A sample wherever x is a whole number of these steps from the first x. For dates, the flag also takes a span such as 30s, 15min, 6h, 1d or 2w."""
    at_length: ArrayLike | Sequence[float | str] | None
    """A sample at each of these distances from the start of every subpath that is long enough."""
    at_x: ArrayLike | Sequence[float | str] | None
    """A sample wherever the curve crosses one of these values of x."""
    at_y: ArrayLike | Sequence[float | str] | None
    """A sample wherever the curve crosses one of these values of y."""
    nearest: ArrayLike | Sequence[float | str] | None
    """The one place on the curve that is nearest to this point."""

class ToleranceOptions(TypedDict, total=False):
    tolerance: float | str | None
    """The greatest distance between the true curve and the result, rounding included. Default: 1e-4 of the curve's size."""

class GoldenOptions(TypedDict, total=False):
    threshold: int | None
    """Two pixels differ when they are more than this many levels apart, of 255. Default: 2."""
    allow: float | str | None
    """How many pixels may differ: a number, or a share such as 0.1%. Default: 0."""
    allow_size: int | None
    """How many pixels the widths and the heights may differ by. The common part is then compared. Default: 0."""
    metric: Literal["channel", "perceptual"] | None
    """How far apart two pixels are: by their worst channel, or by brightness and hue as the eye weighs them. Default: channel."""
    ignore_antialiasing: bool | None
    """Passes over pixels that look like the smoothing of an edge. This can hide a small movement."""
    ignore: ArrayLike | Sequence[float | str] | None
    """Passes over a rectangle, counted in pixels from the top left. Give a list for more."""
    strict: bool | None
    """Makes every warning an error."""
