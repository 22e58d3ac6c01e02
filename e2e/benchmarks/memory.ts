import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** Settings that make each process note its peak memory, and the highest note so far. */
export function memoryGauge(): { env: Record<string, string>; megabytes(): Promise<number>; remove(): void } {
  const folder = mkdtempSync(join(tmpdir(), "ambit-bench-"));
  const script = `import { writeFileSync } from "node:fs";
    const note = () => writeFileSync(${JSON.stringify(folder)} + "/" + process.pid, String(process.resourceUsage().maxRSS));
    setInterval(note, 500).unref();`;
  return {
    env: { NODE_OPTIONS: `--import=data:text/javascript;base64,${Buffer.from(script).toString("base64")}` },
    async megabytes(): Promise<number> {
      await sleep(1_250);
      const peaks = readdirSync(folder).map((file) => Number(readFileSync(join(folder, file), "utf8")));
      return (Math.max(...peaks) * 1024) / 1e6;
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}
