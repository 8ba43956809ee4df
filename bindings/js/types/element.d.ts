/** `<fairline-figure>`. It fires `load` and `error`, `input` while it is dragged, and `change` when it is let go. */
export interface FairlineFigure extends HTMLElement {
  /** The figure file, with all that the reader has moved. Setting it shows another figure. */
  source: string;
  /** Loads the figure now, even if it is far from the screen. It is rejected if that fails. */
  readonly ready: Promise<void>;
  /** Puts everything back where it was. */
  reset(): Promise<void>;
}

declare global {
  interface HTMLElementTagNameMap {
    "fairline-figure": FairlineFigure;
  }
}
