// The report's viewer. Names and messages only ever reach the page as text nodes.

const $ = (id) => document.getElementById(id);
const report = JSON.parse($("data").textContent);
const stage = $("stage");

const VIEWS = ["side", "swipe", "blink", "difference"];
const BLINK_MS = 500;
const ZOOM = { least: 1 / 64, close: 8, worst: 32, most: 64 };

let entry;
let view = "side";
let blinking;
// The point of the pictures that is in the middle of each pane, and the scale. It is null while they are fitted.
let camera = null;
// The pixel whose values are shown.
let picked = null;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function tone({ status, failed }) {
  if (!failed) return status === "same" ? "good" : "mended";
  return status === "changed" || status === "error" ? "bad" : "odd";
}

function badge(of, text, made = element("span", { className: "badge" })) {
  made.dataset.tone = tone(of);
  made.textContent = text;
  return made;
}

// The summary and the list.

function showSummary() {
  const failures = report.entries.filter((entry) => entry.failed).length;
  const [total, verdict] = [report.entries.length.toLocaleString("en"), $("verdict")];
  verdict.textContent = failures ? `${failures.toLocaleString("en")} of ${total} failed` : `${total} of ${total} passed`;
  verdict.dataset.tone = failures ? "bad" : "good";
  document.title = `${verdict.textContent} · fairline`;
  $("subject").textContent = report.subject;
  for (const [status, alike] of Map.groupBy(report.entries, (entry) => entry.status)) {
    $("tally").append(badge(alike[0], `${alike.length.toLocaleString("en")} ${status}`));
  }
  for (const entry of report.entries) {
    const name = element("span", {}, entry.name);
    entry.button = element("button", { onclick: () => select(entry), tabIndex: -1 }, name, badge(entry, entry.status));
    $("list").append(element("li", {}, entry.button));
  }
}

const listed = () => report.entries.filter((entry) => !entry.button.parentNode.hidden);

function filter() {
  const wanted = $("search").value.toLowerCase();
  for (const { name, button } of report.entries) button.parentNode.hidden = !name.toLowerCase().includes(wanted);
  const shown = listed();
  if (!shown.includes(entry)) select(shown[0]);
}

function step(by) {
  const shown = listed();
  select(shown[shown.indexOf(entry) + by]);
  entry?.button.focus();
}

function select(chosen) {
  if (!chosen) return;
  if (entry) Object.assign(entry.button, { ariaCurrent: "false", tabIndex: -1 });
  [entry, camera, picked] = [chosen, null, null];
  Object.assign(entry.button, { ariaCurrent: "true", tabIndex: 0 }).scrollIntoView({ block: "nearest" });
  $("name").textContent = entry.name;
  badge(entry, entry.status, $("status"));
  const parts = entry.message.split("`");
  $("message").replaceChildren(...parts.map((part, index) => (index % 2 ? element("code", {}, part) : part)));
  showView(view);
}

// The pictures.

function pane(kind) {
  const { source, size } = entry.pictures[kind];
  const label = report.labels[kind];
  const picture = element("img", { src: source, alt: `${label}: ${entry.name}`, onload: showPixel });
  const caption = element("figcaption", {}, `${label} · ${size.join(" × ")}`);
  const made = element("figure", {}, picture, element("div", { className: "cursor" }), caption);
  made.dataset.kind = kind;
  return made;
}

function showView(wanted) {
  view = wanted;
  const { before, after, diff } = entry.pictures;
  const possible = { side: before || after, swipe: before && after, blink: before && after, difference: diff };
  const shown = possible[view] ? view : "side";
  for (const button of $("views").children) {
    button.disabled = !possible[button.dataset.view];
    button.ariaPressed = String(button.dataset.view === shown);
  }
  const kinds = shown === "difference" ? ["diff"] : ["before", "after"].filter((kind) => entry.pictures[kind]);
  stage.dataset.view = shown;
  stage.replaceChildren(...kinds.map(pane));
  if (shown === "swipe") stage.append(element("div", { className: "divider" }));

  stage.hidden = $("tools").hidden = !possible.side;
  $("swipe").hidden = shown !== "swipe";
  $("worst").disabled = !entry.worst_pixel;
  $("empty").hidden = Boolean(possible.side);
  $("empty").textContent = entry.pictures_left_out ? "The pictures were left out, to keep this report small." : "";
  clearInterval(blinking);
  if (shown === "blink" && !matchMedia("(prefers-reduced-motion)").matches) blinking = setInterval(flip, BLINK_MS);
  place();
}

const flip = () => stage.classList.toggle("flipped");

function swipeTo(percent) {
  $("swipe").value = percent;
  stage.style.setProperty("--swipe", `${$("swipe").value}%`);
}

// Zooming and panning.

const panes = () => [...stage.querySelectorAll("figure")];
const extent = () => [0, 1].map((axis) => Math.max(...Object.values(entry.pictures).map(({ size }) => size[axis])));

function currentCamera() {
  if (camera) return camera;
  const [{ clientWidth, clientHeight }, [width, height]] = [panes()[0], extent()];
  const room = Math.min((clientWidth - 24) / width, (clientHeight - 24) / height, ZOOM.most);
  return { x: width / 2, y: height / 2, scale: room > 1 ? Math.floor(room) : room };
}

// Where the pictures' top left corner is in a pane. It is whole, so that pixels stay sharp.
function origin(pane) {
  const { x, y, scale } = currentCamera();
  return [Math.round(pane.clientWidth / 2 - x * scale), Math.round(pane.clientHeight / 2 - y * scale)];
}

function place() {
  showPixel();
  if (stage.hidden) return;
  const { scale } = currentCamera();
  $("zoom").value = `${Math.round(100 * scale)}%`;
  stage.classList.toggle("enlarged", scale >= 1);
  stage.classList.toggle("close", scale >= ZOOM.close && picked !== null);
  for (const pane of panes()) {
    const [left, top] = origin(pane);
    const cover = ({ style }, [x, y], [width, height]) => {
      const box = { left: left + x * scale, top: top + y * scale, width: width * scale, height: height * scale };
      for (const side in box) style[side] = `${box[side]}px`;
    };
    cover(pane.querySelector("img"), [0, 0], entry.pictures[pane.dataset.kind].size);
    cover(pane.querySelector(".cursor"), picked ?? [0, 0], [1, 1]);
  }
}

function moveCamera(change) {
  if (stage.hidden) return;
  const { x, y, scale } = { ...currentCamera(), ...change(currentCamera()) };
  const [width, height] = extent();
  camera = { x: clamp(x, 0, width), y: clamp(y, 0, height), scale };
  place();
}

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const pan = (dx, dy) => moveCamera(({ x, y, scale }) => ({ x: x + dx / scale, y: y + dy / scale }));

// Sets the scale, and keeps the point `fixed` of the pictures where it is.
function zoom(rescale, fixed) {
  moveCamera(({ x, y, scale: old }) => {
    const [scale, [fx, fy]] = [clamp(rescale(old), ZOOM.least, ZOOM.most), fixed ?? [x, y]];
    return { x: fx + ((x - fx) * old) / scale, y: fy + ((y - fy) * old) / scale, scale };
  });
}

const zoomIn = () => zoom((scale) => 2 ** (Math.floor(Math.log2(scale)) + 1));
const zoomOut = () => zoom((scale) => 2 ** (Math.ceil(Math.log2(scale)) - 1));

function fit() {
  camera = null;
  place();
}

function goToWorst() {
  if (!entry.worst_pixel) return;
  picked = entry.worst_pixel;
  moveCamera(() => ({ x: picked[0] + 0.5, y: picked[1] + 0.5, scale: ZOOM.worst }));
}

// The point of the pictures that is under the pointer.
function pointAt({ clientX, clientY }) {
  const pane = panes().findLast((pane) => pane.getBoundingClientRect().left <= clientX) ?? panes()[0];
  const [box, [left, top], { scale }] = [pane.getBoundingClientRect(), origin(pane), currentCamera()];
  return [(clientX - box.left - pane.clientLeft - left) / scale, (clientY - box.top - pane.clientTop - top) / scale];
}

// The values of one pixel.

const probe = element("canvas", { width: 1, height: 1 }).getContext("2d", { willReadFrequently: true });

function valuesIn(kind) {
  const picture = entry.pictures[kind];
  if (!picture || picked.some((index, axis) => index < 0 || index >= picture.size[axis])) return [];
  picture.image ??= element("img", { src: picture.source, onload: showPixel });
  if (!picture.image.complete) return [];
  probe.clearRect(0, 0, 1, 1);
  probe.drawImage(picture.image, ...picked, 1, 1, 0, 0, 1, 1);
  const [red, green, blue, alpha] = probe.getImageData(0, 0, 1, 1).data;
  const swatch = element("i", { style: `background: rgb(${red} ${green} ${blue} / ${alpha / 255})` });
  return [element("span", {}, swatch, `${report.labels[kind]} ${red} ${green} ${blue} ${alpha}`)];
}

function showPixel() {
  const values = picked ? ["before", "after"].flatMap(valuesIn) : [];
  $("readout").replaceChildren(...(values.length ? [element("span", {}, `Pixel ${picked}`), ...values] : []));
}

// Input.

function toggleTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

function sideways(direction) {
  if (stage.dataset.view === "swipe") swipeTo($("swipe").valueAsNumber + 2 * direction);
  else pan(64 * direction, 0);
}

function blinkByHand() {
  if (stage.dataset.view !== "blink") showView("blink");
  clearInterval(blinking);
  flip();
}

const KEYS = {
  ...Object.fromEntries(VIEWS.map((view, index) => [index + 1, () => showView(view)])),
  j: () => step(1),
  k: () => step(-1),
  "+": zoomIn,
  "=": zoomIn,
  "-": zoomOut,
  0: fit,
  w: goToWorst,
  b: blinkByHand,
  t: toggleTheme,
  "/": () => $("search").focus(),
  arrowleft: () => sideways(-1),
  arrowright: () => sideways(1),
  arrowup: () => (camera ? pan(0, -64) : step(-1)),
  arrowdown: () => (camera ? pan(0, 64) : step(1)),
};

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const key = event.key.toLowerCase();
  const leaveSearch = ["enter", "escape"].includes(key) && (() => event.target.blur());
  const action = event.target === $("search") ? leaveSearch : KEYS[key];
  if (!action) return;
  event.preventDefault();
  action();
}

// What a drag does, given the pointer's last event and its next.
let drag = null;

function onPointerDown(event) {
  const slide = (_, { clientX }) => swipeTo((100 * (clientX - stage.getBoundingClientRect().left)) / stage.clientWidth);
  const shift = (from, to) => pan(from.clientX - to.clientX, from.clientY - to.clientY);
  drag = { last: event, move: event.target.matches(".divider") ? slide : shift };
  stage.setPointerCapture(event.pointerId);
}

function onPointerMove(event) {
  if (drag) {
    drag.move(drag.last, event);
    drag.last = event;
  } else {
    picked = pointAt(event).map(Math.floor);
    place();
  }
}

function onWheel(event) {
  event.preventDefault();
  zoom((scale) => scale * 2 ** (-event.deltaY / 240), pointAt(event));
}

showSummary();
swipeTo(50);
stage.hidden = $("tools").hidden = $("swipe").hidden = true;
if (report.entries.length) {
  select(report.entries[0]);
  addEventListener("keydown", onKey);
  new ResizeObserver(place).observe(stage);
}
for (const [id, action] of Object.entries({ in: zoomIn, out: zoomOut, fit, worst: goToWorst, theme: toggleTheme })) {
  $(id).onclick = action;
}
for (const button of $("views").children) button.onclick = () => showView(button.dataset.view);
$("search").oninput = filter;
$("swipe").oninput = ({ target }) => swipeTo(target.value);
stage.onpointerdown = onPointerDown;
stage.onpointermove = onPointerMove;
stage.onlostpointercapture = () => (drag = null);
stage.addEventListener("wheel", onWheel, { passive: false });
