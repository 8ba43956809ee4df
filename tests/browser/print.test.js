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
const inLatex = (body) => `\\documentclass{article}\\usepackage{tikz,amsmath,amssymb}\\usepackage[active,tightpage]{preview}
\\setlength\\PreviewBorder{0pt}\\begin{document}${body}\\end{document}`;
const picture = (name) => `\\begin{preview}\\input{${name}}\\end{preview}`;

test("translucency, dashes and fill rules are the same in PDF and in TikZ", () => {
  const folder = folderWith({ "f.toml": STYLES, "page.tex": inLatex(picture("f.tex")) });
  for (const name of ["f.pdf", "f.tex"]) fairline(folder, ["render", "f.toml", "-o", name]);
  fairline(folder, ["render", "f.toml", "--dpi", "384", "-o", "f.png"]);
  run(folder, "pdflatex", ["-halt-on-error", "page.tex"]);
  for (const pdf of ["f.pdf", "page.pdf"]) assertLooksLike(folder, pdf, "f.png", "--threshold", "24", "--allow", "1%");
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
