// Rows of sliders, each of which is one gesture for as long as it is held.

import { newGesture, send } from "./link.js";

/** @import { Request, Slider } from "./types.js" */

/**
 * The slider that is being moved, whose value the server's answers must not take back.
 * @type {{ input: HTMLInputElement, gesture: number } | undefined}
 */
let sliding;

export const isSliding = () => sliding !== undefined;

/** Enough to tell a hundredth of a slider's `range`. @param {number} range */
const decimalsFor = (range) => (range >= 100 ? 0 : Math.min(8, Math.max(2, Math.ceil(1.9 - Math.log10(range)))));

/** A copy of a template's element, and its children. @param {string} id */
export function fromTemplate(id) {
  const { content } = /** @type {HTMLTemplateElement} */ (document.getElementById(id));
  const made = /** @type {HTMLElement} */ (content.children[0].cloneNode(true));
  return { made, parts: /** @type {HTMLInputElement[]} */ ([...made.children]) };
}

/** @param {HTMLInputElement} input @param {(value: number) => Request} requestFor */
export function follow(input, requestFor) {
  input.addEventListener("input", () => {
    if (sliding?.input !== input) sliding = { input, gesture: newGesture() };
    send({ ...requestFor(input.valueAsNumber), gesture: sliding.gesture });
  });
  // A slider that is let go where it began sends no `change`.
  for (const type of ["change", "pointerup", "blur"]) {
    input.addEventListener(type, () => {
      if (sliding?.input === input) send({ do: "settle" });
      sliding = undefined;
    });
  }
}

/**
 * A function that shows just the sliders that it is given, and makes each when it is first wanted.
 * @param {{
 *   prefix: string, nameOf: (key: string) => string, parentOf: (key: string) => HTMLElement,
 *   stepOf: (slider: Slider) => string, requestFor: (key: string, value: number) => Request,
 * }} kind
 */
export function sliderSet({ prefix, nameOf, parentOf, stepOf, requestFor }) {
  /** @type {Map<string, { row: HTMLElement, input: HTMLInputElement, output: HTMLInputElement }>} */
  const rows = new Map();
  /** @param {string} key */
  const newRow = (key) => {
    const { made: row, parts: [name, input, output] } = fromTemplate("slider");
    name.textContent = nameOf(key);
    input.id = `${prefix}-${key}`;
    follow(input, (value) => requestFor(key, value));
    parentOf(key).append(row);
    return { row, input, output };
  };
  /** @param {Slider[]} wanted @param {boolean} isSettled */
  return (wanted, isSettled) => {
    for (const slider of wanted) {
      const { key, min, max, value } = slider;
      const { row, input, output } = rows.get(key) ?? newRow(key);
      rows.set(key, { row, input, output });
      Object.assign(input, { min, max, step: stepOf(slider), disabled: value === null });
      if (isSettled && !sliding) input.value = String(value ?? min);
      output.value = value?.toFixed(decimalsFor(max - min)) ?? "–";
      row.title = value === null ? "The file animates this, or gives a formula for it" : "";
    }
    for (const [key, { row }] of rows) row.hidden = !wanted.some((slider) => slider.key === key);
  };
}
