// `fairline review`, by key and by click, judged by the files that it leaves.

import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { test } from "node:test";

import { colorAt, fairline, folderWith, open, press, serve } from "./harness.js";

const CHECK = ["sources", "--golden", "golden"];
const FAILURES = ["changed a.svg", "changed b.svg", "missing new.svg", "obsolete gone.png"];

const svg = (fill) => `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100"><rect width="200" height="100" fill="${fill}"/></svg>`;

/** A review of the `FAILURES`. `failures` gives those that a check finds now. */
async function review(t) {
  const folder = folderWith(Object.fromEntries(["a", "b", "gone", "same"].map((name) => [`sources/${name}.svg`, svg("green")])));
  fairline(folder, ["check", ...CHECK, "--update"]);
  for (const name of ["a", "b", "new"]) fs.writeFileSync(path.join(folder, `sources/${name}.svg`), svg("blue"));
  fs.rmSync(path.join(folder, "sources/gone.svg"));
  const served = await serve(t, folder, ["review", ...CHECK]);
  const verdict = (text) => served.page.waitForSelector(`#verdict:text-is('${text}')`);
  await verdict("4 to review");
  const failures = (status = 1) =>
    JSON.parse(fairline(folder, ["check", ...CHECK, "--json"], status))
      .entries.filter((entry) => entry.status !== "same")
      .map((entry) => `${entry.status} ${entry.name}`);
  return { ...served, folder, verdict, failures };
}

test("the golden and the new picture are shown", async (t) => {
  const { page } = await review(t);
  const colors = [];
  for (const picture of await page.locator("img").all()) {
    await picture.evaluate((image) => image.decode());
    const box = await picture.boundingBox();
    colors.push(await colorAt(page, box.x + box.width / 2, box.y + box.height / 2));
  }
  assert.deepEqual(colors, [[0, 128, 0], [0, 0, 255]]);
});

test("quick keys decide the entries in turn, and undo goes back to each", async (t) => {
  const { page, verdict, failures } = await review(t);
  await press(page, "a", "r", "a");
  await verdict("1 to review");
  assert.deepEqual(failures(), ["changed b.svg", "obsolete gone.png"]);
  await press(page, "u", "u", "u");
  await verdict("4 to review");
  assert.deepEqual([await page.textContent("#name"), failures()], ["a.svg", FAILURES]);
});

test("accepting all leaves what was rejected, and a reload loses no decision", async (t) => {
  const { page, verdict, failures, exited } = await review(t);
  await page.click("#reject");
  await page.getByRole("button", { name: "Accept all 3" }).click();
  await verdict("3 accepted, 1 rejected, 0 left open");
  assert.deepEqual(failures(), ["changed a.svg"]);

  await page.reload();
  await page.click("#accept");
  await verdict("4 accepted, 0 rejected, 0 left open");
  await page.click("#finish");
  assert.deepEqual([await exited, failures(0)], [0, []]);
});

test("all means those that the filter lists, and one undo takes them back", async (t) => {
  const { page, verdict, failures, exited } = await review(t);
  await press(page, "/", ..."a.svg", "Enter", "Shift+A");
  await verdict("3 to review");
  assert.deepEqual(failures(), FAILURES.slice(1));
  await page.fill("#search", "");
  await page.click("#reject-all");
  await page.click("#undo");
  await page.click("#undo");
  await verdict("4 to review");
  await press(page, "q");
  assert.deepEqual([await exited, failures()], [1, FAILURES]);
});

test("a golden that changed meanwhile is kept, and the page says so", async (t) => {
  const { page, folder, failures } = await review(t);
  fairline(folder, ["check", ...CHECK, "--update", "--filter", "a.svg"]);
  await press(page, "a");
  assert.match(await page.locator("#faults:visible").textContent(), /a\.png has changed since this review began/);
  assert.deepEqual([await page.textContent("#name"), failures()], ["a.svg", FAILURES.slice(1)]);
});

test("a page of another origin cannot accept, even with the token, nor can the address without it be opened", async (t) => {
  const { page, address, failures } = await review(t);
  const elsewhere = http.createServer((_, response) => response.end("elsewhere")).listen(0, "127.0.0.1");
  t.after(() => elsewhere.close());
  await once(elsewhere, "listening");
  // It is not watched for errors, since refusals are logged as such.
  const stranger = await page.context().browser().newPage();
  t.after(() => stranger.close());
  await stranger.goto(`http://127.0.0.1:${elsewhere.address().port}/`);
  const body = JSON.stringify({ do: "accept", entries: [0] });
  const send = ([url, body]) => fetch(url, { method: "POST", mode: "no-cors", body }).then(() => {}, () => {});
  await stranger.evaluate(send, [`${address}session`, body]);
  assert.equal((await stranger.goto(new URL("/", address).href)).status(), 403);
  assert.deepEqual(failures(), FAILURES);

  // The same request from the review's own origin goes through.
  await (await open(t, address)).evaluate(send, [`${address}session`, body]);
  assert.deepEqual(failures(), FAILURES.slice(1));
});
