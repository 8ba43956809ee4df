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

  // A uniform handle lies a sixth of the neighbours' difference from its point. With Alt it moves alone.
  await page.keyboard.down("Alt");
  await drag(page, [40, 40], [45, 20]);
  await page.keyboard.up("Alt");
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

/** The middle of a grip on the screen. */
async function middleOf(page, key) {
  const box = await page.locator(`[data-grip="${key}"]`).boundingBox();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

/** Waits until a grip is at a place on the screen. */
function gripReaches(page, key, place) {
  return page.waitForFunction(([key, [x, y]]) => {
    const box = document.querySelector(`[data-grip="${key}"]`).getBoundingClientRect();
    return Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y) < 1.5;
  }, [key, place]);
}

test("the view stays when a point is let go, until it is zoomed, panned or fitted", async (t) => {
  const { page } = await edit(t, "[[draw]]\npoints = [[0, 0], [5, 5], [4, 0]]\n");
  const [first, top, last] = [await middleOf(page, "0-0"), await middleOf(page, "0-1"), await middleOf(page, "0-2")];
  assert.ok(await page.isDisabled("#fit"));
  await page.mouse.move(...top);
  await page.mouse.down();
  await page.mouse.move(top[0], top[1] + 200, { steps: 4 });
  await Promise.all([page.waitForResponse((it) => it.request().postData()?.includes("settle")), page.mouse.up()]);
  await gripReaches(page, "0-1", [top[0], top[1] + 200]);
  assert.deepEqual(await middleOf(page, "0-0"), first);

  await page.mouse.move(...first);
  await page.mouse.wheel(0, 320);
  await gripReaches(page, "0-2", [(first[0] + last[0]) / 2, last[1]]);
  await page.mouse.move(first[0], first[1] - 300);
  await page.mouse.down();
  await page.mouse.move(first[0] + 60, first[1] - 340, { steps: 4 });
  await page.mouse.up();
  await gripReaches(page, "0-0", [first[0] + 60, first[1] - 40]);

  await page.click("#fit");
  await page.waitForSelector("#fit:disabled");
  assert.ok((await middleOf(page, "0-0"))[0] < first[0] - 20, "the lower curve is drawn wider");
});

test("coordinates are typed, and a drag snaps", async (t) => {
  const { page, save } = await edit(t, FIGURE);
  await page.mouse.click(...(await screenOf(page, [20, 30])));
  assert.equal(await page.inputValue("#x"), "20");
  await page.fill("#x", "22.125");
  await page.press("#x", "Enter");
  await page.waitForSelector("#readout:has-text('22.125, 30')");
  await page.fill("#step", "5");
  await drag(page, [70, 40], [61.3, 43.4]);
  await page.waitForSelector("#readout:has-text('60, 45')");
  await page.keyboard.press("ArrowLeft");
  await page.waitForSelector("#readout:has-text('55, 45')");
  assert.equal(await save(), FIGURE.replace("20, 30", "22.125, 30").replace("70, 40", "55, 45"));
});

test("a named point, a circle, a note and path data are dragged, and what is derived follows", async (t) => {
  const figure = `view = [0, 0, 80, 50]
y-axis = "up"
points = { Q = [40, 40] }
draw = [
  { name = "c", d = "M10 10L70 10" },
  { line = ["Q", "nearest(c, Q)"] },
  { circle = [15, 35, 5] },
  { note = "{=distance(Q, nearest(c, Q)):.0} apart", at = [65, 40] },
]
`;
  const { page, save } = await edit(t, figure);
  await drag(page, [40, 40], [40, 30]);
  await page.waitForSelector("#picture [aria-label='20 apart']");
  await drag(page, [20, 35], [23, 35]);
  await drag(page, [65, 40], [60, 30]);
  await drag(page, [70, 10], [60, 10]);
  await page.waitForSelector("#readout:text-matches('Point 1 at (59|60)')");
  assertNear(await save(), figure.replace("40, 40", "40, 30").replace("35, 5", "35, 8").replace("65, 40", "60, 30").replace("70 10", "60 10"));
});

test("a smooth handle takes its opposite along, but not with Alt", async (t) => {
  const bezier = (before, after) =>
    `view = [0, 0, 80, 50]\n[[draw]]\nbasis = "bezier"\npoints = [[5, 5], [5, 15], ${before}, [30, 20], ${after}, [60, 15], [60, 5]]\n`;
  const { page, save } = await edit(t, bezier("[25, 20]", "[40, 20]"));
  await drag(page, [40, 20], [38, 26]);
  await page.waitForSelector("#status:text-is('Edited')");
  assertNear(await save(), bezier("[26, 17]", "[38, 26]"));
  await page.keyboard.down("Alt");
  await drag(page, [38, 26], [45, 20]);
  await page.keyboard.up("Alt");
  await page.waitForSelector("#status:text-is('Edited')");
  assertNear(await save(), bezier("[26, 17]", "[45, 20]"));
});

test("a constant has a slider, and only bases that suit the points are offered", async (t) => {
  const figure = `${FIGURE.replace("[70, 40]", "[15, 40]")}label = "{k}"\n[constants]\nk = { value = 1, slider = [0, 4] }\n`;
  const { page, save } = await edit(t, figure);
  await page.locator("#constant-k").fill("2.5");
  await page.waitForSelector("#picture [aria-label='2.5']");
  assert.equal(await save(), figure.replace("value = 1", "value = 2.5"));
  await page.waitForSelector("#basis option:text-is('hobby')", { state: "attached" });
  const offered = await page.locator("#basis option").allTextContents();
  assert.deepEqual(offered.filter((name) => ["monotone", "nurbs", "hermite", "matrix"].includes(name)), []);
});

test("an animation plays, loops and pauses", async (t) => {
  const { page } = await edit(t, `duration = 1\nfps = 5\n${FIGURE}marker = "length"\n`);
  const first = await page.innerHTML("#picture");
  await page.click("#play");
  await page.waitForSelector("#frame-number:text-matches('[2-4]')");
  await page.waitForSelector("#frame-number:text-matches('[01]')");
  await page.locator("#frame").fill("3");
  await page.waitForSelector("#frame-number:text-is('3')");
  assert.equal(await page.textContent("#play"), "Play");
  assert.notEqual(await page.innerHTML("#picture"), first);
});

test("a new file is started, and can be edited at once", async (t) => {
  const folder = folderWith({});
  const { page } = await serve(t, folder, ["edit", "new.toml"]);
  await page.waitForSelector(".grip");
  const before = fs.readFileSync(path.join(folder, "new.toml"), "utf8");
  await page.click("#add");
  await page.click("#save");
  await page.waitForSelector("#status:text-is('Saved')");
  assert.ok(fs.readFileSync(path.join(folder, "new.toml"), "utf8").length > before.length);
});
