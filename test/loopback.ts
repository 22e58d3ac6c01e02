import { createServer } from "node:http";

/** Serves a (Request) => Response handler on a free loopback port. */
export async function serve(handler) {
  async function answer(incoming, outgoing) {
    const parts = [];
    for await (const part of incoming) parts.push(part);
    const body = parts.length > 0 ? Buffer.concat(parts) : undefined;
    const { method, headers } = incoming;
    const response = await handler(new Request(url + incoming.url, { method, headers, body }));
    outgoing.writeHead(response.status, Object.fromEntries(response.headers));
    outgoing.end(Buffer.from(await response.arrayBuffer()));
  }
  const server = createServer((incoming, outgoing) =>
    answer(incoming, outgoing).catch((error) => {
      // A request may still be under way when a test stops this server and the chain behind it.
      if (server.listening) throw error;
    }),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${server.address().port}`;
  const stop = () =>
    new Promise((resolve) => {
      server.close(resolve);
      server.closeAllConnections();
    });
  return { url, stop };
}
