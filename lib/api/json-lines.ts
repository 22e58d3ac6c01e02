import { errorAnswer, json } from "./http";

const TYPE = "application/x-ndjson";
// The last two keep proxies from holding a line back.
const HEADERS = {
  "content-type": TYPE,
  "cache-control": "no-store, no-transform",
  "x-accel-buffering": "no",
};

/**
 * For a client that accepts JSON lines, sends each partial answer as a line, and then the whole answer or an error.
 * Work that ends without a partial answer gets a plain response with its own status.
 */
export async function withPartialAnswers<Answer>(
  request: Request,
  work: (onPartial?: (partial: Answer) => void) => Promise<Answer>,
): Promise<Response> {
  if (!request.headers.get("accept")?.includes(TYPE)) return json(await work());
  return new Promise((resolve, reject) => {
    const { readable, writable } = new TransformStream<Buffer, Buffer>();
    const writer = writable.getWriter();
    // Writing fails only when the client has gone.
    const send = (line: unknown): Promise<void> =>
      writer.write(Buffer.from(`${JSON.stringify(line)}\n`)).catch(() => undefined);
    let isStreaming = false;
    function finish(line: unknown): void {
      void send(line);
      writer.close().catch(() => undefined);
    }
    work((partial) => {
      if (!isStreaming) resolve(new Response(readable, { headers: HEADERS }));
      isStreaming = true;
      void send({ partial });
    }).then(
      (answer) => (isStreaming ? finish({ answer }) : resolve(json(answer))),
      (error: unknown) => (isStreaming ? finish(errorAnswer(error)) : reject(error)),
    );
  });
}
