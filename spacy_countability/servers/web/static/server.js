// Requests to the server that sent this page.

/** The server was not there to answer, so asking again may help. */
export class Outage extends Error {}

async function request(route, options) {
  let response;
  try {
    response = await fetch(`page/${route}`, options);
  } catch (error) {
    throw error.name === "AbortError" ? error : new Outage("the checker is not running");
  }
  if (!response.ok) throw new Error((await response.text()).replace(/^Error: /, "").trim());
  return response;
}

export const setup = await (await request("setup")).json();

export function post(route, body, signal) {
  const headers = { "Content-Type": "application/json" };
  return request(route, { method: "POST", headers, body: JSON.stringify(body), signal });
}

/** The reply is lines of JSON: any number with `progress`, then a `result` or an `error`. */
export async function follow(route, body, signal, onProgress) {
  const response = await post(route, body, signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  const read = () => reader.read().catch(() => ({ done: true }));
  let rest = "";
  for (let part = await read(); !part.done; part = await read()) {
    const lines = part.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop();
    for (const { progress, result, error } of lines.map((line) => JSON.parse(line))) {
      if (error) throw new Error(error);
      if (result) return result;
      onProgress(progress);
    }
  }
  throw new Outage("the checker stopped before it had finished");
}
