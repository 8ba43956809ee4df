// The editor's link to its server.

import { newLink } from "./queue.js";

/** @import { Answer, Request } from "./types.js" */

const POLL_MS = 400;

/** @type {number | undefined} */
let revision;
/** @type {(answer: Answer, request: Request) => void} */
let listener;

export const link = newLink(post, (answer, request) => {
  revision = answer.lost ? undefined : (answer.state?.revision ?? revision);
  listener(answer, request);
});
export const { send, isGesturing, isCaughtUp } = link;

/**
 * Calls `onAnswer` with every answer and its request, and keeps asking for news of the file.
 * @param {typeof listener} onAnswer
 */
export async function connect(onAnswer) {
  listener = onAnswer;
  for (;;) {
    if (!link.isBusy()) await send({ do: "poll", revision });
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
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
