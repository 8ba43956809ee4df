// Run from the project's top folder, so that the pages under src/ are linted too.

import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["bindings/js/build", "bindings/js/dist"] },
  js.configs.recommended,
  { files: ["src/**", "bindings/js/src/**"], languageOptions: { globals: globals.browser } },
  { files: ["bindings/js/build.js", "bindings/js/src/golden.js", "bindings/js/src/node/**"], languageOptions: { globals: globals.node } },
  // The tests hand functions to the browser.
  { files: ["tests/**", "benches/**", "bindings/js/test/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
