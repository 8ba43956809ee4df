// Builds the package into `dist`: three WebAssembly modules, the scripts for browsers and for Node, the fonts and the types.
//
// It needs cargo with the target wasm32-unknown-unknown. Other tools come from npm and from the lock file of the crate.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

process.chdir(import.meta.dirname);
const ROOT = "../..";
const TARGET = "wasm32-unknown-unknown";

// The places of panics are left out, with the builder's paths among them. rustc takes that flag only with RUSTC_BOOTSTRAP.
const FOR_SIZE = { RUSTFLAGS: "-Ctarget-feature=+simd128 -Zlocation-detail=none", RUSTC_BOOTSTRAP: "1" };

/** @param {string} program @param {string[]} args @param {object} [settings] */
const run = (program, args, settings) =>
  execFileSync(program, args, { env: { ...process.env, ...settings }, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], maxBuffer: 1 << 28, shell: program === "npm" && process.platform === "win32" });

/** @param {number} bytes */
const stackOf = (bytes) => `-Clink-arg=-zstack-size=${bytes}`;
// Small functions are inlined after all. That costs a little of the size, and makes drawing faster.
const INLINING = "-Cllvm-args=-inline-threshold=28";

function checkTools() {
  if (!fs.existsSync(run("rustc", ["--print", "target-libdir", "--target", TARGET]).trim())) {
    throw new Error(`this Rust has no target ${TARGET}; add it with \`rustup target add ${TARGET}\``);
  }
  if (!fs.existsSync("node_modules/esbuild")) run("npm", ["ci", "--silent"]);
}

/** @param {string} targets @param {{ glue: string, file: string, flags: string[], linking: string[] }} module */
function buildModule(targets, { glue, file, flags, linking }) {
  run("cargo", ["rustc", "--locked", "-p", "fairline-wasm", "--profile", "wasm", "--target", TARGET, ...flags, "--", ...linking], FOR_SIZE);
  run("cargo", ["run", "--locked", "--quiet", "-p", "fairline-glue", "--", path.join(targets, TARGET, "wasm/fairline_wasm.wasm"), "build", glue]);
  fs.copyFileSync(`build/${glue}_bg.wasm`, `dist/${file}`);
}

/** Copies each font that the module names, and lists their addresses so that a bundler finds them. @param {string[]} crates */
function copyFonts(crates) {
  const module = fs.readFileSync("dist/fairline.wasm");
  // It puts the names of KaTeX's fonts together from their parts.
  const nameIn = (/** @type {string} */ file) => path.basename(file).replace(/^KaTeX_(.*)\.ttf$/, "$1");
  const files = [...crates, `${ROOT}/fonts`].flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, String(name))));
  const names = files.filter((file) => /\.(ttf|woff2)$/.test(file) && module.includes(nameIn(file))).map((file) => {
    fs.copyFileSync(file, `dist/fonts/${path.basename(file)}`);
    return path.basename(file);
  });
  const lines = names.sort().map((name) => `  "${name}": () => new URL("./fonts/${name}", import.meta.url),\n`);
  fs.writeFileSync("build/fonts.js", `/** @type {Record<string, () => URL>} */\nexport const FONTS = {\n${lines.join("")}};\n`);
}

async function bundle() {
  const { build, transform } = await import("esbuild");
  const css = [`${ROOT}/src/editor/page/grips.css`, "src/element/element.css"].map((file) => fs.readFileSync(file, "utf8"));
  fs.writeFileSync("build/style.js", `export const STYLE = ${JSON.stringify((await transform(css.join(""), { loader: "css", minify: true })).code)};\n`);

  const common = /** @type {const} */ ({ bundle: true, outdir: "dist", target: "es2022", logLevel: "warning" });
  const browser = /** @type {const} */ ({ ...common, format: "esm", minify: true });
  await build({ ...browser, entryPoints: ["src/browser/curves.js"] });
  await build({ ...browser, entryPoints: ["src/browser/index.js", "src/browser/element.js"], splitting: true, chunkNames: "shared" });

  const node = { ...common, platform: /** @type {const} */ ("node"), external: ["fairline", "vitest"] };
  const entryPoints = { "index.node": "src/node/index.js", "curves.node": "src/node/curves.js" };
  await build({ ...node, format: "esm", entryPoints: { ...entryPoints, vitest: "src/node/vitest.js" } });
  // Jest's jsdom has no TextEncoder, and a URL of its own.
  const prelude = 'const { TextDecoder, TextEncoder } = require("node:util"), { URL } = require("node:url"), ownAddress = require("node:url").pathToFileURL(__filename);';
  await build({
    ...node,
    format: "cjs",
    entryPoints: { ...entryPoints, jest: "src/node/jest.js" },
    outExtension: { ".js": ".cjs" },
    define: { "import.meta.url": "ownAddress" },
    banner: { js: `"use strict";\n${prelude}` },
  });
}

function copyTypesAndLicences() {
  for (const name of fs.readdirSync("types")) {
    const text = fs.readFileSync(`types/${name}`, "utf8");
    fs.writeFileSync(`dist/${name}`, text);
    if (name !== "vitest.d.ts") fs.writeFileSync(`dist/${name.replace(/ts$/, "cts")}`, text.replaceAll('.js"', '.cjs"').replace('import "./element.cjs";\n', ""));
  }
  for (const name of fs.readdirSync(ROOT).filter((file) => file.startsWith("LICENSE"))) fs.copyFileSync(`${ROOT}/${name}`, `dist/${name}`);
}

checkTools();
for (const folder of ["build", "dist"]) fs.rmSync(folder, { recursive: true, force: true });
fs.mkdirSync("dist/fonts", { recursive: true });
/** @type {{ target_directory: string, packages: { name: string, manifest_path: string }[] }} */
const { target_directory: targets, packages } = JSON.parse(run("cargo", ["metadata", "--locked", "--format-version", "1", "--filter-platform", TARGET]));
buildModule(targets, { glue: "curves", file: "curves.wasm", flags: [], linking: [stackOf(1 << 18)] });
// usvg recurses as deep as a document's groups are nested.
const linking = [stackOf(1 << 24), INLINING];
buildModule(targets, { glue: "whole", file: "fairline.wasm", flags: ["--features", "whole"], linking });
buildModule(targets, { glue: "node", file: "fairline.node.wasm", flags: ["--features", "golden"], linking });
copyFonts(packages.filter(({ name }) => ["dejavu", "ratex-katex-fonts"].includes(name)).map((crate) => path.dirname(crate.manifest_path)));
await bundle();
copyTypesAndLicences();
