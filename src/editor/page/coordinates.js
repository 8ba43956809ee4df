// Typing the coordinates of the chosen point, and snapping to a grid.

import { send } from "./link.js";

/** @import { Curve, Grip } from "./types.js" */

const [x, y, snap, step] = ["x", "y", "snap", "step"].map(
  (id) => /** @type {HTMLInputElement} */ (document.getElementById(id)),
);

/** The least distance between the lines of the grid that is suggested, in the picture's pixels. */
const LEAST_STEP = 12;

/** @type {Grip | undefined} */
let shown;

/** The step to snap to, in the figure's coordinates, if snapping is on. */
export const snapStep = () => (snap.checked && Number(step.value) > 0 ? Number(step.value) : undefined);

/** @param {Grip | undefined} grip @param {Curve | undefined} curve */
export function showCoordinates(grip, curve) {
  const isSame = ["curve", "point", "side"].every((key) => Object(grip)[key] === Object(shown)[key]);
  for (const [axis, input] of [x, y].entries()) {
    input.disabled = !grip?.typed;
    // What is being typed is not overwritten by news of something else.
    const isTyping = isSame && input === document.activeElement && grip?.typed?.[axis] === shown?.typed?.[axis];
    if (!isTyping) input.value = grip?.typed?.[axis] ?? "";
  }
  shown = grip;
  if (curve && !snap.checked && !step.dataset.chosen) {
    const least = LEAST_STEP / Math.max(...curve.scale.map(Math.abs));
    const power = 10 ** Math.floor(Math.log10(least));
    step.value = String(Number((power * ([1, 2, 5].find((it) => it * power >= least) ?? 10)).toPrecision(1)));
  }
}

step.addEventListener("input", () => {
  step.dataset.chosen = "yes";
  snap.checked = true;
});

for (const input of [x, y]) {
  input.addEventListener("change", () => {
    if (!shown) return;
    const { curve, point, side } = shown;
    send({ do: "place", curve, point, side, to: [x.value, y.value], smooth: true });
  });
}
