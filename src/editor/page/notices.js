// What the page has to say: mistakes, refusals and warnings. Their words are only ever set as text.

/** @import { Notice } from "./types.js" */

const PASSING_MS = 6000;

const [over, beside] = ["notices", "remarks"].map((id) => /** @type {HTMLElement} */ (document.getElementById(id)));

/** By topic: the notice's element, and what it says. @type {Map<string, { words: string, elements: Element[] }>} */
const posted = new Map();

/** @param {string} tag @param {...(Node | string)} children */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** A paragraph in which whatever stands between backticks is code. @param {string} text */
function paragraph(text) {
  const parts = text.replace(/^\p{Ll}/u, (first) => first.toUpperCase()).split("`");
  return element("p", ...parts.map((part, index) => (index % 2 ? element("code", part) : part)));
}

/** @param {Notice} notice */
function build({ level = "note", message, place, excerpt, help, actions = {} }) {
  const notice = Object.assign(element("div", paragraph(message)), { className: `notice ${level}` });
  if (level === "error") notice.role = "alert";
  if (place) notice.append(element("p", element("code", place)));
  if (excerpt) notice.append(element("pre", excerpt[0], element("mark", excerpt[1]), excerpt[2]));
  if (help) notice.append(paragraph(help));
  for (const [label, onclick] of Object.entries(actions)) {
    notice.append(Object.assign(element("button", label), { onclick }));
  }
  return notice;
}

/** @param {Element} parent @param {string} topic @param {Notice[]} notices */
function post(parent, topic, notices) {
  const words = JSON.stringify(notices.map((notice) => [notice, Object.keys(notice.actions ?? {})]));
  if (posted.get(topic)?.words === words) return;
  for (const old of posted.get(topic)?.elements ?? []) old.remove();
  posted.set(topic, { words, elements: notices.map((notice) => parent.appendChild(build(notice))) });
}

/**
 * Shows `notice` over the picture, in place of the last on its topic. With none, that one is taken away.
 * @param {string} topic @param {Notice | false | null} [notice]
 */
export const announce = (topic, notice) => post(over, topic, notice ? [notice] : []);

/**
 * Shows lesser notices among the settings, where they cover nothing.
 * @param {string} topic @param {Notice[]} notices
 */
export const remark = (topic, notices) => post(beside, topic, notices);

let timer = 0;

/** Shows a notice for a few seconds. @param {Notice} notice */
export function mention(notice) {
  announce("passing", notice);
  clearTimeout(timer);
  timer = setTimeout(() => announce("passing"), PASSING_MS);
}
