// Playing an animation, and choosing its frame.

import { follow, isSliding } from "./sliders.js";

/** @import { Link, Picture } from "./types.js" */

/**
 * A player that is worked by a `button` and a `slider`.
 * @param {Link} link @param {{ button: HTMLElement, slider: HTMLInputElement }} controls
 */
export function newPlayer(link, { button, slider }) {
  /** @type {Picture | null} */
  let shown = null;
  /** Counts the starts and the stops, so that a loop knows when it is out of date. It is odd while playing. */
  let turn = 0;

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
      if (turn !== own || link.isGesturing()) continue;
      position = (position + (elapsed * shown.fps) / 1000) % shown.frames;
      if (Math.floor(position) === shown.frame) continue;
      const { lost, refused } = await link.send({ do: "seek", frame: Math.floor(position) });
      if (lost || refused) setPlaying(false);
    }
  }

  /** @param {Picture | null} picture @param {boolean} isSettled */
  function show(picture, isSettled) {
    shown = picture;
    if (!picture || picture.frames === 1) return setPlaying(false);
    slider.max = String(picture.frames - 1);
    if (isSettled && !isSliding()) slider.valueAsNumber = picture.frame;
  }

  button.addEventListener("click", () => setPlaying(turn % 2 === 0));
  slider.addEventListener("input", () => setPlaying(false));
  follow(link, slider, (frame) => ({ do: "seek", frame }));
  return { show, setPlaying };
}
