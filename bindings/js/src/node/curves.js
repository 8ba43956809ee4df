export { FairlineError } from "../host.js";
export { curve, path, spline } from "../planar.js";
