import { type AddressInfo, createServer } from "node:net";
import { AmbitError } from "@/lib/model/errors";

export interface Listen {
  host: string;
  port: number;
}

export const LOOPBACK = "127.0.0.1";

export function listenSettings(env: Record<string, string | undefined> = process.env): Listen {
  const read = (name: string): string | undefined => env[name]?.trim().replace(/^(["'])(.*)\1$/, "$2");
  const port = read("PORT") || "3000";
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65_535) {
    throw new AmbitError(
      "invalid-setting",
      `PORT must be a number up to 65535, not ${JSON.stringify(port)}.`,
    );
  }
  return { host: read("AMBIT_HOST")?.replace(/^\[(.*)\]$/, "$1") || LOOPBACK, port: Number(port) };
}

/** Checks that we can listen there, and turns port 0 into a free port. */
export function availablePort({ host, port }: Listen): Promise<number> {
  return new Promise((resolve, reject) => {
    const probe = createServer();
    probe.once("error", ({ code }: NodeJS.ErrnoException) =>
      reject(new AmbitError("cannot-listen", whyNot(code, host, port))),
    );
    probe.listen(port, host, () => {
      const free = (probe.address() as AddressInfo).port;
      probe.close(() => resolve(free));
    });
  });
}

function whyNot(code: string | undefined, host: string, port: number): string {
  if (code === "EADDRINUSE") return `Port ${port} is in use. Stop what is using it, or set PORT to another.`;
  if (code === "EACCES") return `This user may not listen on port ${port}. Set PORT to one above 1023.`;
  return `AMBIT_HOST must be a name or address of this machine, not ${JSON.stringify(host)} (${code}).`;
}

/** Where a browser on this machine reaches the server. */
export function urlOf({ host, port }: Listen): string {
  const reachable = host === "0.0.0.0" ? LOOPBACK : host === "::" ? "::1" : host;
  return `http://${reachable.includes(":") ? `[${reachable}]` : reachable}:${port}`;
}
