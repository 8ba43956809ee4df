// `<fairline-figure>` in Chromium, from files that a plain server hands out.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { render } from "fairline";

import { DIST, EXAMPLES, GALLERY, ROOT, assertNear, blocks, colorAt, fairline, folderWith, open, run, serveFiles } from "./helpers.js";

const FIGURE = `width = 800
height = 500
view = [0, 0, 80, 50]

[constants]
share = { value = 0.5, slider = [0, 1] }

[points]
p = [[10, 10], [70, 10]]

[[draw]]
points = "p"
stroke-width = 9

[[draw]]
circle = ["p[0] + share * (p[1] - p[0])", 3]
fill = "red"
`;
const SCRIPT = '<!doctype html><meta charset="utf-8"><style>body { margin: 0 }</style><script type="module" src="/dist/element.js"></script>';
const RED = [255, 0, 0];

async function show(t, body, files = { "figure.toml": FIGURE }, options = {}) {
  const { address, asked } = await serveFiles(t, { "/dist/": DIST, "/node_modules/fairline/dist/": DIST, "/": folderWith({ "index.html": body, ...files }) });
  const page = await open(t, `${address}index.html`, { viewport: { width: 800, height: 600 }, ...options });
  return { page, asked };
}

async function showFigure(t, files, options) {
  const shown = await show(t, `${SCRIPT}<fairline-figure src="figure.toml"></fairline-figure><div style="height: 200vh"></div>`, files, options);
  await shown.page.waitForSelector(".grip");
  return shown;
}

const sourceOf = (page) => page.$eval("fairline-figure", (figure) => figure.source);
const screenOf = ([x, y]) => [10 * x, 500 - 10 * y];

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

test("a mouse drags a point and a slider, what is derived follows, and Reset takes it back", async (t) => {
  const { page } = await showFigure(t);
  await page.evaluate(() => ["input", "change"].forEach((type) => addEventListener(type, () => (window.heard ??= new Set()).add(type))));
  assert.deepEqual(await colorAt(page, ...screenOf([40, 10])), RED);
  await drag(page, screenOf([70, 10]), screenOf([70, 40]));
  assertNear(await sourceOf(page), FIGURE.replace("70, 10", "70, 40"), 0.11);
  assert.deepEqual(await colorAt(page, ...screenOf([40, 25])), RED);
  await page.locator("#constant-share").fill("0.25");
  assert.deepEqual(await colorAt(page, ...screenOf([25, 17.5])), RED);
  assert.deepEqual(await page.evaluate(() => [...window.heard]), ["input", "change"]);
  await page.click("#reset");
  assert.equal(await sourceOf(page), FIGURE);
  assert.equal(await page.inputValue("#constant-share"), "0.5");
});

test("keys move a point, and none leaves the picture", async (t) => {
  const { page } = await showFigure(t);
  for (const key of ["Tab", "Tab", "Shift+ArrowUp", "ArrowLeft"]) await page.keyboard.press(key);
  assertNear(await sourceOf(page), FIGURE.replace("70, 10", "69.6, 14"));
  assert.equal(await page.evaluate(() => scrollY), 0);
  await drag(page, screenOf([10, 10]), [100, 590]);
  assert.match(await sourceOf(page), /p = \[\[10, 0\]/);
});

test("a finger drags a point that it is near, and scrolls the page anywhere else", async (t) => {
  const { page } = await showFigure(t, undefined, { hasTouch: true });
  const input = await page.context().newCDPSession(page);
  const swipe = async ([x, y], by) => {
    await input.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
    for (const share of [0.25, 0.5, 0.75, 1]) await input.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x, y: y + share * by }] });
    await input.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  await swipe([115, 410], -200);
  await page.waitForFunction(() => document.querySelector("fairline-figure").source.includes("[10, 30]"));
  assert.equal(await page.evaluate(() => scrollY), 0);
  await swipe([600, 300], -200);
  await page.waitForFunction(() => scrollY > 0);
});

test("the figure takes the page's colours, and follows when they change", async (t) => {
  const { page } = await showFigure(t);
  const [paper, line] = [[700, 100], screenOf([20, 10])];
  const light = await colorAt(page, ...line);
  await page.addStyleTag({ content: "body { background: #102030; color: white }" });
  await drag(page, screenOf([70, 10]), screenOf([60, 10]));
  assert.deepEqual(await colorAt(page, ...paper), [16, 32, 48]);
  const dark = render("M0 0L1 1", { theme: "dark" }).match(/stroke="#(\w{6})"/)[1].match(/../g).map((pair) => parseInt(pair, 16));
  assert.deepEqual([light, await colorAt(page, ...line)], [[0, 114, 178], dark]);
});

test("the manual's element shows its still until it has loaded, and is not loaded far from the screen", async (t) => {
  const files = { "figure.toml": FIGURE, "figure.svg": render(FIGURE) };
  const { page, asked } = await show(t, `<!doctype html><div style="height: 400vh"></div>${blocks("html")[0]}`, files);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 100))));
  assert.ok((await page.isVisible("img")) && !asked.some((name) => name.endsWith(".wasm")));
  await page.locator("fairline-figure").scrollIntoViewIfNeeded();
  await page.waitForSelector(".grip");
  assert.ok(!(await page.isVisible("img")));
});

test("a faulty figure keeps its still, and says where the fault is", async (t) => {
  const body = `${SCRIPT}<fairline-figure><svg width="9" height="9"></svg><script type="text/plain">[[draw]]\npoints = "<b>"</script></fairline-figure>`;
  const { page } = await show(t, body);
  assert.match(await page.textContent("#error"), /figure:2:\d+.*<b>/s);
  assert.ok(await page.isVisible("svg"));
  await page.$eval("fairline-figure", (figure, source) => Object.assign(figure, { source }).ready, FIGURE);
  const names = await page.locator(".grip").evaluateAll((grips) => grips.map((grip) => grip.ariaLabel));
  assert.match(names.join("; "), /^Point 0 at 10, 10; Point 1 at 70, 10; Radius[^;]*$/);
});

test("a figure fetches its table, and keeps what was dragged while another makes the module start anew", async (t) => {
  const files = { "figure.toml": "width = 800\nview = [0, 0, 80, 50]\n[[draw]]\ndata = 'a b.csv'\nstroke = 'red'\nstroke-width = 9", "a b.csv": "x,y\n10,10\n70,10\n" };
  const { page, asked } = await showFigure(t, files);
  await drag(page, screenOf([70, 10]), screenOf([70, 40]));
  await page.evaluate(() => {
    const other = Object.assign(document.createElement("fairline-figure"), { source: "[[draw]]\ntext = 'a'\nfont = 'DejaVu Sans Bold'" });
    return document.body.appendChild(other).ready;
  });
  assert.ok(asked.includes("/dist/fonts/DejaVuSans-Bold.ttf"));
  await drag(page, screenOf([10, 10]), screenOf([10, 40]));
  assert.deepEqual(await colorAt(page, ...screenOf([40, 40])), RED);
});

test("every figure of the gallery opens with the picture that the command draws", async (t) => {
  const { address } = await serveFiles(t, { "/dist/": DIST, "/examples/": EXAMPLES, "/": folderWith({ "index.html": SCRIPT }) });
  const [page, out] = [await open(t, `${address}index.html`, { reducedMotion: "reduce" }), path.join(folderWith(), "out.svg")];
  for (const name of GALLERY) {
    const hasColours = /^(theme|background) =/m.test(fs.readFileSync(path.join(EXAMPLES, name), "utf8"));
    fairline(EXAMPLES, ["render", name, "--frame=0", ...(hasColours ? [] : ["--theme=page"]), "-o", out]);
    const isSame = await page.evaluate(async ([src, innerHTML]) => {
      const figure = document.createElement("fairline-figure");
      figure.setAttribute("src", src);
      await figure.ready;
      return figure.shadowRoot.querySelector("#picture").innerHTML === Object.assign(document.createElement("div"), { innerHTML }).innerHTML;
    }, [`examples/${name}`, fs.readFileSync(out, "utf8")]);
    assert.ok(isSame, name);
  }
});

test("the page that teaches curves has three figures, of which the last plays", async (t) => {
  const { address } = await serveFiles(t, { "/bindings/js/dist/": DIST, "/": ROOT });
  const page = await open(t, `${address}examples/learn/index.html`);
  for (const [index, grips] of [6, 4, 8].entries()) {
    const figure = page.locator("fairline-figure").nth(index);
    await figure.scrollIntoViewIfNeeded();
    await figure.evaluate((element) => element.ready);
    assert.equal(await figure.locator(".grip").count(), grips);
  }
  assert.deepEqual(await page.locator(".row span").allTextContents(), ["α", "t"]);
  await page.waitForFunction(() => document.querySelectorAll("fairline-figure")[2].shadowRoot.querySelector("#frame").value > 3);
});

test("in mdBook, an interactive figure is dragged by keys without turning the page", async (t) => {
  const figure = "# {{ \"<&>\" }}\n\nview = [0, 0, 80, 50]\n[[draw]]\ndata = '../points.csv'\n[[draw]]\npoints = [[1, 1], [9, 9]]\n";
  const folder = folderWith({
    "book.toml": '[preprocessor.fairline]\ncommand = "fairline mdbook"\nelement = "fairline/element.js"\n',
    "src/SUMMARY.md": "- [One](part/one.md)\n- [Two](two.md)\n",
    "src/part/one.md": `\`\`\`fairline,interactive\n${figure}\`\`\`\n`,
    "src/points.csv": "x,y\n10,10\n70,10\n",
  });
  assert.throws(() => run(folder, "mdbook", ["build"]), /there is no `fairline\/element.js`/);
  fs.cpSync(DIST, path.join(folder, "src/fairline"), { recursive: true });
  run(folder, "mdbook", ["build"]);
  const page = await open(t, `${(await serveFiles(t, { "/": path.join(folder, "book") })).address}part/one.html`);
  await page.locator(".grip").last().focus();
  await page.keyboard.press("ArrowRight");
  assertNear(await sourceOf(page), figure.replace("[9, 9]", "[9.4, 9]"));
  assert.deepEqual([await page.locator(".grip").count(), page.url().endsWith("one.html")], [4, true]);
});
