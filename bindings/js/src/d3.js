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

  /** Gaps can leave a run that is too short for its basis. @param {number[]} points @param {boolean} isArea @param {boolean} isReversed */
  function commandsOfRun(points, isArea, isReversed) {
    try {
      // An area cannot be broken here, since d3 alone knows both of its sides.
      return commandsOf(points, { gaps: isArea ? "error" : undefined, ...options }, isReversed);
    } catch (error) {
      if (options.strict || !(error instanceof FairlineError && /needs at least \d+ points/.test(error.reason))) throw error;
      const message = `${error.reason}, so a line joins them`;
      if (!hasWarned) runtime.warn({ kind: "warning", message, reason: message, help: error.help, place: error.place }, onWarning);
      hasWarned = true;
      return commandsOf(points, { basis: "linear", closed: options.closed }, isReversed);
    }
  }

  return (/** @type {PathContext} */ context) => {
    /** @type {number[]} */
    let points = [];
    /** Which run of an area this is: 0 for its top, and 1 for its base. @type {number | undefined} */
    let side;
    return {
      areaStart: () => void (side = 0),
      areaEnd: () => void (side = undefined),
      lineStart: () => void (points = []),
      point: (/** @type {number} */ x, /** @type {number} */ y) => void points.push(+x, +y),
      lineEnd() {
        const [isArea, isBase] = [side !== undefined, side === 1];
        if (side !== undefined) side = 1 - side;
        if (points.length === 0) return;
        // d3 gives the base backwards. It is built forwards, so that it is the top of the area below whatever the basis.
        const forwards = isBase ? points.map((_, at) => points[points.length - 2 - at + 2 * (at % 2)]) : points;
        replay(commandsOfRun(forwards, isArea, isBase), context, isBase && !options.closed);
        if (isBase && !options.closed) context.closePath();
      },
    };
  };
}
