// A picture, and the grips on it that are dragged by pointer or moved by key.

import { showSvg } from "./morph.js";
import { newGesture } from "./queue.js";

/** @import { Choice, Grip, GripHost, Picture, Request } from "./types.js" */
/** @typedef {{ id: number, from: number[], down: PointerEvent }} Pointer */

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

/** @param {{ at: number[], reads?: string | null, name?: string } | null} point */
const isMovable = (point) => Boolean(point && (point.reads !== null || point.name));
/** @param {Grip} grip */
const isWords = (grip) => Boolean(grip.name?.startsWith("Words"));
/** @param {Choice} choice */
const keyOf = ({ curve, point, side }) => `${curve}-${point}${side ? `-${side}` : ""}`;

/** @param {Grip} grip */
export function describe({ point, side, placed, reads, name }) {
  if (name) return reads ? `${name} at ${reads}` : name;
  if (side) return `Handle ${side === "in" ? "into" : "out of"} point ${point}${placed ? ", placed by hand" : ""}`;
  return reads === null ? `Point ${point} is animated or a formula` : `Point ${point} at ${reads}`;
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

export class Grips {
  /** The curve that any controls are for, and its point or handle that is chosen, if any. @type {Choice} */
  chosen = { curve: 0, point: undefined, side: undefined };
  /** @type {Picture | undefined} */
  #picture;
  /** By key: what each grip is, and its element. @type {Map<string, Grip & { element: HTMLElement }>} */
  #grips = new Map();
  /**
   * The move under way: its request, where its grip was, and for a pointer, its id and where it went down.
   * @type {{ request: Request & Choice, start: number[], pointer?: Pointer, by?: number[] } | undefined}
   */
  #move;
  /** @type {string | undefined} */
  #near;
  #host;

  /** @param {GripHost} host */
  constructor(host) {
    this.#host = host;
    this.#followPointers();
    this.#followKeys();
  }

  /** The picture, which is there before anything can be chosen or dragged. */
  get shown() {
    return /** @type {Picture} */ (this.#picture);
  }

  get chosenGrip() {
    return this.#grips.get(keyOf(this.chosen));
  }

  /** The screen's pixels to each of the picture's. */
  get #zoom() {
    return this.#host.sheet.clientWidth / this.shown.size[0];
  }

  /** Where a pointer is, in the picture's pixels. @param {MouseEvent} event */
  pixelOf(event) {
    const box = this.#host.sheet.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top].map((offset) => (offset * this.shown.size[0]) / box.width);
  }

  /** Chooses a curve, point or handle. @param {Choice} choice @param {boolean | "visibly"} focus */
  choose({ curve, point, side }, focus = false) {
    Object.assign(this.chosen, { curve, point, side });
    this.#draw();
    if (focus) this.chosenGrip?.element.focus({ preventScroll: true, focusVisible: focus === "visibly" });
    this.#host.onChoose?.();
  }

  /** @param {Picture} next */
  show(next) {
    const { chosen } = this;
    if (next.svg !== this.#picture?.svg) showSvg(this.#host.picture, next.svg);
    if (!this.#picture || !next.curves[chosen.curve]) {
      chosen.curve = Math.max(0, next.curves.findIndex((curve) => curve.points.some(isMovable)));
    }
    this.#picture = next;
    this.#host.arms?.setAttribute("viewBox", `0 0 ${next.size.join(" ")}`);
    if (!next.curves[chosen.curve].points[chosen.point ?? -1]) chosen.point = chosen.side = undefined;
    this.#draw();
  }

  /** Every point, and those handles of the chosen curve that are worth the room. @returns {Generator<Grip>} */
  *#forAuthor() {
    const [{ chosen }, move] = [this, this.#move];
    for (const [curve, { points, handles, shown: overlays }] of this.shown.curves.entries()) {
      for (const [point, found] of points.entries()) if (found) yield { curve, point, ...found };
      if (curve !== chosen.curve) continue;
      const showsAll = overlays.includes("handles") && points.length <= CROWD;
      const room = ELBOW_ROOM / this.#zoom;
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

  /** What the figure states and shows. A point that several entries share has one grip. @returns {Generator<Grip>} */
  *#forReader() {
    const places = new Set();
    for (const [curve, { points, handles, basis, shown: overlays }] of this.shown.curves.entries()) {
      const stated = handles.filter(({ placed }) => overlays.includes("handles") && (placed || basis === "hermite"));
      const own = points.flatMap((found, point) => (found ? [{ point, ...found }] : []));
      for (const found of [...own, ...stated]) {
        const grip = { curve, ...found };
        const isWanted = isMovable(grip) && !isWords(grip) && !places.has(String(grip.at));
        if (isWanted || keyOf(grip) === keyOf(this.chosen)) yield grip;
        if (isWanted) places.add(String(grip.at));
      }
    }
  }

  #draw() {
    const [old, { layer, arms, isForReader }] = [this.#grips, this.#host];
    const { points } = this.shown.curves[this.chosen.curve];
    const wanted = [...(isForReader ? this.#forReader() : this.#forAuthor())];
    const isCrowded = (isForReader ? wanted : points).length > CROWD;
    const stop = this.chosen.point ?? points.findIndex(Boolean);
    this.#grips = new Map();
    let lines = "";
    for (const grip of wanted) {
      const key = keyOf(grip);
      const isTabStop = (isForReader && !isCrowded) || (grip.curve === this.chosen.curve && grip.point === stop);
      const element = old.get(key)?.element ?? this.#newGrip(key, Boolean(grip.side));
      for (const [name, value] of Object.entries({ ...this.#attributesOf(grip), tabindex: isTabStop ? "0" : "-1" })) {
        if (element.getAttribute(name) !== value) element.setAttribute(name, value);
      }
      // A page's Content Security Policy may forbid the attribute `style`, but not this.
      [element.style.left, element.style.top] = grip.at.map((value, axis) => `${(100 * value) / this.shown.size[axis]}%`);
      if (grip.side && points[grip.point]) lines += `M${points[grip.point]?.at}L${grip.at}`;
      this.#grips.set(key, { ...grip, element });
    }
    for (const [key, { element }] of old) if (!this.#grips.has(key)) element.remove();
    arms?.children[0].setAttribute("d", lines);
    layer.classList.toggle("crowded", isCrowded);
  }

  /** @param {Grip} grip */
  #attributesOf(grip) {
    const kinds = {
      handle: grip.side,
      placed: grip.placed,
      fixed: !isMovable(grip),
      words: isWords(grip),
      outside: grip.at.some((value, axis) => value < -1 || value > this.shown.size[axis] + 1),
      other: grip.curve !== this.chosen.curve && !this.#host.isForReader,
      chosen: keyOf(grip) === keyOf(this.chosen),
      near: keyOf(grip) === this.#near,
    };
    const classes = Object.entries(kinds).flatMap(([kind, applies]) => (applies ? [kind] : []));
    return { class: ["grip", ...classes].join(" "), "aria-label": describe(grip) };
  }

  /** @param {string} key @param {boolean} isHandle */
  #newGrip(key, isHandle) {
    const element = Object.assign(document.createElement("div"), { role: "application", ariaRoleDescription: "grip" });
    element.dataset.grip = key;
    // For an author, Tab goes from a point on to its handles.
    this.#host.layer[isHandle || this.#host.isForReader ? "append" : "prepend"](element);
    return element;
  }

  /** @param {MouseEvent} event */
  gripUnder(event) {
    const [[x, y], scale] = [this.pixelOf(event), this.#zoom];
    let best;
    let least = (event instanceof PointerEvent && REACH[event.pointerType]) || REACH.mouse;
    for (const grip of this.#grips.values()) {
      // Where grips coincide, a point comes before a handle, the chosen curve before the others, and all before one
      // that cannot move.
      const handicap = (grip.side ? 1 : 0) + (grip.curve === this.chosen.curve ? 0 : 2) + (isMovable(grip) ? 0 : 4);
      const distance = scale * Math.hypot(grip.at[0] - x, grip.at[1] - y) + handicap;
      if (distance >= least) continue;
      best = grip;
      least = distance;
    }
    return best;
  }

  /** @param {Pointer} [pointer] */
  #beginMove(pointer) {
    this.#endMove();
    const request = { do: "drag", ...this.chosen, gesture: newGesture() };
    this.#move = { request, start: this.chosenGrip?.at ?? [0, 0], pointer };
  }

  /** With Alt, a point or a handle moves alone. @param {number[]} by @param {{ altKey: boolean }} event */
  #moveBy(by, { altKey }) {
    const [move, { send, snapStep, isForReader }] = [this.#move, this.#host];
    if (!move) return;
    // A reader cannot pan, so would never get back what left the picture.
    const confined = by.map((step, axis) => Math.max(-move.start[axis], Math.min(step, this.shown.size[axis] - move.start[axis])));
    move.by = isForReader ? confined : by;
    send({ ...move.request, by: move.by, snap: snapStep?.(), smooth: !altKey });
  }

  #endMove(isCancelled = false) {
    if (this.#move?.by) this.#host.send({ do: isCancelled ? "cancel" : "settle" });
    this.#move = undefined;
    this.#host.sheet.classList.remove("dragging");
  }

  #followPointers() {
    const { sheet } = this.#host;
    /** @param {PointerEvent} event */
    const isDragging = (event) => this.#move?.pointer?.id === event.pointerId;
    sheet.addEventListener("pointerdown", (event) => this.#press(event));
    // A press would otherwise take the focus away from the grip.
    sheet.addEventListener("mousedown", (event) => this.chosenGrip && event.preventDefault());
    sheet.addEventListener("pointermove", (event) => (isDragging(event) ? this.#drag(event) : this.#hover(event)));
    sheet.addEventListener("pointerleave", (event) => isDragging(event) || this.#hover());
    sheet.addEventListener("pointerup", (event) => isDragging(event) && this.#endMove());
    sheet.addEventListener("pointercancel", (event) => isDragging(event) && this.#endMove(true));
  }

  /** @param {PointerEvent} event */
  #press(event) {
    const { sheet, onMiss } = this.#host;
    if (event.button > 1 || this.#move?.pointer) return;
    if (event.button === 1 || !event.isPrimary) return onMiss?.(event);
    const grip = this.gripUnder(event);
    this.choose(grip ?? { curve: this.chosen.curve }, true);
    if (!grip) return onMiss?.(event);
    const from = this.pixelOf(event).map((value, axis) => value - (grip.lead?.[axis] ?? 0));
    this.#beginMove({ id: event.pointerId, from, down: event });
    sheet.setPointerCapture(event.pointerId);
    sheet.classList.add("dragging");
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    if (!this.#move?.pointer) return;
    const { from, down } = this.#move.pointer;
    const distance = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
    if (this.#move.by || distance > SLACK) this.#moveBy(this.pixelOf(event).map((value, axis) => value - from[axis]), event);
  }

  /** @param {PointerEvent} [event] */
  #hover(event) {
    const grip = event && this.gripUnder(event);
    this.#grips.get(this.#near ?? "")?.element.classList.remove("near");
    grip?.element.classList.add("near");
    this.#near = grip && keyOf(grip);
    this.#host.sheet.classList.toggle("near", Boolean(grip));
  }

  #followKeys() {
    const { layer } = this.#host;
    layer.addEventListener("focusin", ({ target }) => {
      const grip = [...this.#grips.values()].find(({ element }) => element === target);
      if (grip && keyOf(grip) !== keyOf(this.chosen)) this.choose(grip);
    });
    layer.addEventListener("keydown", (event) => {
      if (!this.#useKey(event)) return;
      event.preventDefault();
      // A page may turn to its next chapter on an arrow.
      event.stopPropagation();
    });
    layer.addEventListener("keyup", (event) => event.key in ARROWS && !this.#move?.pointer && this.#endMove());
    layer.addEventListener("focusout", () => this.#move?.pointer || this.#endMove());
  }

  /** Says whether the key meant anything. @param {KeyboardEvent} event */
  #useKey(event) {
    // Some keyboards need AltGr, which counts as Ctrl and Alt, for brackets.
    if (event.metaKey || (event.ctrlKey && !event.altKey)) return false;
    if (event.key === "Escape") {
      this.#endMove(true);
    } else if (this.#move?.pointer) {
      return false;
    } else if (event.key in ARROWS) {
      this.#nudge(event);
    } else if (event.key in STEPS) {
      const own = [...this.#grips.values()].filter((grip) => grip.curve === this.chosen.curve && !grip.side);
      const next = own.at((own.findIndex((grip) => grip.point === this.chosen.point) + STEPS[event.key]) % own.length);
      if (next) this.choose(next, "visibly");
    } else {
      return Boolean(this.#host.onKey?.(event.key));
    }
    return true;
  }

  /** @param {KeyboardEvent} event */
  #nudge(event) {
    if (!this.#move) this.#beginMove();
    const [step, { scale, linear }] = [this.#host.snapStep?.(), this.shown.curves[this.chosen.curve]];
    const usual = this.#host.isForReader ? 4 : 1;
    const stride = scale.map((unit) => (step && linear ? step * Math.abs(unit) : usual) * (event.shiftKey ? 10 : 1));
    this.#moveBy(ARROWS[event.key].map((way, axis) => (this.#move?.by?.[axis] ?? 0) + way * stride[axis]), event);
  }
}
