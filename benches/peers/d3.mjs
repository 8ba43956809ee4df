// A CSV of points as centripetal Catmull-Rom path data, with d3: node d3.mjs IN OUT
import fs from "node:fs";

import { csvParse } from "d3-dsv";
import { curveCatmullRom, line } from "d3-shape";

const points = csvParse(fs.readFileSync(process.argv[2], "utf8"), (row) => [+row.x, +row.y]);
fs.writeFileSync(process.argv[3], line().curve(curveCatmullRom).digits(3)(points));
