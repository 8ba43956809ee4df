// The editor's picture: its grips, and adding and deleting points.

import { snapStep } from "./coordinates.js";
import { Grips } from "./grips.js";
import { send } from "./link.js";
import { followZoom } from "./zoom.js";

/** @import { Picture } from "./types.js" */

const [sheet, picture, arms, layer] = ["sheet", "picture", "arms", "grips"].map(
  (id) => /** @type {HTMLElement} */ (document.getElementById(id)),
);

/** @type {Record<string, () => unknown>} */
const KEYS = { "+": addPoint, "=": addPoint, Insert: addPoint, Delete: deleteChosen, Backspace: deleteChosen };

/** @type {Grips} */
export const grips = new Grips({
  sheet,
  picture,
  arms,
  layer,
  send,
  snapStep,
  onChoose: () => document.dispatchEvent(new Event("choose")),
  onMiss: followZoom((event) => grips.pixelOf(event)),
  onKey: (key) => KEYS[key]?.(),
});
export const { chosen } = grips;

/** @param {Picture | null} next @param {boolean} isStale */
export function showPicture(next, isStale) {
  sheet.hidden = !next;
  if (!next) return;
  sheet.parentElement?.style.setProperty("--ratio", String(next.size[0] / next.size[1]));
  sheet.inert = isStale;
  grips.show(next);
}

/** @param {{ point?: number, at?: number[] }} where */
export async function addPoint(where = { point: chosen.point ?? grips.shown.curves[chosen.curve].rows - 1 }) {
  const { curve } = chosen;
  const { added } = await send({ do: "add", curve, ...where });
  if (added !== undefined) grips.choose({ curve, point: added }, true);
}

/** Deletes the chosen point, or gives the chosen handle back to the basis. */
export async function deleteChosen() {
  const { curve, point, side } = chosen;
  if (point === undefined) return;
  const { refused } = await send({ do: "delete", curve, point, side });
  if (!refused && !side) grips.choose({ curve, point: Math.max(0, point - 1) }, true);
}

sheet.addEventListener("dblclick", (event) => grips.gripUnder(event) || addPoint({ at: grips.pixelOf(event) }));
