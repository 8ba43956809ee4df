// `path` and `spline` in both entries, against the command and against formulas.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";

import * as whole from "fairline";
import * as curves from "fairline/curves";

import { assertNear, csvOf, printed, randomFrom } from "./helpers.js";

const ENTRIES = [curves, whole];
const quiet = { onWarning() {} };
const random = randomFrom(22);
const POINTS = Array.from({ length: 7 }, (_, index) => [index * 10 + 8 * random(), 40 * random()]);
const SQUARE = whole.spline("M0 0H4V4H0Z");

const refuses = (work, pattern, place = {}) =>
  assert.throws(work, (error) => {
    assert.ok(error instanceof whole.FairlineError && error instanceof curves.FairlineError, error.stack);
    assert.match(error.message, pattern);
    for (const [key, value] of Object.entries(place)) assert.equal(error.place[key], value);
    return true;
  }, `${work} should fail with ${pattern}`);

test("every basis gives the command's path data", () => {
  const weights = POINTS.map((_, index) => 1 + (index % 3));
  const tangents = POINTS.map((_, index) => [1, index - 3]);
  const hermite = [{ tangents }, csvOf(POINTS.map((point, at) => [...point, ...tangents[at]]), "x,y,dx,dy")];
  const matrix = [[0, 1, 0, 0], [-0.5, 0, 0.5, 0], [1, -2.5, 2, -0.5], [-0.5, 1.5, -1.5, 0.5]];
  const needs = {
    hermite,
    osculating: hermite,
    nurbs: [{ weights }, csvOf(POINTS.map((point, at) => [...point, weights[at]]), "x,y,w")],
    matrix: [{ matrix }, csvOf(POINTS), `--matrix=${matrix}`],
  };
  let bases;
  assert.throws(() => whole.path(POINTS, { basis: "?" }), ({ help }) => (bases = help.match(/(?<=`)[a-z-]+(?=`)/g)).length === 22);
  for (const basis of bases) {
    const [options, table, ...flags] = needs[basis] ?? [{}, csvOf(POINTS)];
    const wanted = printed("path", table, "--basis", basis, ...flags);
    for (const { path } of ENTRIES) assert.equal(path(POINTS, { basis, ...options, ...quiet }), wanted, basis);
  }
});

test("options mean what their flags mean", () => {
  const cases = [
    [{ closed: true, alpha: 1, digits: "full" }, "--closed --alpha 1 --digits full"],
    [{ closed: false, tension: "1/4", digits: undefined, ends: null }, "--tension 1/4"],
    [{ basis: "natural", time: "x", startTangent: [1, -2] }, "--basis natural --time x --start-tangent 1,-2"],
    [{ basis: "b-spline", degree: 5, tolerance: 0.01 }, "--basis b-spline --degree 5 --tolerance 0.01"],
    [{ basis: "smoothing", lambda: 3 }, "--basis smoothing --lambda 3"],
  ];
  for (const [options, flags] of cases) {
    for (const { path } of ENTRIES) assert.equal(path(POINTS, { ...options, ...quiet }), printed("path", csvOf(POINTS), ...flags.split(" ")));
  }
  const further = { fit: [400, 300], outline: "2mm", relative: true, subtract: "M0 0H99V99Z", ...quiet };
  assert.equal(whole.path(POINTS, further), printed("path", csvOf(POINTS), "--fit=400x300", "--outline=2mm", "--relative", "--subtract=M0 0H99V99Z"));
  assert.equal(whole.path(POINTS, { x: 2, y: 1, ...quiet }), printed("path", csvOf(POINTS), "--x=2", "--y=1"));
});

test("numbers of any size are written to the last figure as the command writes them", () => {
  // Single precision and small whole numbers over powers of two fall halfway between two texts.
  const kinds = [() => Math.fround(200 * random()), () => Math.floor(999 * random()) / 2 ** Math.floor(70 * random()), () => -(10 ** (200 * random() - 110))];
  const points = Array.from({ length: 3000 }, (_, index) => [index, kinds[index % 3]()]).concat([[3000, 5e-324], [3001, 1e23]]);
  for (const digits of ["full", 0, 14, 16, 17, 21, 40, 340]) {
    assert.equal(curves.path(points, { basis: "linear", digits }), printed("path", csvOf(points), "--basis=linear", `--digits=${digits}`), `${digits} digits`);
  }
  refuses(() => curves.path([[0, 0], [1, -1.5e200]]), /the coordinate -1.5e200 is too large: the limit is 1e100/);
  refuses(() => curves.spline([[0, 0], [99996, 1]]).flatten({ tolerance: 1e-30 }), /of 1e-30 is too fine for coordinates as large as 1.000e5/);
  for (const alpha of ["", "0x1", "1e", "Infinity"]) refuses(() => curves.path(POINTS, { alpha }), /not a finite number/);
});

test("points come as pairs, objects or a typed array, and a missing one is a gap", () => {
  for (const { path } of ENTRIES) {
    const linear = (points, options) => path(points, { basis: "linear", ...options });
    assert.equal(linear([{ x: 0, y: 1, name: "a" }, { x: 2, y: 3 }]), "M0 1L2 3");
    assert.equal(linear(new Float32Array([0, 1, 2, 3])), "M0 1L2 3");
    for (const gap of [null, [2, null], [NaN, 0], { x: 2, y: undefined }]) {
      const points = [[0, 0], [1, 1], gap, [3, 3], [4, 4]];
      assert.equal(linear(points), "M0 0L1 1M3 3L4 4");
      assert.equal(linear(points, { gaps: "skip" }), "M0 0L1 1L3 3L4 4");
      refuses(() => linear(points, { gaps: "error" }), /missing/, { point: 2 });
    }
  }
  const days = [{ day: new Date(0), mm: 1 }, { day: new Date(864e5), mm: 2 }];
  for (const table of [days, { t: new Float64Array([0, 86400]), v: [1, 2] }, "a;b\n0;1\n86400;2", new TextEncoder().encode("0,1\n86400,2")]) {
    assert.equal(whole.path(table, { basis: "linear" }), "M0 1L86400 2");
  }
});

test("a curve's measures are those of its formula", () => {
  const weights = [1, Math.SQRT1_2, 1];
  for (const { spline } of ENTRIES) {
    const arc = spline([[2, 0], [2, 2], [0, 2]], { basis: "bezier", degree: 2, weights, tolerance: 1e-7 });
    assertNear([arc.length, arc.bounds.min, arc.bounds.max], [Math.PI, 0, 0, 2, 2], 1e-6);
    const { s, point, tangent, normal, curvature } = arc.atFraction(1 / 3);
    assertNear([s, point, tangent, normal], [Math.PI / 3, Math.sqrt(3), 1, -0.5, Math.sqrt(0.75), -Math.sqrt(0.75), -0.5], 1e-5);
    assertNear(curvature, 0.5, 1e-3);
    assertNear([arc.nearest([5, 5]).point, arc.yAt(1), arc.between(0, 1).length], [Math.SQRT2, Math.SQRT2, Math.sqrt(3), 1], 1e-5);
    assert.deepEqual([...arc.yAt([-1, 3])], [NaN, NaN]);
    assert.deepEqual(arc.reversed().atLength(0).point, [0, 2]);
    const [{ points, closed }] = arc.flatten({ tolerance: 0.01 });
    const sagittas = points.slice(1).map(([x, y], at) => 2 - Math.hypot(x + points[at][0], y + points[at][1]) / 2);
    assert.ok(!closed && Math.max(...sagittas) <= 0.01 && points.length < arc.segmentCount + 10);

    const square = spline(SQUARE);
    assert.deepEqual([square.area, square.segmentCount, square.subpaths[0].closed, `${square}`], [16, 4, true, "M0 0L4 0L4 4L0 4Z"]);
    assertNear(square.sample({ step: 6 }).map((sample) => sample.point), [0, 0, 4, 2, 0, 4]);
    assert.deepEqual(square.atParameter(1.5).point, [4, 2]);
  }
});

test("the whole has shapes and more dimensions, and takes the curves of the small entry", () => {
  const [square, other] = [whole.spline(SQUARE), curves.spline([[2, 2], [6, 2], [6, 6], [2, 6]], { basis: "linear", closed: true })];
  assertNear([square.union(other), square.subtract(other), square.intersect(other)].map(({ area }) => Math.abs(area)), [28, 12, 4]);
  assertNear(square.crossings(other).map(({ point }) => point), [4, 2, 2, 4]);
  assert.deepEqual(whole.spline(POINTS, quiet).info(), JSON.parse(printed("info", csvOf(POINTS), "--json")));
  const line = whole.spline([[0, 0, 0, 0], [1, 1, 1, 1]]);
  assertNear([line.dimensions, line.length, line.atFraction(0.5).point], [4, 2, 0.5, 0.5, 0.5, 0.5]);
  refuses(() => line.area, /two dimensions/);
  refuses(() => curves.path(POINTS, { offset: 2 }), /no option `offset`.*import from `fairline`/s);
  refuses(() => whole.render("figure.toml"), /name of a file/);
  refuses(() => whole.path("M0 0\nL1 x"), /./, { line: 2 });
  for (const input of [[[0, 0, 0], [1, 1, 1]], "M0 0L1 1"]) refuses(() => curves.path(input), /import from `fairline`/);
});

test("bad input is an error with its place and its remedy, in JavaScript's spelling", () => {
  for (const { path, spline } of ENTRIES) {
    refuses(() => path([[0, 0], null, [5, 0], [7, 1], [6, 0]], { basis: "pchip" }), /needs x to rise.*`sort` puts.*`basis: "catmull-rom"`/s, { point: 4 });
    refuses(() => path([[0, 0], [1, Infinity]]), /not a finite number/, { point: 1 });
    refuses(() => path([[0, 0], [1, 1, 1]]), /3 coordinates/, { point: 1 });
    refuses(() => path(POINTS, { step_at: 1 }), /no option `step_at`.*did you mean `stepAt`/s);
    refuses(() => path(POINTS, { stepAt: 1 }), /`stepAt` does not apply to the basis `catmull-rom`/);
    refuses(() => path(POINTS, { basis: "nurbs", weights: [1] }), /7 points, but 1 values in `weights`/);
    refuses(() => path([0, 1, 2, 3]), /two ways/);
    refuses(() => path(new Float64Array(3)), /3 numbers/);
    refuses(() => spline(SQUARE).yAt(1), /more than one y/);
    refuses(() => spline(SQUARE).sample({ count: 1e9 }), /limit/);
    const odd = [undefined, null, 7, [], [[]], {}, () => 1, Symbol("a"), [["a", {}]], new Map(), [Symbol("a")], [[1n, Symbol("a")]]];
    for (const value of odd) refuses(() => path(value), /./);
    for (const value of [NaN, -1, "?", {}.toString, [[null]], { a: Symbol("a") }]) refuses(() => path(POINTS, { alpha: value }), /alpha/);
    for (const value of [NaN, "a", undefined, [1, 2], Symbol("a")]) refuses(() => spline(SQUARE).atLength(value), /./);
    refuses(() => path(POINTS, "linear"), /give an object/);
    assert.equal(path([[0, 0], [1, 1]], { basis: "linear" }), "M0 0L1 1");
  }
});

test("warnings go to the console or to a listener, and `strict` makes them errors", (t) => {
  const [table, heard, warn] = ["x,y\n0,1\n1,2\n2,-999\n3,1\n4,3\n", [], t.mock.method(console, "warn", () => {})];
  whole.path(table, { basis: "linear", onWarning: (warning) => heard.push(warning) });
  whole.path([[0, 0], [1, 2], [2, 1]]);
  assert.deepEqual([warn.mock.callCount(), heard.map(({ kind, place }) => [kind, place.line])], [0, [["warning", 4]]]);
  whole.path(table, { basis: "linear" });
  assert.match(warn.mock.calls[0].arguments[0], /add `na: -999`/);
  refuses(() => whole.path(table, { basis: "linear", strict: true }), /far from the other values/);
});

test("long use takes no more memory, even if the garbage collector never runs", (t) => {
  const instances = t.mock.method(WebAssembly, "Instance");
  // The copies for `require` have not started yet, so their memories can be watched.
  for (const [index, name] of ["fairline/curves", "fairline"].entries()) {
    const { path, spline, render } = createRequire(import.meta.url)(name);
    const round = (count) => {
      for (let turn = 0; turn < count; turn += 1) {
        spline(POINTS, quiet).atFraction(0.5);
        assert.throws(() => path(POINTS, { alpha: 7 }));
        if (turn % 100 === 0) render?.(POINTS, quiet);
      }
      return instances.mock.calls[index].result.exports.memory.buffer.byteLength;
    };
    const early = round(1000);
    assert.equal(round(20_000), early);
  }
});
