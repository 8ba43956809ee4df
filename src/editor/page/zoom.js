// Zooming and panning. The server draws the figure again, so lines and words keep their size.

import { isGesturing, send } from "./link.js";

/** @import { Picture } from "./types.js" */

const [sheet, zoomIn, zoomOut, fit] = ["sheet", "zoom-in", "zoom-out", "fit"].map(
  (id) => /** @type {HTMLButtonElement} */ (document.getElementById(id)),
);

const BUTTON_FACTOR = 1.5;
/** How far the wheel turns to double the scale, in pixels. */
const WHEEL = 320;

let size = [1, 1];
/** What has been asked for since the last request was sent. @type {{ at: number[], factor: number, by: number[] } | undefined} */
let pending;
let isSending = false;
/** Where a pointer is, in the picture's pixels. @type {(event: MouseEvent) => number[]} */
let pixelOf;
/** Where each pointer that pans is, by its id. @type {Map<number, number[]>} */
const pointers = new Map();

/** @param {Picture | null} picture */
export function showZoom(picture) {
  size = picture?.size ?? size;
  fit.disabled = !picture || picture.fitted;
}

/** Steps that come faster than the server draws are joined. @param {number[]} at @param {number} factor */
async function zoom(at, factor, by = [0, 0]) {
  const earlier = pending ?? { at, factor: 1, by: [0, 0] };
  // Where the earlier centre ends up, once it has been moved and then zoomed about the new one.
  const joined = at.map((centre, axis) => {
    const moved = earlier.at[axis] + earlier.by[axis];
    return centre + (moved - centre) * factor + by[axis] - earlier.at[axis];
  });
  pending = { at: earlier.at, factor: earlier.factor * factor, by: joined };
  if (isSending) return;
  isSending = true;
  for (let step; (step = pending); ) {
    pending = undefined;
    await send({ do: "zoom", ...step });
  }
  isSending = false;
}

/**
 * Gives the function that starts to pan with a pointer that went down on no grip. Two fingers also zoom.
 * @param {typeof pixelOf} locate @returns {(event: PointerEvent) => void}
 */
export function followZoom(locate) {
  pixelOf = locate;
  return (event) => {
    pointers.set(event.pointerId, pixelOf(event));
    sheet.setPointerCapture(event.pointerId);
  };
}

sheet.addEventListener("pointermove", (event) => {
  const [from, to] = [pointers.get(event.pointerId), pixelOf(event)];
  if (!from) return;
  // A hand that trembles in a click does not move the view.
  if (!sheet.classList.contains("panning") && Math.hypot(to[0] - from[0], to[1] - from[1]) < 4) return;
  sheet.classList.add("panning");
  pointers.set(event.pointerId, to);
  const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
  if (!other) return void zoom(from, 1, [to[0] - from[0], to[1] - from[1]]);
  const [before, after] = [from, to].map(([x, y]) => Math.max(1, Math.hypot(x - other[0], y - other[1])));
  zoom(other, after / before);
});

for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
  sheet.addEventListener(type, (event) => {
    pointers.delete(event.pointerId);
    if (pointers.size === 0) sheet.classList.remove("panning");
  });
}

sheet.addEventListener("wheel", (event) => {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 16);
  if (!isGesturing()) zoom(pixelOf(event), 2 ** Math.max(-1, Math.min(1, -pixels / WHEEL)));
}, { passive: false });

const middle = () => size.map((side) => side / 2);
zoomIn.addEventListener("click", () => zoom(middle(), BUTTON_FACTOR));
zoomOut.addEventListener("click", () => zoom(middle(), 1 / BUTTON_FACTOR));
fit.addEventListener("click", () => send({ do: "settle", keep: false }));
