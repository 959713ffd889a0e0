// Requests to the server. Each takes the form's entries as they were typed.

export const SILENT = "The server is not answering; start nomaber serve again.";

/** A reason that the server gave. Any other error of a request means that it gave none. */
export class Refusal extends Error {}

/** @param {unknown} error */
export const reasonOf = error => (error instanceof Refusal ? error.message : SILENT);

/**
 * @param {string} route
 * @param {Entries} entries
 * @param {AbortSignal} signal
 */
export async function post(route, entries, signal) {
  const body = new URLSearchParams(Object.entries(entries).flatMap(([id, texts]) => texts.map(text => [id, text])));
  const response = await fetch(`page/${route}`, { method: "POST", body, signal });
  if (!response.ok) throw new Refusal((await response.json()).error);
  return response;
}

/**
 * Hands over each line of a stream. It throws if the work fell short, or the stream was cut off.
 * @param {string} route
 * @param {Entries} entries
 * @param {AbortSignal} signal
 * @param {(line: Line) => void} take
 */
export async function follow(route, entries, signal, take) {
  const reader = (await post(route, entries, signal)).body?.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    const lines = (text + chunk.value).split("\n");
    text = lines.pop() ?? "";
    for (const line of lines.map(json => /** @type {Line} */ (JSON.parse(json)))) {
      signal.throwIfAborted();
      if (line.end) throw new Refusal(line.end);
      if (line.end === "") return;
      take(line);
    }
  }
  throw new Error("the stream was cut off");
}
