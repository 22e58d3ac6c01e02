import type { BrowserContext } from "@playwright/test";

function leavesLoopback(url: string): boolean {
  const { protocol, hostname } = new URL(url);
  return /^(http|ws)s?:$/.test(protocol) && !["127.0.0.1", "localhost", "[::1]"].includes(hostname);
}

/** Collects what no page may do: throw an uncaught error, break the content security policy, or ask for anything beyond loopback. */
export function watch(context: BrowserContext, problems: string[]): void {
  const check = (url: string): void => {
    if (leavesLoopback(url)) problems.push(`Request beyond loopback: ${url}`);
  };
  context.on("request", (request) => check(request.url()));
  context.on("page", (page) => page.on("websocket", (socket) => check(socket.url())));
  context.on("console", (message) => {
    if (/Content Security Policy/.test(message.text()) && !/frame-ancestors/.test(message.text()))
      problems.push(message.text());
  });
  context.on("weberror", (event) =>
    problems.push(`Page error at ${event.page()?.url()}: ${event.error().stack || event.error()}`),
  );
}
