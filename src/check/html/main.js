// Starts the page, and hands each key to the part that it is for.

import { filter, linked, select, showSummary, step } from "./list.js";
import { $, report } from "./page.js";
import { startReview } from "./review.js";
import { startTicks } from "./ticks.js";
import { isZoomed, pan, startViewer } from "./viewer.js";

function toggleTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

showSummary();

/** @type {import("./page.js").Keys} */
const keys = {
  ...startViewer(),
  ...(report.is_review ? startReview() : report.command?.length ? startTicks() : {}),
  j: () => step(1),
  k: () => step(-1),
  t: toggleTheme,
  "/": () => $("search").focus(),
  ArrowUp: () => (isZoomed() ? pan(0, -64) : step(-1)),
  ArrowDown: () => (isZoomed() ? pan(0, 64) : step(1)),
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === $("shell")) return;
  // Only Shift makes a capital, since Caps Lock must not turn "accept" into "accept all".
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const leaveSearch = ["Enter", "Escape"].includes(key) && (() => $("search").blur());
  const action = event.target === $("search") ? leaveSearch : (event.shiftKey && keys[key.toUpperCase()]) || keys[key];
  // A key that is held down would decide entries that nobody has seen.
  if (!action || (event.repeat && ["a", "r"].includes(key))) return;
  event.preventDefault();
  action();
}

if (report.entries.length) {
  select(linked() ?? report.entries[0]);
  addEventListener("keydown", onKey);
  addEventListener("hashchange", () => select(linked()));
}
$("theme").onclick = toggleTheme;
$("search").oninput = filter;
