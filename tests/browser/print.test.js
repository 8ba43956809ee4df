// PDF as Poppler reads it, and TikZ as pdfLaTeX sets it.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { ROOT, fairline, folderWith, run } from "./harness.js";

const GALLERY = fs.readdirSync(path.join(ROOT, "examples")).filter((name) => name.endsWith(".toml"));
const example = (name) => path.join(ROOT, "examples", name);

/** Asserts that Poppler draws `pdf` as `png` looks. Both are at 384 dpi. */
function assertLooksLike(folder, pdf, png, ...flags) {
  run(folder, "pdftocairo", ["-r", "384", "-png", "-singlefile", pdf, "theirs"]);
  fairline(folder, ["diff", png, "theirs.png", ...flags]);
}

test("Poppler draws each figure of the gallery as its PNG looks", () => {
  const folder = folderWith();
  assert.ok(GALLERY.length > 20);
  for (const name of GALLERY) {
    fairline(folder, ["render", example(name), "--frame", "0", "-o", "ours.pdf"]);
    fairline(folder, ["render", example(name), "--frame", "0", "--dpi", "384", "-o", "ours.png"]);
    run(folder, "qpdf", ["--check", "ours.pdf"]);
    // Poppler moves letters by parts of a pixel. A missing letter differs by 224 levels.
    assertLooksLike(folder, "ours.pdf", "ours.png", "--threshold", "200");
  }
});

const STYLES = `view = [0, 0, 8, 4]\nwidth = 192
[[draw]]\ncircle = [2, 2, 1.5]\nfill = "#ff000060"\nstroke = "none"
[[draw]]\nd = "M2 1h4v2h-4zM3 1.5h2v1h-2z"\nfill = "#0000ff60"\nfill-rule = "evenodd"\nstroke = "none"
[[draw]]\nline = [0.5, 0.5, 7.5, 3.5]\nstroke = "#00800080"\nstroke-width = 8\ndash = [20, 10]\ncap = "butt"\n`;
const inLatex = (body) => `\\documentclass{article}\\usepackage{lmodern,tikz,amsmath,amssymb}\\usepackage[active,tightpage]{preview}
\\setlength\\PreviewBorder{0pt}\\begin{document}${body}\\end{document}`;
const picture = (name) => `\\begin{preview}\\input{${name}}\\end{preview}`;

test("translucency, dashes and fill rules are the same in PDF and in TikZ", () => {
  const folder = folderWith({ "f.toml": STYLES, "page.tex": inLatex(picture("f.tex")) });
  for (const name of ["f.pdf", "f.tex"]) fairline(folder, ["render", "f.toml", "-o", name]);
  fairline(folder, ["render", "f.toml", "--dpi", "384", "-o", "f.png"]);
  run(folder, "pdflatex", ["-halt-on-error", "page.tex"]);
  for (const pdf of ["f.pdf", "page.pdf"]) assertLooksLike(folder, pdf, "f.png", "--threshold", "24", "--allow", "1%");
});

test("a dot has its cap, round or square, in PDF and in TikZ", () => {
  const dot = (x, cap) => `[[draw]]\nd = "M${x} 1h0"\nstroke = "black"\nstroke-width = 24\ncap = "${cap}"\n`;
  const figure = `view = [0, 0, 6, 2]\nwidth = 144\n${dot(1, "round")}${dot(3, "square")}${dot(5, "butt")}`;
  const folder = folderWith({ "f.toml": figure, "page.tex": inLatex(picture("f.tex")) });
  for (const name of ["f.pdf", "f.tex"]) fairline(folder, ["render", "f.toml", "-o", name]);
  fairline(folder, ["render", "f.toml", "--dpi", "384", "-o", "f.png"]);
  run(folder, "pdflatex", ["-halt-on-error", "page.tex"]);
  for (const pdf of ["f.pdf", "page.pdf"]) assertLooksLike(folder, pdf, "f.png", "--threshold", "100");
});

test("a turned title is one run of text, as Chrome needs in order to find it", () => {
  const folder = folderWith();
  fairline(folder, ["render", "--d", "M0 0L1 1", "--axes", "--y-title", "Average height", "-o", "f.pdf"]);
  const content = run(folder, "qpdf", ["--qdf", "f.pdf", "-"]);
  assert.equal(content.match(/^0 -[\d.]+ -[\d.]+ 0 [\d.]+ [\d.]+ Tm$/gm).length, 1);
  assert.ok(run(folder, "pdftotext", ["f.pdf", "-"]).includes("Average height"));
});

test("the words of a PDF can be searched and copied", () => {
  const folder = folderWith();
  const words = "Офис: (naïve) office \\ αβ";
  fairline(folder, ["text", words, "-o", "text.pdf"]);
  assert.equal(run(folder, "pdftotext", ["text.pdf", "-"]).trim(), words);
  fairline(folder, ["render", example("temperature.toml"), "-o", "chart.pdf"]);
  const found = run(folder, "pdftotext", ["chart.pdf", "-"]).split("\n");
  for (const line of ["Global land and ocean temperature", "Anomaly (°C)", "−0.4", "1880"]) assert.ok(found.includes(line), line);
  assert.match(run(folder, "pdfinfo", ["chart.pdf"]), /Title: +Global land/);
});

/** The TikZ picture of a line whose title is `title`. */
const titled = (title) => fairline(ROOT, ["render", "--d", "M0 0L1 1", `--title=${title}`, "--format", "tex", "-o", "-"]);

test("pdfLaTeX sets what KaTeX spells in its own way, or else gets outlines", () => {
  // Each label, and what Poppler then reads, without spaces.
  const set = [
    ["$a \\lt b \\gt \\lparen c\\rparen \\omicron$", "a<b>(c)o"],
    ["$90\\degree$", "90◦"],
    ["$\\text{20 °C < α, café}$", "20°C<α,café"],
    ["$x_\\dots$", "x..."],
    ["$a ≤ b^α$", "a≤bα"],
    ["\\epsilon \\phi ∂ ®", "εφ∂®"],
    ["$\\begin{pmatrix}a&b\\\\c&d\\end{pmatrix}$", "abcd"],
    ["$\\begin{cases}a&b\\\\c&d\\end{cases}$", "abcd"],
    ["$\\begin{array}{c|c}a&b\\end{array}$", "ab"],
    ["$x_{\\substack{a\\\\b}}$", "xab"],
  ];
  const environments = ["dcases", "rcases", "pmatrix*", "align", "split"].map((name) => `$\\begin{${name}}a&b\\end{${name}}$`);
  const wide = `$\\begin{matrix}${"0&".repeat(10)}0\\end{matrix}$`;
  const drawn = [...environments, wide, "$\\begin{cases}a&b&c\\end{cases}$", "$\\begin{array}{c:c}a&b\\end{array}$", "$\\oiint$"];
  const labels = [...set, ...drawn.map((label) => [label, ""])];
  const pages = labels.map(([label]) => `\\begin{preview}${titled(label)}\\end{preview}`).join("\n");
  const folder = folderWith({ "page.tex": inLatex(pages) });
  run(folder, "pdflatex", ["-halt-on-error", "page.tex"]);
  const read = run(folder, "pdftotext", ["-raw", "page.pdf", "-"]).split("\f");
  // The brackets of a matrix have no Unicode.
  const words = (label, page) => page.normalize("NFC").replace(label.includes("begin") ? /[^a-d]/g : /\s/g, "");
  assert.deepEqual(labels.map(([label], at) => [label, words(label, read[at])]), labels);
});

test("pdfLaTeX sets the whole gallery, a bare path, and words that look like commands", () => {
  const header = "\\input{x} 5% & #1 {a} $";
  const pictures = [...GALLERY.map((name) => `${name}.tex`), "words.tex"].map(picture).join("\n");
  const bare = "\\begin{preview}\\begin{tikzpicture}\\input{bare.tex}\\end{tikzpicture}\\end{preview}";
  const folder = folderWith({ "t.csv": `${header},y\n0,0\n1,1\n`, "page.tex": inLatex(bare + pictures) });
  for (const name of GALLERY) fairline(folder, ["render", example(name), "--frame", "0", "-o", `${name}.tex`]);
  fairline(folder, ["render", "t.csv", "--axes", "-o", "words.tex"]);
  fairline(folder, ["path", "--d", "M0 0H144V72", "--units", "pt", "--format", "tikz", "-o", "bare.tex"]);
  run(folder, "pdflatex", ["-halt-on-error", "page.tex"]);
  const info = run(folder, "pdfinfo", ["page.pdf"]);
  assert.match(info, new RegExp(`Pages: +${GALLERY.length + 2}\n`));
  // TikZ's own line is 0.4 pt wide.
  assert.match(info, /Page size: +144\.\d+ x 72\.\d+ pts/);
  assert.ok(run(folder, "pdftotext", ["page.pdf", "-"]).includes(header));
});
