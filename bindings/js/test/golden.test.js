// `toMatchGolden` in the real Vitest and Jest, with the command looking at the same folders.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { HERE, blocks, fairline, projectWith } from "./helpers.js";

const BODY = `
const grey = Number(process.env.GREY ?? 100);
const square = (level) => ({ width: 4, height: 4, data: new Uint8ClampedArray(64).map((_, at) => (at % 4 === 3 ? 255 : level)) });
describe("shapes", () => {
  test("a square", () => {
    expect(square(grey)).toMatchGolden();
    expect(square(7)).toMatchGolden();
  });
  test("a/drawing", () => expect('<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><circle r="5"/></svg>').toMatchGolden());
});
`;
const RUNNERS = {
  Vitest: { start: 'import "fairline/vitest";\nimport { describe, expect, test } from "vitest";', file: "a.test.js", args: ["vitest/vitest.mjs", "run"] },
  Jest: { start: 'require("fairline/jest");', file: "a.test.cjs", args: ["jest/bin/jest.js", "--testMatch=**/*.test.cjs"] },
  "Jest in jsdom": { start: 'require("fairline/jest");', file: "a.test.cjs", args: ["jest/bin/jest.js", "--testMatch=**/*.test.cjs", "--env=jsdom"] },
};

function runIn(cwd, [program, ...args], env = {}) {
  const done = spawnSync(process.execPath, [path.join(HERE, "node_modules", program), ...args], { cwd, encoding: "utf8", env: { ...process.env, CI: "", ...env } });
  return { passes: done.status === 0, said: done.stdout + done.stderr };
}

for (const [runner, { start, file, args }] of Object.entries(RUNNERS)) {
  test(`in ${runner}, goldens are written only when asked, and compared by the rule of check`, () => {
    const folder = projectWith({ [file]: start + BODY, "package.json": '{ "type": "module" }' });
    const [goldens, actuals] = ["golden", "node_modules/.cache/fairline/golden"];
    const fails = (pattern, env, ...more) => {
      const { passes, said } = runIn(folder, [...args, ...more], env);
      assert.ok(!passes && pattern.test(said), said);
    };
    const passes = (env, ...more) => {
      const { passes, said } = runIn(folder, [...args, ...more], env);
      assert.ok(passes, said);
    };
    fails(/it has no golden/);
    fails(/never written on CI/, { CI: "true" }, "-u");
    assert.ok(!fs.existsSync(path.join(folder, goldens)));
    passes({}, "-u");
    assert.match(fs.readdirSync(path.join(folder, goldens, "a")).sort().join(" "), /^shapes-a-drawing-\w{8}.png shapes-a-square-2.png shapes-a-square.png$/);

    // Two levels are forgiven, and three are not.
    passes({ GREY: "102" });
    fairline(folder, ["check", actuals, "--golden", goldens]);
    fails(new RegExp(`16 (of 16 )?pixels.*fairline review ${actuals} --golden ${goldens} --filter a/shapes-a-square.png`, "s"), { GREY: "103" });
    fairline(folder, ["check", actuals, "--golden", goldens], 1);
    fs.writeFileSync(path.join(folder, goldens, "rules.toml"), '[[rule]]\nfiles = "a/*square*"\nthreshold = 3\n');
    passes({ GREY: "103" });
  });
}

test("the manual's test runs, and two tests cannot share a golden", () => {
  const manual = blocks("js").find((block) => block.includes("toMatchGolden"));
  const folder = projectWith({ "wave.test.js": manual, "package.json": '{ "type": "module" }' });
  for (const more of [["-u"], []]) assert.ok(runIn(folder, [...RUNNERS.Vitest.args, ...more]).passes);
  fs.appendFileSync(path.join(folder, "wave.test.js"), 'test("other", () => expect("M0 0L1 1").toMatchGolden("The wave"));');
  assert.match(runIn(folder, RUNNERS.Vitest.args).said, /is also that of .*the wave/);
});
