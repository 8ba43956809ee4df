// `render` and `text`, against the command.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { FairlineError, render, spline, text, withFonts } from "fairline";

import { DIST, EXAMPLES, GALLERY, fairline, folderWith } from "./helpers.js";

const OUT = folderWith();
const quiet = { onWarning() {} };
const names = fs.readdirSync(EXAMPLES).filter((name) => /\.(csv|wkt|geojson|svg)$/.test(name));
const files = Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(EXAMPLES, name))]));

function written(args, format, folder = EXAMPLES) {
  const file = path.join(OUT, `out.${format}`);
  fairline(folder, [...args, "-o", file]);
  return fs.readFileSync(file);
}
const assertSame = (ours, theirs, what) => assert.ok(theirs.equals(Buffer.from(ours)), `${what} differs`);

test("the gallery has the command's bytes, as SVG, PNG and PDF", () => {
  assert.ok(GALLERY.length > 30);
  for (const name of [...GALLERY, "diagram.svg", "badges.svg", "global-temperature.csv"]) {
    for (const format of name.endsWith(".svg") ? ["svg", "png"] : ["svg", "png", "pdf"]) {
      const ours = render(fs.readFileSync(path.join(EXAMPLES, name), "utf8"), { format, files, ...quiet });
      assert.equal(typeof ours, format === "svg" ? "string" : "object");
      assertSame(ours, written(["render", name], format), `${name} as ${format}`);
    }
  }
});

test("options overrule a figure, and `false` turns off what the file turns on", () => {
  const source = fs.readFileSync(path.join(EXAMPLES, "moving-casteljau.toml"));
  const flags = ["--frame=7", "--width=60mm", "--theme=dark", "--show=points,hull", "--legend=none"];
  const options = { frame: 7, width: "60mm", theme: "dark", show: ["points", "hull"], legend: false };
  assertSame(render(source, options), written(["render", "moving-casteljau.toml", ...flags], "svg"), "the frame");
  const figure = "[[draw]]\nd = 'M0 0L4 3'";
  assert.equal(render(`axes = true\n${figure}`, { axes: false }), render(figure));
  assert.equal(render(spline("M0 0L4 3")).slice(0, 4), "<svg");
});

test("text is the command's, as outlines and as a picture, in any font that is handed in", () => {
  assert.equal(text("fi Ωж", { size: 40, feature: { liga: 0 } }), fairline(OUT, ["text", "fi Ωж", "--size=40", "--feature=liga=0"]).trimEnd());
  const along = "M0 0Q200 -200 400 0";
  assertSame(text("arch", { along, format: "png", width: 200 }), written(["text", "arch", "--along", along, "--width=200"], "png"), "the arch");
  assertSame(text("red", { format: "svg", fill: "red" }), written(["text", "red", "--fill=red"], "svg"), "the picture");
  const font = path.join(DIST, "fonts/Tinos-Italic.woff2");
  for (const name of ["own.woff2", "Tinos Italic"]) {
    assert.equal(text("a", { font: name, files: { "own.woff2": fs.readFileSync(font) } }), fairline(OUT, ["text", "a", "--font", font]).trimEnd());
  }
  assert.throws(() => text("a", { fill: "red" }), /`fill` does not apply to path data/);
  assert.throws(() => text("a", { format: "gif" }), /the choices are/);
});

test("every further built-in font is loaded when a document needs it", async () => {
  const styles = ["", "font-weight='bold'", "font-style='italic'", "font-weight='bold' font-style='italic'"];
  const families = ["DejaVu Sans", "DejaVu Serif", "DejaVu Sans Mono", "Times", "Arial", "Courier"];
  const lines = families.flatMap((family) => styles.map((style) => `font-family='${family}' ${style}`));
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="500">${lines.map((line, at) => `<text y="${20 * at + 20}" ${line}>Quay</text>`).join("")}</svg>`;
  const before = spline("M0 0L3 4");
  assertSame(await withFonts(() => render(svg, { format: "png" })), written(["render", "a.svg"], "png", folderWith({ "a.svg": svg })), "the document");
  assert.equal(before.length, 5);
});

test("a fault names its line, nothing but `files` is read, and the module works afterwards", () => {
  const good = render("M0 0L1 1");
  const refused = (source, pattern, options) => assert.throws(() => render(source, options), (error) => error instanceof FairlineError && pattern.test(error.message));
  refused("[[draw]]\npoints = [[0, 0], [1, 1]]\nbasis = 'lineer'", /input:3:9.*did you mean `linear`/s);
  refused(`[[draw]]\ndata = ${JSON.stringify(path.join(EXAMPLES, "chords.csv"))}`, /chords\.csv/);
  refused("M0 0L1 1", /at most 32768/, { format: "png", width: 1e6 });
  refused("M0 0L1 1", /the file `a` is number/, { files: { a: 1 } });
  refused(`<svg xmlns="http://www.w3.org/2000/svg">${"<g>".repeat(1e5)}`, /./);
  refused(new Uint8Array([0x50, 0x4b, 3, 4, 9, 9, 9]), /./);
  const deep = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${"<g opacity='.999'>".repeat(250)}<path d="M0 0H9V9Z"/>${"</g>".repeat(250)}</svg>`;
  assertSame(render(deep, { format: "png" }), written(["render", "a.svg"], "png", folderWith({ "a.svg": deep })), "the deep document");
  assert.equal(render("M0 0L1 1"), good);
});

test("a trap is an error, after which the module and its curves still work", (t) => {
  const line = spline("M0 0L3 4");
  assert.equal(line.length, 5);
  // The module has no input that is known to trap it, so the trap comes from a function that it calls.
  const decode = t.mock.method(TextDecoder.prototype, "decode", () => {
    decode.mock.restore();
    throw new WebAssembly.RuntimeError("unreachable");
  });
  assert.throws(() => render("M0 0L1 x"), (error) => error instanceof FairlineError && error.cause instanceof WebAssembly.RuntimeError);
  assert.deepEqual([line.length, line.path()], [5, "M0 0L3 4"]);
});
