// The summary, the list of entries, and which of them is shown.

import { $, control, element, grouped, report, withCode } from "./page.js";
import { showPictures } from "./viewer.js";

/** @import { Entry } from "./page.js" */

/** @type {Map<Entry, { item: HTMLElement, button: HTMLElement, mark: HTMLElement }>} */
export const rows = new Map();

/** @type {Entry | undefined} */
export let selected;

/** @param {Entry} entry */
function toneOf({ status, failed }) {
  if (!failed) return status === "same" ? "good" : "mended";
  return status === "changed" || status === "error" ? "bad" : "odd";
}

/** @param {string} text @param {string} tone @param {HTMLElement} made */
export function badge(text, tone, made = element("span", { className: "badge" })) {
  made.dataset.tone = tone;
  made.textContent = text;
  return made;
}

/** Shows a word other than its status beside an entry. @param {Entry} entry @param {string} [text] @param {string} [tone] */
export function relabel(entry, text = entry.status, tone = toneOf(entry)) {
  badge(text, tone, rows.get(entry)?.mark);
  if (entry === selected) badge(text, tone, $("status"));
}

/** @param {string} text @param {string} tone */
export function showVerdict(text, tone) {
  badge(text, tone, $("verdict"));
  document.title = `${text} · fairline`;
}

export function showSummary() {
  const failures = report.entries.filter((entry) => entry.failed).length;
  const total = grouped(report.entries.length);
  showVerdict(failures ? `${grouped(failures)} of ${total} failed` : `${total} of ${total} passed`, failures ? "bad" : "good");
  $("subject").textContent = report.subject;
  for (const [status, alike] of Map.groupBy(report.entries, (entry) => entry.status)) {
    $("tally").append(badge(`${grouped(alike.length)} ${status}`, toneOf(alike[0])));
  }
  if (report.skipped.length) {
    const skipped = badge(`${grouped(report.skipped.length)} skipped`, "plain");
    skipped.title = report.skipped.slice(0, 40).join("\n");
    $("tally").append(skipped);
  }
  for (const entry of report.entries) {
    const mark = badge(entry.status, toneOf(entry));
    const button = element("button", { onclick: () => select(entry), tabIndex: -1 }, element("span", {}, entry.name), mark);
    const item = element("li", {}, button);
    rows.set(entry, { item, button, mark });
    $("list").append(item);
  }
}

/** The entries that the filter leaves. */
export const listed = () => report.entries.filter((entry) => !rows.get(entry)?.item.hidden);

export function filter() {
  const wanted = control("search").value.toLowerCase();
  for (const [{ name }, { item }] of rows) item.hidden = !name.toLowerCase().includes(wanted);
  const shown = listed();
  if (!selected || !shown.includes(selected)) select(shown[0]);
  dispatchEvent(new Event("listchange"));
}

/** @param {number} by */
export function step(by) {
  const shown = listed();
  select(shown[shown.findIndex((entry) => entry === selected) + by]);
  if (selected) rows.get(selected)?.button.focus();
}

/** @param {Entry} entry */
const linkTo = (entry) => `#${encodeURIComponent(entry.name)}`;

/** The entry that the page's address names. */
export const linked = () => report.entries.find((entry) => new URL(linkTo(entry), location.href).hash === location.hash);

/** @param {Entry | undefined} entry */
export function select(entry) {
  const row = entry && rows.get(entry);
  if (!entry || !row) return;
  if (selected) Object.assign(rows.get(selected)?.button ?? {}, { ariaCurrent: "false", tabIndex: -1 });
  selected = entry;
  Object.assign(row.button, { ariaCurrent: "true", tabIndex: 0 }).scrollIntoView({ block: "nearest" });
  Object.assign($("name"), { textContent: entry.name, href: linkTo(entry) });
  badge(row.mark.textContent, row.mark.dataset.tone ?? "", $("status"));
  // A review has buttons in place of these flags.
  const message = report.is_review ? entry.message.replace(/; `--(update|prune)` [a-z ]+/, "") : entry.message;
  $("message").replaceChildren(...withCode(message));
  showPictures(entry);
  dispatchEvent(new Event("listchange"));
}
