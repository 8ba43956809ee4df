// The functions of `fairline`.

import { ASK, Curve as PlanarCurve, packedOf, samplesOf } from "./curve.js";
import { curveFactory } from "./d3.js";
import { refusal } from "./host.js";
import { runtime } from "./module.js";
import { checked, typeOf } from "./options.js";
import { PACKED } from "./points.js";
import { callOf, sourceOf } from "./sources.js";

/** @import * as Glue from "../build/whole.js" */
/** @import * as Api from "../types/index.js" */

/**
 * @template T
 * @param {(call: Glue.Call, input: Glue.Input) => T} work @param {unknown} input @param {Record<string, any> | undefined} options
 */
export function run(work, input, options, usesNames = ["x", "y", "columns"].some((name) => options?.[name] !== undefined)) {
  const [{ make, onWarning }, source] = [callOf(options), sourceOf(input, usesNames)];
  return runtime.call((glue) => work(make(glue), source(glue.Input)), onWarning);
}

/** @implements {Api.Curve} */
class Curve extends PlanarCurve {
  /**
   * Asks about this curve and another input.
   * @template T @param {any} other @param {(ours: any, theirs: any, newCall: () => Glue.Call) => T} question @param {object} [options]
   */
  #beside(other, question, options) {
    const packed = other?.[PACKED] ?? /** @type {Curve} */ (spline(other))[PACKED];
    const theirs = () => runtime.geometry(packed, () => runtime.glue.Geometry.unpacked(packed));
    return this[ASK]((ours, newCall) => question(ours, theirs(), newCall), options);
  }

  info() {
    return JSON.parse(this[ASK]((geometry) => /** @type {Glue.Geometry} */ (geometry).info()));
  }

  /** @param {Api.Source} other */
  crossings(other) {
    return samplesOf(this.#beside(other, (ours, theirs) => ours.crossings(theirs)), 2);
  }

  /** @param {Api.Source} other @param {object} [options] */
  union(other, options) {
    return new Curve(this.#beside(other, (ours, theirs, newCall) => packedOf(ours.union(theirs, newCall())), options), ENTRY);
  }

  /** @param {Api.Source} other @param {object} [options] */
  subtract(other, options) {
    return spline(this, { ...checked(options), subtract: needed(other) });
  }

  /** @param {Api.Source} other @param {object} [options] */
  intersect(other, options) {
    return spline(this, { ...checked(options), intersect: needed(other) });
  }
}

/** An option that is left out would do nothing. @param {Api.Source} other */
function needed(other) {
  if (other === undefined || other === null) throw refusal("usage", "this needs another shape");
  return other;
}

/** @type {typeof Api.path} */
export const path = (source, options) => run(runtime.glue.path, source, options);

const ENTRY = { runtime, path };

/** @type {typeof Api.spline} */
export const spline = (source, options) => new Curve(run((...all) => packedOf(runtime.glue.spline(...all)), source, options), ENTRY);

/** @type {typeof Api.curve} */
export const curve = (options) => curveFactory(runtime, options);

/** @param {Api.Source} source @param {Api.RenderOptions} [options] */
export const render = (source, options) => run(runtime.glue.render, source, options, true);

/** @param {string} words @param {Api.TextOptions} [options] */
export function text(words, options) {
  if (typeof words !== "string") throw refusal("input", `the text is ${typeOf(words).toLowerCase()}, not a string`);
  const { make, onWarning } = callOf(options);
  return runtime.call((glue) => glue.text(make(glue), words), onWarning);
}
