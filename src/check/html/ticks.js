// The tick boxes of a report that is a file, and the command that accepts what is ticked.

import { listed, rows, selected } from "./list.js";
import { $, control, element, report } from "./page.js";

/** @import { Entry, Keys } from "./page.js" */

/** @type {Map<Entry, HTMLInputElement>} */
const boxes = new Map();

/** For each shell, a word in quotes within which nothing has a meaning. @type {Record<string, (word: string) => string>} */
const QUOTED = {
  sh: (word) => `'${word.replaceAll("'", "'\\''")}'`,
  // Curly quotes end a string too.
  powershell: (word) => `'${word.replace(/['‘’‚‛]/g, "$&$&")}'`,
};

function showCommand() {
  const ticked = [...boxes].filter(([, box]) => box.checked).map(([entry]) => entry);
  const words = [
    ...(report.command ?? []),
    ...(ticked.some(({ status }) => status !== "obsolete") ? ["--update"] : []),
    ...(ticked.some(({ status }) => status === "obsolete") ? ["--prune"] : []),
    ...ticked.map(({ name }) => `--filter=${name}`),
  ];
  // PowerShell cuts a word that begins with a dash at its first dot.
  const isPlain = control("shell").value === "sh" ? /^[\w./-][\w./=-]*$/ : /^([\w-]+|\w[\w./-]*)$/;
  $("command").textContent = words.map((word) => (isPlain.test(word) ? word : QUOTED[control("shell").value](word))).join(" ");
  $("accepting").hidden = !ticked.length;
  $("copy").textContent = "Copy";
  const shown = listed().flatMap((entry) => boxes.get(entry) ?? []);
  control("tick-all").checked = shown.length > 0 && shown.every((box) => box.checked);
}

async function copy() {
  getSelection()?.selectAllChildren($("command"));
  try {
    await navigator.clipboard.writeText($("command").textContent);
    $("copy").textContent = "Copied";
  } catch {
    $("copy").textContent = "Press Ctrl-C";
  }
}

/** Gives each failure that a command can mend a tick box. @returns {Keys} */
export function startTicks() {
  // A name with a control character, or one that was not Unicode, cannot be pasted into a terminal safely.
  for (const entry of report.entries.filter(({ can_accept, name }) => can_accept && !/[\p{Cc}\ufffd]/u.test(name))) {
    const box = element("input", { type: "checkbox", ariaLabel: `Accept ${entry.name}`, tabIndex: -1, onchange: showCommand });
    rows.get(entry)?.item.prepend(box);
    boxes.set(entry, box);
  }
  if (!boxes.size) return {};
  document.body.dataset.mode = "ticks";
  control("shell").value = navigator.userAgent.includes("Windows") ? "powershell" : "sh";
  $("shell").onchange = showCommand;
  $("copy").onclick = copy;
  $("tick-all").onchange = () => {
    for (const box of listed().flatMap((entry) => boxes.get(entry) ?? [])) box.checked = control("tick-all").checked;
    showCommand();
  };
  addEventListener("listchange", showCommand);
  return { a: () => selected && boxes.get(selected)?.click(), A: () => $("tick-all").click() };
}
