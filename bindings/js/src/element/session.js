// The editor's session for one figure, in the WebAssembly of this page.

import { read } from "../browser/platform.js";
import { refusal } from "../host.js";
import { load, runtime, withFonts } from "../module.js";
import { callOf } from "../sources.js";

/** @import { Figure } from "../../build/whole.js" */
/** @import { Answer, Request } from "../../../../src/editor/page/types.js" */

/** Each round fetches at least one file, and a figure that names more than this is not meant for a page. */
const MOST_FILES = 200;

/** Whether a file's name leads to no other folder than the figure's, or one under it. @param {string} name */
const isUnderFolder = (name) => !/^\/|^[a-z]+:|\\|(^|\/)\.\.(\/|$)/i.test(name);

export class Session {
  /** @type {Figure | undefined} */
  #figure;
  #generation = -1;
  /** @type {Map<string, Uint8Array>} */
  #files = new Map();
  /** The requests that made the figure what it is, to be made again if the module has to start anew. @type {Request[]} */
  #history = [];
  #text;
  #name;

  /** @param {string} text @param {string} name */
  constructor(text, name) {
    this.#text = text;
    this.#name = name;
  }

  /**
   * Opens the figure `text`. Its files are at their `addresses`, or else beside `base`.
   * @param {{ text: string, name: string, base: string, addresses: Record<string, string> }} figure
   */
  static async open({ text, name, base, addresses }) {
    const session = new Session(text, name);
    /** @param {string} file @param {string} address */
    const fetchFile = async (file, address) => session.#files.set(file, await read(new URL(address, base)));
    const named = Object.entries(addresses).map(([file, address]) =>
      fetchFile(file, address).catch((cause) => Promise.reject(refusal("io", `cannot load ${file}: ${cause.message}`))),
    );
    await Promise.all([load(), ...named]);
    for (const tried = new Set(); tried.size < MOST_FILES; session.close()) {
      const missing = await withFonts(() => session.#use((figure) => figure.missing()));
      const untried = missing.filter((file) => !tried.has(file) && isUnderFolder(file) && /\.\w+$/.test(file));
      if (untried.length === 0) break;
      for (const file of untried) tried.add(file);
      // One that is not there is named by the figure itself, with its line.
      await Promise.allSettled(untried.map((file) => fetchFile(file, file.split("/").map(encodeURIComponent).join("/"))));
    }
    return session;
  }

  /** @template T @param {(figure: Figure) => T} work */
  #use(work) {
    const { make } = callOf({ files: this.#files });
    return runtime.call((glue) => {
      if (!this.#figure || this.#generation !== runtime.generation) {
        const figure = new glue.Figure(make(glue), this.#text, this.#name);
        for (const request of this.#history) figure.answer(JSON.stringify(request));
        [this.#figure, this.#generation] = [figure, runtime.generation];
      }
      return work(this.#figure);
    });
  }

  /** @param {Request} request @returns {Promise<Answer>} */
  async answer(request) {
    const answer = JSON.parse(await withFonts(() => this.#use((figure) => figure.answer(JSON.stringify(request)))));
    const last = this.#history.at(-1);
    const replaces = last?.do === request.do && (request.gesture === last.gesture || request.do === "seek");
    if (request.do === "reload") this.#history = [];
    else if (request.do !== "poll" && !answer.refused) this.#history.splice(this.#history.length - Number(replaces), 1, request);
    return answer;
  }

  /** The figure file, with all that has been dragged. */
  get text() {
    return this.#history.length === 0 ? this.#text : (this.#use((figure) => figure.source()) ?? this.#text);
  }

  /** Frees the figure in the module. The next request makes it again. */
  close() {
    if (this.#generation === runtime.generation) this.#figure?.free();
    this.#figure = undefined;
  }
}
