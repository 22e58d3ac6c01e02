import { AmbitError } from "@/lib/model/errors";

/** A request to the console's own server: a GET when there is no body. Rejects with the server's message. */
export async function fetchJson<Answer>(
  path: string,
  body?: unknown,
  signal?: AbortSignal,
  method: "POST" | "DELETE" = "POST",
): Promise<Answer> {
  const post = {
    method,
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  const response = await fetch(path, { ...(body !== undefined && post), signal }).catch((cause: unknown) => {
    throw new AmbitError(
      "unreachable",
      "The console's server could not be reached. Check the connection and try again.",
      503,
      { cause },
    );
  });
  const answer = await response.json().catch(() => undefined);
  if (response.ok && answer !== undefined) return answer;
  const { code = "http", message = `The server answered with status ${response.status}.` } =
    answer?.error ?? {};
  throw new AmbitError(code, message, response.status);
}
