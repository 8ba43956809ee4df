// `toMatchGolden`, for Vitest and Jest: where the files are. The module decides whether two pictures match.

import crypto from "node:crypto";
import fs from "node:fs";
import path from "node:path";

import { refusal } from "./host.js";
import { runtime } from "./module.js";
import { checked } from "./options.js";
import { run } from "./whole.js";

/** @import { GoldenOptions } from "../types/index.js" */

/** By golden: the test that has it, and its name as that test spells it. @type {Map<string, string>} */
const owners = new Map();
/** By test: how many pictures without a name it has had in this run of it. @type {Map<string, { count: number, calls: number }>} */
const unnamed = new Map();

const isOnCi = () => !["", "0", "false"].includes((process.env.CI ?? "").toLowerCase());
/** @param {string} file */
const readIfThere = (file) => (fs.existsSync(file) ? fs.readFileSync(file) : undefined);
/** A path as it can be pasted into a shell. @param {string} text */
const quoted = (text) => (/^[\w./\\-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

/** Writes a file whole or not at all. @param {string} file @param {Uint8Array} bytes */
function write(file, bytes) {
  const draft = path.join(path.dirname(file), `.${path.basename(file)}.${crypto.randomUUID()}`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  try {
    fs.writeFileSync(draft, bytes);
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** The test's name, and a number from its second picture on. @param {string} test @param {string} key @param {number} calls */
function nameAfter(test, key, calls) {
  // The runner counts assertions from the start of each run of a test, so a retry shows as a count that has not risen.
  const earlier = unnamed.get(key);
  const count = earlier && calls > earlier.calls ? earlier.count + 1 : 1;
  unnamed.set(key, { count, calls });
  return count === 1 ? test : `${test} ${count}`;
}

/** The golden's path under its folder. @param {any} state @param {string | undefined} given */
function goldenName({ testPath, currentTestName = "", assertionCalls }, given) {
  const test = currentTestName.replaceAll(" > ", " ");
  const owner = `${testPath}: ${test}`;
  const parts = [path.basename(testPath).replace(/(\.(test|spec))?\.\w+$/, ""), given ?? nameAfter(test, owner, assertionCalls)];
  const name = `${parts.map((part) => runtime.call((glue) => glue.fileStem(part))).join("/")}.png`;
  // Some systems ignore the case of letters.
  const key = path.join(path.dirname(testPath), name).toLowerCase();
  if ((owners.get(key) ?? owner) !== owner) {
    throw refusal("usage", `the golden ${name} is also that of ${owners.get(key)}`, "give one of them another name");
  }
  owners.set(key, owner);
  return name;
}

/** @this {any} @param {unknown} received @param {string | GoldenOptions} [nameOrOptions] @param {GoldenOptions} [further] */
export function toMatchGolden(received, nameOrOptions, further) {
  if (this.isNot) throw refusal("usage", "`toMatchGolden` cannot be used with `not`");
  const [given, options] = typeof nameOrOptions === "string" ? [nameOrOptions, further] : [undefined, nameOrOptions];
  const name = goldenName(this, given);
  const goldens = path.relative(".", path.join(path.dirname(this.testPath), "golden"));
  const actuals = path.join("node_modules/.cache/fairline", goldens.replaceAll("..", "up"));
  const [golden, rules] = [name, "rules.toml"].map((file) => readIfThere(path.join(goldens, file)));
  const [png, failure] = run((call, input) => runtime.glue.golden(call, input, goldens, name, golden, rules), received, checked(options), true);

  // Every picture is kept, or `fairline review` would take the goldens of those that pass for obsolete.
  write(path.join(actuals, name), png);
  const updates = (this.snapshotState?.snapshotUpdateState ?? this.snapshotState?._updateSnapshot) === "all";
  if (failure && updates && !isOnCi()) write(path.join(goldens, name), png);
  const review = ["fairline", "review", actuals, "--golden", goldens, "--filter", name].map(quoted).join(" ");
  const remedy = isOnCi() ? "goldens are never written on CI" : "`--update` (Vitest) or `-u` (Jest) accepts it";
  return {
    pass: !failure || (updates && !isOnCi()),
    message: () => `${path.join(goldens, name)}: ${failure}\nthe picture is ${path.join(actuals, name)}\nhelp: ${remedy}; to see both, run ${review}`,
  };
}
