// Reading the package's own files in Node.

import fs from "node:fs";
import { fileURLToPath } from "node:url";

/** This module has golden tests too, which a page has no use for. */
export const wholeAddress = () => new URL("./fairline.node.wasm", import.meta.url);

/** @param {URL} address @returns {Uint8Array} */
export const readNow = (address) => fs.readFileSync(fileURLToPath(address.href));
/** @param {URL} address */
export const read = async (address) => readNow(address);

/**
 * `start` makes the first instance of a module at once, and `load` without blocking. Here, the first call does that.
 * @param {{ initSync(options: { module: any }): unknown, default(options: { module_or_path: any }): Promise<unknown> }} glue
 * @param {() => URL} address @returns {{ start?: () => unknown, load: () => Promise<unknown> }}
 */
export function startModule(glue, address) {
  const start = () => glue.initSync({ module: readNow(address()) });
  return { start, load: async () => start() };
}
