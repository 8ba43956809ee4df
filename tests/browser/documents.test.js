// SVG documents, held against what Chromium makes of them.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { ROOT, fairline, folderWith, open } from "./harness.js";

const page = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="120">${content}</svg>`;

test("styles give the picture that Chromium draws", async (t) => {
  const shapes = '<g><rect class="a" x="40" y="30" width="100" height="50" fill="teal"/><circle cx="30" cy="90" r="20"/></g>';
  for (const sheet of [
    "svg { background: gold } g > :not(:last-child) { fill: color-mix(in oklab, red, blue 30%) }",
    "rect { fill: oklch(from red calc(l * 0.7) c calc(h + 90)); x: calc(10% + 1rem); rx: 2em }",
    "g { transform-box: fill-box; transform-origin: 25% bottom; rotate: 20deg; &amp; .a { scale: 0.5 } }",
    "g { transform: scale(1.4, 0.6) } circle { stroke: red; stroke-width: 9px; vector-effect: non-scaling-stroke }",
    "svg { background: #f20 } g { isolation: isolate } circle { r: 60px; fill: #333; mix-blend-mode: luminosity }",
    "@media (min-aspect-ratio: 3/2) { @layer a { rect { FILL: Red !important } } } .a { fill: blue !important }",
  ]) {
    const folder = folderWith({ "a.svg": page(`<style>${sheet}</style>${shapes}`) });
    fairline(folder, ["render", "a.svg", "--background", "white", "--strict", "-o", "ours.png"]);
    const browser = await open(t, path.join(folder, "a.svg"), { viewport: { width: 200, height: 120 } });
    await browser.screenshot({ path: path.join(folder, "theirs.png") });
    fairline(folder, ["diff", "ours.png", "theirs.png", "--threshold", "100"]);
  }
});

test("the words of a label are where Chromium lays them out", async (t) => {
  const font = fs.readFileSync(path.join(ROOT, "fonts/Arimo-Regular.woff2"));
  // Only the backgrounds of the marked words are painted, so those are the geometry.
  const sheet = `@font-face { font-family: Own; src: url(own.woff2) } .mark { background: red }
    div { font-family: Own; color: transparent; text-rendering: geometricPrecision }`;
  const words = "Order desk and its long-running queue".replace(/\w+/g, '<span class="mark">$&</span>');
  const centred = "display: flex; align-items: unsafe center; justify-content: unsafe center; height: 1px; padding-top: 60px";
  const inner = `<div style="font-size: 0; text-align: center"><div style="display: inline-block; font-size: 14px; line-height: 1.2">${words}</div></div>`;
  for (const [style, html] of [
    [`${centred}; width: 118px; margin-left: 41px`, inner],
    ["display: table; white-space: break-spaces; line-height: 1.5; width: 150px; text-align: center", `<span><p>${words}</p></span>`],
    ["padding: 4px 9px; text-align: right", `${words}<br/><span class="mark" style="font-size: 2em">x<sup class="mark">2</sup></span>`],
  ]) {
    const label = `<foreignObject width="200" height="120"><div xmlns="http://www.w3.org/1999/xhtml" style="${style}">${html}</div></foreignObject>`;
    const folder = folderWith({ "own.woff2": font, "a.svg": page(`<style>${sheet}</style>${label}`) });
    const { subpaths } = JSON.parse(fairline(folder, ["flatten", "a.svg", "--format", "json", "--strict"]));
    const browser = await open(t, path.join(folder, "a.svg"));
    await browser.evaluate("document.fonts.ready");
    const marks = await browser.locator(".mark").all();
    assert.equal(subpaths.length, marks.length);
    for (const [index, mark] of marks.entries()) {
      const [{ x, y, width }, [[left, top], [right]]] = [await mark.boundingBox(), subpaths[index].points];
      assert.ok(Math.hypot(left - x, right - x - width) < 0.5 && Math.abs(top - y) < 1.5, `${style}: word ${index} at ${left},${top}, not ${x},${y}`);
    }
  }
});
