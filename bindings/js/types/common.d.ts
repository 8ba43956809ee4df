import type { PlanarPathOptions, PlanarSplineOptions, SampleOptions, ToleranceOptions } from "./options.js";

export type { SampleOptions, ToleranceOptions };

/** Where in the input something is. Lines and columns count from 1, and the points of an array from 0. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
  point?: number;
}

/** Bad input or a bad option. Its `message` has the reason, the place and the remedy. */
export class FairlineError extends Error {
  private constructor();
  readonly kind: "input" | "usage" | "limit" | "io";
  readonly reason: string;
  readonly help?: string;
  readonly place: Place;
}

/** Something that was lost or is in doubt, or for a note, that was chosen. */
export interface Warning {
  kind: "warning" | "note";
  /** The reason, the place and the remedy. */
  message: string;
  reason: string;
  help?: string;
  place: Place;
}

export interface Reporting {
  /** Is told of each warning and note. Default: `console.warn`. */
  onWarning?: (warning: Warning) => void;
}

/** Points, or a typed array of x and y in turn. A point or a coordinate that is missing, or NaN, is a gap. */
export type Points =
  | readonly (ArrayLike<number | null | undefined> | { x: number | null; y: number | null } | null | undefined)[]
  | Float64Array
  | Float32Array;

/** A place on a curve. */
export interface Sample {
  subpath: number;
  /** The index of the segment in its subpath, plus the segment's own parameter. */
  t: number;
  /** The distance along the subpath. */
  s: number;
  point: number[];
  /** The tangent and the normal are of unit length. */
  tangent: number[];
  normal: number[];
  curvature: number;
}

/** A subpath or a polyline. */
export interface Run {
  closed: boolean;
  points: number[][];
}

/** A canvas's context, a `Path2D` or a d3 path. */
export interface PathContext {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  closePath(): void;
}

/** Cubic Béziers, to measure or flatten. A curve never changes, and need not be freed. */
export interface PlanarCurve {
  readonly dimensions: number;
  readonly segmentCount: number;
  /** The arc length of all subpaths. */
  readonly length: number;
  /** The signed area, in which a hole that runs the other way is left out. */
  readonly area: number;
  /** The smallest box around it, unless it is empty. */
  readonly bounds: { min: number[]; max: number[] } | undefined;
  /** The points of each are its start, and then two handles and an end for each cubic. */
  readonly subpaths: Run[];
  /** The place this far along the curve. A length past an end gives that end. */
  atLength(length: number): Sample;
  /** The place a share of the way along the curve by length, from 0 to 1. */
  atFraction(fraction: number): Sample;
  /** The place at a segment's index among all segments, plus its own parameter. */
  atParameter(t: number): Sample;
  nearest(point: ArrayLike<number>): Sample;
  /** The value of a curve that is a function of x, or NaN where it has none. */
  yAt(x: number | Date): number;
  yAt(xs: ArrayLike<number | Date>): Float64Array;
  /** The places that `fairline sample` prints. */
  sample(options?: SampleOptions): Sample[];
  /** Polylines that are proved to be within the tolerance. A closed one does not repeat its first point. */
  flatten(options?: ToleranceOptions): Run[];
  /** The piece between two lengths along the curve. */
  between(from: number, to: number): this;
  reversed(): this;
  /** Adds the curve to the path of `context`. */
  draw(context: PathContext): void;
  /** SVG path data, which is also what the curve is as a string. */
  path(options?: Pick<PlanarPathOptions, "digits" | "tolerance">): string;
}

type PerPoint = "times" | "tangents" | "weights" | "corners" | "tensions" | "continuities" | "biases";

/** A list with a value for each point may be a function of the point, in pixels, and of its index in its run. */
export type CurveOptions = Reporting &
  Omit<PlanarSplineOptions, PerPoint> & {
    [Name in PerPoint]?: PlanarSplineOptions[Name] | ((point: [number, number], index: number) => number | boolean | number[]);
  };

/** What d3's `line().curve()` and `area().curve()` take. */
export type CurveFactory = (context: PathContext) => {
  areaStart(): void;
  areaEnd(): void;
  lineStart(): void;
  lineEnd(): void;
  point(x: number, y: number): void;
};
