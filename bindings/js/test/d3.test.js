// `curve` in the real d3, against d3's own curves.

import assert from "node:assert/strict";
import { test } from "node:test";

import * as d3 from "d3";
import * as whole from "fairline";
import { curve } from "fairline/curves";

import { assertNear, randomFrom } from "./helpers.js";

const random = randomFrom(3);
const DATA = Array.from({ length: 14 }, (_, index) => [index * 10 + 8 * random(), index === 6 ? null : 40 * random()]);
const isDefined = ([, y]) => y !== null;

/** Points along all that a generator draws, so that a line and a straight cubic count as the same. */
function traced(generator, data) {
  const [trace, at] = [[], [0, 0]];
  const cubic = (...rest) => {
    const [x, y] = [0, 1].map((axis) => [at[axis], rest[axis], rest[2 + axis], rest[4 + axis]]);
    if (Math.hypot(x[3] - x[0], y[3] - y[0]) > 1e-9) trace.push([x, y].map(([a, b, c, d]) => [(a + 3 * b + 3 * c + d) / 8, d]));
    [at[0], at[1]] = [x[3], y[3]];
  };
  const context = {
    moveTo: (x, y) => trace.push("move", ([at[0], at[1]] = [x, y])),
    lineTo: (x, y) => cubic(...at, x, y, x, y),
    bezierCurveTo: cubic,
    closePath: () => trace.push("close"),
  };
  generator.context(context)(data);
  return trace;
}

const TWINS = [
  [d3.curveLinear, { basis: "linear" }],
  [d3.curveNatural, { basis: "natural" }],
  [d3.curveStepAfter, { basis: "step", stepAt: 1 }],
  [d3.curveStepBefore, { basis: "step", stepAt: 0 }],
  [d3.curveCatmullRom, { ends: "zero" }],
  [d3.curveBasis, { basis: "b-spline", ends: "repeat" }],
];

test("lines and areas with a gap are those of d3's own curves", () => {
  for (const [theirs, options] of TWINS) {
    for (const make of [d3.line, () => d3.area().y0(([x]) => 50 + x / 9)]) {
      const [ours, wanted] = [curve(options), theirs].map((factory) => traced(make().defined(isDefined).curve(factory), DATA));
      // d3 makes the first piece of its B-spline a line, whose middle is not that of the same piece as a cubic.
      const ends = (trace) => (options.basis === "b-spline" ? trace.map((step) => step.map?.((axis) => axis.at?.(-1) ?? axis) ?? step) : trace);
      assertNear(ends(ours), ends(wanted));
    }
  }
});

test("a closed curve works in a radial line, and the whole entry has the same factory", () => {
  const star = Array.from({ length: 7 }, (_, index) => [(index * 2 * Math.PI) / 7, 5 + (index % 2)]);
  const ours = d3.lineRadial().curve(whole.curve({ closed: true }))(star);
  const theirs = d3.lineRadial().curve(d3.curveCatmullRomClosed)(star);
  // d3 starts its loop at the second point.
  const cubics = (data) => data.replace("Z", "").split("C").slice(1);
  assertNear([...cubics(ours).slice(1), cubics(ours)[0]], cubics(theirs), 2e-3);
  assert.ok(ours.endsWith("Z"));
});

test("a NaN breaks an area as `defined` would, or is skipped", () => {
  const [data, area] = [DATA.map(([x, y]) => [x, y ?? NaN]), (options) => d3.area().curve(curve(options))];
  assert.equal(area()(data), area().defined(isDefined)(DATA));
  assert.equal(area({ gaps: "skip" })(data), area()(DATA.filter(isDefined)));
});

test("stacked areas meet exactly, whichever way a basis leans", () => {
  const [data, factory] = [DATA.slice(0, 6), curve({ basis: "kochanek-bartels", bias: 0.8 })];
  const top = whole.spline(d3.line().curve(factory).digits(9)(data));
  const above = whole.spline(d3.area().y0(([, y]) => y).y1(100).curve(factory).digits(9)(data));
  for (const share of [0.1, 0.3, 0.6]) assertNear(above.nearest(top.atFraction(share).point).point, top.atFraction(share).point, 1e-6);
});

test("weights may come from a function, and a short run is a line with one warning", () => {
  const arc = d3.line().digits(9).curve(curve({ basis: "bezier", degree: 2, weights: (_, index) => (index === 1 ? Math.SQRT1_2 : 1) }));
  assertNear(whole.spline(arc([[9, 0], [9, 9], [0, 9]])).length, 4.5 * Math.PI, 1e-3);
  const heard = [];
  const line = d3.line().curve(curve({ basis: "b-spline", onWarning: ({ reason }) => heard.push(reason) }));
  assert.deepEqual([line([[0, 0], [1, 2]]), line([[0, 0], [2, 1]]), line([])], ["M0,0L1,2", "M0,0L2,1", null]);
  assert.equal(heard.length, 1);
  assert.throws(() => d3.area().curve(curve({ gaps: "error" }))([[0, 0], [1, NaN], [2, 1]]), /missing/);
  assert.throws(() => d3.line().curve(curve({ alpha: 3 }))(DATA), /alpha/);
});
