import "./element.js";

import type { PlanarCurve, Points, Reporting, Sample, ToleranceOptions } from "./common.js";
import type * as Own from "./options.js";

export type { CurveFactory, CurveOptions, PathContext, Place, Points, Run, Sample, SampleOptions, Warning } from "./common.js";
export { FairlineError } from "./common.js";
export { curve } from "./curves.js";

/** Points; a curve; rows, columns or GeoJSON; or what a file holds: a table, path data, an SVG document or a figure. */
export type Source = Points | PlanarCurve | object | string | Uint8Array | ArrayBuffer;

type Content = string | Uint8Array | ArrayBuffer;

export interface Reading extends Reporting {
  /** The files that the input or the options name, such as a figure's tables, or fonts. Nothing else is read. */
  files?: Record<string, Content> | Map<string, Content>;
}

export interface Operands {
  /** Takes this shape away. */
  subtract?: Source;
  /** Keeps only what is also in this shape. */
  intersect?: Source;
}

export type PathOptions = Own.PathOptions & Reading & Operands;
export type SplineOptions = Own.SplineOptions & Reading & Operands;
export type RenderOptions = Own.RenderOptions & Reading;
export type GoldenOptions = Own.GoldenOptions & Reading;
export type TextOptions = Own.TextOptions &
  Reading &
  Operands & {
    /** Lays the text along this curve. */
    along?: Source;
  };

/** A curve of any dimension, which can also be combined with others. */
export interface Curve extends PlanarCurve {
  path(options?: PathOptions): string;
  /** What `fairline info --json` prints. */
  info(): Record<string, any>;
  /** The places on this curve at which it meets `other`. */
  crossings(other: Source): Sample[];
  union(other: Source, options?: ToleranceOptions): Curve;
  subtract(other: Source, options?: SplineOptions): Curve;
  intersect(other: Source, options?: SplineOptions): Curve;
}

/** What `fairline path` prints, without its last line break. */
export function path(source: Source, options?: PathOptions): string;

/** The curve that `path` would print, to measure, flatten or combine. */
export function spline(source: Source, options?: SplineOptions): Curve;

/** What `fairline render` writes. */
export function render(source: Source, options?: RenderOptions & { format?: "svg" | "tex" }): string;
export function render(source: Source, options: RenderOptions & { format: "png" | "pdf" | "apng" | "gif" }): Uint8Array<ArrayBuffer>;
export function render(source: Source, options?: RenderOptions): string | Uint8Array<ArrayBuffer>;

/** What `fairline text` prints, or draws. */
export function text(words: string, options?: TextOptions & { format?: "d" | "json" | "tikz" | "svg" }): string;
export function text(words: string, options: TextOptions & { format: "png" | "pdf" }): Uint8Array<ArrayBuffer>;
export function text(words: string, options?: TextOptions): string | Uint8Array<ArrayBuffer>;

/** Does `work`, and again after fetching each built-in font that it needs, so that a page never blocks on one. */
export function withFonts<T>(work: () => T): Promise<T>;

export interface GoldenMatchers<R = void> {
  /** Compares an image, `ImageData` or a drawing with `golden/FILE/NAME.png` beside the test, as `fairline check` does. */
  toMatchGolden(name?: string, options?: GoldenOptions): R;
  toMatchGolden(options: GoldenOptions): R;
}

/** The matcher, for `expect.extend`. It is there only in Node. `fairline/vitest` and `fairline/jest` add it for you. */
export function toMatchGolden(received: unknown, name?: string | GoldenOptions, options?: GoldenOptions): { pass: boolean; message: () => string };
