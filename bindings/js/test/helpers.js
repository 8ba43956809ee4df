// What the package's tests share. They run in the folder that `run.js` makes, where `fairline` is installed.

import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { pathToFileURL } from "node:url";

export const { ROOT, colorAt, fairline, folderWith, open, run } = await import(
  pathToFileURL(path.join(process.env.FAIRLINE_CHECKOUT, "tests/browser/harness.js"))
);
export const HERE = import.meta.dirname;
export const DIST = path.join(HERE, "node_modules/fairline/dist");
export const EXAMPLES = path.join(ROOT, "examples");
export const GALLERY = fs.readdirSync(EXAMPLES).filter((name) => name.endsWith(".toml"));

/** A folder under this one, from which `fairline` can be imported, with these files. */
export function projectWith(files) {
  const folder = fs.mkdtempSync(path.join(HERE, "project-"));
  fs.cpSync(folderWith(files), folder, { recursive: true });
  return folder;
}

/** The code blocks of the manual in a language. */
export function blocks(language) {
  const manual = fs.readFileSync(path.join(HERE, "node_modules/fairline/README.md"), "utf8");
  return [...manual.matchAll(/^```(\w+)\n(.*?)^```/gms)].filter((found) => found[1] === language).map((found) => found[2]);
}

/** Numbers from 0 to 1, the same for each seed. */
export const randomFrom = (seed) => () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;

export const csvOf = (rows, header = "x,y") => `${[header, ...rows.map((row) => row.join(","))].join("\n")}\n`;

/** What the command prints for a table, without the last line break. */
export const printed = (command, table, ...flags) => fairline(folderWith({ "a.csv": table }), [command, "a.csv", ...flags]).trimEnd();

/** Asserts that two texts or lists are the same, but for numbers that differ by at most `slack`. */
export function assertNear(actual, expected, slack = 1e-9) {
  const number = /-?\d[\d.]*(e[+-]?\d+)?/g;
  assert.equal(String(actual).replace(number, "0"), String(expected).replace(number, "0"));
  const wanted = String(expected).match(number);
  String(actual).match(number).forEach((found, index) => assert.ok(Math.abs(found - wanted[index]) <= slack, `${actual} is not ${expected}`));
}

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".wasm": "application/wasm" };

/** Serves folders on loopback, each under its prefix, until the test `t` ends. `asked` lists the paths of the requests. */
export async function serveFiles(t, folders) {
  const asked = [];
  const server = http.createServer((request, response) => {
    const name = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
    const prefix = Object.keys(folders).find((start) => name.startsWith(start));
    const file = path.join(folders[prefix], name.slice(prefix.length));
    asked.push(name);
    if (name === "/favicon.ico") return response.writeHead(204).end();
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[path.extname(file)] ?? "application/octet-stream" }).end(fs.readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return { address: `http://127.0.0.1:${server.address().port}/`, asked };
}
