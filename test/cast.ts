import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

// The package's launcher drops the exit code, so the binary is run directly.
const platform = `${process.platform}-${process.arch === "x64" ? "amd64" : process.arch}`;
const file = process.platform === "win32" ? "cast.exe" : "cast";
const binary = createRequire(import.meta.url).resolve(`@foundry-rs/cast-${platform}/bin/${file}`);

/**
 * Runs Foundry's cast, and gives what it prints. It looks unknown errors up online, so everything but loopback is
 * sent to a proxy that hangs up.
 */
export async function cast(...args) {
  const home = mkdtempSync(join(tmpdir(), "ambit-cast-"));
  const proxy = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  const env = { HOME: home, ALL_PROXY: `http://127.0.0.1:${proxy.address().port}`, NO_PROXY: "127.0.0.1" };
  try {
    return (await promisify(execFile)(binary, args, { env, cwd: home })).stdout.trim();
  } finally {
    proxy.close();
    rmSync(home, { recursive: true, force: true });
  }
}
