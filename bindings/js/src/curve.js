// A curve to measure. Its numbers stay in JavaScript, so it never has to be freed.

import { refusal } from "./host.js";
import { checked, textsOf } from "./options.js";
import { PACKED } from "./points.js";

/** @import { Geometry } from "../build/curves.js" */
/** @import * as Api from "../types/common.js" */
/** @import { Runtime } from "./runtime.js" */
/** @typedef {{ runtime: Runtime<any>, path: (input: any, options?: any) => string }} Entry The entry that a curve is from. */

/** The codes of the module's commands. */
const [MOVE, LINE, CUBIC] = [1, 2, 4];

/** The key of the method that asks the module about a curve. */
export const ASK = Symbol("ask");

/**
 * Draws rows of a code, x and y. With `joins`, a line leads to the start.
 * @param {Float64Array} rows @param {Api.PathContext} context
 */
export function replay(rows, context, joins = false) {
  for (let at = 0; at < rows.length; at += rows[at] === CUBIC ? 9 : 3) {
    const [code, x, y] = [rows[at], rows[at + 1], rows[at + 2]];
    if (code === CUBIC) context.bezierCurveTo(x, y, rows[at + 4], rows[at + 5], rows[at + 7], rows[at + 8]);
    else if (code === LINE || (code === MOVE && joins && at === 0)) context.lineTo(x, y);
    else if (code === MOVE) context.moveTo(x, y);
    else context.closePath();
  }
}

/** @param {Float64Array} numbers @param {number} width */
const rowsOf = (numbers, width) =>
  Array.from({ length: numbers.length / width }, (_, row) => Array.from(numbers.subarray(row * width, (row + 1) * width)));

/** The subpaths or the polylines in a packed list. @param {Float64Array} packed @returns {Api.Run[]} */
function runsOf(packed) {
  const runs = [];
  for (let at = 1; at < packed.length; ) {
    const end = at + 3 + packed[at + 1] * packed[0];
    runs.push({ closed: packed[at] === 1, points: rowsOf(packed.subarray(at + 3, end), packed[0]) });
    at = end + packed[at + 2];
  }
  return runs;
}

/** @param {Float64Array} rows @param {number} dimensions @returns {Api.Sample[]} */
export function samplesOf(rows, dimensions) {
  return rowsOf(rows, 4 + 3 * dimensions).map((row) => {
    const [point, tangent, normal] = [0, 1, 2].map((index) => row.slice(3 + index * dimensions, 3 + (index + 1) * dimensions));
    return { subpath: row[0], t: row[1], s: row[2], point, tangent, normal, curvature: row[row.length - 1] };
  });
}

/** @param {unknown} values */
function numbersOf(values) {
  const list = /** @type {any[]} */ (typeof values === "object" && values !== null && "length" in values ? values : [values]);
  const isNumber = (/** @type {unknown} */ value) => typeof value === "number" || value instanceof Date;
  if (Array.prototype.every.call(list, isNumber)) return Float64Array.from(list, (value) => (value instanceof Date ? +value / 1000 : value));
  throw refusal("usage", "this takes only numbers");
}

/** @implements {Api.PlanarCurve} */
export class Curve {
  #packed;
  #entry;

  /** @param {Float64Array} packed @param {Entry} entry */
  constructor(packed, entry) {
    if (!entry) throw refusal("usage", "a curve is not made with `new`", "call `spline(points)`");
    this.#packed = packed;
    this.#entry = entry;
  }

  get [PACKED]() {
    return this.#packed;
  }

  /** @template T @param {(geometry: Geometry, newCall: () => any) => T} question @param {object} [options] @returns {T} */
  [ASK](question, options) {
    const [{ runtime }, texts] = [this.#entry, textsOf(checked(options))];
    return runtime.call((glue) => question(runtime.geometry(this.#packed, () => glue.Geometry.unpacked(this.#packed)), () => new glue.Call(texts)));
  }

  /** @param {Float64Array} packed @returns {this} */
  #like(packed) {
    return Reflect.construct(this.constructor, [packed, this.#entry]);
  }

  /** @param {string} lookup @param {unknown} value */
  #place(lookup, value) {
    const values = numbersOf(value);
    const wanted = lookup === "nearest" ? this.dimensions : 1;
    if (values.length !== wanted) throw refusal("usage", `this takes ${wanted === 1 ? "one number" : `${wanted} coordinates`}, not ${values.length}`);
    return samplesOf(this[ASK]((geometry) => geometry.places(lookup, values)), this.dimensions)[0];
  }

  get dimensions() {
    return this.#packed[0];
  }

  get subpaths() {
    return runsOf(this.#packed);
  }

  get segmentCount() {
    return this[ASK]((geometry) => geometry.segmentCount());
  }

  get length() {
    return this[ASK]((geometry) => geometry.length());
  }

  get area() {
    return this[ASK]((geometry) => geometry.area());
  }

  get bounds() {
    const [min, max] = rowsOf(this[ASK]((geometry) => geometry.bounds()), this.dimensions);
    return min && { min, max };
  }

  /** @param {number} length */
  atLength(length) {
    return this.#place("length", length);
  }

  /** @param {number} fraction */
  atFraction(fraction) {
    return this.#place("fraction", fraction);
  }

  /** @param {number} t */
  atParameter(t) {
    return this.#place("parameter", t);
  }

  /** @param {ArrayLike<number>} point */
  nearest(point) {
    return this.#place("nearest", point);
  }

  /** @param {any} x @returns {any} */
  yAt(x) {
    const xs = numbersOf(x);
    const ys = this[ASK]((geometry) => geometry.yAt(xs));
    return typeof x === "object" && "length" in x ? ys : ys[0];
  }

  /** @param {object} [options] */
  sample(options) {
    return samplesOf(this[ASK]((geometry, newCall) => geometry.sample(newCall()), options), this.dimensions);
  }

  /** @param {object} [options] */
  flatten(options) {
    return runsOf(this[ASK]((geometry, newCall) => geometry.flatten(newCall()), options));
  }

  /** @param {number} from @param {number} to */
  between(from, to) {
    const [start, end] = numbersOf([from, to]);
    return this.#like(this[ASK]((geometry) => geometry.between(start, end)));
  }

  reversed() {
    return this.#like(this[ASK]((geometry) => geometry.reversed()));
  }

  /** @param {Api.PathContext} context */
  draw(context) {
    replay(this[ASK]((geometry) => geometry.commands()), context);
  }

  /** @param {object} [options] */
  path(options) {
    return this.#entry.path(this, options);
  }

  toString() {
    return this.path();
  }
}

/** The numbers of a curve that the module has just made, which is then freed. @param {Geometry} geometry */
export function packedOf(geometry) {
  const packed = geometry.packed();
  geometry.free();
  return packed;
}
