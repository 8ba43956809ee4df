// Defines `<fairline-figure>`. The WebAssembly is fetched only when a figure comes near the screen.

import { newElementClass } from "../element/element.js";

// A page that is rendered on a server imports this too.
if (globalThis.customElements && !customElements.get("fairline-figure")) customElements.define("fairline-figure", newElementClass());
