// A spline as a curve of d3-shape, which hands over the points of one unbroken run at a time.

import { replay } from "./curve.js";
import { FairlineError } from "./host.js";
import { checked, textsOf } from "./options.js";

/** @import { PathContext, Warning } from "../types/common.js" */
/** @import { Runtime } from "./runtime.js" */

/**
 * @param {Runtime<any>} runtime
 * @param {(Record<string, any> & { onWarning?: (warning: Warning) => void }) | undefined} given
 */
export function curveFactory(runtime, given) {
  const { onWarning, ...options } = checked(given);
  let hasWarned = false;

  /** @param {number[]} points @param {object} chosen @param {boolean} isReversed @returns {Float64Array} */
  function commandsOf(points, chosen, isReversed) {
    const listFor = (/** @type {Function} */ of) => Array.from({ length: points.length / 2 }, (_, at) => of(points.slice(2 * at, 2 * at + 2), at));
    const texts = textsOf(Object.fromEntries(Object.entries(chosen).map(([name, value]) => [name, typeof value === "function" ? listFor(value) : value])));
    return runtime.call((glue) => {
      const made = [glue.spline(new glue.Call(texts), glue.Input.numbers(points, 2))];
      if (isReversed) made.unshift(glue.Geometry.unpacked(made[0].reversed()));
      const commands = made[0].commands();
      for (const geometry of made) geometry.free();
      return commands;
    }, onWarning);
  }

  /** Gaps can leave a run that is too short for its basis. @param {number[]} points @param {boolean} isReversed */
  function commandsOfRun(points, isReversed) {
    try {
      return commandsOf(points, options, isReversed);
    } catch (error) {
      if (options.strict || !(error instanceof FairlineError && /needs at least \d+ points/.test(error.reason))) throw error;
      const message = `${error.reason}, so a line joins them`;
      if (!hasWarned) runtime.warn({ kind: "warning", message, reason: message, help: error.help, place: error.place }, onWarning);
      hasWarned = true;
      return commandsOf(points, { basis: "linear", closed: options.closed }, isReversed);
    }
  }

  /** Both sides run forwards, so that a base is the top of the area below whatever the basis. @param {number[][]} sides @param {PathContext} context */
  function drawArea(sides, context) {
    for (const [top, base] of options.gaps === "error" ? [sides] : unbroken(sides, options.gaps === "skip")) {
      replay(commandsOfRun(top, false), context);
      replay(commandsOfRun(base, true), context, !options.closed);
      if (!options.closed) context.closePath();
    }
  }

  return (/** @type {PathContext} */ context) => {
    /** @type {number[]} */
    let points = [];
    /** While an area is drawn: its top, once that has come. @type {number[][] | undefined} */
    let tops;
    return {
      areaStart: () => void (tops = []),
      areaEnd: () => void (tops = undefined),
      lineStart: () => void (points = []),
      point: (/** @type {number} */ x, /** @type {number} */ y) => void points.push(+x, +y),
      lineEnd() {
        if (points.length === 0) return;
        if (!tops) return replay(commandsOfRun(points, false), context);
        const top = tops.pop();
        // d3 gives the base backwards.
        if (top) drawArea([top, points.map((_, at) => points[points.length - 2 - at + 2 * (at % 2)])], context);
        else tops.push(points);
      },
    };
  };
}

/** The parts of an area's `sides` between the places where either lacks a value. @param {number[][]} sides @param {boolean} joinsAcross */
function unbroken(sides, joinsAcross) {
  /** @type {number[][][]} */
  const parts = [[[], []]];
  for (let at = 0; at < sides[0].length; at += 2) {
    const pair = sides.map((side) => side.slice(at, at + 2));
    if (!pair.flat().some(Number.isNaN)) parts[parts.length - 1].forEach((side, index) => side.push(...pair[index]));
    else if (!joinsAcross) parts.push([[], []]);
  }
  return parts.filter(([top]) => top.length > 0);
}
