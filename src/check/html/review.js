// Accepting and rejecting, on the page of `fairline review`. The server holds the decisions, so a reload loses none.

import { listed, relabel, select, selected, showVerdict } from "./list.js";
import { $, control, grouped, report, withCode } from "./page.js";

/**
 * @import { Entry, Keys } from "./page.js"
 * @typedef {"open" | "accepted" | "rejected" | null} Decision It is null for an entry that cannot be accepted.
 * @typedef {{ decisions: Decision[], changed: number[], undo: boolean, faults: string[], summary: string }} Answer
 */

/** @type {Answer} */
let state = { decisions: [], changed: [], undo: false, faults: [], summary: "" };
/** Each request waits for the one before it, so that quick keys act on the entries in turn. */
let queue = Promise.resolve();
let isOver = false;

const numbers = new Map(report.entries.map((entry, index) => [entry, index]));
/** @param {Entry | undefined} entry */
const decisionOf = (entry) => (entry && state.decisions[numbers.get(entry) ?? -1]) ?? null;
const undecided = () => listed().filter((entry) => decisionOf(entry) === "open");

/** @param {string[]} lines */
function showFaults(lines) {
  $("faults").replaceChildren(...withCode(lines.join("\n")));
  $("faults").hidden = !lines.length;
}

function showButtons() {
  const [decision, open] = [decisionOf(selected), undecided().length];
  const enabled = {
    accept: decision && decision !== "accepted",
    reject: decision && decision !== "rejected",
    "accept-all": open,
    "reject-all": open,
    undo: state.undo,
    finish: true,
  };
  for (const [id, isEnabled] of Object.entries(enabled)) control(id).disabled = isOver || !isEnabled;
  $("accept").textContent = selected?.status === "obsolete" ? "Delete golden" : "Accept";
  $("accept-all").textContent = open ? `Accept all ${grouped(open)}` : "Accept all";
}

/** @param {string} verb @param {Entry[]} entries */
async function request(verb, entries = []) {
  const body = JSON.stringify({ do: verb, entries: entries.map((entry) => numbers.get(entry)) });
  const response = await fetch("session", { method: "POST", body });
  if (!response.ok) throw new Error(await response.text());
  const earlier = state.decisions;
  state = await response.json();
  state.decisions.forEach((decision, index) => {
    if (decision === earlier[index]) return;
    if (decision === "accepted" || decision === "rejected") relabel(report.entries[index], decision, decision === "accepted" ? "good" : "plain");
    else relabel(report.entries[index]);
  });
  const open = state.decisions.filter((decision) => decision === "open").length;
  showVerdict(open ? `${grouped(open)} to review` : state.summary, open ? "odd" : "good");
  showFaults(state.faults);
}

/** @param {() => Promise<void>} work */
const inTurn = (work) => () => {
  queue = queue
    .then(() => (isOver ? undefined : work()))
    .catch((error) => showFaults([`Nothing was changed. Is \`fairline review\` still running? ${error.message}`]))
    .finally(showButtons);
};

/** Decides the entry that is shown, and goes on to the next that is open. @param {string} verb */
async function decide(verb) {
  const entry = selected;
  if (!entry || !decisionOf(entry)) return;
  await request(verb, [entry]);
  const isLater = (/** @type {Entry} */ other) => (numbers.get(other) ?? 0) > (numbers.get(entry) ?? 0);
  if (!state.faults.length) select(undecided().find(isLater) ?? undecided()[0]);
}

/** Connects the buttons of a review. @returns {Keys} */
export function startReview() {
  document.body.dataset.mode = "review";
  const actions = {
    accept: inTurn(() => decide("accept")),
    reject: inTurn(() => decide("reject")),
    "accept-all": inTurn(() => request("accept", undecided())),
    "reject-all": inTurn(() => request("reject", undecided())),
    undo: inTurn(async () => {
      await request("undo");
      select(report.entries[state.changed[0]]);
    }),
    finish: inTurn(async () => {
      await request("finish");
      isOver = true;
      showVerdict(`Finished: ${state.summary}`, "plain");
    }),
  };
  for (const [id, action] of Object.entries(actions)) $(id).onclick = action;
  addEventListener("listchange", showButtons);
  inTurn(() => request("look"))();
  return { a: actions.accept, r: actions.reject, A: actions["accept-all"], R: actions["reject-all"], u: actions.undo, q: actions.finish };
}
