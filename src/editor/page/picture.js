// The picture, and the grips on it that are dragged by pointer or moved by key.

import { snapStep } from "./coordinates.js";
import { newGesture, send } from "./link.js";
import { beginPan, pixelOf } from "./zoom.js";

/** @import { Choice, Grip, Picture, Request } from "./types.js" */
/** @typedef {{ id: number, from: number[], down: PointerEvent }} Pointer */

const [sheet, picture, arms, layer] = ["sheet", "picture", "arms", "grips"].map(
  (id) => /** @type {HTMLElement} */ (document.getElementById(id)),
);

/** With more points than this, grips are drawn small. */
const CROWD = 40;
/**
 * How near a grip must be to be taken, and how far it must then move, in the screen's pixels.
 * @type {Record<string, number>}
 */
const REACH = { mouse: 14, pen: 16, touch: 26 };
const SLACK = 3;
/** The least distance from a point to the grip of its handle, likewise. */
const ELBOW_ROOM = 22;
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, number>} */
const STEPS = { "[": -1, "]": 1, PageUp: -1, PageDown: 1 };

/** The curve that the controls are for, and its point or handle that is chosen, if any. @type {Choice} */
export const chosen = { curve: 0, point: undefined, side: undefined };

/** @type {Picture} */
let shown;
/** By key: what each grip is, and its element. @type {Map<string, Grip & { element: HTMLElement }>} */
let grips = new Map();
/**
 * The move under way: its request, and for a pointer, its id and where it went down.
 * @type {{ request: Request & Choice, pointer?: Pointer, by?: number[] } | undefined}
 */
let move;
/** @type {string | undefined} */
let near;

/** The screen's pixels to each of the picture's. */
const zoom = () => sheet.clientWidth / shown.size[0];
/** @param {{ reads?: string | null, name?: string } | null} point */
const isMovable = (point) => Boolean(point && (point.reads !== null || point.name));
/** @param {Choice} choice */
const keyOf = ({ curve, point, side }) => `${curve}-${point}${side ? `-${side}` : ""}`;

/**
 * Chooses a curve, point or handle, and tells the rest of the page.
 * @param {Choice} choice @param {boolean | "visibly"} focus
 */
export function choose({ curve, point, side }, focus = false) {
  Object.assign(chosen, { curve, point, side });
  drawGrips();
  if (focus) grips.get(keyOf(chosen))?.element.focus({ preventScroll: true, focusVisible: focus === "visibly" });
  document.dispatchEvent(new Event("choose"));
}

export const chosenGrip = () => grips.get(keyOf(chosen));

/** @param {Picture | null} next @param {boolean} isStale */
export function showPicture(next, isStale) {
  sheet.hidden = !next;
  if (!next) return;
  // The library escapes every word of the figure that it writes into an SVG.
  if (next.svg !== shown?.svg) picture.innerHTML = next.svg;
  if (!shown || !next.curves[chosen.curve]) {
    chosen.curve = Math.max(0, next.curves.findIndex((curve) => curve.points.some(isMovable)));
  }
  shown = next;
  sheet.parentElement?.style.setProperty("--ratio", String(next.size[0] / next.size[1]));
  sheet.inert = isStale;
  arms.setAttribute("viewBox", `0 0 ${next.size.join(" ")}`);
  if (!next.curves[chosen.curve].points[chosen.point ?? -1]) chosen.point = chosen.side = undefined;
  drawGrips();
}

/** Every point, and those handles of the chosen curve that are worth the room. @returns {Generator<Grip>} */
function* wantedGrips() {
  for (const [curve, { points, handles, shown: overlays }] of shown.curves.entries()) {
    for (const [point, found] of points.entries()) if (found) yield { curve, point, ...found };
    if (curve !== chosen.curve) continue;
    const showsAll = overlays.includes("handles") && points.length <= CROWD;
    const room = ELBOW_ROOM / zoom();
    for (const handle of handles) {
      const [grip, anchor] = [{ curve, ...handle }, points[handle.point]?.at ?? handle.at];
      const arm = handle.at.map((value, axis) => value - anchor[axis]);
      const isDragged = move?.by && keyOf(move.request) === keyOf(grip);
      const isCramped = Math.hypot(...arm) < room && !isDragged;
      if (handle.point === chosen.point) yield isCramped ? heldOut(grip, anchor, arm, room) : grip;
      else if ((showsAll || handle.placed) && !isCramped) yield grip;
    }
  }
}

/**
 * A handle's grip, drawn clear of its point so that either can be taken. `lead` is how far off the handle it is.
 * @param {Grip} grip @param {number[]} anchor @param {number[]} arm @param {number} room
 */
function heldOut(grip, anchor, arm, room) {
  const way = arm.some(Boolean) ? arm : [grip.side === "in" ? -1 : 1, 0];
  const at = way.map((value, axis) => anchor[axis] + (value * room) / Math.hypot(...way));
  return { ...grip, at, lead: at.map((value, axis) => value - grip.at[axis]) };
}

function drawGrips() {
  const [old, { points }] = [grips, shown.curves[chosen.curve]];
  const stop = chosen.point ?? points.findIndex(Boolean);
  grips = new Map();
  let lines = "";
  for (const grip of wantedGrips()) {
    const key = keyOf(grip);
    const isOwn = grip.curve === chosen.curve;
    const kinds = {
      handle: grip.side,
      placed: grip.placed,
      fixed: !isMovable(grip),
      words: grip.name?.startsWith("Words"),
      outside: grip.at.some((value, axis) => value < -1 || value > shown.size[axis] + 1),
      other: !isOwn,
      chosen: key === keyOf(chosen),
      near: key === near,
    };
    const attributes = {
      class: ["grip", ...Object.entries(kinds).flatMap(([kind, applies]) => (applies ? [kind] : []))].join(" "),
      style: `left: ${(100 * grip.at[0]) / shown.size[0]}%; top: ${(100 * grip.at[1]) / shown.size[1]}%`,
      tabindex: isOwn && grip.point === stop ? "0" : "-1",
      "aria-label": describe(grip),
    };
    const element = old.get(key)?.element ?? newGrip(key, Boolean(grip.side));
    for (const [name, value] of Object.entries(attributes)) {
      if (element.getAttribute(name) !== value) element.setAttribute(name, value);
    }
    if (grip.side && points[grip.point]) lines += `M${points[grip.point]?.at}L${grip.at}`;
    grips.set(key, { ...grip, element });
  }
  for (const [key, { element }] of old) if (!grips.has(key)) element.remove();
  arms.children[0].setAttribute("d", lines);
  layer.classList.toggle("crowded", points.length > CROWD);
}

/** @param {string} key @param {boolean} isHandle */
function newGrip(key, isHandle) {
  const element = Object.assign(document.createElement("div"), { role: "application", ariaRoleDescription: "grip" });
  element.dataset.grip = key;
  // Tab goes from a point on to its handles.
  layer[isHandle ? "append" : "prepend"](element);
  return element;
}

/** @param {Grip} grip */
export function describe({ point, side, placed, reads, name }) {
  if (name) return reads ? `${name} at ${reads}` : name;
  if (side) return `Handle ${side === "in" ? "into" : "out of"} point ${point}${placed ? ", placed by hand" : ""}`;
  return reads === null ? `Point ${point} is animated or a formula` : `Point ${point} at ${reads}`;
}

/** @param {{ point?: number, at?: number[] }} where */
export async function addPoint(where = { point: chosen.point ?? shown.curves[chosen.curve].rows - 1 }) {
  const { curve } = chosen;
  const { added } = await send({ do: "add", curve, ...where });
  if (added !== undefined) choose({ curve, point: added }, true);
}

/** Deletes the chosen point, or gives the chosen handle back to the basis. */
export async function deleteChosen() {
  const { curve, point, side } = chosen;
  if (point === undefined) return;
  const { refused } = await send({ do: "delete", curve, point, side });
  if (!refused && !side) choose({ curve, point: Math.max(0, point - 1) }, true);
}

/** @param {MouseEvent} event */
function gripUnder(event) {
  const [[x, y], scale] = [pixelOf(event), zoom()];
  let best;
  let least = (event instanceof PointerEvent && REACH[event.pointerType]) || REACH.mouse;
  for (const grip of grips.values()) {
    // Where grips coincide, a point comes before a handle, the chosen curve before the others, and all before one
    // that cannot move.
    const handicap = (grip.side ? 1 : 0) + (grip.curve === chosen.curve ? 0 : 2) + (isMovable(grip) ? 0 : 4);
    const distance = scale * Math.hypot(grip.at[0] - x, grip.at[1] - y) + handicap;
    if (distance >= least) continue;
    best = grip;
    least = distance;
  }
  return best;
}

/** @param {Pointer} [pointer] */
function beginMove(pointer) {
  endMove();
  move = { request: { do: "drag", ...chosen, gesture: newGesture() }, pointer };
}

/** With Alt, a point or a handle moves alone. @param {number[]} by @param {{ altKey: boolean }} event */
function moveBy(by, { altKey }) {
  if (!move) return;
  move.by = by;
  send({ ...move.request, by, snap: snapStep(), smooth: !altKey });
}

function endMove(isCancelled = false) {
  if (move?.by) send({ do: isCancelled ? "cancel" : "settle" });
  move = undefined;
  sheet.classList.remove("dragging");
}

sheet.addEventListener("pointerdown", (event) => {
  if (event.button > 1 || move?.pointer) return;
  if (event.button === 1 || !event.isPrimary) return beginPan(event);
  const grip = gripUnder(event);
  choose(grip ?? { curve: chosen.curve }, true);
  if (!grip) return beginPan(event);
  const from = pixelOf(event).map((value, axis) => value - (grip.lead?.[axis] ?? 0));
  beginMove({ id: event.pointerId, from, down: event });
  sheet.setPointerCapture(event.pointerId);
  sheet.classList.add("dragging");
});

// A press would otherwise take the focus away from the grip.
sheet.addEventListener("mousedown", (event) => chosenGrip() && event.preventDefault());

sheet.addEventListener("pointermove", (event) => {
  if (move?.pointer?.id === event.pointerId) {
    const { from, down } = move.pointer;
    const distance = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
    if (move.by || distance > SLACK) moveBy(pixelOf(event).map((value, axis) => value - from[axis]), event);
    return;
  }
  const grip = gripUnder(event);
  grips.get(near ?? "")?.element.classList.remove("near");
  grip?.element.classList.add("near");
  near = grip && keyOf(grip);
  sheet.classList.toggle("near", Boolean(grip));
});

sheet.addEventListener("pointerup", (event) => move?.pointer?.id === event.pointerId && endMove());
sheet.addEventListener("pointercancel", (event) => move?.pointer?.id === event.pointerId && endMove(true));
sheet.addEventListener("dblclick", (event) => gripUnder(event) || addPoint({ at: pixelOf(event) }));

layer.addEventListener("focusin", ({ target }) => {
  const grip = [...grips.values()].find(({ element }) => element === target);
  if (grip && keyOf(grip) !== keyOf(chosen)) choose(grip);
});

layer.addEventListener("keydown", (event) => {
  // Some keyboards need AltGr, which counts as Ctrl and Alt, for brackets.
  if (event.metaKey || (event.ctrlKey && !event.altKey)) return;
  if (event.key === "Escape") {
    endMove(true);
  } else if (move?.pointer !== undefined) {
    return;
  } else if (event.key in ARROWS) {
    if (!move) beginMove();
    const [step, { scale, linear }] = [snapStep(), shown.curves[chosen.curve]];
    const stride = scale.map((unit) => (step && linear ? step * Math.abs(unit) : 1) * (event.shiftKey ? 10 : 1));
    moveBy(ARROWS[event.key].map((way, axis) => (move?.by?.[axis] ?? 0) + way * stride[axis]), event);
  } else if (event.key in STEPS) {
    const own = [...grips.values()].filter((grip) => grip.curve === chosen.curve && !grip.side);
    const next = own.at((own.findIndex((grip) => grip.point === chosen.point) + STEPS[event.key]) % own.length);
    if (next) choose(next, "visibly");
  } else if (["+", "=", "Insert"].includes(event.key)) {
    addPoint();
  } else if (["Delete", "Backspace"].includes(event.key)) {
    deleteChosen();
  } else {
    return;
  }
  event.preventDefault();
});

layer.addEventListener("keyup", (event) => event.key in ARROWS && move?.pointer === undefined && endMove());
layer.addEventListener("focusout", () => move?.pointer === undefined && endMove());
