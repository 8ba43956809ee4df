// Figures as Chromium shows them: still, themed, moving, and in a book that the real mdBook built.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { FAIRLINE, ROOT, colorAt, fairline, folderWith, open } from "./harness.js";

const [WHITE, NIGHT, BLUE, SKY] = [[255, 255, 255], [20, 24, 30], [0, 114, 178], [94, 179, 238]];
const BAR = "view = [0, 0, 200, 100]\nwidth = 200\n[[draw]]\nline = [0, 50, 200, 50]\nstroke-width = 20\n";

/** A page that shows the figure's SVG in an `<img>`, at the top left. */
function inImage(toml, ...flags) {
  const folder = folderWith({ "f.toml": toml, "index.html": '<body style="margin:0"><img src="f.svg">' });
  fairline(folder, ["render", "f.toml", "-o", "f.svg", ...flags]);
  return path.join(folder, "index.html");
}

test("Chromium draws each figure of the gallery as its PNG looks", async (t) => {
  const folder = folderWith({ "index.html": "" });
  const page = await open(t, path.join(folder, "index.html"));
  const names = fs.readdirSync(path.join(ROOT, "examples")).filter((name) => name.endsWith(".toml"));
  assert.ok(names.length > 20);
  for (const name of names) {
    for (const format of ["png", "svg"]) fairline(folder, ["render", path.join(ROOT, "examples", name), "--frame", "0", "-o", `ours.${format}`]);
    await page.goto(`file://${folder}/ours.svg`);
    await page.locator("svg").first().screenshot({ path: path.join(folder, "theirs.png") });
    // Rasterisers differ along edges, but never by half the range.
    fairline(folder, ["diff", "ours.png", "theirs.png", "--threshold", "127"]);
  }
});

test("an auto theme follows the reader's setting", async (t) => {
  for (const [colorScheme, paper, line] of [["light", WHITE, BLUE], ["dark", NIGHT, SKY]]) {
    const page = await open(t, inImage(BAR, "--theme", "auto").replace("index.html", "f.svg"), { colorScheme });
    assert.deepEqual([await colorAt(page, 100, 10), await colorAt(page, 100, 50)], [paper, line]);
  }
});

// Two frames of half a second: no bar, and then the whole bar.
const BLINK = `duration = 1\nfps = 2\n${BAR}reveal = { from = 0, to = 1 }`;

test("an animated SVG plays, and loops, inside an img", async (t) => {
  const page = await open(t, inImage(BLINK));
  const seen = [];
  for (let look = 0; look < 300 && seen.length < 4; look++) {
    const color = String(await colorAt(page, 100, 50));
    if (color !== seen.at(-1)) seen.push(color);
  }
  assert.equal(seen.length, 4);
  assert.deepEqual(new Set(seen), new Set([String(WHITE), String(BLUE)]));
});

test("exactly one frame shows at a time, and only the first under reduced motion", async (t) => {
  const file = inImage(BLINK.replace("fps = 2", "fps = 7")).replace("index.html", "f.svg");
  const shownAt = (page, time) =>
    page.evaluate((time) => {
      for (const animation of document.getAnimations()) {
        animation.pause();
        animation.currentTime = time;
      }
      const isShown = ({ visibility, opacity }) => visibility === "visible" && opacity !== "0";
      return [...document.querySelectorAll(".fairline-frame")].flatMap((frame, index) => (isShown(getComputedStyle(frame)) ? [index] : []));
    }, time);
  const [moving, still] = [await open(t, file), await open(t, file, { reducedMotion: "reduce" })];
  for (let frame = 0; frame < 9; frame++) {
    const time = ((frame + 0.5) * 1000) / 7;
    assert.deepEqual([await shownAt(moving, time), await shownAt(still, time)], [[frame % 7], [0]]);
    // On the very tick between two frames, and just after it.
    for (const late of [0, 1e-3, 0.05]) assert.equal((await shownAt(moving, (frame * 1000) / 7 + late)).length, 1);
  }
  // With one animation, no part can run on another clock.
  assert.equal(await moving.evaluate(() => document.getAnimations().length), 1);
});

function build(chapter) {
  const folder = folderWith({
    "book.toml": `[book]\ntitle = "Test"\n[preprocessor.fairline]\ncommand = ${JSON.stringify(`'${FAIRLINE}' mdbook`)}\n`,
    "src/SUMMARY.md": "- [One](part/one.md)\n",
    "src/part/one.md": chapter,
    "src/part/points.csv": "x,y\n0,0\n1,2\n3,1\n",
  });
  const done = spawnSync("mdbook", ["build"], { cwd: folder, encoding: "utf8" });
  assert.ifError(done.error);
  return { ...done, page: path.join(folder, "book/part/one.html") };
}

test("mdBook turns blocks into figures that follow the book's theme", async (t) => {
  const book = build(`# One\n\n\`\`\`fairline\n${BAR}\`\`\`\nAfter *it*.\n\n- Item\n  \`\`\`fairline\n  title = "<b>_a_*b*</b>"\n\n  [[draw]]\n  data = "points.csv"\n  \`\`\`\n`);
  assert.equal(book.status, 0, book.stderr);
  for (const [colorScheme, line] of [["light", BLUE], ["dark", SKY]]) {
    const page = await open(t, book.page, { colorScheme });
    assert.deepEqual(await page.locator("main :is(em, b, pre)").allTextContents(), ["it"]);
    assert.equal(await page.locator("li figure.fairline > svg").count(), 1);
    const box = await page.locator("figure.fairline > svg").first().boundingBox();
    assert.deepEqual(await colorAt(page, box.x + 100, box.y + 50), line);
  }
});

test("mdBook fails with the chapter and the line of a faulty figure", () => {
  const book = build("# One\n\n```fairline\n[[draw]]\nlien = [0, 0, 1, 1]\n```\n");
  assert.notEqual(book.status, 0);
  assert.match(book.stderr, /one\.md:5/);
});
