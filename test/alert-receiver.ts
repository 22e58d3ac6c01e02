import { serve } from "./loopback";

export const WEBHOOK_SECRET = `whsec_${Buffer.alloc(32, 7).toString("base64")}`;

/** A destination on loopback. `answer(request)` may give a Response; otherwise the request is `accepted`. */
export async function startReceiver() {
  const receiver = { requests: [], accepted: [], answer: undefined };
  const server = await serve(async (incoming) => {
    const text = await incoming.text();
    const headers = Object.fromEntries(incoming.headers);
    const request = { url: new URL(incoming.url), headers, text, body: JSON.parse(text) };
    receiver.requests.push(request);
    const response = await receiver.answer?.(request);
    if (!response) receiver.accepted.push(request);
    return response ?? new Response("ok");
  });
  return Object.assign(receiver, server);
}
