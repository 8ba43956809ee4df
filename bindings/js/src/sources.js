// All that the whole module takes beside points: text, bytes, tables of objects, images and files.

import { refusal } from "./host.js";
import { checked, textsOf, typeOf } from "./options.js";
import { makerOf } from "./points.js";

/** @import * as Glue from "../build/whole.js" */
/** @import { Warning } from "../types/common.js" */

/** The options whose values are inputs. */
const INPUTS = ["along", "subtract", "intersect"];
const FILE_NAME = /^.*\.(csv|tsv|txt|json|geojson|gpx|kml|wkt|svg|toml|png)$/i;

/** @param {string} text @param {string} name @returns {(inputs: typeof Glue.Input) => Glue.Input} */
function ofText(text, name) {
  const bytes = new TextEncoder().encode(text);
  return (inputs) => inputs.bytes(bytes, name);
}

/** @param {any} value @returns {Uint8Array | undefined} */
function bytesOf(value) {
  if (typeOf(value) === "ArrayBuffer") return new Uint8Array(value);
  return typeOf(value) === "Uint8Array" ? value : undefined;
}

/** JSON would write an infinity as a gap, and a typed array as an object. @param {string} key @param {any} value */
function asJson(key, value) {
  if (value === Infinity || value === -Infinity) throw refusal("input", `a value in \`${key}\` is ${value}, not a finite number`);
  if (["symbol", "function"].includes(typeof value)) throw refusal("input", `\`${key}\` holds a ${typeof value}, which is no cell of a table`);
  if (typeof value === "bigint") return Number(value);
  return ArrayBuffer.isView(value) ? Array.from(/** @type {any} */ (value)) : value;
}

/** Rows or columns as JSON, with each row on a line of its own so that an error can name it. @param {any} table */
function ofTable(table) {
  try {
    const json = Array.isArray(table) ? `[${table.map((row) => JSON.stringify(row ?? null, asJson)).join(",\n")}]` : JSON.stringify(table, asJson);
    return ofText(json, "table");
  } catch (cause) {
    throw cause instanceof TypeError ? refusal("input", `this is not a table: ${cause.message}`) : cause;
  }
}

/** With `usesNames`, objects are always a table. @param {any} input @returns {(inputs: typeof Glue.Input) => Glue.Input} */
export function sourceOf(input, usesNames = false) {
  if (typeof input === "string" && FILE_NAME.test(input)) {
    throw refusal("input", `\`${input}\` is the name of a file, not its text`, "read the file, and give its text or its bytes");
  }
  if (typeof input === "string") return ofText(input, "input");
  const bytes = bytesOf(input);
  if (bytes) return (inputs) => inputs.bytes(bytes, "input");
  if (/^Uint8(Clamped)?Array$/.test(typeOf(input?.data)) && Number.isInteger(input.width) && Number.isInteger(input.height)) {
    return (inputs) => inputs.pixels(input.width, input.height, input.data);
  }
  if (usesNames && Array.isArray(input) && typeOf(input[0]) === "Object") return ofTable(input);
  return makerOf(input, () => (Array.isArray(input) || (typeOf(input) === "Object" && Object.keys(input).length > 0) ? ofTable(input) : undefined));
}

/** @param {any} files @returns {[string, Uint8Array][]} */
function filesOf(files) {
  if (!["Object", "Map"].includes(typeOf(files))) throw refusal("usage", "bad value for `files`", "give an object or a Map of names and contents");
  return (typeOf(files) === "Map" ? [...files] : Object.entries(files)).map(([name, content]) => {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : bytesOf(content);
    if (!bytes) throw refusal("usage", `the file \`${name}\` is ${typeOf(content).toLowerCase()}`, "give a string, a Uint8Array or an ArrayBuffer");
    return [String(name), bytes];
  });
}

/** What makes the call that has these options, and who is told of its warnings. @param {Record<string, any> | undefined} given */
export function callOf(given) {
  const { onWarning, files = {}, ...options } = checked(given);
  const others = INPUTS.filter((name) => options[name] !== undefined && options[name] !== null).map((name) => {
    const make = sourceOf(options[name]);
    delete options[name];
    return { name, make };
  });
  const [texts, contents] = [textsOf(options), filesOf(files)];
  /** @param {typeof Glue} glue */
  const make = (glue) => {
    const call = new glue.Call(texts);
    for (const [name, bytes] of contents) call.addFile(name, bytes);
    for (const other of others) call.addInput(other.name, other.make(glue.Input));
    return call;
  };
  return { make, onWarning: /** @type {((warning: Warning) => void) | undefined} */ (onWarning) };
}
