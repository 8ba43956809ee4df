import "vitest";

import type { GoldenMatchers } from "./index.js";

declare module "vitest" {
  interface Matchers<T = any> extends GoldenMatchers {}
}
