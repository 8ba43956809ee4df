// The whole WebAssembly module, and the fonts that it asks for.

import { read, readNow, startModule, wholeAddress } from "#platform";
import * as glue from "#whole";
import { FONTS } from "../build/fonts.js";
import { fonts, refusal } from "./host.js";
import { Interruption, Runtime } from "./runtime.js";

const { start, load } = startModule(glue, wholeAddress);
export const runtime = new Runtime(glue, start);
export { load };

/** The files that have been read, since a new instance asks again. @type {Map<string, Uint8Array>} */
const loaded = new Map();
/** While `withFonts` is at work: the font that stopped it, if one has. @type {{ name?: string } | undefined} */
let wanted;

/** @param {string} name @param {unknown} cause */
const unread = (name, cause) =>
  refusal("io", `cannot load the font ${FONTS[name]()}: ${Object(cause).message}`, "serve the package's folder `dist/fonts` there");

fonts.read = (name) => {
  try {
    if (wanted && !loaded.has(name)) throw new Error(`${(wanted.name = name)} is on its way`);
    const bytes = loaded.get(name) ?? readNow(FONTS[name]());
    loaded.set(name, bytes);
    return bytes;
  } catch (cause) {
    throw new Interruption(name, { cause: unread(name, cause) });
  }
};

/** Does `work`, and again after fetching each font that it turns out to need. @template T @param {() => T} work */
export async function withFonts(work) {
  for (;;) {
    /** @type {{ name?: string }} */
    const attempt = (wanted = {});
    try {
      const value = work();
      if (!attempt.name) return value;
    } catch (error) {
      if (!attempt.name) throw error;
    } finally {
      wanted = undefined;
    }
    const { name } = attempt;
    loaded.set(name, await read(FONTS[name]()).catch((cause) => Promise.reject(unread(name, cause))));
  }
}
