// Reading the package's own files in a browser.

import { refusal } from "../host.js";

/** @import * as InNode from "../node/platform.js" */

export const wholeAddress = () => new URL("./fairline.wasm", import.meta.url);

/** @param {URL | string} address */
async function fetched(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answers ${response.status}`);
  return response;
}

/** @param {URL | string} address @returns {Promise<Uint8Array>} */
export const read = async (address) => new Uint8Array(await (await fetched(address)).arrayBuffer());

/** Blocks until the file is here. A page may read bytes in this way only as text. @type {typeof InNode.readNow} */
export function readNow(address) {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  if (request.status !== 200) throw new Error(`the server answers ${request.status}`);
  return Uint8Array.from(request.responseText, (character) => character.charCodeAt(0) & 255);
}

/** @type {typeof InNode.startModule} */
export function startModule(glue, address) {
  /** @type {Promise<unknown> | undefined} */
  let loading;
  const load = () =>
    (loading ??= glue.default({ module_or_path: fetched(address()) }).catch((cause) => {
      loading = undefined;
      throw refusal("io", `cannot load ${address()}: ${cause.message}`, "serve the file of that name from the package's folder `dist` there");
    }));
  return { load };
}
