// Playing an animation, and choosing its frame.

import { isGesturing, send } from "./link.js";
import { follow, isSliding } from "./sliders.js";

/** @import { Picture } from "./types.js" */

const [section, button, slider, number] = ["motion", "play", "frame", "frame-number"].map(
  (id) => /** @type {HTMLInputElement} */ (document.getElementById(id)),
);

/** @type {Picture | null} */
let shown = null;
/** Counts the starts and the stops, so that a loop knows when it is out of date. It is odd while playing. */
let turn = 0;

/** @param {Picture | null} picture @param {boolean} isSettled */
export function showPlayback(picture, isSettled) {
  shown = picture;
  section.hidden = !picture || picture.frames === 1;
  if (!picture || section.hidden) return setPlaying(false);
  slider.max = String(picture.frames - 1);
  number.value = String(picture.frame);
  if (isSettled && !isSliding()) slider.valueAsNumber = picture.frame;
}

/** @param {boolean} plays */
function setPlaying(plays) {
  if (plays === (turn % 2 === 1)) return;
  turn += 1;
  button.textContent = plays ? "Pause" : "Play";
  if (plays) play(turn);
}

/** Follows the clock, and skips the frames that there is no time to draw. It waits during a drag. @param {number} own */
async function play(own) {
  let [position, before] = [shown?.frame ?? 0, performance.now()];
  while (turn === own && shown) {
    const now = await new Promise(requestAnimationFrame);
    const elapsed = Math.max(0, now - before);
    before = now;
    if (turn !== own || isGesturing()) continue;
    position = (position + (elapsed * shown.fps) / 1000) % shown.frames;
    if (Math.floor(position) === shown.frame) continue;
    const { lost, refused } = await send({ do: "seek", frame: Math.floor(position) });
    if (lost || refused) setPlaying(false);
  }
}

button.addEventListener("click", () => setPlaying(turn % 2 === 0));
slider.addEventListener("input", () => setPlaying(false));
follow(slider, (frame) => ({ do: "seek", frame }));
