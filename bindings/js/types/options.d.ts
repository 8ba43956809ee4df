// Made from the definitions of the options. `INSTA_UPDATE=always cargo test` writes it again.

export interface SplineOptions {
  /** The rule that turns the points into a curve. Default: catmull-rom. */
  basis?: "catmull-rom" | "cardinal" | "kochanek-bartels" | "hermite" | "natural" | "monotone" | "pchip" | "akima" | "makima" | "hobby" | "b-spline" | "nurbs" | "bezier" | "lagrange" | "osculating" | "bernstein" | "power" | "matrix" | "linear" | "step" | "smoothing" | "least-squares";
  /** Joins the last point back to the first. */
  closed?: boolean;
  /** Spaces the knots by distance to this power: 0 is uniform, 0.5 centripetal, 1 chordal. Default: 0.5 for catmull-rom, 0 for natural. */
  alpha?: number | string;
  /** Higher values shorten the handles, so the curve turns more tightly. Default: 0, or 1 for hobby. */
  tension?: number | string;
  /** Parts the two tangents at each point of a kochanek-bartels spline; -1 gives straight lines. Default: 0. */
  continuity?: number | string;
  /** Leans each tangent of a kochanek-bartels spline towards the chord before (1) or after (-1). Default: 0. */
  bias?: number | string;
  /** How an open curve starts and finishes. Default: phantom, but natural for natural and clamped for b-spline and nurbs. */
  ends?: "phantom" | "reflect" | "zero" | "trim" | "natural" | "not-a-knot" | "clamped" | "repeat";
  /** How far beyond each end its phantom point lies, as a share of the end chord. Default: 0.0001. */
  epsilon?: number | string;
  /** The velocity at the start of a natural spline, or the direction at the start of a hobby curve. */
  startTangent?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The velocity at the end of a natural spline, or the direction at the end of a hobby curve. */
  endTangent?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How much a hobby curve bends at its ends: 0 is straight, 1 nearly a circular arc. Default: 1. */
  curl?: number | string;
  /** The degree of each piece of a b-spline, nurbs, bezier or least-squares fit, or `all` for one piece. Default: 3. */
  degree?: number | string;
  /** The full knot vector of a b-spline or nurbs: as many numbers as points, plus the degree, plus one. For least-squares, they are values of x, and the fit is then a B-spline and not one polynomial. */
  knots?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The 16 numbers of M, by rows, in p(t) = (1 t t² t³) · M · four points. Fractions such as 1/6 are allowed. */
  matrix?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How many points the matrix moves on by for each segment. Default: 1. */
  stride?: number;
  /** Where a step jumps, from 0 (at the point before) to 1 (at the point after). Default: 0.5. */
  stepAt?: number | string;
  /** How much a smoothing spline weighs bending against distance from the points: 0 passes through them. Default: chosen by generalised cross-validation. */
  lambda?: number | string;
  /** When the curve is at each point. They must only rise, or only fall. */
  times?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The velocity at each point, for hermite and osculating. Where x is the time, a slope for each will do. */
  tangents?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How hard each point pulls, for nurbs, bezier and the fits. */
  weights?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Which points keep a sharp corner. */
  corners?: ArrayLike<boolean>;
  /** The tension at each point. */
  tensions?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The continuity at each point. */
  continuities?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The bias at each point. */
  biases?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Maps the input into a box of this size before the spline is built. A table's y is flipped to point down. */
  fit?: number | string | readonly (number | string)[];
  /** Whether the axes share a scale in that box. Default: stretch for a series whose x only rises, and otherwise equal. */
  aspect?: "equal" | "stretch";
  /** What one unit of the geometry is. A document's is given in it, and an SVG or a PDF is written at true size. */
  units?: "px" | "mm" | "cm" | "in" | "pt";
  /** Projects a curve of three or more dimensions onto the plane. */
  project?: "xy" | "xz" | "yz" | "iso";
  /** The greatest distance between the true curve and the result, rounding included. Default: 1e-4 of the curve's size. */
  tolerance?: number | string;
  /** An SVG transform of x and y, such as `rotate(30) scale(2)`. It comes before everything else. */
  transform?: number | string;
  /** Keeps the piece between two lengths along the curve. `25%` is a share of the whole. */
  trim?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Replaces each corner with an arc of this radius, or a smaller one where the sides are short. */
  roundCorners?: number | string;
  /** Moves the curve by this distance along its normal, to the side towards which +x turns to +y. */
  parallel?: number | string;
  /** Turns the curve into the shape that a stroke of this width covers. */
  outline?: number | string;
  /** Grows closed shapes by this distance, or shrinks them if it is negative. An open subpath grows on all sides. */
  offset?: number | string;
  /** The shape of the ends of an outline or an offset. Default: round. */
  cap?: "round" | "butt" | "square";
  /** The shape of the corners of a parallel, an outline or an offset. Default: round. */
  join?: "round" | "miter" | "bevel";
  /** The longest miter, in stroke widths. A longer one is bevelled. Default: 4. */
  miterLimit?: number | string;
  /** Removes overlaps, leaving only the edge of what is filled. */
  union?: boolean;
  /** Makes `--subtract` and `--intersect` cut open subpaths as lines. Default: they are closed, and cut as areas. */
  open?: boolean;
  /** Which points are inside a shape that crosses or surrounds itself. Default: nonzero. */
  fillRule?: "nonzero" | "evenodd";
  /** Replaces the segments with few cubics that stay within this distance, keeping corners. */
  simplify?: number | string;
  /** Keeps a point at each extreme of x and y when simplifying, as fonts need. */
  keepExtrema?: boolean;
  /** Travels each subpath the other way. */
  reverse?: boolean;
  /** The column of x, by name or by number from 1. Words are categories. Default: `x`, `lon`, the dates, or the first column of numbers. */
  x?: number | string;
  /** The column of y, or several with commas between them for a series each. Default: `y`, `lat`, or the next column of numbers. */
  y?: number | string | readonly (number | string)[];
  /** The column of z. Default: `z`, or the third where there is no header. */
  z?: number | string;
  /** The columns of all coordinates, up to 8, with commas between them. */
  columns?: number | string | readonly (number | string)[];
  /** Makes a series for each value in this column. */
  group?: number | string;
  /** Takes the knots from this column, which must only rise or only fall. `x` makes y a function of x. */
  time?: number | string;
  /** Shades the area between two columns, under the curve. With several y, give a pair for each in turn. */
  band?: number | string | readonly (number | string)[];
  /** Puts the rows in order of x, or of the time. */
  sort?: boolean;
  /** What becomes of rows in a run that have one x, or one time. Default: error, if the basis needs x to rise. */
  repeats?: "error" | "mean" | "first" | "last";
  /** Projects longitudes and latitudes, so that a route has its true shape. Default: they stay in degrees. */
  map?: "metres" | "mercator";
  /** A further way of writing a missing value, such as -999; a list gives more. */
  na?: number | string | readonly (number | string)[];
  /** What a row with a missing value does: start a new subpath, be left out, or be refused. Default: break. */
  gaps?: "break" | "skip" | "error";
  /** The order of day, month and year in dates such as 01/02/2024. Default: the one that fits the whole column. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** The decimal mark. The other one then parts thousands. Default: the one that the table shows. */
  decimal?: "point" | "comma";
  /** What stands between columns. Default: the one that the table shows. */
  separator?: "comma" | "semicolon" | "tab" | "bar" | "space" | "pairs";
  /** Whether the first row names the columns. Default: yes if it holds words above numbers. */
  header?: "yes" | "no" | boolean;
  /** A font file for a document's text; a list gives more. Default: the built-in DejaVu Sans, Serif and Sans Mono. */
  font?: string | readonly (string)[];
  /** A folder of fonts for a document's text; a list gives more. */
  fontDir?: string | readonly (string)[];
  /** Uses this machine's fonts too, so that the result may differ on another. */
  systemFonts?: boolean;
  /** The family that `serif` means, which also stands in for any that is missing. Default: DejaVu Serif. */
  serifFamily?: number | string;
  /** The family that `sans-serif` means. Default: DejaVu Sans. */
  sansSerifFamily?: number | string;
  /** The family that `monospace` means. Default: DejaVu Sans Mono. */
  monospaceFamily?: number | string;
  /** The family that `cursive` means. */
  cursiveFamily?: number | string;
  /** The family that `fantasy` means. */
  fantasyFamily?: number | string;
  /** A folder that links may load files from, beside the document's own. */
  resourcesDir?: string;
  /** Takes only the element with this id, where it lies on the page. Default: the whole document. */
  id?: number | string;
  /** Takes what is painted as the geometry: fills by their rules and strokes at their widths, cut by clips and the page. */
  ink?: boolean;
  /** Makes every warning an error. */
  strict?: boolean;
}

export interface PathOptions {
  /** The rule that turns the points into a curve. Default: catmull-rom. */
  basis?: "catmull-rom" | "cardinal" | "kochanek-bartels" | "hermite" | "natural" | "monotone" | "pchip" | "akima" | "makima" | "hobby" | "b-spline" | "nurbs" | "bezier" | "lagrange" | "osculating" | "bernstein" | "power" | "matrix" | "linear" | "step" | "smoothing" | "least-squares";
  /** Joins the last point back to the first. */
  closed?: boolean;
  /** Spaces the knots by distance to this power: 0 is uniform, 0.5 centripetal, 1 chordal. Default: 0.5 for catmull-rom, 0 for natural. */
  alpha?: number | string;
  /** Higher values shorten the handles, so the curve turns more tightly. Default: 0, or 1 for hobby. */
  tension?: number | string;
  /** Parts the two tangents at each point of a kochanek-bartels spline; -1 gives straight lines. Default: 0. */
  continuity?: number | string;
  /** Leans each tangent of a kochanek-bartels spline towards the chord before (1) or after (-1). Default: 0. */
  bias?: number | string;
  /** How an open curve starts and finishes. Default: phantom, but natural for natural and clamped for b-spline and nurbs. */
  ends?: "phantom" | "reflect" | "zero" | "trim" | "natural" | "not-a-knot" | "clamped" | "repeat";
  /** How far beyond each end its phantom point lies, as a share of the end chord. Default: 0.0001. */
  epsilon?: number | string;
  /** The velocity at the start of a natural spline, or the direction at the start of a hobby curve. */
  startTangent?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The velocity at the end of a natural spline, or the direction at the end of a hobby curve. */
  endTangent?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How much a hobby curve bends at its ends: 0 is straight, 1 nearly a circular arc. Default: 1. */
  curl?: number | string;
  /** The degree of each piece of a b-spline, nurbs, bezier or least-squares fit, or `all` for one piece. Default: 3. */
  degree?: number | string;
  /** The full knot vector of a b-spline or nurbs: as many numbers as points, plus the degree, plus one. For least-squares, they are values of x, and the fit is then a B-spline and not one polynomial. */
  knots?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The 16 numbers of M, by rows, in p(t) = (1 t t² t³) · M · four points. Fractions such as 1/6 are allowed. */
  matrix?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How many points the matrix moves on by for each segment. Default: 1. */
  stride?: number;
  /** Where a step jumps, from 0 (at the point before) to 1 (at the point after). Default: 0.5. */
  stepAt?: number | string;
  /** How much a smoothing spline weighs bending against distance from the points: 0 passes through them. Default: chosen by generalised cross-validation. */
  lambda?: number | string;
  /** When the curve is at each point. They must only rise, or only fall. */
  times?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The velocity at each point, for hermite and osculating. Where x is the time, a slope for each will do. */
  tangents?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How hard each point pulls, for nurbs, bezier and the fits. */
  weights?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Which points keep a sharp corner. */
  corners?: ArrayLike<boolean>;
  /** The tension at each point. */
  tensions?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The continuity at each point. */
  continuities?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The bias at each point. */
  biases?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Maps the input into a box of this size before the spline is built. A table's y is flipped to point down. */
  fit?: number | string | readonly (number | string)[];
  /** Whether the axes share a scale in that box. Default: stretch for a series whose x only rises, and otherwise equal. */
  aspect?: "equal" | "stretch";
  /** What one unit of the geometry is. A document's is given in it, and an SVG or a PDF is written at true size. */
  units?: "px" | "mm" | "cm" | "in" | "pt";
  /** Projects a curve of three or more dimensions onto the plane. */
  project?: "xy" | "xz" | "yz" | "iso";
  /** The greatest distance between the true curve and the result, rounding included. Default: 1e-4 of the curve's size. */
  tolerance?: number | string;
  /** The most decimals, or `full`. Default: enough to keep a millionth of each axis's extent. */
  digits?: number | string;
  /** SVG path data, JSON, TikZ or an SVG document. Default: d. */
  format?: "d" | "json" | "tikz" | "svg";
  /** Makes every warning an error. */
  strict?: boolean;
  /** Writes relative commands and shorthands wherever they are shorter, with no drift. */
  relative?: boolean;
  /** Writes quadratics, as TrueType needs, within the tolerance. */
  quadratic?: boolean;
  /** An SVG transform of x and y, such as `rotate(30) scale(2)`. It comes before everything else. */
  transform?: number | string;
  /** Keeps the piece between two lengths along the curve. `25%` is a share of the whole. */
  trim?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Replaces each corner with an arc of this radius, or a smaller one where the sides are short. */
  roundCorners?: number | string;
  /** Moves the curve by this distance along its normal, to the side towards which +x turns to +y. */
  parallel?: number | string;
  /** Turns the curve into the shape that a stroke of this width covers. */
  outline?: number | string;
  /** Grows closed shapes by this distance, or shrinks them if it is negative. An open subpath grows on all sides. */
  offset?: number | string;
  /** The shape of the ends of an outline or an offset. Default: round. */
  cap?: "round" | "butt" | "square";
  /** The shape of the corners of a parallel, an outline or an offset. Default: round. */
  join?: "round" | "miter" | "bevel";
  /** The longest miter, in stroke widths. A longer one is bevelled. Default: 4. */
  miterLimit?: number | string;
  /** Removes overlaps, leaving only the edge of what is filled. */
  union?: boolean;
  /** Makes `--subtract` and `--intersect` cut open subpaths as lines. Default: they are closed, and cut as areas. */
  open?: boolean;
  /** Which points are inside a shape that crosses or surrounds itself. Default: nonzero. */
  fillRule?: "nonzero" | "evenodd";
  /** Replaces the segments with few cubics that stay within this distance, keeping corners. */
  simplify?: number | string;
  /** Keeps a point at each extreme of x and y when simplifying, as fonts need. */
  keepExtrema?: boolean;
  /** Travels each subpath the other way. */
  reverse?: boolean;
  /** The column of x, by name or by number from 1. Words are categories. Default: `x`, `lon`, the dates, or the first column of numbers. */
  x?: number | string;
  /** The column of y, or several with commas between them for a series each. Default: `y`, `lat`, or the next column of numbers. */
  y?: number | string | readonly (number | string)[];
  /** The column of z. Default: `z`, or the third where there is no header. */
  z?: number | string;
  /** The columns of all coordinates, up to 8, with commas between them. */
  columns?: number | string | readonly (number | string)[];
  /** Makes a series for each value in this column. */
  group?: number | string;
  /** Takes the knots from this column, which must only rise or only fall. `x` makes y a function of x. */
  time?: number | string;
  /** Shades the area between two columns, under the curve. With several y, give a pair for each in turn. */
  band?: number | string | readonly (number | string)[];
  /** Puts the rows in order of x, or of the time. */
  sort?: boolean;
  /** What becomes of rows in a run that have one x, or one time. Default: error, if the basis needs x to rise. */
  repeats?: "error" | "mean" | "first" | "last";
  /** Projects longitudes and latitudes, so that a route has its true shape. Default: they stay in degrees. */
  map?: "metres" | "mercator";
  /** A further way of writing a missing value, such as -999; a list gives more. */
  na?: number | string | readonly (number | string)[];
  /** What a row with a missing value does: start a new subpath, be left out, or be refused. Default: break. */
  gaps?: "break" | "skip" | "error";
  /** The order of day, month and year in dates such as 01/02/2024. Default: the one that fits the whole column. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** The decimal mark. The other one then parts thousands. Default: the one that the table shows. */
  decimal?: "point" | "comma";
  /** What stands between columns. Default: the one that the table shows. */
  separator?: "comma" | "semicolon" | "tab" | "bar" | "space" | "pairs";
  /** Whether the first row names the columns. Default: yes if it holds words above numbers. */
  header?: "yes" | "no" | boolean;
  /** A font file for a document's text; a list gives more. Default: the built-in DejaVu Sans, Serif and Sans Mono. */
  font?: string | readonly (string)[];
  /** A folder of fonts for a document's text; a list gives more. */
  fontDir?: string | readonly (string)[];
  /** Uses this machine's fonts too, so that the result may differ on another. */
  systemFonts?: boolean;
  /** The family that `serif` means, which also stands in for any that is missing. Default: DejaVu Serif. */
  serifFamily?: number | string;
  /** The family that `sans-serif` means. Default: DejaVu Sans. */
  sansSerifFamily?: number | string;
  /** The family that `monospace` means. Default: DejaVu Sans Mono. */
  monospaceFamily?: number | string;
  /** The family that `cursive` means. */
  cursiveFamily?: number | string;
  /** The family that `fantasy` means. */
  fantasyFamily?: number | string;
  /** A folder that links may load files from, beside the document's own. */
  resourcesDir?: string;
  /** Takes only the element with this id, where it lies on the page. Default: the whole document. */
  id?: number | string;
  /** Takes what is painted as the geometry: fills by their rules and strokes at their widths, cut by clips and the page. */
  ink?: boolean;
}

export interface RenderOptions {
  /** The kind of picture. Default: svg. */
  format?: "png" | "svg" | "apng" | "gif" | "pdf" | "tex";
  /** Draws only this frame of an animation, counted from 0. */
  frame?: number;
  /** The rasteriser, for everything but SVG documents. Default: exact. */
  engine?: "exact" | "tiny-skia";
  /** Makes every warning an error. */
  strict?: boolean;
  /** The width, in pixels or with a unit, such as 84mm. Given alone, it keeps the proportions. Default: 800. */
  width?: number | string;
  /** The height, in pixels or with a unit. Given alone, it keeps the proportions. Default: 500. */
  height?: number | string;
  /** What one unit of the coordinates is. The drawing is then at its true size, with no margin or background. */
  units?: "px" | "mm" | "cm" | "in" | "pt";
  /** The pixels in an inch of a PNG. Its size on paper stays the same. Default: 96. */
  dpi?: number | string;
  /** Magnifies the whole picture, lines and words too, as for a dense screen. Default: 1. */
  scale?: number | string;
  /** The colours of whatever has no style. `auto` makes an SVG follow the reader's setting, and `page` the page that it stands in. Default: light. */
  theme?: "light" | "dark" | "auto" | "page";
  /** The colour behind everything: a CSS colour, or `none`. Default: the theme's. */
  background?: number | string;
  /** A heading, which is also an SVG's title. */
  title?: number | string;
  /** Keeps the title out of the picture, as for a figure that has a caption. */
  hideTitle?: boolean;
  /** What the picture shows, for readers who cannot see it. An SVG holds it as its description. */
  alt?: number | string;
  /** A font for titles, labels and ticks; repeat it for fallback. Default: the built-in DejaVu Sans. */
  labelFont?: string | readonly (string)[];
  /** The size of labels, in pixels or with a unit, such as 9pt. Titles, ticks and the legend keep in proportion. Default: 14. */
  labelSize?: number | string;
  /** The length of an animation, in seconds. Default: 4. */
  duration?: number | string;
  /** The frames in each second of an animation. Default: 25. */
  fps?: number | string;
  /** Runs an animation there and back, so that it loops with no jump. */
  bounce?: boolean;
  /** Shows exactly this rectangle of the coordinates. Default: everything, with a margin. */
  view?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Whether the axes share a scale. Default: stretch for a series whose x only rises, and otherwise equal. */
  aspect?: "equal" | "stretch";
  /** Which way y points. Default: up for points and formulas, and down for path data, text and SVG. */
  yAxis?: "up" | "down";
  /** Draws axes, with round ticks. Their titles come from a table's header. */
  axes?: boolean;
  /** Draws faint lines at the ticks. */
  grid?: boolean;
  /** The title of the x axis. */
  xTitle?: number | string;
  /** The title of the y axis. */
  yTitle?: number | string;
  /** How x is spaced. On a logarithmic axis, a spline is built from the logarithms. Default: linear. */
  xScale?: "linear" | "log";
  /** How y is spaced. Default: linear. */
  yScale?: "linear" | "log";
  /** The values of x that have ticks. Multiples of π are written as such. Default: round ones. */
  xTicks?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The values of y that have ticks. Default: round ones. */
  yTicks?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Whether the axes run along the edges of the plot, or cross at 0. Default: edge. */
  axesAt?: "edge" | "origin";
  /** Where the curves' labels go: in a key above them, beside each curve, or nowhere. Default: top. */
  legend?: "top" | "inline" | "none" | boolean;
  /** The colour of the line: a CSS colour, one of the theme's such as `theme-2`, or `none`. Default: one from the theme. */
  stroke?: number | string;
  /** The width of the line, in pixels. Default: 2. */
  strokeWidth?: number | string;
  /** The colour of the inside: a CSS colour, or `none`. Default: none, but text is filled. */
  fill?: number | string;
  /** What counts as inside. Default: nonzero. */
  fillRule?: "nonzero" | "evenodd";
  /** How a line ends. Default: round. */
  cap?: "round" | "butt" | "square";
  /** How a line turns a corner. Default: round. */
  join?: "round" | "miter" | "bevel";
  /** The longest miter, in line widths; a longer one is bevelled. Default: 4. */
  miterLimit?: number | string;
  /** The lengths of dashes and gaps in turn, in pixels, such as `6,4`. Default: a solid line. */
  dash?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How far into the dash pattern the line starts, in pixels. Default: 0. */
  dashOffset?: number | string;
  /** From 0 (clear) to 1, for the line and the inside alike. Default: 1. */
  opacity?: number | string;
  /** The curve's name in the legend. `{i}` is its number, where one entry draws several. */
  label?: number | string;
  /** Overlays to draw, with commas between them. */
  show?: "points" | "polygon" | "handles" | "hull" | "phantoms" | "casteljau" | "split" | "weights" | "subdivision" | "samples" | "ticks" | "tangents" | "normals" | "comb" | "bounds" | "joints" | "extrema" | "inflections" | "osculating" | "de-boor" | "knots" | readonly ("points" | "polygon" | "handles" | "hull" | "phantoms" | "casteljau" | "split" | "weights" | "subdivision" | "samples" | "ticks" | "tangents" | "normals" | "comb" | "bounds" | "joints" | "extrema" | "inflections" | "osculating" | "de-boor" | "knots")[];
  /** Names for the points, in order. If there is one, it names them all: `{i}` is the index, and `{x}` and `{y}` the coordinates. */
  pointLabels?: number | string | readonly (number | string)[];
  /** Names for the handles, in the same way. */
  handleLabels?: number | string | readonly (number | string)[];
  /** Names for the points that constructions find: one for each level, or one for all, in which `{j}` is the level. */
  constructionLabels?: number | string | readonly (number | string)[];
  /** The side of its point on which a label or a note goes; or a side for each point. Default: a clear one. */
  anchor?: "auto" | "north" | "north-east" | "east" | "south-east" | "south" | "south-west" | "west" | "north-west" | "center" | readonly ("auto" | "north" | "north-east" | "east" | "south-east" | "south" | "south-west" | "west" | "north-west" | "center")[];
  /** How far a label stands from its point, a dimension from what it measures, or an angle's arc from its corner, in pixels. Default: 9, 22 and 28. */
  gap?: number | string;
  /** Puts the heads of arrows on the curve. */
  arrowheads?: "end" | "start" | "both" | "along";
  /** Shows the points as marks of this shape, in the curve's colour. Default: dot. */
  pointShape?: "dot" | "square" | "triangle" | "diamond" | "cross";
  /** Where `casteljau`, `split`, `weights`, `de-boor` and `osculating` work: a segment's index plus its own parameter. Default: 0.5. */
  t?: number | string;
  /** How many steps `samples`, `ticks`, `tangents`, `normals` and `comb` take along each subpath, or how many arrowheads are along it. */
  count?: number;
  /** Whether those steps are even in length or in t. Default: length, but `samples` are even in t. */
  by?: "length" | "parameter";
  /** The length of tangents, normals and the comb's longer teeth, in pixels. Default: 40. */
  spikeLength?: number | string;
  /** How far ink may stray, in pixels; or with `subdivision`, how far its chords may. Default: 0.02, and 4. */
  tolerance?: number | string;
  /** How to see points of three or more dimensions. Default: xy for points, and iso for formulas. */
  project?: "xy" | "xz" | "yz" | "iso";
  /** Fills the area between the curve and this level of y. */
  fillTo?: number | string;
  /** Sends a marker along the curve, at constant speed or evenly in t. */
  marker?: "length" | "parameter";
  /** A dot, or an arrow that turns with the tangent. Default: dot. */
  markerShape?: "dot" | "arrow";
  /** The share of the curve's length that is drawn, from 0 to 1. Default: 1. */
  reveal?: number | string;
  /** The rule that turns the points into a curve. Default: catmull-rom. */
  basis?: "catmull-rom" | "cardinal" | "kochanek-bartels" | "hermite" | "natural" | "monotone" | "pchip" | "akima" | "makima" | "hobby" | "b-spline" | "nurbs" | "bezier" | "lagrange" | "osculating" | "bernstein" | "power" | "matrix" | "linear" | "step" | "smoothing" | "least-squares";
  /** Joins the last point back to the first. */
  closed?: boolean;
  /** Spaces the knots by distance to this power: 0 is uniform, 0.5 centripetal, 1 chordal. Default: 0.5 for catmull-rom, 0 for natural. */
  alpha?: number | string;
  /** Higher values shorten the handles, so the curve turns more tightly. Default: 0, or 1 for hobby. */
  tension?: number | string;
  /** Parts the two tangents at each point of a kochanek-bartels spline; -1 gives straight lines. Default: 0. */
  continuity?: number | string;
  /** Leans each tangent of a kochanek-bartels spline towards the chord before (1) or after (-1). Default: 0. */
  bias?: number | string;
  /** How an open curve starts and finishes. Default: phantom, but natural for natural and clamped for b-spline and nurbs. */
  ends?: "phantom" | "reflect" | "zero" | "trim" | "natural" | "not-a-knot" | "clamped" | "repeat";
  /** How far beyond each end its phantom point lies, as a share of the end chord. Default: 0.0001. */
  epsilon?: number | string;
  /** The velocity at the start of a natural spline, or the direction at the start of a hobby curve. */
  startTangent?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The velocity at the end of a natural spline, or the direction at the end of a hobby curve. */
  endTangent?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How much a hobby curve bends at its ends: 0 is straight, 1 nearly a circular arc. Default: 1. */
  curl?: number | string;
  /** The degree of each piece of a b-spline, nurbs, bezier or least-squares fit, or `all` for one piece. Default: 3. */
  degree?: number | string;
  /** The full knot vector of a b-spline or nurbs: as many numbers as points, plus the degree, plus one. For least-squares, they are values of x, and the fit is then a B-spline and not one polynomial. */
  knots?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The 16 numbers of M, by rows, in p(t) = (1 t t² t³) · M · four points. Fractions such as 1/6 are allowed. */
  matrix?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How many points the matrix moves on by for each segment. Default: 1. */
  stride?: number;
  /** Where a step jumps, from 0 (at the point before) to 1 (at the point after). Default: 0.5. */
  stepAt?: number | string;
  /** How much a smoothing spline weighs bending against distance from the points: 0 passes through them. Default: chosen by generalised cross-validation. */
  lambda?: number | string;
  /** When the curve is at each point. They must only rise, or only fall. */
  times?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The velocity at each point, for hermite and osculating. Where x is the time, a slope for each will do. */
  tangents?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How hard each point pulls, for nurbs, bezier and the fits. */
  weights?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Which points keep a sharp corner. */
  corners?: ArrayLike<boolean>;
  /** The tension at each point. */
  tensions?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The continuity at each point. */
  continuities?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The bias at each point. */
  biases?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The column of x, by name or by number from 1. Words are categories. Default: `x`, `lon`, the dates, or the first column of numbers. */
  x?: number | string;
  /** The column of y, or several with commas between them for a series each. Default: `y`, `lat`, or the next column of numbers. */
  y?: number | string | readonly (number | string)[];
  /** The column of z. Default: `z`, or the third where there is no header. */
  z?: number | string;
  /** The columns of all coordinates, up to 8, with commas between them. */
  columns?: number | string | readonly (number | string)[];
  /** Makes a series for each value in this column. */
  group?: number | string;
  /** Takes the knots from this column, which must only rise or only fall. `x` makes y a function of x. */
  time?: number | string;
  /** Shades the area between two columns, under the curve. With several y, give a pair for each in turn. */
  band?: number | string | readonly (number | string)[];
  /** Puts the rows in order of x, or of the time. */
  sort?: boolean;
  /** What becomes of rows in a run that have one x, or one time. Default: error, if the basis needs x to rise. */
  repeats?: "error" | "mean" | "first" | "last";
  /** Projects longitudes and latitudes, so that a route has its true shape. Default: they stay in degrees. */
  map?: "metres" | "mercator";
  /** A further way of writing a missing value, such as -999; a list gives more. */
  na?: number | string | readonly (number | string)[];
  /** What a row with a missing value does: start a new subpath, be left out, or be refused. Default: break. */
  gaps?: "break" | "skip" | "error";
  /** The order of day, month and year in dates such as 01/02/2024. Default: the one that fits the whole column. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** The decimal mark. The other one then parts thousands. Default: the one that the table shows. */
  decimal?: "point" | "comma";
  /** What stands between columns. Default: the one that the table shows. */
  separator?: "comma" | "semicolon" | "tab" | "bar" | "space" | "pairs";
  /** Whether the first row names the columns. Default: yes if it holds words above numbers. */
  header?: "yes" | "no" | boolean;
  /** A font file for a document's text; a list gives more. Default: the built-in DejaVu Sans, Serif and Sans Mono. */
  font?: string | readonly (string)[];
  /** A folder of fonts for a document's text; a list gives more. */
  fontDir?: string | readonly (string)[];
  /** Uses this machine's fonts too, so that the result may differ on another. */
  systemFonts?: boolean;
  /** The family that `serif` means, which also stands in for any that is missing. Default: DejaVu Serif. */
  serifFamily?: number | string;
  /** The family that `sans-serif` means. Default: DejaVu Sans. */
  sansSerifFamily?: number | string;
  /** The family that `monospace` means. Default: DejaVu Sans Mono. */
  monospaceFamily?: number | string;
  /** The family that `cursive` means. */
  cursiveFamily?: number | string;
  /** The family that `fantasy` means. */
  fantasyFamily?: number | string;
  /** A folder that links may load files from, beside the document's own. */
  resourcesDir?: string;
  /** Takes only the element with this id, where it lies on the page. Default: the whole document. */
  id?: number | string;
  /** Takes what is painted as the geometry: fills by their rules and strokes at their widths, cut by clips and the page. */
  ink?: boolean;
}

export interface TextOptions {
  /** A font file, or an installed family, face or instance, such as 'Inter Bold'. Give a list for fallback, in order. Default: the built-in DejaVu Sans. */
  font?: string | readonly (string)[];
  /** Which face of a collection, counted from 0. Default: 0. */
  face?: number;
  /** The size of an em, in output units. Default: 100. */
  size?: number | string;
  /** A place on an axis of a variable font, such as wght=700. Give a list for other axes. */
  variation?: number | string | readonly (number | string)[] | Record<string, number>;
  /** A named instance of a variable font, such as Bold. A variation moves on from there. */
  instance?: number | string;
  /** An OpenType feature to turn on or off, such as smcp, liga=0 or salt=2. Give a list for more. */
  feature?: number | string | readonly (number | string)[] | Record<string, number>;
  /** Which way each line runs as a whole; words keep their own direction. Default: auto. */
  direction?: "auto" | "ltr" | "rtl" | "ttb";
  /** The language, such as sr or tr, for fonts that have local letter forms. Default: none. */
  language?: number | string;
  /** How lines sit under one another, or along a curve. Default: start. */
  align?: "start" | "left" | "center" | "right" | "end";
  /** The distance between baselines, as a multiple of the size. Default: the first font's own. */
  lineHeight?: number | string;
  /** Room added between letters, in output units. It turns optional ligatures off. Default: 0. */
  letterSpacing?: number | string;
  /** What becomes of a character that no font has. Default: error. */
  missing?: "error" | "notdef";
  /** Breaks lines so that none is longer than this, in output units, and aligns them within it. */
  wrap?: number | string;
  /** Moves the text this far along the curve. Default: 0. */
  alongOffset?: number | string;
  /** A notation for the outlines, or png or pdf for a picture. With an option of pictures, svg is one too. Default: d. */
  format?: "d" | "json" | "tikz" | "svg" | "png" | "pdf";
  /** The rasteriser, for everything but SVG documents. Default: exact. */
  engine?: "exact" | "tiny-skia";
  /** Makes every warning an error. */
  strict?: boolean;
  /** Writes relative commands and shorthands wherever they are shorter, with no drift. */
  relative?: boolean;
  /** Writes quadratics, as TrueType needs, within the tolerance. */
  quadratic?: boolean;
  /** An SVG transform of x and y, such as `rotate(30) scale(2)`. It comes before everything else. */
  transform?: number | string;
  /** Keeps the piece between two lengths along the curve. `25%` is a share of the whole. */
  trim?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Replaces each corner with an arc of this radius, or a smaller one where the sides are short. */
  roundCorners?: number | string;
  /** Moves the curve by this distance along its normal, to the side towards which +x turns to +y. */
  parallel?: number | string;
  /** Turns the curve into the shape that a stroke of this width covers. */
  outline?: number | string;
  /** Grows closed shapes by this distance, or shrinks them if it is negative. An open subpath grows on all sides. */
  offset?: number | string;
  /** The shape of the ends of an outline or an offset. Default: round. */
  cap?: "round" | "butt" | "square";
  /** The shape of the corners of a parallel, an outline or an offset. Default: round. */
  join?: "round" | "miter" | "bevel";
  /** The longest miter, in stroke widths. A longer one is bevelled. Default: 4. */
  miterLimit?: number | string;
  /** Removes overlaps, leaving only the edge of what is filled. */
  union?: boolean;
  /** Makes `--subtract` and `--intersect` cut open subpaths as lines. Default: they are closed, and cut as areas. */
  open?: boolean;
  /** Which points are inside a shape that crosses or surrounds itself. Default: nonzero. */
  fillRule?: "nonzero" | "evenodd";
  /** Replaces the segments with few cubics that stay within this distance, keeping corners. */
  simplify?: number | string;
  /** Keeps a point at each extreme of x and y when simplifying, as fonts need. */
  keepExtrema?: boolean;
  /** Travels each subpath the other way. */
  reverse?: boolean;
  /** Maps the input into a box of this size before the spline is built. A table's y is flipped to point down. */
  fit?: number | string | readonly (number | string)[];
  /** Whether the axes share a scale in that box. Default: stretch for a series whose x only rises, and otherwise equal. */
  aspect?: "equal" | "stretch";
  /** What one unit of the geometry is. A document's is given in it, and an SVG or a PDF is written at true size. */
  units?: "px" | "mm" | "cm" | "in" | "pt";
  /** Projects a curve of three or more dimensions onto the plane. */
  project?: "xy" | "xz" | "yz" | "iso";
  /** The greatest distance between the true curve and the result, rounding included. Default: 1e-4 of the curve's size. */
  tolerance?: number | string;
  /** The most decimals, or `full`. Default: enough to keep a millionth of each axis's extent. */
  digits?: number | string;
  /** The width, in pixels or with a unit, such as 84mm. Given alone, it keeps the proportions. Default: 800. */
  width?: number | string;
  /** The height, in pixels or with a unit. Given alone, it keeps the proportions. Default: 500. */
  height?: number | string;
  /** The pixels in an inch of a PNG. Its size on paper stays the same. Default: 96. */
  dpi?: number | string;
  /** Magnifies the whole picture, lines and words too, as for a dense screen. Default: 1. */
  scale?: number | string;
  /** The colours of whatever has no style. `auto` makes an SVG follow the reader's setting, and `page` the page that it stands in. Default: light. */
  theme?: "light" | "dark" | "auto" | "page";
  /** The colour behind everything: a CSS colour, or `none`. Default: the theme's. */
  background?: number | string;
  /** A heading, which is also an SVG's title. */
  title?: number | string;
  /** What the picture shows, for readers who cannot see it. An SVG holds it as its description. */
  alt?: number | string;
  /** Shows exactly this rectangle of the coordinates. Default: everything, with a margin. */
  view?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Draws axes, with round ticks. Their titles come from a table's header. */
  axes?: boolean;
  /** Draws faint lines at the ticks. */
  grid?: boolean;
  /** The colour of the line: a CSS colour, one of the theme's such as `theme-2`, or `none`. Default: one from the theme. */
  stroke?: number | string;
  /** The width of the line, in pixels. Default: 2. */
  strokeWidth?: number | string;
  /** The colour of the inside: a CSS colour, or `none`. Default: none, but text is filled. */
  fill?: number | string;
  /** The lengths of dashes and gaps in turn, in pixels, such as `6,4`. Default: a solid line. */
  dash?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How far into the dash pattern the line starts, in pixels. Default: 0. */
  dashOffset?: number | string;
  /** From 0 (clear) to 1, for the line and the inside alike. Default: 1. */
  opacity?: number | string;
  /** Overlays to draw, with commas between them. */
  show?: "points" | "polygon" | "handles" | "hull" | "phantoms" | "casteljau" | "split" | "weights" | "subdivision" | "samples" | "ticks" | "tangents" | "normals" | "comb" | "bounds" | "joints" | "extrema" | "inflections" | "osculating" | "de-boor" | "knots" | readonly ("points" | "polygon" | "handles" | "hull" | "phantoms" | "casteljau" | "split" | "weights" | "subdivision" | "samples" | "ticks" | "tangents" | "normals" | "comb" | "bounds" | "joints" | "extrema" | "inflections" | "osculating" | "de-boor" | "knots")[];
  /** The rule that turns the points into a curve. Default: catmull-rom. */
  basis?: "catmull-rom" | "cardinal" | "kochanek-bartels" | "hermite" | "natural" | "monotone" | "pchip" | "akima" | "makima" | "hobby" | "b-spline" | "nurbs" | "bezier" | "lagrange" | "osculating" | "bernstein" | "power" | "matrix" | "linear" | "step" | "smoothing" | "least-squares";
  /** Joins the last point back to the first. */
  closed?: boolean;
  /** Spaces the knots by distance to this power: 0 is uniform, 0.5 centripetal, 1 chordal. Default: 0.5 for catmull-rom, 0 for natural. */
  alpha?: number | string;
  /** Higher values shorten the handles, so the curve turns more tightly. Default: 0, or 1 for hobby. */
  tension?: number | string;
  /** Parts the two tangents at each point of a kochanek-bartels spline; -1 gives straight lines. Default: 0. */
  continuity?: number | string;
  /** Leans each tangent of a kochanek-bartels spline towards the chord before (1) or after (-1). Default: 0. */
  bias?: number | string;
  /** How an open curve starts and finishes. Default: phantom, but natural for natural and clamped for b-spline and nurbs. */
  ends?: "phantom" | "reflect" | "zero" | "trim" | "natural" | "not-a-knot" | "clamped" | "repeat";
  /** How far beyond each end its phantom point lies, as a share of the end chord. Default: 0.0001. */
  epsilon?: number | string;
  /** The velocity at the start of a natural spline, or the direction at the start of a hobby curve. */
  startTangent?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The velocity at the end of a natural spline, or the direction at the end of a hobby curve. */
  endTangent?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How much a hobby curve bends at its ends: 0 is straight, 1 nearly a circular arc. Default: 1. */
  curl?: number | string;
  /** The degree of each piece of a b-spline, nurbs, bezier or least-squares fit, or `all` for one piece. Default: 3. */
  degree?: number | string;
  /** The full knot vector of a b-spline or nurbs: as many numbers as points, plus the degree, plus one. For least-squares, they are values of x, and the fit is then a B-spline and not one polynomial. */
  knots?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The 16 numbers of M, by rows, in p(t) = (1 t t² t³) · M · four points. Fractions such as 1/6 are allowed. */
  matrix?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How many points the matrix moves on by for each segment. Default: 1. */
  stride?: number;
  /** Where a step jumps, from 0 (at the point before) to 1 (at the point after). Default: 0.5. */
  stepAt?: number | string;
  /** How much a smoothing spline weighs bending against distance from the points: 0 passes through them. Default: chosen by generalised cross-validation. */
  lambda?: number | string;
  /** The column of x, by name or by number from 1. Words are categories. Default: `x`, `lon`, the dates, or the first column of numbers. */
  x?: number | string;
  /** The column of y, or several with commas between them for a series each. Default: `y`, `lat`, or the next column of numbers. */
  y?: number | string | readonly (number | string)[];
  /** The column of z. Default: `z`, or the third where there is no header. */
  z?: number | string;
  /** The columns of all coordinates, up to 8, with commas between them. */
  columns?: number | string | readonly (number | string)[];
  /** Makes a series for each value in this column. */
  group?: number | string;
  /** Takes the knots from this column, which must only rise or only fall. `x` makes y a function of x. */
  time?: number | string;
  /** Shades the area between two columns, under the curve. With several y, give a pair for each in turn. */
  band?: number | string | readonly (number | string)[];
  /** Puts the rows in order of x, or of the time. */
  sort?: boolean;
  /** What becomes of rows in a run that have one x, or one time. Default: error, if the basis needs x to rise. */
  repeats?: "error" | "mean" | "first" | "last";
  /** Projects longitudes and latitudes, so that a route has its true shape. Default: they stay in degrees. */
  map?: "metres" | "mercator";
  /** A further way of writing a missing value, such as -999; a list gives more. */
  na?: number | string | readonly (number | string)[];
  /** What a row with a missing value does: start a new subpath, be left out, or be refused. Default: break. */
  gaps?: "break" | "skip" | "error";
  /** The order of day, month and year in dates such as 01/02/2024. Default: the one that fits the whole column. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** The decimal mark. The other one then parts thousands. Default: the one that the table shows. */
  decimal?: "point" | "comma";
  /** What stands between columns. Default: the one that the table shows. */
  separator?: "comma" | "semicolon" | "tab" | "bar" | "space" | "pairs";
  /** Whether the first row names the columns. Default: yes if it holds words above numbers. */
  header?: "yes" | "no" | boolean;
}

export interface SampleOptions {
  /** This many evenly spaced samples of each subpath, both ends included. Default: 100. */
  count?: number;
  /** Whether a count of samples is spaced evenly by length or by parameter. Default: length. */
  by?: "length" | "parameter";
  /** A sample at the start of each subpath, and then one each time this distance has been travelled. */
  step?: number | string;
  /** A sample wherever x is a whole number of these steps from the first x. For dates, the flag also takes a span such as 30s, 15min, 6h, 1d or 2w. */
  stepX?: number | string;
  /** A sample at each of these distances from the start of every subpath that is long enough. */
  atLength?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** A sample wherever the curve crosses one of these values of x. */
  atX?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** A sample wherever the curve crosses one of these values of y. */
  atY?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The one place on the curve that is nearest to this point. */
  nearest?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
}

export interface ToleranceOptions {
  /** The greatest distance between the true curve and the result, rounding included. Default: 1e-4 of the curve's size. */
  tolerance?: number | string;
}

export interface GoldenOptions {
  /** Two pixels differ when they are more than this many levels apart, of 255. Default: 2. */
  threshold?: number;
  /** How many pixels may differ: a number, or a share such as 0.1%. Default: 0. */
  allow?: number | string;
  /** How many pixels the widths and the heights may differ by. The common part is then compared. Default: 0. */
  allowSize?: number;
  /** How far apart two pixels are: by their worst channel, or by brightness and hue as the eye weighs them. Default: channel. */
  metric?: "channel" | "perceptual";
  /** Passes over pixels that look like the smoothing of an edge. This can hide a small movement. */
  ignoreAntialiasing?: boolean;
  /** Passes over a rectangle, counted in pixels from the top left. Give a list for more. */
  ignore?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Makes every warning an error. */
  strict?: boolean;
}

export interface PlanarSplineOptions {
  /** The rule that turns the points into a curve. Default: catmull-rom. */
  basis?: "catmull-rom" | "cardinal" | "kochanek-bartels" | "hermite" | "natural" | "monotone" | "pchip" | "akima" | "makima" | "hobby" | "b-spline" | "nurbs" | "bezier" | "lagrange" | "osculating" | "bernstein" | "power" | "matrix" | "linear" | "step" | "smoothing" | "least-squares";
  /** Joins the last point back to the first. */
  closed?: boolean;
  /** Spaces the knots by distance to this power: 0 is uniform, 0.5 centripetal, 1 chordal. Default: 0.5 for catmull-rom, 0 for natural. */
  alpha?: number | string;
  /** Higher values shorten the handles, so the curve turns more tightly. Default: 0, or 1 for hobby. */
  tension?: number | string;
  /** Parts the two tangents at each point of a kochanek-bartels spline; -1 gives straight lines. Default: 0. */
  continuity?: number | string;
  /** Leans each tangent of a kochanek-bartels spline towards the chord before (1) or after (-1). Default: 0. */
  bias?: number | string;
  /** How an open curve starts and finishes. Default: phantom, but natural for natural and clamped for b-spline and nurbs. */
  ends?: "phantom" | "reflect" | "zero" | "trim" | "natural" | "not-a-knot" | "clamped" | "repeat";
  /** How far beyond each end its phantom point lies, as a share of the end chord. Default: 0.0001. */
  epsilon?: number | string;
  /** The velocity at the start of a natural spline, or the direction at the start of a hobby curve. */
  startTangent?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The velocity at the end of a natural spline, or the direction at the end of a hobby curve. */
  endTangent?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How much a hobby curve bends at its ends: 0 is straight, 1 nearly a circular arc. Default: 1. */
  curl?: number | string;
  /** The degree of each piece of a b-spline, nurbs, bezier or least-squares fit, or `all` for one piece. Default: 3. */
  degree?: number | string;
  /** The full knot vector of a b-spline or nurbs: as many numbers as points, plus the degree, plus one. For least-squares, they are values of x, and the fit is then a B-spline and not one polynomial. */
  knots?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The 16 numbers of M, by rows, in p(t) = (1 t t² t³) · M · four points. Fractions such as 1/6 are allowed. */
  matrix?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How many points the matrix moves on by for each segment. Default: 1. */
  stride?: number;
  /** Where a step jumps, from 0 (at the point before) to 1 (at the point after). Default: 0.5. */
  stepAt?: number | string;
  /** How much a smoothing spline weighs bending against distance from the points: 0 passes through them. Default: chosen by generalised cross-validation. */
  lambda?: number | string;
  /** When the curve is at each point. They must only rise, or only fall. */
  times?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The velocity at each point, for hermite and osculating. Where x is the time, a slope for each will do. */
  tangents?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How hard each point pulls, for nurbs, bezier and the fits. */
  weights?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Which points keep a sharp corner. */
  corners?: ArrayLike<boolean>;
  /** The tension at each point. */
  tensions?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The continuity at each point. */
  continuities?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The bias at each point. */
  biases?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Takes the knots from this column, which must only rise or only fall. `x` makes y a function of x. */
  time?: number | string;
  /** Puts the rows in order of x, or of the time. */
  sort?: boolean;
  /** What becomes of rows in a run that have one x, or one time. Default: error, if the basis needs x to rise. */
  repeats?: "error" | "mean" | "first" | "last";
  /** What a row with a missing value does: start a new subpath, be left out, or be refused. Default: break. */
  gaps?: "break" | "skip" | "error";
  /** The greatest distance between the true curve and the result, rounding included. Default: 1e-4 of the curve's size. */
  tolerance?: number | string;
  /** Makes every warning an error. */
  strict?: boolean;
}

export interface PlanarPathOptions {
  /** The rule that turns the points into a curve. Default: catmull-rom. */
  basis?: "catmull-rom" | "cardinal" | "kochanek-bartels" | "hermite" | "natural" | "monotone" | "pchip" | "akima" | "makima" | "hobby" | "b-spline" | "nurbs" | "bezier" | "lagrange" | "osculating" | "bernstein" | "power" | "matrix" | "linear" | "step" | "smoothing" | "least-squares";
  /** Joins the last point back to the first. */
  closed?: boolean;
  /** Spaces the knots by distance to this power: 0 is uniform, 0.5 centripetal, 1 chordal. Default: 0.5 for catmull-rom, 0 for natural. */
  alpha?: number | string;
  /** Higher values shorten the handles, so the curve turns more tightly. Default: 0, or 1 for hobby. */
  tension?: number | string;
  /** Parts the two tangents at each point of a kochanek-bartels spline; -1 gives straight lines. Default: 0. */
  continuity?: number | string;
  /** Leans each tangent of a kochanek-bartels spline towards the chord before (1) or after (-1). Default: 0. */
  bias?: number | string;
  /** How an open curve starts and finishes. Default: phantom, but natural for natural and clamped for b-spline and nurbs. */
  ends?: "phantom" | "reflect" | "zero" | "trim" | "natural" | "not-a-knot" | "clamped" | "repeat";
  /** How far beyond each end its phantom point lies, as a share of the end chord. Default: 0.0001. */
  epsilon?: number | string;
  /** The velocity at the start of a natural spline, or the direction at the start of a hobby curve. */
  startTangent?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The velocity at the end of a natural spline, or the direction at the end of a hobby curve. */
  endTangent?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How much a hobby curve bends at its ends: 0 is straight, 1 nearly a circular arc. Default: 1. */
  curl?: number | string;
  /** The degree of each piece of a b-spline, nurbs, bezier or least-squares fit, or `all` for one piece. Default: 3. */
  degree?: number | string;
  /** The full knot vector of a b-spline or nurbs: as many numbers as points, plus the degree, plus one. For least-squares, they are values of x, and the fit is then a B-spline and not one polynomial. */
  knots?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The 16 numbers of M, by rows, in p(t) = (1 t t² t³) · M · four points. Fractions such as 1/6 are allowed. */
  matrix?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How many points the matrix moves on by for each segment. Default: 1. */
  stride?: number;
  /** Where a step jumps, from 0 (at the point before) to 1 (at the point after). Default: 0.5. */
  stepAt?: number | string;
  /** How much a smoothing spline weighs bending against distance from the points: 0 passes through them. Default: chosen by generalised cross-validation. */
  lambda?: number | string;
  /** When the curve is at each point. They must only rise, or only fall. */
  times?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The velocity at each point, for hermite and osculating. Where x is the time, a slope for each will do. */
  tangents?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** How hard each point pulls, for nurbs, bezier and the fits. */
  weights?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Which points keep a sharp corner. */
  corners?: ArrayLike<boolean>;
  /** The tension at each point. */
  tensions?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The continuity at each point. */
  continuities?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** The bias at each point. */
  biases?: number | string | ArrayLike<number | string | Date | ArrayLike<number>>;
  /** Takes the knots from this column, which must only rise or only fall. `x` makes y a function of x. */
  time?: number | string;
  /** Puts the rows in order of x, or of the time. */
  sort?: boolean;
  /** What becomes of rows in a run that have one x, or one time. Default: error, if the basis needs x to rise. */
  repeats?: "error" | "mean" | "first" | "last";
  /** What a row with a missing value does: start a new subpath, be left out, or be refused. Default: break. */
  gaps?: "break" | "skip" | "error";
  /** The greatest distance between the true curve and the result, rounding included. Default: 1e-4 of the curve's size. */
  tolerance?: number | string;
  /** The most decimals, or `full`. Default: enough to keep a millionth of each axis's extent. */
  digits?: number | string;
  /** Makes every warning an error. */
  strict?: boolean;
}
