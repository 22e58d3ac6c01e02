import { createRequire } from "node:module";

/** Those of the current folder. With Next's own loader, so that every command sees what the server does. */
export function loadEnvFiles(): void {
  const fromNext = createRequire(createRequire(import.meta.url).resolve("next"));
  fromNext("@next/env").loadEnvConfig(process.cwd());
}
