// The controls for the chosen curve: its basis, its sliders and its overlays.

import { newGesture, send } from "./link.js";
import { choose, chosen } from "./picture.js";

/** @import { Request, Slider, State } from "./types.js" */

/** Most of what is looked up by its id is a control. @param {string} id */
const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const [curveMenu, basisMenu] = ["curve", "basis"].map((id) => /** @type {HTMLSelectElement} */ (document.getElementById(id)));

/** A copy of a template's element, and its children. @param {string} id */
function fromTemplate(id) {
  const { content } = /** @type {HTMLTemplateElement} */ (document.getElementById(id));
  const made = /** @type {HTMLElement} */ (content.children[0].cloneNode(true));
  return { made, parts: /** @type {HTMLInputElement[]} */ ([...made.children]) };
}

/** @param {string} name */
const capitalised = (name) => name[0].toUpperCase() + name.slice(1).replace("-", " ");
/** @param {Request} request */
const edit = (request) => send({ curve: chosen.curve, ...request });

/** @type {Record<string, string>} */
const SLIDER_NAMES = { alpha: "Alpha (α)", t: "t" };
const OVERLAY_SLIDERS = ["t", "tolerance"];

const sliders = new Map();
/**
 * The slider that is being moved, whose value the server's answers must not take back.
 * @type {{ input: HTMLInputElement, gesture: number } | undefined}
 */
let sliding;

/** @param {HTMLSelectElement} select @param {string[]} labels */
function offer(select, labels) {
  if ([...select.options].map((option) => option.text).join("\n") === labels.join("\n")) return;
  select.replaceChildren(...labels.map((label) => new Option(label)));
}

/** @param {HTMLInputElement} input @param {(value: number) => Request} requestFor */
function follow(input, requestFor) {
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

/** @param {string} key */
function sliderFor(key) {
  if (!sliders.has(key)) {
    const { made: row, parts: [name, input, output] } = fromTemplate("slider");
    name.textContent = SLIDER_NAMES[key] ?? capitalised(key);
    input.id = `slider-${key}`;
    follow(input, (value) => ({ do: "slide", curve: chosen.curve, key, value }));
    byId(OVERLAY_SLIDERS.includes(key) ? "overlay-sliders" : "curve-sliders").append(row);
    sliders.set(key, { row, input, output });
  }
  return sliders.get(key);
}

/** @param {Slider[]} wanted @param {boolean} isSettled */
function showSliders(wanted, isSettled) {
  for (const { key, min, max, value } of wanted) {
    const { row, input, output } = sliderFor(key);
    Object.assign(input, { min, max, disabled: value === null });
    if (isSettled) input.value = value ?? min;
    output.value = value?.toFixed(2) ?? "–";
    row.title = value === null ? "The file animates this, or gives a formula for it" : "";
  }
  for (const [key, { row }] of sliders) row.hidden = !wanted.some((slider) => slider.key === key);
}

/** @param {string[]} all @param {string[]} shown */
function showOverlays(all, shown) {
  if (byId("overlays").childElementCount === 0) {
    for (const name of all) {
      const { made: chip, parts: [input, label] } = fromTemplate("chip");
      byId("overlays").append(chip);
      [input.name, label.textContent] = [name, capitalised(name)];
      input.addEventListener("change", () => edit({ do: "show", name, on: input.checked }));
    }
  }
  for (const input of byId("overlays").querySelectorAll("input")) input.checked = shown.includes(input.name);
}

/**
 * Sets the controls from the state. Unless `isSettled`, more requests are waiting, and sliders keep their places.
 * @param {State} state @param {boolean} isSettled
 */
export function showControls({ picture, fault, bases, overlays }, isSettled) {
  byId("settings").disabled = Boolean(fault);
  byId("settings").hidden = !picture;
  if (!picture) return;
  const { curves, frame, frames } = picture;
  const curve = curves[chosen.curve];
  const hasPanels = curves.some(({ panel }) => panel > 0);
  const labels = curves.map(({ name, panel }, index) => `${hasPanels ? `Panel ${panel + 1}` : index + 1}: ${name}`);
  offer(curveMenu, labels);
  offer(basisMenu, bases);
  curveMenu.selectedIndex = chosen.curve;
  basisMenu.value = curve.basis ?? "";
  byId("closed").checked = Boolean(curve.closed);
  byId("curve-section").hidden = curves.length === 1 && !curve.basis;
  byId("curve-row").hidden = curves.length === 1;
  byId("basis-row").hidden = !curve.basis;
  byId("closed-row").hidden = curve.closed === null;
  showSliders(curve.sliders, isSettled && !sliding);
  showOverlays(overlays, curve.shown);

  byId("motion").hidden = frames === 1;
  byId("frame").max = String(frames - 1);
  byId("frame-number").value = String(frame);
  if (isSettled && !sliding) byId("frame").valueAsNumber = frame;
}

curveMenu.addEventListener("change", () => choose({ curve: curveMenu.selectedIndex }));
basisMenu.addEventListener("change", () => edit({ do: "basis", name: basisMenu.value }));
byId("closed").addEventListener("change", () => edit({ do: "close", on: byId("closed").checked }));
follow(byId("frame"), (frame) => ({ do: "seek", frame }));
