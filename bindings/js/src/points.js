// Points and curves, in the forms that the module takes.

import { refusal } from "./host.js";
import { typeOf } from "./options.js";

/** @import { Input } from "../build/curves.js" */
/**
 * @template [Inputs=typeof Input]
 * @typedef {(inputs: Inputs) => Input} Maker Makes an input in the module. All that could fail is done before.
 */

/** The key of a curve's numbers, which is the same in each entry of the package. */
export const PACKED = Symbol.for("fairline.packed");

const FORMS = "give `[[x, y], …]`, `[{ x, y }, …]`, or a Float64Array of x and y in turn";

/** Whether `point` has an x and a y, and no other numbers that would be lost. @param {any} point */
function isBare(point) {
  for (const key in point) {
    if (key !== "x" && key !== "y" && Object.hasOwn(point, key) && typeof point[key] !== "string") return false;
  }
  return "x" in point && "y" in point;
}

/**
 * The coordinates of `points`, row after row, or the index of the first that is not just numbers. A missing one is NaN.
 * @param {any[]} points @param {number} width
 */
function coordinatesOf(points, width) {
  const values = new Float64Array(points.length * width);
  for (let index = 0; index < points.length; index += 1) {
    let point = points[index];
    if (point === null || point === undefined) {
      values.fill(NaN, index * width, (index + 1) * width);
      continue;
    }
    if (typeof point !== "object") return index;
    if (point.length === undefined && isBare(point)) point = [point.x, point.y];
    if (point.length === undefined) return index;
    if (point.length !== width) throw refusal("input", `this point has ${point.length} coordinates, but the first has ${width}`, undefined, index);
    for (let axis = 0; axis < width; axis += 1) {
      const value = point[axis] ?? NaN;
      if (typeof value !== "number") return index;
      values[index * width + axis] = value;
    }
  }
  return values;
}

/**
 * The maker of `input`. `ofOther` is asked about all that is neither numbers nor a curve.
 * @template {typeof Input} [Inputs=typeof Input]
 * @param {any} input @param {(index?: number) => Maker<Inputs> | undefined} [ofOther] @returns {Maker<Inputs>}
 */
export function makerOf(input, ofOther) {
  if (input?.[PACKED]) return (inputs) => inputs.curve(input[PACKED]);
  if (/^(Float|Int)\d+Array$/.test(typeOf(input))) return (inputs) => inputs.numbers(input, 2);
  const first = Array.isArray(input) ? input.find((point) => point !== null && point !== undefined) : undefined;
  if (typeof first === "number") throw refusal("input", "a flat list of numbers could be read in two ways", FORMS);
  const width = typeof first === "object" ? (first.length ?? 2) : 2;
  const values = Array.isArray(input) ? coordinatesOf(input, width) : undefined;
  if (typeof values === "object") return (inputs) => inputs.numbers(values, width);
  const other = ofOther?.(values);
  if (other) return other;
  const help = ofOther ? FORMS : `${FORMS}; for path data, tables and dates, import from \`fairline\``;
  throw refusal("input", values === undefined ? `${typeOf(input).toLowerCase()} is not points` : "this is not a point of plain numbers", help, values);
}
