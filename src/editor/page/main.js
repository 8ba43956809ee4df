// The editor's page: shows the server's state, and sends it what is done with the buttons.

import { showControls } from "./controls.js";
import { showCoordinates } from "./coordinates.js";
import { describe } from "./grips.js";
import { connect, isCaughtUp, send } from "./link.js";
import { announce, mention, remark } from "./notices.js";
import { addPoint, chosen, deleteChosen, grips, showPicture } from "./picture.js";
import { showPlayback } from "./playback.js";
import { showZoom } from "./zoom.js";

/** @import { State } from "./types.js" */

/** Most of what is looked up by its id is a control. @param {string} id */
const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const downloads = [...byId("exports").querySelectorAll("a")];

const HINT = matchMedia("(pointer: coarse)").matches ? "Drag a point." : "Drag a point. Double-click to add one.";

/** @type {State} */
let state;

function showHeader() {
  const { name, kind, edited, newFigure, fault, conflict } = state;
  document.title = `${edited ? "• " : ""}${name} – fairline`;
  byId("name").textContent = kind === "playground" ? "Playground" : name;
  byId("status").textContent = kind === "playground" || fault ? "" : edited ? "Edited" : "Saved";
  byId("undo").disabled = !state.undo;
  byId("redo").disabled = !state.redo;
  byId("save").textContent = kind === "playground" ? "Download" : newFigure ? `Save as ${newFigure}` : "Save";
  byId("save").disabled = Boolean(fault) || !(kind === "playground" || newFigure || (edited && !conflict));
  for (const link of downloads) link.download = `${name.replace(/\.[^.]*$/, "")}.${link.href.split(".").at(-1)}`;
}

function showChoice() {
  const [grip, curve] = [grips.chosenGrip, state.picture?.curves[chosen.curve]];
  byId("bar").hidden = !curve;
  byId("readout").textContent = grip ? describe(grip) : curve?.locked && curve.points.length === 0 ? curve.locked : HINT;
  byId("add").disabled = Boolean(state.fault || curve?.locked);
  byId("delete").textContent = grip?.side ? "Reset handle" : "Delete point";
  byId("delete").disabled = Boolean(state.fault) || !grip || Boolean(grip.name) || (Boolean(grip.side) && !grip.placed);
  showControls(state, isCaughtUp());
  showCoordinates(grip, curve);
  showPlayback(state.fault ? null : state.picture, isCaughtUp());
}

function showNotices() {
  announce("fault", state.fault && { level: "error", ...state.fault });
  announce("conflict", state.conflict && {
    level: "warning",
    message: "The file has changed on disk, and you have edits that are not saved.",
    help: "Saving would overwrite that change.",
    actions: { "Download my version": downloadEdits, "Drop my edits and load it": () => send({ do: "reload" }) },
  });
  const hasPoints = state.editedTables.length > 0 && !state.conflict;
  remark("table", !state.newFigure ? [] : [{
    message: `What is shown cannot be written to \`${state.name}\`, so it is saved as a new figure file.`,
    actions: hasPoints ? { "Save only the points": () => send({ do: "save" }) } : {},
  }]);
  remark("warnings", (state.picture?.warnings ?? []).map((warning) => ({ level: "warning", ...warning })));
}

function downloadFigure() {
  downloads.find((link) => link.href.endsWith(".toml"))?.click();
}

/** Downloads every text that would be lost. */
function downloadEdits() {
  for (const [index, download] of state.editedTables.entries()) {
    Object.assign(document.createElement("a"), { href: `tables/${index}`, download }).click();
  }
  if (state.kind === "figure" || state.newFigure) downloadFigure();
}

function save() {
  if (state.kind === "playground") downloadFigure();
  else send({ do: state.newFigure ? "save-as-figure" : "save" });
}

async function copyPathData() {
  const { path } = await send({ do: "path-data", curve: chosen.curve });
  if (path === undefined) return;
  try {
    await navigator.clipboard.writeText(path);
    mention({ message: "The path data is copied." });
  } catch {
    mention({ message: "The browser would not copy it, so here it is.", excerpt: [path, "", ""] });
  }
}

/** @type {Record<string, () => unknown>} */
const BUTTONS = {
  undo: () => send({ do: "undo" }),
  redo: () => send({ do: "redo" }),
  save,
  add: () => addPoint(),
  delete: deleteChosen,
  copy: copyPathData,
};
for (const [id, action] of Object.entries(BUTTONS)) byId(id).addEventListener("click", action);

document.addEventListener("choose", showChoice);

document.addEventListener("keydown", (event) => {
  const id = { z: event.shiftKey ? "redo" : "undo", y: "redo", s: "save" }[event.key.toLowerCase()];
  if (!id || !state || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  // A field that is being typed in has an undo of its own.
  if (id !== "save" && event.target instanceof HTMLInputElement && event.target.type === "text") return;
  event.preventDefault();
  // The button may not know yet of an edit that is still on its way.
  BUTTONS[id]();
});

connect((answer, request) => {
  announce("lost", answer.lost && {
    level: "error",
    message: "The editor has stopped.",
    help: "Run `fairline edit` again, and open the address that it prints.",
  });
  // The line of a refusal is one of a text that was never kept.
  if (answer.refused) mention({ level: "warning", message: answer.refused.message, help: answer.refused.help });
  else if (!["poll", "settle", "bases", "seek", "zoom"].includes(request.do)) announce("passing");
  if (!answer.state) return;
  state = answer.state;
  showZoom(state.picture);
  showPicture(state.picture, Boolean(state.fault));
  showHeader();
  showChoice();
  showNotices();
});
