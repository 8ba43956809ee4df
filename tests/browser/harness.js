// What the browser tests share: the binary, a working folder, and pages in Chromium.
//
// Run them with `npm ci && npm test` in this folder, after `cargo build`. $FAIRLINE names another binary, and
// $CHROMIUM a browser that is not on the PATH.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const EXE = process.platform === "win32" ? ".exe" : "";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const FAIRLINE = path.resolve(ROOT, process.env.FAIRLINE ?? `target/debug/fairline${EXE}`);

const folders = [];
let launched;

after(async () => {
  await (await launched)?.close();
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
});

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome", "chrome"];
  const candidates = process.env.PATH.split(path.delimiter).flatMap((dir) => names.map((name) => path.join(dir, name + EXE)));
  const found = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  assert.ok(found, "Chromium is not on the PATH: install it, or name it in $CHROMIUM");
  return found;
}

/** A temporary folder that holds `files`, given as `{ name: content }`. */
export function folderWith(files = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "fairline-"));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** Runs fairline in `folder`, asserts its exit status, and returns its standard output. */
export function fairline(folder, args, status = 0) {
  const done = spawnSync(FAIRLINE, args, { cwd: folder, encoding: "utf8" });
  assert.ifError(done.error);
  assert.equal(done.status, status, done.stderr + done.stdout.slice(0, 1000));
  return done.stdout;
}

/** Runs a program in `folder`, with fairline on its PATH, and returns its standard output. A failure throws all that it said. */
export function run(folder, program, args) {
  const env = { ...process.env, FAIRLINE, PATH: path.dirname(FAIRLINE) + path.delimiter + process.env.PATH };
  const done = spawnSync(program, args, { cwd: folder, encoding: "utf8", env, maxBuffer: 1 << 28 });
  assert.ifError(done.error);
  assert.equal(done.status, 0, done.stdout.slice(-3000) + done.stderr);
  return done.stdout;
}

/**
 * Opens a file or an http address in a new page, which closes when the test `t` ends. The test fails if the page
 * throws or logs an error. `options` are those of a Playwright context, such as `colorScheme`.
 */
export async function open(t, address, options = {}) {
  launched ??= chromium.launch({ executablePath: findChromium() });
  const page = await (await launched).newPage({ viewport: { width: 1280, height: 800 }, ...options });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });
  await page.goto(address.startsWith("http") ? address : pathToFileURL(address).href);
  return page;
}

/** Runs `fairline edit` or `review` in `folder`, and opens its page as `open` does. `exited` gives its exit status. */
export async function serve(t, folder, args, options) {
  const server = spawn(FAIRLINE, [...args, "--no-open"], { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
  const exited = once(server, "exit").then(([status]) => status);
  let page;
  // The page goes first, or it would complain that the server has gone.
  t.after(() => Promise.resolve(page?.close()).finally(() => server.kill()));
  const [address] = await once(readline.createInterface(server.stdout), "line");
  page = await open(t, address, options);
  return { page, address, exited };
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** The red, green and blue that the page really shows at a point of its viewport. */
export async function colorAt(page, x, y) {
  const png = await page.screenshot({ clip: { x: Math.floor(x), y: Math.floor(y), width: 1, height: 1 } });
  return page.evaluate(async (bytes) => {
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
    return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  }, [...png]);
}
