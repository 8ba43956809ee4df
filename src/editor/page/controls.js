// The controls for the figure's constants, and for the chosen curve: its basis, its sliders and its overlays.

import { isGesturing, link, send } from "./link.js";
import { chosen, grips } from "./picture.js";
import { sliderSet } from "./sliders.js";

/** @import { Request, State } from "./types.js" */

/** Most of what is looked up by its id is a control. @param {string} id */
const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const [curveMenu, basisMenu] = ["curve", "basis"].map((id) => /** @type {HTMLSelectElement} */ (document.getElementById(id)));

/** @param {string} name */
const capitalised = (name) => name[0].toUpperCase() + name.slice(1).replace("-", " ").replace("boor", "Boor");
/** A picture that was fitted makes room for what these edits add. @param {Request} request */
const edit = (request) => send({ curve: chosen.curve, keep: !isFitted, ...request });

/** @type {Record<string, string>} */
const SLIDER_NAMES = { alpha: "Alpha (α)", t: "t" };
const OVERLAY_SLIDERS = ["t", "tolerance"];

/** How long the picture must rest before the server is asked which bases would do, in milliseconds. */
const REST_MS = 120;

const showSliders = sliderSet(link, {
  prefix: "slider",
  nameOf: (key) => SLIDER_NAMES[key] ?? capitalised(key),
  parentOf: (key) => byId(OVERLAY_SLIDERS.includes(key) ? "overlay-sliders" : "curve-sliders"),
  stepOf: () => "0.01",
  requestFor: (key, value) => ({ do: "slide", curve: chosen.curve, key, value }),
});
const showConstants = sliderSet(link, {
  prefix: "constant",
  nameOf: (name) => name,
  parentOf: () => byId("constants"),
  stepOf: () => "any",
  requestFor: (name, value) => ({ do: "constant", curve: 0, name, value }),
});

/** The bases that were last found to suit a curve. */
let suitable = { curve: -1, names: /** @type {string[]} */ ([]) };
let basesTimer = 0;
let isFitted = true;

/** @param {HTMLSelectElement} select @param {string[]} labels */
function offer(select, labels) {
  if ([...select.options].map((option) => option.text).join("\n") === labels.join("\n")) return;
  select.replaceChildren(...labels.map((label) => new Option(label)));
}

/**
 * Offers the bases that would not be refused. Until the server has tried them, that is only the present one.
 * @param {string | null} basis
 */
function showBases(basis) {
  const known = suitable.curve === chosen.curve ? suitable.names : [];
  offer(basisMenu, !basis || known.includes(basis) ? known : [basis]);
  basisMenu.value = basis ?? "";
}

/** @param {string | null} basis */
function askForBases(basis) {
  clearTimeout(basesTimer);
  if (!basis) return;
  basesTimer = setTimeout(async () => {
    const { curve } = chosen;
    const { bases } = isGesturing() ? {} : await send({ do: "bases", curve });
    if (!bases || curve !== chosen.curve) return;
    suitable = { curve, names: bases };
    showBases(basisMenu.value);
  }, REST_MS);
}

/** @param {string[]} all @param {string[]} shown */
function showOverlays(all, shown) {
  if (byId("overlays").childElementCount === 0) {
    for (const name of all) {
      const { content } = /** @type {HTMLTemplateElement} */ (document.getElementById("chip"));
      const chip = /** @type {HTMLElement} */ (content.children[0].cloneNode(true));
      const [input, label] = /** @type {HTMLInputElement[]} */ ([...chip.children]);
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
export function showControls({ picture, fault, overlays }, isSettled) {
  byId("settings").disabled = Boolean(fault);
  byId("settings").hidden = !picture;
  if (!picture) return;
  const { curves, constants } = picture;
  const curve = curves[chosen.curve];
  const hasPanels = curves.some(({ panel }) => panel > 0);
  const labels = curves.map(({ name, panel }, index) => `${hasPanels ? `Panel ${panel + 1}` : index + 1}: ${name}`);
  offer(curveMenu, labels);
  curveMenu.selectedIndex = chosen.curve;
  showBases(curve.basis);
  askForBases(curve.basis);
  isFitted = picture.fitted;
  byId("closed").checked = Boolean(curve.closed);
  byId("curve-section").hidden = curves.length === 1 && !curve.basis;
  byId("curve-row").hidden = curves.length === 1;
  byId("basis-row").hidden = !curve.basis;
  byId("closed-row").hidden = curve.closed === null;
  byId("constants").hidden = constants.length === 0;
  showConstants(constants, isSettled);
  showSliders(curve.sliders, isSettled);
  showOverlays(overlays, curve.shown);
  const deBoor = /** @type {HTMLElement} */ (document.querySelector(".chip:has([name=de-boor])"));
  deBoor.hidden = !["b-spline", "nurbs"].includes(curve.basis ?? "");
}

curveMenu.addEventListener("change", () => grips.choose({ curve: curveMenu.selectedIndex }));
basisMenu.addEventListener("change", () => edit({ do: "basis", name: basisMenu.value }));
byId("closed").addEventListener("change", () => edit({ do: "close", on: byId("closed").checked }));
