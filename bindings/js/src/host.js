// What the WebAssembly asks of JavaScript: errors, warnings, fonts and floats.

export { writeFloat } from "./floats.js";

/** @import { Place, Warning } from "../types/common.js" */

/** Bad input or a bad option, with its place and its remedy. */
export class FairlineError extends Error {
  name = "FairlineError";

  /** @param {string} text @param {{ kind: string, reason: string, help?: string, place: Place }} details */
  constructor(text, { kind, reason, help, place }) {
    super(text);
    this.kind = kind;
    this.reason = reason;
    this.help = help;
    this.place = place;
  }

  /** Each entry of the package has a copy of this class. @override @param {unknown} value */
  static [Symbol.hasInstance](value) {
    return Object(value).name === "FairlineError";
  }
}

/** An error that JavaScript finds. @param {string} kind @param {string} reason @param {string} [help] @param {number} [point] */
export function refusal(kind, reason, help, point) {
  const text = [reason, point !== undefined && ` --> the point at index ${point}`, help && `help: ${help}`];
  return new FairlineError(text.filter(Boolean).join("\n"), { kind, reason, help, place: newPlace(undefined, undefined, undefined, point) });
}

/** What the call under way has left here. */
export const left = { warnings: /** @type {Warning[]} */ ([]), panic: "" };

/** Whoever has loaded the fonts' addresses puts their reader here. */
export const fonts = { read: /** @type {((name: string) => Uint8Array) | undefined} */ (undefined) };

/** @param {string} [file] @param {number} [line] @param {number} [column] @param {number} [point] @returns {Place} */
export function newPlace(file, line, column, point) {
  return { file, line, column, point };
}

/** @param {string} kind @param {string} message @param {string} reason @param {string | undefined} help @param {Place} place */
export function newMessage(kind, message, reason, help, place) {
  const details = { kind, reason, help, place };
  return kind === "warning" || kind === "note" ? { message, ...details } : new FairlineError(message, details);
}

/** @param {Warning} warning */
export const keepWarning = (warning) => left.warnings.push(warning);
/** @param {string} text */
export const keepPanic = (text) => (left.panic = text);
/** @param {string} name */
export const fontBytes = (name) => fonts.read?.(name);
export const readFloat = Number;
