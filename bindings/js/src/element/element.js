// `<fairline-figure>`: where its figure comes from, and when it is loaded.

import { STYLE } from "../../build/style.js";
import { read } from "../browser/platform.js";
import { refusal } from "../host.js";
import { Session } from "./session.js";
import { View } from "./view.js";

/** How near the screen a figure is loaded. */
const NEAR = { rootMargin: "50% 0px" };

/** The class can be made only where there is a document. */
export function newElementClass() {
  const style = new CSSStyleSheet();
  style.replaceSync(STYLE);

  return class FairlineFigure extends HTMLElement {
    static observedAttributes = ["src", "source", "files"];

    #shadow = this.attachShadow({ mode: "open" });
    #watcher = new IntersectionObserver((entries) => this.#seen(Boolean(entries.at(-1)?.isIntersecting)), NEAR);
    #isSeen = false;
    /** @type {View | undefined} */
    #view;
    /** The loading of the present figure. @type {Promise<void> | undefined} */
    #loading;

    constructor() {
      super();
      this.#shadow.adoptedStyleSheets = [style];
      this.#shadow.append(document.createElement("slot"));
      // A value that was set before the element was defined hides its setter.
      const early = Object.getOwnPropertyDescriptor(this, "source");
      if (early && Reflect.deleteProperty(this, "source")) queueMicrotask(() => (this.source = early.value));
    }

    connectedCallback() {
      this.#watcher.observe(this);
    }

    disconnectedCallback() {
      this.#watcher.disconnect();
      this.#seen(false);
      this.#view?.session.close();
    }

    attributeChangedCallback() {
      const hasBegun = this.#loading !== undefined;
      this.#loading = undefined;
      if (hasBegun) this.#begin();
    }

    get ready() {
      return this.#loading ?? this.#begin();
    }

    get source() {
      return this.#view?.session.text ?? this.#written() ?? "";
    }

    set source(text) {
      this.setAttribute("source", text);
    }

    async reset() {
      await this.#view?.reset();
    }

    /** @param {boolean} isSeen */
    #seen(isSeen) {
      this.#isSeen = isSeen;
      if (isSeen && !this.#loading) this.#begin();
      this.#view?.setSeen(isSeen);
    }

    #written() {
      return this.getAttribute("source") ?? this.querySelector(":scope > script")?.textContent;
    }

    #begin() {
      /** @type {Promise<void>} */
      const loading = this.#open().then((view) => (this.#loading === loading ? this.#show(view) : view.session.close()));
      loading.catch((error) => this.#loading === loading && this.#fail(error));
      return (this.#loading = loading);
    }

    async #open() {
      const [written, src] = [this.#written(), this.getAttribute("src")];
      if (!written && !src) throw refusal("usage", "the element has no figure", "give it `src`, `source`, or a `<script>` that holds one");
      const base = new URL(src ?? "", document.baseURI).href;
      const unread = (/** @type {Error} */ cause) => Promise.reject(refusal("io", `cannot load ${base}: ${cause.message}`));
      const text = written ?? new TextDecoder().decode(await read(base).catch(unread));
      const session = await Session.open({ text, name: written ? "figure" : String(src), base, addresses: JSON.parse(this.getAttribute("files") ?? "{}") });
      const tell = (/** @type {string} */ type) => () => void this.dispatchEvent(new Event(type, { bubbles: true }));
      const view = new View(session, { onInput: tell("input"), onChange: tell("change"), onError: (error) => this.#fail(error) });
      // The sliders' own events would reach the page as if they were the element's.
      view.root.addEventListener("input", (event) => event.stopPropagation());
      await view.start().catch((error) => (session.close(), Promise.reject(error)));
      return view;
    }

    /** @param {View | undefined} view @param {Node[]} nodes */
    #replace(view, ...nodes) {
      this.#view?.setSeen(false);
      this.#view?.session.close();
      this.#view = view;
      this.#shadow.replaceChildren(...nodes);
    }

    /** @param {View} view */
    #show(view) {
      this.#replace(view, view.root);
      view.setSeen(this.#isSeen);
      this.dispatchEvent(new Event("load"));
    }

    /** Goes back to the static picture, with the cause under it. @param {unknown} error */
    #fail(error) {
      const { message } = Object(error);
      const notice = Object.assign(document.createElement("pre"), { id: "error", part: "error", role: "alert", textContent: message });
      this.#replace(undefined, document.createElement("slot"), notice);
      this.dispatchEvent(new ErrorEvent("error", { error, message }));
    }
  };
}
