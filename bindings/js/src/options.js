// Options as the texts that flags would have. Which there are, and what they mean, is known only to the module.

import { refusal } from "./host.js";

/** @param {unknown} value @returns {value is Iterable<unknown>} */
const isList = (value) => typeof value === "object" && value !== null && Symbol.iterator in value;
/** @param {unknown} value */
export const typeOf = (value) => Object.prototype.toString.call(value).slice(8, -1);

/** @param {string} name @param {unknown} value @returns {string} */
function textOf(name, value) {
  if (["string", "number", "boolean", "bigint"].includes(typeof value)) return String(value);
  if (typeOf(value) === "Date") return /** @type {Date} */ (value).toJSON() ?? "an invalid date";
  if (isList(value)) return Array.from(value, (item) => textOf(name, item)).join(",");
  throw refusal("usage", `bad value for \`${name}\`: it holds ${typeOf(value).toLowerCase()}`, "give numbers, strings, booleans, or a list of them");
}

/** Each name with its value, or with each item of its list in turn. `null` and `undefined` are no value. @param {object} options */
export function textsOf(options) {
  const texts = [];
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || value === null) continue;
    const pairs = typeOf(value) === "Object" && !isList(value) && Object.entries(value).map(([key, item]) => `${key}=${textOf(name, item)}`);
    for (const item of pairs || (isList(value) ? value : [value])) texts.push(name, textOf(name, item));
  }
  return texts;
}

/** @template {object} T @param {T | undefined} options @returns {Partial<T>} */
export function checked(options) {
  if (options === undefined || typeOf(options) === "Object") return options ?? {};
  throw refusal("usage", `the options are ${typeOf(options).toLowerCase()}`, 'give an object, such as `{ basis: "natural" }`');
}
