// Each recipe of docs/recipes.md, taken from that page and run with the real tool.
// Quarto and mdbook-pandoc are large, so their tests run only with FAIRLINE_HEAVY=1.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { ROOT, colorAt, folderWith, open, run } from "./harness.js";

const PAGE = fs.readFileSync(path.join(ROOT, "docs/recipes.md"), "utf8");
const FILTER = fs.readFileSync(path.join(ROOT, "integrations/fairline.lua"), "utf8");
const HEAVY = { skip: !process.env.FAIRLINE_HEAVY && "set FAIRLINE_HEAVY=1" };
const [BLUE, SKY] = ["rgb(0, 114, 178)", "rgb(94, 179, 238)"];

/** The first block in `language` under `heading`. */
function block(heading, language) {
  const section = PAGE.slice(PAGE.indexOf(`# ${heading}\n`));
  return section.match(new RegExp(`^(\`{3,})${language}\\S*\\n([^]*?)^\\1$`, "m"))[2];
}

/** A folder with the page's figure and `files`, in which the commands under `heading` have run. */
function follow(heading, files) {
  const folder = folderWith({ "figure.toml": block("Recipes", "toml"), ...files });
  run(folder, "sh", ["-ec", block(heading, "sh")]);
  return folder;
}

/** How often the figure's note can be found in a PDF. */
const notesIn = (folder, pdf) => run(folder, "pdftotext", [pdf, "-"]).split("A cubic curve").length - 1;

/** The width in millimetres of the figure's curve, whose stroke alone is blue, at each place on the first page. */
function curveWidths(folder, pdf) {
  const svg = run(folder, "pdftocairo", ["-svg", "-noshrink", "-f", "1", "-l", "1", pdf, "-"]);
  return [...svg.matchAll(/<path[^>]*stroke(?::|=")rgb\(0%, ?44\.[^>]* d="([^"]*)"(?: transform="matrix\(([^,]*))?/g)].map(([, data, scale]) => {
    const xs = data.match(/-?[\d.]+/g).filter((_, at) => at % 2 === 0);
    return ((Math.max(...xs) - Math.min(...xs)) * (scale ?? 1) * 25.4) / 72;
  });
}

function assertUnscaled(folder, pdf, count) {
  const [[own], placed] = [curveWidths(folder, "figure.pdf"), curveWidths(folder, pdf)];
  assert.ok(own > 60 && own < 84, String(own));
  assert.equal(placed.length, count);
  for (const width of placed) assert.ok(Math.abs(width - own) < 0.02, `${width} mm, not ${own}`);
}

test("LaTeX takes the PDF and the TikZ picture at their size", () => {
  const folder = follow("LaTeX", { "page.tex": block("LaTeX", "latex") });
  assert.doesNotMatch(run(folder, "pdflatex", ["-halt-on-error", "page.tex"]), /Font Warning/);
  assertUnscaled(folder, "page.pdf", 2);
  assert.equal(notesIn(folder, "page.pdf"), 2);
});

test("Typst takes the PDF and the SVG at their size", () => {
  const source = block("Typst", "typst");
  const folder = follow("Typst", { "page.typ": source + source.replace("figure.pdf", "figure.svg") });
  run(folder, "fairline", ["render", "figure.toml", "-o", "figure.svg"]);
  run(folder, "typst", ["compile", "page.typ"]);
  assertUnscaled(folder, "page.pdf", 2);
  assert.equal(notesIn(folder, "page.pdf"), 1);
});

/** The colour of an element's `property`, as `rgb(…)` however the browser has worked it out. */
const paintOf = (locator, property) =>
  locator.first().evaluate((element, property) => {
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    context.fillStyle = getComputedStyle(element)[property];
    context.fillRect(0, 0, 1, 1);
    return `rgb(${context.getImageData(0, 0, 1, 1).data.slice(0, 3).join(", ")})`;
  }, property);

test("in rustdoc the figure follows the page's own switch, and shrinks with its column", async (t) => {
  const folder = follow("rustdoc", { "src/lib.rs": block("rustdoc", "rust") });
  run(folder, "rustdoc", ["-D", "warnings", "--crate-name", "curves", "src/lib.rs"]);
  // The reader's setting is the opposite of the switch.
  for (const [theme, colorScheme, line] of [["light", "dark", BLUE], ["dark", "light", SKY], ["ayu", "light", SKY]]) {
    const page = await open(t, path.join(folder, "doc/curves/struct.Cubic.html"), { colorScheme });
    await page.evaluate((theme) => document.documentElement.setAttribute("data-theme", theme), theme);
    const figure = page.locator(".docblock svg");
    const label = figure.locator('[aria-label="A cubic curve"]');
    assert.equal(await paintOf(figure.locator('[stroke="#0072b2"]'), "stroke"), line);
    assert.equal(await paintOf(label, "fill"), await paintOf(page.locator(".docblock p"), "color"));
    const [box, em] = [await figure.boundingBox(), await label.evaluate((it) => it.getScreenCTM().a * 2048)];
    assert.equal(`${Math.round(em)}px`, await page.locator(".docblock p").first().evaluate((it) => getComputedStyle(it).fontSize));
    assert.deepEqual(await colorAt(page, box.x + 3, box.y + 3), await colorAt(page, box.x + box.width + 20, box.y + 3));
    await page.setViewportSize({ width: 360, height: 800 });
    const narrow = await figure.boundingBox();
    assert.ok(narrow.x + narrow.width <= 360 && Math.abs(narrow.width / narrow.height - box.width / box.height) < 0.01);
  }
});

test("a grid shows, faintly, on each of rustdoc's backgrounds", async (t) => {
  const figure = "grid = true\nx-ticks = [1]\ny-ticks = [1]\nview = [0, 0, 2, 2]\n[[draw]]\nline = [0, 0, 0.1, 0.1]";
  const folder = follow("rustdoc", { "figure.toml": figure, "src/lib.rs": block("rustdoc", "rust") });
  run(folder, "rustdoc", ["--crate-name", "curves", "src/lib.rs"]);
  const page = await open(t, path.join(folder, "doc/curves/struct.Cubic.html"));
  const grid = page.locator('.docblock [stroke="#e6e9ed"]');
  const box = await grid.boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 4];
  // Wide enough that a pixel is wholly within the line.
  await grid.evaluate((lines) => lines.setAttribute("stroke-width", "6"));
  for (const theme of ["light", "dark", "ayu"]) {
    await page.evaluate((theme) => document.documentElement.setAttribute("data-theme", theme), theme);
    const [[, line], [, paper]] = [await colorAt(page, x, y), await colorAt(page, x + 20, y)];
    // As in the themes `light` and `dark`, where the step is 22 and 24 levels.
    const step = theme === "light" ? paper - line : line - paper;
    assert.ok(step >= 15 && step <= 30, `${theme}: ${line} on ${paper}`);
  }
});

test("a README shows the picture of the reader's theme", async (t) => {
  const heading = "A README on GitHub";
  const folder = follow(heading, { "README.md": `# Title\n\n${block(heading, "html")}` });
  fs.writeFileSync(path.join(folder, "index.html"), run(folder, "cmark-gfm", ["--unsafe", "-e", "tagfilter", "README.md"]));
  for (const colorScheme of ["light", "dark"]) {
    const page = await open(t, path.join(folder, "index.html"), { colorScheme });
    const shown = await page.locator("img").evaluate((image) => [image.currentSrc.split("/").at(-1), image.naturalWidth]);
    assert.deepEqual(shown, [`${colorScheme}.svg`, Math.round((84 / 25.4) * 96)]);
  }
});

async function assertConverted(t, folder) {
  const page = await open(t, path.join(folder, "text.html"));
  assert.ok(Math.abs((await page.locator("#fig-arch svg").boundingBox()).width - (84 / 25.4) * 96) < 0.1);
  assert.match(await page.locator("#fig-arch figcaption").innerText(), /An arch/);
  const words = run(folder, "pdftotext", ["text.pdf", "-"]);
  assert.ok(words.includes("top") && /Figure 1: An arch/.test(words) && !words.includes("[[draw]]"), words);
  assert.equal(await page.locator('#fig-cubic [aria-label="A cubic curve"]').count(), 1);
  assert.deepEqual([curveWidths(folder, "text.pdf").length, notesIn(folder, "text.pdf")], [2, 1]);
}

test("Pandoc's filter gives HTML an SVG, LaTeX a PDF and Word a PNG, and stops at a faulty figure", async (t) => {
  const text = block("Pandoc", "markdown");
  const folder = follow("Pandoc", { "text.md": text, "bad.md": text.replace("points", "pionts"), "fairline.lua": FILTER });
  await assertConverted(t, folder);
  run(folder, "pandoc", ["text.md", "--lua-filter", "fairline.lua", "-o", "text.docx"]);
  assert.match(fs.readFileSync(path.join(folder, "text.docx"), "latin1"), /word\/media\/\w+\.png/);
  assert.throws(() => run(folder, "pandoc", ["bad.md", "--lua-filter", "fairline.lua"]), /pionts/);
});

test("Pandoc's filter passes on the size, the classes and the whole description, and names a file that it cannot read", () => {
  const folder = folderWith({ "fairline.lua": FILTER });
  const converted = (format, attributes, toml) => {
    fs.writeFileSync(path.join(folder, "text.md"), `\`\`\`{.fairline ${attributes}}\n${toml}\n\`\`\`\n`);
    return run(folder, "pandoc", ["text.md", "--lua-filter", "fairline.lua", "--to", format, "--wrap=none"]);
  };
  const line = "\n[[draw]]\nline = [0, 0, 1, 1]";
  for (const format of ["html", "slidy"]) {
    assert.match(converted(format, ".wide width=5cm height=2cm", line), /class="wide">\s*<p><svg [^>]*width="5cm" height="2cm"/);
  }
  for (const alt of [String.raw`"A \"caf\u00e9\" \\ sign"`, String.raw`'A "café" \ sign' # 'more'`, `'''\nA "café" \\\nsign\n'''`]) {
    const [image] = JSON.parse(converted("json", "", `alt = ${alt}${line}`)).blocks[0].c[1][0].c;
    assert.equal(image.c[1].map((word) => word.c ?? " ").join(""), String.raw`A "café" \ sign`);
  }
  assert.throws(() => converted("html", "file=absent.toml", ""), /cannot read absent\.toml/);
  assert.throws(() => converted("html", "file=absent.toml", line), /must be empty/);
});

test("Quarto takes the same filter", HEAVY, async (t) => {
  const text = `---\n${block("Quarto", "yaml")}pdf-engine: pdflatex\nembed-resources: true\n---\n\nSee @fig-arch.\n\n${block("Pandoc", "markdown")}`;
  const folder = folderWith({ "text.qmd": text, "fairline.lua": FILTER, "figure.toml": block("Recipes", "toml") });
  for (const format of ["html", "pdf"]) run(folder, "quarto", ["render", "text.qmd", "--to", format]);
  await assertConverted(t, folder);
  assert.match(run(folder, "pdftotext", ["text.pdf", "-"]), /See Figure 1/);
});

const book = (settings, chapter) => ({
  "book.toml": `[book]\ntitle = "Test"\n${block("mdBook", "toml")}${settings}`,
  "src/SUMMARY.md": "- [One](one.md)\n",
  "src/one.md": `# One\n\n${chapter}`,
  "src/figure.toml": block("Recipes", "toml"),
});
const included = (target) => `\`\`\`fairline\n{{#include ${target}}}\n\`\`\`\n`;

test("mdBook draws an included figure, and part of one when it is told to run later", () => {
  for (const [settings, target] of [["", "figure.toml"], ['after = ["links"]', "figure.toml:3:"]]) {
    const folder = folderWith(book(settings, included(target)));
    run(folder, "mdbook", ["build"]);
    assert.match(fs.readFileSync(path.join(folder, "book/one.html"), "utf8"), /aria-label="A cubic curve"/);
  }
  assert.throws(() => run(folderWith(book("", included("figure.toml:3:"))), "mdbook", ["build"]), /after = \["links"\]/);
});

test("mdbook-pandoc puts the figure in its PDF", HEAVY, () => {
  const settings = '[output.pandoc.profile.pdf]\noutput-file = "book.pdf"\nto = "latex"\npdf-engine = "pdflatex"\n';
  const folder = folderWith(book(settings, included("figure.toml")));
  run(folder, "mdbook", ["build"]);
  assert.equal(notesIn(folder, "book/pdf/book.pdf"), 1);
});

test("the lines for CI fail when a committed picture is stale or missing", () => {
  const figure = block("Recipes", "toml");
  const folder = folderWith({ "figures/a.toml": figure });
  const check = () => run(folder, "sh", ["-ec", block("Stale pictures", "sh")]);
  run(folder, "git", ["init"]);
  assert.throws(check, /pictures\/a\.svg/);
  run(folder, "git", ["add", "."]);
  check();
  fs.writeFileSync(path.join(folder, "figures/a.toml"), figure.replace("4.5", "5"));
  assert.throws(check, /pictures\/a\.svg/);
});
