export { toMatchGolden } from "../golden.js";
export { FairlineError } from "../host.js";
export { withFonts } from "../module.js";
export { curve, path, render, spline, text } from "../whole.js";
