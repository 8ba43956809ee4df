// The results that the page holds, and helpers for showing them. Names and messages only ever become text nodes.

/**
 * @typedef {"before" | "after" | "diff"} PictureKind
 * @typedef {{ size: number[], source: string }} Picture
 * @typedef {object} Entry
 * @property {string} name
 * @property {string} status
 * @property {string} message
 * @property {boolean} failed
 * @property {boolean} can_accept
 * @property {boolean} pictures_left_out
 * @property {Partial<Record<PictureKind, Picture>>} pictures
 * @property {number[] | null} [worst_pixel]
 * @property {number[][]} [regions] Each is x, y, width and height, in the pixels of the new image.
 * @property {number[][]} [inserted_rows] Each is a first row of the new image, and a count.
 * @property {number[][]} [removed_rows] Likewise, of the old image.
 * @typedef {object} Report
 * @property {string} subject
 * @property {Record<PictureKind, string>} labels
 * @property {Entry[]} entries
 * @property {string[]} skipped
 * @property {string[]} [command] The words of the command that made the check.
 * @property {boolean} [is_review]
 * @typedef {Record<string, () => void>} Keys What each key does. A capital letter is one with Shift.
 */

/** @param {string} id */
export const $ = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** An input, a button or an output. @param {string} id */
export const control = (id) => /** @type {HTMLInputElement} */ ($(id));

/** @type {Report} */
export const report = JSON.parse($("data").textContent);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {object} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {number} number */
export const grouped = (number) => number.toLocaleString("en");

/** The text, with whatever is between backticks as code. @param {string} text */
export function withCode(text) {
  return text.split("`").map((part, index) => (index % 2 ? element("code", {}, part) : part));
}
