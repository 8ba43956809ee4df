// The line to a session. One request is on its way at a time, so answers come in order.

/** @import { Answer, Link, Request } from "./types.js" */

/** A number for the requests of one drag, which together are one step to undo. */
export const newGesture = () => Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);

/**
 * A link that has `post` carry each request, and tells `onAnswer` of every answer.
 * @param {(request: Request) => Promise<Answer>} post @param {(answer: Answer, request: Request) => void} onAnswer
 * @returns {Link}
 */
export function newLink(post, onAnswer) {
  /** @type {{ request: Request, resolve: (answer: Answer) => void }[]} */
  const queue = [];
  let [isBusy, isGesturing] = [false, false];

  async function drain() {
    if (isBusy) return;
    isBusy = true;
    try {
      for (let next; (next = queue.shift()); ) {
        const answer = await post(next.request);
        next.resolve(answer);
        onAnswer(answer, next.request);
      }
    } finally {
      isBusy = false;
    }
  }

  return {
    send: (request) =>
      new Promise((resolve) => {
        const waiting = queue.at(-1)?.request;
        if (request.gesture !== undefined && waiting?.gesture === request.gesture) queue.pop()?.resolve({});
        if (request.do !== "poll") isGesturing = request.gesture !== undefined;
        queue.push({ request: { keep: true, ...request }, resolve });
        drain();
      }),
    isBusy: () => isBusy,
    isGesturing: () => isGesturing,
    isCaughtUp: () => queue.length === 0,
  };
}
