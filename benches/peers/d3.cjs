// A CSV of points as centripetal Catmull-Rom path data, with d3: node d3.cjs IN OUT
const fs = require("node:fs");
const { pathToFileURL } = require("node:url");

const load = (name) => import(pathToFileURL(`node_modules/${name}/src/index.js`));

Promise.all([load("d3-dsv"), load("d3-shape")]).then(([dsv, shape]) => {
  const points = dsv.csvParse(fs.readFileSync(process.argv[2], "utf8"), (row) => [+row.x, +row.y]);
  fs.writeFileSync(process.argv[3], shape.line().curve(shape.curveCatmullRom).digits(3)(points));
});
