// The npm package beside d3-shape, in one process, and `<fairline-figure>` during a drag in Chromium.
//
// After `npm run build` in bindings/js, and `npm ci` in bindings/js/test and in tests/browser: node benches/peers/package.mjs [paths|drags]

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";

import * as curves from "../../bindings/js/dist/curves.node.js";
import * as whole from "../../bindings/js/dist/index.node.js";
import { curveCatmullRom, line } from "../../bindings/js/test/node_modules/d3-shape/dist/d3-shape.mjs";
import { chromium } from "../../tests/browser/node_modules/playwright-core/index.mjs";

const ROOT = path.resolve(import.meta.dirname, "../..");
const ROUNDS = 5;

function walk(count) {
  let [seed, x, y] = [1, 0, 0];
  const step = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32 - 0.5;
  return Array.from({ length: count }, () => [(x += 20 * step()), (y += 20 * step())]);
}

/** The best time of each side in milliseconds, taking turns. Reading a character makes a string of many parts whole. */
function inTurn(sides, repeats) {
  const time = (work) => {
    const start = performance.now();
    for (let turn = 0; turn < repeats; turn += 1) work().charCodeAt(9);
    return (performance.now() - start) / repeats;
  };
  const rounds = Array.from({ length: ROUNDS }, () => sides.map(time));
  return sides.map((_, side) => Math.min(...rounds.map((round) => round[side])));
}

function racePaths() {
  console.log("| Points | d3-shape | `fairline/curves` | `fairline` | `curve()` in d3 |\n|---|---|---|---|---|");
  for (const [count, repeats] of [[50, 2000], [1e6, 1]]) {
    const [points, options] = [walk(count), { ends: "zero", digits: 3 }];
    const sides = [
      () => line().curve(curveCatmullRom).digits(3)(points),
      () => curves.path(points, options),
      () => whole.path(points, options),
      () => line().curve(curves.curve({ ends: "zero" })).digits(3)(points),
    ];
    const [wanted, ...found] = sides.map((side) => side().slice(1, 1e5).split(/[ ,C]/).slice(0, 5000));
    for (const numbers of found) assert.ok(wanted.every((number, at) => Math.abs(number - numbers[at]) < 0.0011), "the curves differ");
    const [theirs, ...ours] = inTurn(sides, repeats);
    const cells = ours.map((time) => `${time.toPrecision(3)} ms, ${(theirs / time).toFixed(1)}×`);
    console.log(`| ${count.toLocaleString("en")} | ${theirs.toPrecision(3)} ms | ${cells.join(" | ")} |`);
  }
}

/** In the page: the median time from a move until the new picture is laid out, or nothing if there is nothing to move. */
async function timeDrag(src) {
  const figure = document.createElement("fairline-figure");
  figure.setAttribute("src", src);
  document.body.replaceChildren(figure);
  await figure.ready;
  const [grip, slider] = [".grip", ".row [id^=constant]"].map((selector) => figure.shadowRoot.querySelector(selector));
  const times = [];
  grip?.focus();
  for (let step = 0; step < 20 && (grip || slider); step += 1) {
    await new Promise(requestAnimationFrame);
    const [start, redrawn] = [performance.now(), new Promise((resolve) => figure.addEventListener("input", resolve, { once: true }))];
    if (grip) grip.dispatchEvent(new KeyboardEvent("keydown", { key: step < 10 ? "ArrowUp" : "ArrowDown", bubbles: true }));
    else Object.assign(slider, { value: slider.max - ((slider.max - slider.min) * step) / 100 }).dispatchEvent(new Event("input"));
    const isRedrawn = await Promise.race([redrawn, new Promise((resolve) => setTimeout(resolve, 1000))]);
    if (!isRedrawn) throw new Error(`${src} does not follow the move`);
    figure.shadowRoot.querySelector("svg").getBBox();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[times.length / 2];
}

async function raceDrags() {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  const page = await browser.newPage({ reducedMotion: "reduce" });
  await page.route("**", (route) => route.fulfill({ path: path.join(ROOT, new URL(route.request().url()).pathname) }));
  await page.goto("http://localhost/examples/learn/index.html");
  const times = [];
  for (const name of fs.readdirSync(path.join(ROOT, "examples"), { recursive: true }).filter((file) => file.endsWith(".toml"))) {
    const time = await page.evaluate(timeDrag, `/examples/${name}`);
    if (time !== undefined) times.push([time, name]);
  }
  await browser.close();
  const listed = times.sort((a, b) => b[0] - a[0]).map(([time, name]) => `${name} ${time.toFixed(1)}`);
  console.log(`\nMilliseconds to redraw each of ${times.length} figures: ${listed.join(", ")}`);
}

if (process.argv[2] !== "drags") racePaths();
if (process.argv[2] !== "paths") await raceDrags();
