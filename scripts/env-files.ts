import { createRequire } from "node:module";

/**
 * Loads the current folder's .env files with Next's own loader, so that every command sees the server's
 * settings.
 */
export function loadEnvFiles(): void {
  const fromNext = createRequire(createRequire(import.meta.url).resolve("next"));
  fromNext("@next/env").loadEnvConfig(process.cwd());
}
