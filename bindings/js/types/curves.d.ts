import type { CurveFactory, CurveOptions, PlanarCurve, Points, Reporting } from "./common.js";
import type { PlanarPathOptions, PlanarSplineOptions } from "./options.js";

export type { CurveFactory, CurveOptions, PathContext, Place, Points, Run, Sample, SampleOptions, Warning } from "./common.js";
export { FairlineError } from "./common.js";

export type Curve = PlanarCurve;
export type PathOptions = PlanarPathOptions & Reporting;
export type SplineOptions = PlanarSplineOptions & Reporting;

/** The SVG path data of a spline, as `fairline path` prints it. */
export function path(points: Points | Curve, options?: PathOptions): string;

/** A curve to measure or flatten. */
export function spline(points: Points | Curve, options?: SplineOptions): Curve;

/** A curve factory for d3's `line()` and `area()`. */
export function curve(options?: CurveOptions): CurveFactory;
