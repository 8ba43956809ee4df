// `fairline edit`, used as a person would: by mouse, keyboard and touch.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { fairline, folderWith, serve } from "./harness.js";

const FIGURE = `# A hill
view = [0, 0, 80, 50]

[[draw]]
points = [[10, 10], [20, 30], [70, 40]] # three
alpha = 0
`;

/** Edits `a.toml` with this text in a new page. */
async function edit(t, text, options) {
  const folder = folderWith({ "a.toml": text });
  const { page } = await serve(t, folder, ["edit", "a.toml"], options);
  await page.waitForSelector(".grip");
  const file = path.join(folder, "a.toml");
  const save = async () => {
    await page.click("#save");
    await page.waitForSelector("#status:text-is('Saved')");
    return fs.readFileSync(file, "utf8");
  };
  return { page, folder, file, save };
}

/** Where a point of the figure's coordinates is on the screen. */
async function screenOf(page, [x, y]) {
  const box = await page.locator("#sheet").boundingBox();
  return [box.x + (box.width * x) / 80, box.y + box.height * (1 - y / 50)];
}

async function drag(page, from, to) {
  await page.mouse.move(...(await screenOf(page, from)));
  await page.mouse.down();
  await page.mouse.move(...(await screenOf(page, to)), { steps: 6 });
  await page.mouse.up();
}

/** Asserts that two texts are the same, but for numbers that differ by less than a pixel or so. */
function assertNear(actual, expected) {
  const number = /-?[\d.]+/g;
  assert.equal(actual.replace(number, "0"), expected.replace(number, "0"));
  const wanted = expected.match(number);
  actual.match(number).forEach((found, index) => assert.ok(Math.abs(found - wanted[index]) < 0.15, actual));
}

test("dragging a point and a handle, sliding alpha, undoing and saving give the file that is shown", async (t) => {
  const { page, folder, save } = await edit(t, FIGURE);
  await drag(page, [20, 30], [30, 35]);
  await page.waitForSelector("#status:text-is('Edited')");
  const moved = FIGURE.replace("20, 30", "30, 35");
  assertNear(await save(), moved);

  // A uniform handle lies a sixth of the neighbours' difference from its point.
  await drag(page, [40, 40], [45, 20]);
  const slider = await page.locator("#slider-alpha").boundingBox();
  await page.mouse.move(slider.x + 5, slider.y + slider.height / 2);
  await page.mouse.down();
  await page.mouse.move(slider.x + slider.width + 10, slider.y, { steps: 6 });
  await page.mouse.up();
  await page.getByLabel("Hull").check();
  await page.click("#undo");
  await page.waitForSelector("#redo:enabled");

  const saved = await save();
  assertNear(saved, `${moved.replace("alpha = 0", "alpha = 1")}handles = [\n  { point = 1, out = [45, 20] },\n]\n`);
  const rendered = fairline(folder, ["render", "a.toml", "--format", "svg", "-o", "-"]);
  const shown = await page.locator("#picture path").evaluateAll((paths) => paths.map((one) => one.getAttribute("d")));
  assert.deepEqual(shown, [...rendered.matchAll(/ d="([^"]*)"/g)].map((match) => match[1]));
});

test("an end point and the handle that lies on it can each be taken", async (t) => {
  const { page, save } = await edit(t, FIGURE);
  await drag(page, [10.2, 10.2], [15.2, 10.2]);
  await save();
  await page.locator('[data-grip="0-0-out"]').hover({ force: true });
  await page.mouse.down();
  await page.mouse.move(...(await screenOf(page, [5, 30])), { steps: 4 });
  await page.mouse.up();
  assertNear(await save(), `${FIGURE.replace("10, 10", "15, 10")}handles = [\n  { point = 0, out = [5, 30] },\n]\n`);
});

test("a double click adds a point, and Escape takes a drag back", async (t) => {
  const { page, save } = await edit(t, FIGURE);
  await page.mouse.dblclick(...(await screenOf(page, [45, 25])));
  await page.waitForSelector('#readout:has-text("Point 2")');
  await page.mouse.down();
  await page.mouse.move(...(await screenOf(page, [60, 5])), { steps: 4 });
  await page.keyboard.press("Escape");
  await page.mouse.up();
  assertNear(await save(), FIGURE.replace("[70", "[45, 25], [70"));
});

test("the keyboard alone moves, adds and deletes points", async (t) => {
  const { page, save } = await edit(t, FIGURE);
  const reads = (text) => page.waitForSelector(`#readout:has-text("${text}")`);
  for (const key of ["Tab", "]", "Shift+ArrowRight", "ArrowUp"]) await page.keyboard.press(key);
  await reads("Point 1 at 21, 30.1");
  await page.keyboard.press("+");
  await reads("Point 2");
  await page.keyboard.press("Delete");
  await reads("Point 1");
  await page.keyboard.press("Tab");
  await reads("Handle into point 1");
  await page.keyboard.press("ArrowUp");
  await reads("placed by hand");
  await page.keyboard.press("Control+z");
  assert.equal(await save(), FIGURE.replace("20, 30", "21, 30.1"));
});

test("a finger drags a point on a phone, where nothing overflows", async (t) => {
  const phone = { viewport: { width: 360, height: 720 }, hasTouch: true, isMobile: true };
  const { page, save } = await edit(t, FIGURE, phone);
  const device = await page.context().newCDPSession(page);
  for (const [type, at] of [["touchStart", [20, 30]], ["touchMove", [30, 25]], ["touchMove", [40, 20]], ["touchEnd"]]) {
    const [x, y] = at ? await screenOf(page, at) : [];
    await device.send("Input.dispatchTouchEvent", { type, touchPoints: at ? [{ x, y }] : [] });
  }
  assertNear(await save(), FIGURE.replace("20, 30", "40, 20"));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("a mistake on disk is shown as text over the last good picture, until it is mended", async (t) => {
  const { page, file } = await edit(t, FIGURE);
  const good = await page.innerHTML("#picture");
  fs.writeFileSync(file, `${FIGURE}"<b>bold</b>" = 1\n`);
  assert.match(await page.getByRole("alert").innerText(), /<b>bold<\/b>[^]*a\.toml:7:1/);
  assert.equal(await page.innerHTML("#picture"), good);
  fs.writeFileSync(file, FIGURE.replace("]] #", "], [75, 5]] #"));
  await page.waitForSelector('[data-grip="0-3"]');
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("the path data is copied, pictures are downloaded, and nothing is loaded from elsewhere", async (t) => {
  const { page, folder } = await edit(t, FIGURE, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.click("#copy");
  await page.getByText("The path data is copied.").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), fairline(folder, ["path", "a.toml"]).trim());
  for (const name of ["a.svg", "a.png"]) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(`[download="${name}"]`)]);
    fairline(folder, ["render", "a.toml", "-o", name]);
    assert.deepEqual(fs.readFileSync(await download.path()), fs.readFileSync(path.join(folder, name)));
  }
  const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map((entry) => entry.name));
  assert.deepEqual(loaded.filter((address) => !address.startsWith(page.url())), []);
});
