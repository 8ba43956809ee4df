// What a reader sees of a figure that has loaded: the picture with its grips, its sliders and its buttons.

import { Grips } from "../../../../src/editor/page/grips.js";
import { newPlayer } from "../../../../src/editor/page/player.js";
import { newLink } from "../../../../src/editor/page/queue.js";
import { sliderSet } from "../../../../src/editor/page/sliders.js";

/** @import { State } from "../../../../src/editor/page/types.js" */
/** @import { Session } from "./session.js" */

const PARTS = `
  <div id="sheet" part="picture">
    <div id="picture"></div>
    <div id="grips" role="group" aria-label="Points. The arrow keys move them."></div>
  </div>
  <button id="reset" part="reset" hidden>Reset</button>
  <div id="controls" part="controls">
    <div id="motion" class="row" hidden><button id="play">Play</button><input id="frame" type="range" min="0" aria-label="Frame"></div>
  </div>`;

const GREEK = "alpha α beta β gamma γ delta δ epsilon ε theta θ lambda λ mu μ rho ρ sigma σ tau τ phi φ omega ω".split(" ");

/** A constant is named in letters of any keyboard, and is shown as its labels show it. @param {string} name */
const spelt = (name) => (GREEK.indexOf(name) % 2 === 0 ? GREEK[GREEK.indexOf(name) + 1] : name.replaceAll("_", " "));

export class View {
  root = Object.assign(document.createElement("div"), { id: "view", innerHTML: PARTS });
  /** Whether the reader has left the animation playing. It rests all the same while it cannot be seen. */
  #plays = !matchMedia("(prefers-reduced-motion: reduce)").matches;

  /** @param {Session} session @param {{ onInput: () => void, onChange: () => void, onError: (error: unknown) => void }} listeners */
  constructor(session, { onInput, onChange, onError }) {
    this.session = session;
    /** @param {unknown} error */
    const lose = (error) => (onError(error), { lost: true });
    this.link = newLink((request) => session.answer(request).catch(lose), ({ state, refused }, request) => {
      if (state) this.#show(state);
      // A move that the figure cannot follow leaves it where it last could.
      if (!state || refused) return;
      if (["drag", "constant", "cancel", "reload"].includes(request.do)) onInput();
      if (["settle", "reload"].includes(request.do)) onChange();
    });
    const [sheet, picture, layer, button, slider] = ["sheet", "picture", "grips", "play", "frame"].map((id) => this.#part(id));
    this.grips = new Grips({ sheet, picture, layer, send: this.link.send, isForReader: true });
    this.player = newPlayer(this.link, { button, slider });
    this.showSliders = sliderSet(this.link, {
      prefix: "constant",
      nameOf: spelt,
      parentOf: () => this.#part("controls"),
      stepOf: () => "any",
      requestFor: (name, value) => ({ do: "constant", curve: 0, name, value }),
    });
    button.addEventListener("click", () => (this.#plays = !this.#plays));
    slider.addEventListener("input", () => (this.#plays = false));
    this.#part("reset").addEventListener("click", () => this.reset());
    // A page may turn to its next chapter on an arrow.
    this.#part("controls").addEventListener("keydown", (event) => event.key.startsWith("Arrow") && event.stopPropagation());
  }

  /** @param {string} id */
  #part(id) {
    return /** @type {HTMLInputElement} */ (this.root.querySelector(`#${id}`));
  }

  /** Shows the first picture. A fault in the figure is thrown. */
  async start() {
    this.#show(/** @type {State} */ ((await this.session.answer({ do: "poll" })).state));
    for (const { message, place } of this.grips.shown.warnings) console.warn(`fairline: ${place ? `${place}: ` : ""}${message}`);
  }

  /** @param {State} state */
  #show({ picture, edited }) {
    if (!picture) return;
    const isSettled = this.link.isCaughtUp();
    this.root.style.setProperty("--width", `${picture.size[0]}px`);
    this.root.style.setProperty("--ratio", String(picture.size[0] / picture.size[1]));
    this.grips.show(picture);
    this.showSliders(picture.constants.filter(({ value }) => value !== null), isSettled);
    this.player.show(picture, isSettled);
    this.#part("motion").hidden = picture.frames === 1;
    this.#part("reset").hidden = !edited;
  }

  /** @param {boolean} isSeen */
  setSeen(isSeen) {
    this.player.setPlaying(isSeen && this.#plays && this.grips.shown.frames > 1);
  }

  reset() {
    return this.link.send({ do: "reload" });
  }
}
