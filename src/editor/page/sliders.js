// Rows of sliders, each of which is one gesture for as long as it is held.

import { newGesture } from "./queue.js";

/** @import { Link, Request, Slider } from "./types.js" */

/**
 * The slider that is being moved, whose value the session's answers must not take back.
 * @type {{ input: HTMLInputElement, gesture: number } | undefined}
 */
let sliding;

export const isSliding = () => sliding !== undefined;

/** Enough to tell a hundredth of a slider's `range`. @param {number} range */
const decimalsFor = (range) => (range >= 100 ? 0 : Math.min(8, Math.max(2, Math.ceil(1.9 - Math.log10(range)))));

/** @param {Link} link @param {HTMLInputElement} input @param {(value: number) => Request} requestFor */
export function follow({ send }, input, requestFor) {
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
 * @param {Link} link
 * @param {{
 *   prefix: string, nameOf: (key: string) => string, parentOf: (key: string) => HTMLElement,
 *   stepOf: (slider: Slider) => string, requestFor: (key: string, value: number) => Request,
 * }} kind
 */
export function sliderSet(link, { prefix, nameOf, parentOf, stepOf, requestFor }) {
  /** @type {Map<string, { row: HTMLElement, input: HTMLInputElement, output: HTMLOutputElement }>} */
  const rows = new Map();
  /** @param {string} key */
  const newRow = (key) => {
    const row = Object.assign(document.createElement("label"), { className: "row" });
    const name = Object.assign(document.createElement("span"), { textContent: nameOf(key) });
    const input = Object.assign(document.createElement("input"), { type: "range", id: `${prefix}-${key}` });
    const output = Object.assign(document.createElement("output"), { ariaHidden: "true" });
    follow(link, input, (value) => requestFor(key, value));
    row.append(name, input, output);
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
