import type { GoldenMatchers } from "./index.js";

declare global {
  namespace jest {
    interface Matchers<R> extends GoldenMatchers<R> {}
  }
}
