// The package as a whole: its manual, its sizes, its types, and each way to load it in a browser.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import * as esbuild from "esbuild";
import { render } from "fairline";
import * as vite from "vite";
import webpack from "webpack";

import { DIST, HERE, blocks, open, projectWith, run, serveFiles } from "./helpers.js";

test("the manual's examples give what they say", () => {
  const examples = blocks("js").filter((block) => !block.includes("toMatchGolden"));
  assert.equal(examples.length, 4);
  for (const example of examples) {
    const checked = example.replace(/^(.*); \/\/ → (.*)$/gm, "assert.deepEqual($1, $2);");
    assert.notEqual(checked, example);
    run(projectWith({ "a.js": `import assert from "node:assert/strict";\n${checked}` }), process.execPath, ["a.js"]);
  }
});

test("the types take what works, and refuse what does not", () => {
  const source = `
    import { area, line } from "d3-shape";
    import { FairlineError, render, spline, text } from "fairline";
    import { curve, path } from "fairline/curves";
    const data: string = path([[0, 0], [1, 1]], { basis: "natural", startTangent: [1, 0], digits: "full" });
    line().curve(curve({ basis: "nurbs", weights: (_, index) => index + 1 }));
    area().curve(curve());
    const png: Uint8Array = render(spline(data).subtract(data), { format: "png", show: ["points"], width: "3cm" });
    const svg: string = render("", { files: { a: png } }) + text("a", { variation: { wght: 700 } });
    const place = (error: unknown) => error instanceof FairlineError && error.place.line;
    document.querySelector("fairline-figure")?.ready.then(() => place(svg));
    // @ts-expect-error
    path([[0, 0]], { basis: "lineer" });
    // @ts-expect-error
    path([[0, 0]], { outline: 2 });`;
  const matcher = 'import "fairline/vitest";\nimport { expect } from "vitest";\nexpect("").toMatchGolden({ threshold: 3 });';
  const common = 'import curves = require("fairline/curves");\nimport whole = require("fairline");\nwhole.render(curves.spline([[0, 0]])).length;';
  const settings = { strict: true, noEmit: true, module: "nodenext", target: "esnext", types: [] };
  const tsc = (files, more) => {
    const folder = projectWith({ ...files, "tsconfig.json": JSON.stringify({ compilerOptions: { ...settings, ...more } }) });
    return run(folder, path.join(HERE, "node_modules/.bin/tsc"), []);
  };
  assert.equal(tsc({ "a.ts": source, "b.cts": common }), "");
  assert.equal(tsc({ "a.ts": matcher }, { skipLibCheck: true }), "");
});

const BOLD = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text y="20" font-family="DejaVu Sans" font-weight="bold">Quay</text></svg>';
const PAGE = '<!doctype html><script type="module" src="./main.js"></script>';
const mainFor = (whole, curves) => `
  import { render } from "${whole}";
  import { curve, path } from "${curves}";
  window.result = [path([[0, 0], [1, 2]], { basis: "linear" }), render(${JSON.stringify(BOLD)}), typeof curve, typeof customElements.get("fairline-figure")];`;

async function assertWorks(t, folders) {
  const { address, asked } = await serveFiles(t, folders);
  const page = await open(t, `${address}index.html`);
  assert.deepEqual(await (await page.waitForFunction(() => window.result)).jsonValue(), ["M0 0L1 2", render(BOLD), "function", "function"]);
  assert.equal(asked.filter((name) => /\.(ttf|woff2)/.test(name)).length, 1);
}

test("a bare module script works", (t) =>
  assertWorks(t, { "/dist/": DIST, "/": projectWith({ "index.html": PAGE, "main.js": mainFor("/dist/index.js", "/dist/curves.js") }) }));

const BUNDLERS = {
  Vite: (root) => vite.build({ root, logLevel: "error", build: { outDir: "out" } }),
  webpack: (root) =>
    new Promise((resolve, reject) => {
      const settings = { mode: "production", context: root, entry: "./main.js", performance: false, output: { path: path.join(root, "out"), publicPath: "/" } };
      webpack(settings, (error, stats) => (error || stats.hasErrors() ? reject(error ?? new Error(stats.toString())) : resolve()));
    }),
  async esbuild(root) {
    await esbuild.build({ entryPoints: [path.join(root, "main.js")], bundle: true, format: "esm", outdir: path.join(root, "out") });
    for (const name of ["curves.wasm", "fairline.wasm", "fonts"]) fs.cpSync(path.join(DIST, name), path.join(root, "out", name), { recursive: true });
  },
};
for (const [name, bundle] of Object.entries(BUNDLERS)) {
  test(`a bundle of ${name} works`, async (t) => {
    const root = projectWith({ "index.html": PAGE, "out/index.html": PAGE, "main.js": mainFor("fairline", "fairline/curves") });
    await bundle(root);
    await assertWorks(t, { "/": path.join(root, "out") });
  });
}

test("all that a page fetches for an entry is within the size that the manual states", async (t) => {
  for (const [entry, work, most] of [["curves", "path", 120e3], ["index", "render", 3e6]]) {
    const main = `import { ${work} } from "/dist/${entry}.js"; window.result = ${work}([[0, 0], [1, 1]], ${work === "render" ? "{ title: 'Squares', axes: true }" : ""});`;
    const { address, asked } = await serveFiles(t, { "/dist/": DIST, "/": projectWith({ "index.html": PAGE, "main.js": main }) });
    await (await open(t, `${address}index.html`)).waitForFunction(() => window.result);
    const sizes = asked.filter((name) => name.startsWith("/dist/")).map((name) => gzipSync(fs.readFileSync(path.join(DIST, name.slice(6)))).length);
    const total = sizes.reduce((sum, size) => sum + size);
    t.diagnostic(`${entry}: ${total} bytes`);
    assert.ok(total <= most, `${entry} has ${total} bytes`);
  }
});

test("the module is small enough for Chromium to start it anew at once", () => {
  assert.ok(fs.statSync(path.join(DIST, "fairline.wasm")).size < 8e6);
});

test("d3 draws the same pixels on a canvas as from the path data", async (t) => {
  const main = `
    import "/d3/d3.js";
    import { curve } from "/dist/curves.js";
    const area = d3.area().y0(60).digits(9).defined((point) => point).curve(curve({ basis: "akima" }));
    const data = [[0, 9], [20, 40], [30, 5], null, [60, 30], [70, 2], [99, 44]];
    const [direct, parsed] = [0, 1].map(() => new OffscreenCanvas(100, 60).getContext("2d"));
    parsed.fill(new Path2D(area(data)));
    area.context(direct)(data);
    direct.fill();
    window.result = [direct, parsed].map((context) => context.getImageData(0, 0, 100, 60).data.filter((_, at) => at % 4 === 3).join());`;
  const folders = { "/dist/": DIST, "/d3/": path.join(HERE, "node_modules/d3/dist"), "/": projectWith({ "index.html": PAGE, "main.js": main }) };
  const page = await open(t, `${(await serveFiles(t, folders)).address}index.html`);
  const [direct, parsed] = await (await page.waitForFunction(() => window.result)).jsonValue();
  assert.equal(direct, parsed);
  assert.deepEqual([15, 45, 80].map((x) => direct.split(",")[55 * 100 + x]), ["255", "0", "255"]);
});
