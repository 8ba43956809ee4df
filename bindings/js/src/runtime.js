// One WebAssembly module, and the guard around each call into it.

import { FairlineError, left, refusal } from "./host.js";

/** @import * as Planar from "../build/curves.js" */
/** @import { Warning } from "../types/common.js" */

/** How many curves stay measured in the module, and how many numbers they may have together if there are over two. */
const KEPT_CURVES = 16;
const KEPT_NUMBERS = 4e6;

/** Thrown through the module by the JavaScript that it calls. Its `cause` is what the caller is to get. */
export class Interruption extends Error {}

/** @template {Pick<typeof Planar, "__wbg_reset_state">} [Glue=typeof Planar] */
export class Runtime {
  /** Counts the instances of the module. What was made in one is gone in the next. */
  generation = 0;
  /** The curves in the module, by their numbers, the last used last. @type {Map<Float64Array, Planar.Geometry>} */
  #curves = new Map();
  /** @type {(() => unknown) | undefined} */
  #start;

  /** `start` makes the first instance, unless that is done beforehand. @param {Glue} glue @param {() => unknown} [start] */
  constructor(glue, start) {
    this.glue = glue;
    this.#start = start;
  }

  /**
   * Does `work`, and reports its warnings. After a trap, it starts a new instance, so that the next call works.
   * @template T @param {(glue: Glue) => T} work @param {(warning: Warning) => void} [onWarning]
   */
  call(work, onWarning) {
    this.#start?.();
    this.#start = undefined;
    try {
      return work(this.glue);
    } catch (error) {
      throw error instanceof FairlineError ? error : this.#recover(error);
    } finally {
      for (const warning of left.warnings.splice(0)) this.warn(warning, onWarning);
    }
  }

  /** @param {Warning} warning @param {(warning: Warning) => void} [onWarning] */
  warn(warning, onWarning) {
    if (onWarning) onWarning(warning);
    else console.warn(`fairline: ${warning.kind}: ${warning.message}`);
  }

  /** @param {unknown} error */
  #recover(error) {
    const panic = left.panic;
    [left.panic, left.warnings.length] = ["", 0];
    this.#curves.clear();
    this.generation += 1;
    this.glue.__wbg_reset_state();
    if (error instanceof Interruption) return error.cause;
    const refused = panic
      ? refusal("input", `fairline cannot cope with this input: ${panic}`, "look for numbers that are absurdly large or small")
      : refusal("limit", "this needs more memory than WebAssembly has", "make it smaller, or use the command `fairline`");
    return Object.assign(refused, { cause: error });
  }

  /**
   * The module's own form of a curve. A few are kept, and freed in turn, so that nothing waits for the garbage collector.
   * @param {Float64Array} packed @param {() => Planar.Geometry} make
   */
  geometry(packed, make) {
    const known = this.#curves.get(packed);
    const geometry = known ?? make();
    this.#curves.delete(packed);
    this.#curves.set(packed, geometry);
    if (known) return known;
    let numbers = [...this.#curves.keys()].reduce((sum, { length }) => sum + length, 0);
    for (const [oldest, stale] of this.#curves) {
      if (this.#curves.size <= (numbers > KEPT_NUMBERS ? 2 : KEPT_CURVES)) break;
      numbers -= oldest.length;
      this.#curves.delete(oldest);
      stale.free();
    }
    return geometry;
  }
}
