// The functions of `fairline/curves`.

import { startModule } from "#platform";
import * as glue from "../build/curves.js";
import { Curve, packedOf } from "./curve.js";
import { curveFactory } from "./d3.js";
import { FairlineError, refusal } from "./host.js";
import { checked, textsOf } from "./options.js";
import { makerOf } from "./points.js";
import { Runtime } from "./runtime.js";

/** @import * as Api from "../types/curves.js" */

const { start, load } = startModule(glue, () => new URL("./curves.wasm", import.meta.url));
const runtime = new Runtime(glue, start);
export { load };

/**
 * @template T
 * @param {(call: glue.Call, input: glue.Input) => T} work @param {unknown} input @param {Api.PathOptions | undefined} given
 */
function run(work, input, given) {
  const { onWarning, ...options } = checked(given);
  const [texts, make] = [textsOf(options), makerOf(input)];
  try {
    return runtime.call(() => work(new glue.Call(texts), make(glue.Input)), onWarning);
  } catch (error) {
    if (!(error instanceof FairlineError && error.reason.startsWith("there is no option"))) throw error;
    throw refusal(error.kind, error.reason, `${error.help}\nfor \`fit\`, \`offset\` and other options, import from \`fairline\``);
  }
}

/** @type {typeof Api.path} */
export const path = (points, options) => run(glue.path, points, options);

/** @type {typeof Api.spline} */
export const spline = (points, options) => new Curve(run((...all) => packedOf(glue.spline(...all)), points, options), { runtime, path });

/** @type {typeof Api.curve} */
export const curve = (options) => curveFactory(runtime, options);
