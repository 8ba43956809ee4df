// The editor's controls for an animation.

import { link } from "./link.js";
import { newPlayer } from "./player.js";

/** @import { Picture } from "./types.js" */

const [section, button, slider, number] = ["motion", "play", "frame", "frame-number"].map(
  (id) => /** @type {HTMLInputElement} */ (document.getElementById(id)),
);
const player = newPlayer(link, { button, slider });

/** @param {Picture | null} picture @param {boolean} isSettled */
export function showPlayback(picture, isSettled) {
  section.hidden = !picture || picture.frames === 1;
  number.value = String(picture?.frame ?? 0);
  player.show(picture, isSettled);
}
