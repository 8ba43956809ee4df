// The line to the server. One request is on its way at a time, so answers come in order.

/** @import { Answer, Request } from "./types.js" */

const POLL_MS = 400;

/** @type {{ request: Request, resolve: (answer: Answer) => void }[]} */
const queue = [];
let isBusy = false;
let gesturing = false;
/** @type {number | undefined} */
let revision;
/** @type {(answer: Answer, request: Request) => void} */
let listener;

/** A number for the requests of one drag, which together are one step to undo. */
export const newGesture = () => Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);

/**
 * Sends a request, and resolves to its answer. A step of a gesture takes the place of one that is still waiting, so
 * the picture never lags further behind the pointer than one request. The view stays, unless `keep` is false.
 * @param {Request} request @returns {Promise<Answer>}
 */
export function send(request) {
  return new Promise((resolve) => {
    const waiting = queue.at(-1)?.request;
    if (request.gesture !== undefined && waiting?.gesture === request.gesture) queue.pop()?.resolve({});
    if (request.do !== "poll") gesturing = request.gesture !== undefined;
    queue.push({ request: { keep: true, ...request }, resolve });
    drain();
  });
}

/**
 * Calls `onAnswer` with every answer and its request, and keeps asking for news of the file.
 * @param {typeof listener} onAnswer
 */
export async function connect(onAnswer) {
  listener = onAnswer;
  for (;;) {
    if (!isBusy) await send({ do: "poll", revision });
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

async function drain() {
  if (isBusy) return;
  isBusy = true;
  try {
    for (let next; (next = queue.shift()); ) {
      const { request, resolve } = next;
      const answer = await post(request);
      revision = answer.lost ? undefined : (answer.state?.revision ?? revision);
      resolve(answer);
      listener(answer, request);
    }
  } finally {
    isBusy = false;
  }
}

/** @param {Request} request @returns {Promise<Answer>} */
async function post(request) {
  try {
    const response = await fetch("session", { method: "POST", body: JSON.stringify(request) });
    if (response.status === 403) return { lost: true };
    return response.ok ? await response.json() : { refused: { message: await response.text() } };
  } catch {
    return { lost: true };
  }
}

/** Whether a drag or a slide is under way, which another request would end. */
export const isGesturing = () => gesturing;

/** Whether no request is waiting its turn, so that the last answer is the last word. */
export const isCaughtUp = () => queue.length === 0;
