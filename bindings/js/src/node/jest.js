// Adds `toMatchGolden` to Jest's `expect`.

import { toMatchGolden } from "fairline";

Object(globalThis).expect.extend({ toMatchGolden });
