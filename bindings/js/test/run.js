// Packs the package, installs it in a new folder outside the checkout, and runs the tests beside this file there.
//
// It needs `npm run build` here, and what `tests/browser/harness.js` needs. Further arguments go to `node --test`.

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const here = import.meta.dirname;
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "fairline-package-"));
const npm = (cwd, ...args) => execFileSync("npm", [...args, "--silent"], { cwd, encoding: "utf8", shell: process.platform === "win32" });

try {
  fs.cpSync(here, folder, { recursive: true, filter: (file) => path.basename(file) !== "node_modules" });
  const packed = npm(path.dirname(here), "pack", "--pack-destination", folder).trim();
  npm(folder, "ci");
  npm(folder, "install", "--no-save", `./${packed}`);
  const env = { ...process.env, FAIRLINE_CHECKOUT: path.resolve(here, "../../..") };
  const tests = process.argv.length > 2 ? process.argv.slice(2) : fs.readdirSync(here).filter((name) => name.endsWith(".test.js"));
  process.exitCode = spawnSync(process.execPath, ["--test", "--test-concurrency=1", ...tests], { cwd: folder, env, stdio: "inherit" }).status ?? 1;
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
