// The HTML report of `fairline check`, judged by the pixels that Chromium shows.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { FAIRLINE, colorAt, fairline, folderWith, open, press } from "./harness.js";

const [GREEN, BLUE, MARK] = [[0, 128, 0], [0, 0, 255], [222, 0, 48]];
const HOSTILE = "z<!--<script><img src=x onerror=alert(1)>\"'&amp;.svg";

const svg = (fill, more = "") =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100"><rect width="200" height="100" fill="${fill}"/>${more}</svg>`;

const names = ["a-same.svg", "flooded.svg", "gone.svg", "speck.svg"];
const folder = folderWith(Object.fromEntries(names.map((name) => [`sources/${name}`, svg("green")])));
const source = (name) => path.join(folder, "sources", name);
fairline(folder, ["check", "sources", "--golden", "golden", "--update"]);
fs.writeFileSync(source("flooded.svg"), svg("blue"));
fs.writeFileSync(source("speck.svg"), svg("green", '<rect x="150" y="20" width="1" height="1" fill="blue"/>'));
fs.renameSync(source("gone.svg"), source(HOSTILE));
fairline(folder, ["check", "sources", "--golden", "golden", "--report", "report.html"], 1);

// The report is moved away from all that made it, as a download from CI would be.
const report = path.join(folderWith({ "report.html": fs.readFileSync(path.join(folder, "report.html")) }), "report.html");

/** The colour at a share of the way across a pane, half way down. */
async function shown(page, { pane = 0, across = 0.5, right = 0 } = {}) {
  const box = await page.locator("figure").nth(pane).boundingBox();
  return colorAt(page, box.x + across * box.width + right, box.y + box.height / 2);
}

test("failures come first, and names stay text", async (t) => {
  const page = await open(t, report);
  assert.equal(await page.textContent("h1"), "4 of 5 failed");
  const listed = await page.locator("#list button > :first-child").allTextContents();
  assert.deepEqual(listed, ["flooded.svg", "speck.svg", HOSTILE, "gone.png", "a-same.svg"]);
  await press(page, "j", "j");
  assert.equal(await page.textContent("#name"), HOSTILE);
  assert.equal(await page.locator("img").count(), 1);
});

test("side by side shows the golden and then the actual image", async (t) => {
  const page = await open(t, report);
  assert.deepEqual([await shown(page), await shown(page, { pane: 1 })], [GREEN, BLUE]);
});

test("the swipe follows the pointer and the arrow keys", async (t) => {
  const page = await open(t, report);
  await page.getByRole("button", { name: "Swipe" }).click();
  assert.deepEqual([await shown(page, { across: 0.45 }), await shown(page, { across: 0.55 })], [GREEN, BLUE]);
  await press(page, ...Array(5).fill("ArrowRight"));
  assert.deepEqual(await shown(page, { across: 0.55 }), GREEN);
  await page.dragAndDrop(".divider", "#stage", { targetPosition: { x: 200, y: 100 } });
  assert.deepEqual(await shown(page, { across: 0.3 }), BLUE);
});

test("blink alternates by itself, and stops when it is done by hand", async (t) => {
  const page = await open(t, report);
  await press(page, "3");
  for (const state of ["visible", "hidden"]) await page.locator("figure").nth(1).waitFor({ state });
  const colors = [];
  for (let turn = 0; turn < 2; turn++) {
    await press(page, "b");
    colors.push(await shown(page));
  }
  assert.deepEqual(colors.sort(), [BLUE, GREEN]);
});

test("the worst pixel can be zoomed to, read, and seen in the difference", async (t) => {
  const page = await open(t, report);
  await press(page, "j", "w");
  assert.equal(await page.textContent("#zoom"), "3200%");
  const across = [];
  for (const right of [-22, -13, 13, 22]) across.push(await shown(page, { pane: 1, right }));
  assert.deepEqual(across, [GREEN, BLUE, BLUE, GREEN]);
  await page.locator("#readout span").nth(2).waitFor();
  const values = await page.locator("#readout span").allTextContents();
  assert.deepEqual(values, ["Pixel 150,20", "Golden 0 128 0 255", "Actual 0 0 255 255"]);
  await press(page, "4");
  assert.deepEqual(await shown(page), MARK);
  await press(page, "ArrowLeft");
  assert.deepEqual(await shown(page, { right: 64 }), MARK);
});

test("the wheel zooms about the pointer, and 0 fits again", async (t) => {
  const page = await open(t, report);
  const [fitted, box] = [await page.textContent("#zoom"), await page.locator("img").first().boundingBox()];
  const point = [box.x + (50.5 / 200) * box.width, box.y + (30.5 / 100) * box.height];
  await page.mouse.move(...point);
  await page.mouse.wheel(0, -480);
  await page.locator("#zoom", { hasNotText: fitted }).waitFor();
  await page.mouse.move(point[0] + 1, point[1]);
  assert.equal(await page.locator("#readout span").first().textContent(), "Pixel 50,30");
  await press(page, "0");
  assert.equal(await page.textContent("#zoom"), fitted);
});

test("the filter narrows the list, and typing in it triggers no shortcut", async (t) => {
  const page = await open(t, report);
  await press(page, "/", ..."speck");
  assert.deepEqual(await page.locator("#list li:visible").allTextContents(), ["speck.svgchanged"]);
  assert.equal(await page.textContent("#name"), "speck.svg");
});

test("the theme follows the system until it is switched", async (t) => {
  for (const colorScheme of ["light", "dark"]) {
    const page = await open(t, report, { colorScheme });
    const isDark = async () => (await colorAt(page, 2, 2))[0] < 128;
    assert.equal(await isDark(), colorScheme === "dark");
    await press(page, "t");
    assert.equal(await isDark(), colorScheme !== "dark");
  }
});

test("each entry has a link that opens it", async (t) => {
  const page = await open(t, report);
  await press(page, "j", "j");
  const link = await page.locator("#name").evaluate((anchor) => anchor.href);
  const other = await open(t, report);
  await other.goto(link);
  await other.reload();
  assert.equal(await other.textContent("#name"), HOSTILE);
});

test("the command of the ticks, run by a shell, accepts those files and no other", { skip: process.platform === "win32" }, async (t) => {
  const ticked = ["$(touch ran) `touch ran`.svg", "-it's \"q\" !;.svg", "t[ab].svg"];
  const suite = folderWith(Object.fromEntries([...ticked, "ta.svg"].map((name) => [`my shots/${name}`, svg("green")])));
  fairline(suite, ["check", "my shots", "--golden", "golden", "--width", "50", "--report", "report.html"], 1);
  const page = await open(t, path.join(suite, "report.html"));
  assert.ok(await page.isHidden("#command"));
  await press(page, "a", "j", "a");
  await page.getByLabel("Accept t[ab].svg").check();

  const env = { PATH: path.dirname(FAIRLINE) + path.delimiter + process.env.PATH };
  execFileSync("sh", ["-c", await page.textContent("#command")], { cwd: suite, env });
  assert.deepEqual(fs.readdirSync(path.join(suite, "golden")).sort(), ticked.map((name) => name.replace(".svg", ".png")));
  assert.deepEqual(fs.readdirSync(suite).sort(), ["golden", "my shots", "report.html"]);
  fairline(suite, ["check", "my shots", "--golden", "golden", "--width", "50", "--exclude", "ta.svg"]);
});

test("two typos on a page of 10,000 pixels are two keystrokes away", async (t) => {
  const long = (marks) =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="300" height="10000"><rect width="300" height="10000" fill="green"/>${marks}</svg>`;
  const typos = '<path d="M40 1200h6v8h-6zM250 9100h6v8h-6z" fill="blue"/>';
  const pair = folderWith({ "a.svg": long(""), "b.svg": long(typos) });
  fairline(pair, ["diff", "a.svg", "b.svg", "--report", "report.html"], 1);
  const page = await open(t, path.join(pair, "report.html"));
  for (const place of ["1 of 2", "2 of 2"]) {
    await press(page, "n");
    assert.deepEqual([await page.textContent("#place"), await shown(page), await shown(page, { pane: 1 })], [place, GREEN, BLUE]);
  }
  await press(page, "0");
  assert.notDeepEqual(await shown(page, { across: 0.25 }), GREEN);
  await press(page, "f");
  assert.deepEqual(await shown(page, { across: 0.25 }), GREEN);
});
