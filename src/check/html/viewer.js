// The pictures of one entry: the four views, zooming and panning, the changed regions, and the values of a pixel.

import { $, control, element, report } from "./page.js";

/**
 * @import { Entry, Keys, Picture, PictureKind } from "./page.js"
 * @typedef {{ x: number, y: number, scale: number }} Camera The point in the middle of each pane, and the scale.
 */

const stage = $("stage");
const VIEWS = ["side", "swipe", "blink", "difference"];
const BLINK_MS = 500;
const ZOOM = { least: 1 / 64, region: 4, close: 8, worst: 32, most: 64 };
/** The pixels that are left free round a fitted picture, and round a region. */
const MARGIN = 24;
/** The room above a picture for its caption. */
const CAPTION = 40;

/** @type {Entry} */
let entry;
let view = "side";
let blinking = 0;
/** It is null while the pictures are fitted. @type {Camera | null} */
let camera = null;
/** Whether each entry opens fitted to the width. */
let prefersWidth = false;
/** The pixel whose values are shown. @type {number[] | null} */
let picked = null;
/** Which of the changed regions was gone to last. */
let visited = -1;

/** @param {number} value @param {number} least @param {number} most */
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const regions = () => entry.regions ?? [];
const viewButtons = () => [...$("views").querySelectorAll("button")];
export const isZoomed = () => camera !== null;

/** @param {Entry} shown */
export function showPictures(shown) {
  [entry, camera, picked, visited] = [shown, null, null, -1];
  showView(view);
  if (prefersWidth) fitWidth();
}

/** @param {PictureKind} kind */
function pane(kind) {
  const { source, size } = /** @type {Picture} */ (entry.pictures[kind]);
  const label = report.labels[kind];
  const picture = element("img", { src: source, alt: `${label}: ${entry.name}` });
  const boxes = ["cursor", "region"].map((className) => element("div", { className }));
  const made = element("figure", {}, picture, ...boxes, element("figcaption", {}, `${label} · ${size.join(" × ")}`));
  made.dataset.kind = kind;
  return made;
}

/** @param {string} wanted */
function showView(wanted) {
  view = wanted;
  const { before, after, diff } = entry.pictures;
  /** @type {Record<string, unknown>} */
  const possible = { side: before || after, swipe: before && after, blink: before && after, difference: diff };
  const shown = possible[view] ? view : "side";
  for (const button of viewButtons()) {
    button.disabled = !possible[button.value];
    button.ariaPressed = String(button.value === shown);
  }
  /** @type {PictureKind[]} */
  const kinds = shown === "difference" ? ["diff"] : ["before", "after"];
  stage.dataset.view = shown;
  stage.replaceChildren(...kinds.filter((kind) => entry.pictures[kind]).map(pane));
  if (shown === "swipe") stage.append(element("div", { className: "divider" }));

  stage.hidden = $("tools").hidden = !possible.side;
  $("swipe").hidden = shown !== "swipe";
  control("worst").disabled = !entry.worst_pixel;
  control("next").disabled = !regions().length;
  $("empty").hidden = Boolean(possible.side);
  $("empty").textContent = entry.pictures_left_out ? "The pictures were left out, to keep this report small." : "";
  clearInterval(blinking);
  if (shown === "blink" && !matchMedia("(prefers-reduced-motion)").matches) blinking = setInterval(flip, BLINK_MS);
  place();
}

const flip = () => stage.classList.toggle("flipped");

/** @param {number} percent */
function swipeTo(percent) {
  control("swipe").valueAsNumber = percent;
  stage.style.setProperty("--swipe", `${control("swipe").value}%`);
}

// Zooming and panning.

const panes = () => [...stage.querySelectorAll("figure")];
const extent = () => [0, 1].map((axis) => Math.max(...Object.values(entry.pictures).map(({ size }) => size[axis])));

/** The scale at which so many pixels fit in a pane. From 1 up it is whole. @param {number} width @param {number} height */
function scaleFor(width, height) {
  const { clientWidth, clientHeight } = panes()[0];
  const room = Math.min((clientWidth - MARGIN) / width, (clientHeight - MARGIN) / height, ZOOM.most);
  return room > 1 ? Math.floor(room) : room;
}

function currentCamera() {
  const [width, height] = extent();
  return camera ?? { x: width / 2, y: height / 2, scale: scaleFor(width, height) };
}

/** How far the old image has to move down for its rows to lie beside those round row `y` of the new. @param {number} y */
function rowOffset(y) {
  const [inserted, removed] = [[...(entry.inserted_rows ?? [])], [...(entry.removed_rows ?? [])]];
  for (let offset = 0; ; ) {
    const [insertedEnd, removedAt] = [inserted.length ? inserted[0][0] + inserted[0][1] : Infinity, (removed[0]?.[0] ?? Infinity) + offset];
    if (Math.min(insertedEnd, removedAt) >= y - 1) return offset;
    offset += insertedEnd <= removedAt ? inserted.splice(0, 1)[0][1] : -removed.splice(0, 1)[0][1];
  }
}

/** The offset that is in use. Whole pictures are shown as they are. */
const shownOffset = () => (camera ? rowOffset(camera.y) : 0);

/** Where the pictures' top left corner is in a pane. It is whole, so that pixels stay sharp. @param {HTMLElement} pane */
function origin(pane) {
  const { x, y, scale } = currentCamera();
  return [Math.round(pane.clientWidth / 2 - x * scale), Math.round(pane.clientHeight / 2 - y * scale)];
}

function place() {
  if (!entry) return;
  showPixel();
  if (stage.hidden) return;
  const { scale } = currentCamera();
  control("zoom").value = `${Math.round(100 * scale)}%`;
  $("place").textContent = regions().length ? `${visited < 0 ? "" : `${visited + 1} of `}${regions().length}` : "";
  stage.classList.toggle("enlarged", scale >= 1);
  stage.classList.toggle("close", scale >= ZOOM.close && picked !== null);
  stage.classList.toggle("visiting", visited >= 0);
  for (const pane of panes()) {
    const [[left, top], kind] = [origin(pane), /** @type {PictureKind} */ (pane.dataset.kind)];
    /** @param {string} selector @param {number[]} box */
    const cover = (selector, [x, y, width, height]) => {
      const box = { left: left + x * scale, top: top + y * scale, width: width * scale, height: height * scale };
      const { style } = /** @type {HTMLElement} */ (pane.querySelector(selector));
      for (const [side, pixels] of Object.entries(box)) style.setProperty(side, `${pixels}px`);
    };
    cover("img", [0, kind === "before" ? shownOffset() : 0, ...(entry.pictures[kind]?.size ?? [])]);
    cover(".cursor", [...(picked ?? [0, 0]), 1, 1]);
    cover(".region", regions()[visited] ?? [0, 0, 0, 0]);
  }
}

/** @param {(camera: Camera) => Partial<Camera>} change */
function moveCamera(change) {
  if (stage.hidden) return;
  const { x, y, scale } = { ...currentCamera(), ...change(currentCamera()) };
  const [width, height] = extent();
  camera = { x: clamp(x, 0, width), y: clamp(y, 0, height), scale };
  place();
}

/** @param {number} dx @param {number} dy */
export const pan = (dx, dy) => moveCamera(({ x, y, scale }) => ({ x: x + dx / scale, y: y + dy / scale }));

/** Sets the scale, and keeps a point where it is. @param {(scale: number) => number} rescale @param {number[]} [fixed] */
function zoom(rescale, fixed) {
  moveCamera(({ x, y, scale: old }) => {
    const [scale, [fx, fy]] = [clamp(rescale(old), ZOOM.least, ZOOM.most), fixed ?? [x, y]];
    return { x: fx + ((x - fx) * old) / scale, y: fy + ((y - fy) * old) / scale, scale };
  });
}

const zoomIn = () => zoom((scale) => 2 ** (Math.floor(Math.log2(scale)) + 1));
const zoomOut = () => zoom((scale) => 2 ** (Math.ceil(Math.log2(scale)) - 1));

function fit() {
  [camera, prefersWidth, visited] = [null, false, -1];
  place();
}

/** Fills the width of the panes: at the top of the pictures, or about the place that was zoomed to. */
function fitWidth() {
  prefersWidth = true;
  moveCamera(() => {
    const [width, height] = extent();
    const scale = scaleFor(width, 0);
    return { x: width / 2, y: camera?.y ?? Math.min(height / 2, (panes()[0].clientHeight / 2 - CAPTION) / scale), scale };
  });
}

function goToWorst() {
  if (!entry.worst_pixel) return;
  const [x, y] = (picked = entry.worst_pixel);
  moveCamera(() => ({ x: x + 0.5, y: y + 0.5, scale: ZOOM.worst }));
}

/** Goes to the next changed region, or back to the one before. @param {number} by */
function goToChange(by) {
  const { length } = regions();
  if (!length) return;
  visited = visited < 0 && by < 0 ? length - 1 : (visited + by + length) % length;
  const [x, y, width, height] = regions()[visited];
  const scale = Math.min(scaleFor(width + MARGIN, height + MARGIN), ZOOM.region);
  moveCamera(() => ({ x: x + width / 2, y: y + height / 2, scale }));
}

/** The point of the pictures that is under the pointer. @param {MouseEvent} event */
function pointAt({ clientX, clientY }) {
  const pane = panes().findLast((pane) => pane.getBoundingClientRect().left <= clientX) ?? panes()[0];
  const [box, [left, top], { scale }] = [pane.getBoundingClientRect(), origin(pane), currentCamera()];
  return [(clientX - box.left - pane.clientLeft - left) / scale, (clientY - box.top - pane.clientTop - top) / scale];
}

// The values of one pixel.

const probe = element("canvas", { width: 1, height: 1 }).getContext("2d", { willReadFrequently: true });
/** The stored values of the pictures, with no colour profile applied. @type {Map<Picture, ImageBitmap | null>} */
const bitmaps = new Map();

/** @param {Picture} picture */
function bitmapOf(picture) {
  if (!bitmaps.has(picture)) {
    for (const other of bitmaps.keys()) if (!Object.values(entry.pictures).includes(other)) bitmaps.delete(other);
    bitmaps.set(picture, null);
    const image = element("img", { src: picture.source });
    image.onload = async () => {
      bitmaps.set(picture, await createImageBitmap(image, { colorSpaceConversion: "none" }));
      showPixel();
    };
  }
  return bitmaps.get(picture);
}

/** @param {PictureKind} kind @param {number[]} at */
function valuesIn(kind, at) {
  const picture = entry.pictures[kind];
  const bitmap = picture && at.every((index, axis) => index >= 0 && index < picture.size[axis]) && bitmapOf(picture);
  if (!bitmap || !probe) return [];
  probe.clearRect(0, 0, 1, 1);
  probe.drawImage(bitmap, at[0], at[1], 1, 1, 0, 0, 1, 1);
  const [red, green, blue, alpha] = probe.getImageData(0, 0, 1, 1).data;
  const swatch = element("i", { style: `background: rgb(${red} ${green} ${blue} / ${alpha / 255})` });
  return [element("span", {}, swatch, `${report.labels[kind]} ${red} ${green} ${blue} ${alpha}`)];
}

function showPixel() {
  const values = picked ? [...valuesIn("before", [picked[0], picked[1] - shownOffset()]), ...valuesIn("after", picked)] : [];
  $("readout").replaceChildren(...(values.length ? [element("span", {}, `Pixel ${picked}`), ...values] : []));
}

// Input.

/** @param {number} direction */
function sideways(direction) {
  if (stage.dataset.view === "swipe") swipeTo(control("swipe").valueAsNumber + 2 * direction);
  else pan(64 * direction, 0);
}

function blinkByHand() {
  if (stage.dataset.view !== "blink") showView("blink");
  clearInterval(blinking);
  flip();
}

/** The pointer's last event in a drag, and whether that moves the divider. @type {{ last: MouseEvent, isSwipe: boolean } | null} */
let drag = null;

/** @param {PointerEvent} event */
function onPointerMove(event) {
  if (!drag) {
    picked = pointAt(event).map(Math.floor);
    return place();
  }
  if (drag.isSwipe) swipeTo((100 * (event.clientX - stage.getBoundingClientRect().left)) / stage.clientWidth);
  else pan(drag.last.clientX - event.clientX, drag.last.clientY - event.clientY);
  drag.last = event;
}

/** Connects the viewer's buttons and the pointer. @returns {Keys} */
export function startViewer() {
  swipeTo(50);
  stage.hidden = $("tools").hidden = $("swipe").hidden = true;
  new ResizeObserver(place).observe(stage);
  const actions = { in: zoomIn, out: zoomOut, fit, width: fitWidth, worst: goToWorst, next: () => goToChange(1) };
  for (const [id, action] of Object.entries(actions)) $(id).onclick = action;
  for (const button of viewButtons()) button.onclick = () => showView(button.value);
  $("swipe").oninput = () => swipeTo(control("swipe").valueAsNumber);
  stage.onpointerdown = (event) => {
    drag = { last: event, isSwipe: event.target === stage.querySelector(".divider") };
    stage.setPointerCapture(event.pointerId);
  };
  stage.onpointermove = onPointerMove;
  stage.onlostpointercapture = () => (drag = null);
  stage.onwheel = (event) => {
    event.preventDefault();
    zoom((scale) => scale * 2 ** (-event.deltaY / 240), pointAt(event));
  };
  return {
    ...Object.fromEntries(VIEWS.map((view, index) => [index + 1, () => showView(view)])),
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    0: fit,
    f: fitWidth,
    n: () => goToChange(1),
    p: () => goToChange(-1),
    w: goToWorst,
    b: blinkByHand,
    ArrowLeft: () => sideways(-1),
    ArrowRight: () => sideways(1),
    PageUp: () => pan(0, -0.9 * stage.clientHeight),
    PageDown: () => pan(0, 0.9 * stage.clientHeight),
  };
}
