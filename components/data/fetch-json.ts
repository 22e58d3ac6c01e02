import { AmbitError } from "@/lib/model/errors";

const JSON_LINES = "application/x-ndjson";

function unreachable(cause?: unknown): never {
  throw new AmbitError(
    "unreachable",
    "The console's server could not be reached. Check the connection and try again.",
    503,
    { cause },
  );
}

function refusal(
  answer: { error?: { code?: string; message?: string } } | undefined,
  status: number,
): AmbitError {
  const { code = "http", message = `The server answered with status ${status}.` } = answer?.error ?? {};
  return new AmbitError(code, message, status);
}

async function answerOf<Answer>(response: Response): Promise<Answer> {
  const answer = await response.json().catch(() => undefined);
  if (response.ok && answer !== undefined) return answer;
  throw refusal(answer, response.status);
}

/** A request to the console's own server: a GET when there is no body. Rejects with the server's message. */
export async function fetchJson<Answer>(
  path: string,
  body?: unknown,
  signal?: AbortSignal,
  method: "POST" | "DELETE" = "POST",
): Promise<Answer> {
  const post = { method, headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  return answerOf(await fetch(path, { ...(body !== undefined && post), signal }).catch(unreachable));
}

/** A POST to a route that may send partial answers first. A stream that breaks off is an error. */
export async function fetchWithPartials<Answer>(
  path: string,
  body: unknown,
  signal: AbortSignal,
  onPartial: (partial: Answer) => void,
): Promise<Answer> {
  const headers = { "content-type": "application/json", accept: JSON_LINES };
  const response = await fetch(path, { method: "POST", headers, body: JSON.stringify(body), signal }).catch(
    unreachable,
  );
  if (!response.body || response.headers.get("content-type") !== JSON_LINES) return answerOf(response);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (;;) {
    const { value = unreachable() } = await reader.read().catch(unreachable);
    const lines = value.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    for (const line of lines.map((text) => JSON.parse(text))) {
      if (line.error) throw refusal(line, line.status);
      if (line.answer) return line.answer;
      onPartial(line.partial);
    }
  }
}
