// Adds `toMatchGolden` to Vitest's `expect`.

import { toMatchGolden } from "fairline";
import { expect } from "vitest";

expect.extend({ toMatchGolden });
