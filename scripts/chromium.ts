import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { AmbitError } from "@/lib/model/errors";
import { binOf, exitCodeOf } from "./step";

/** The headless shell first: it runs the journeys much faster. */
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
];

function onPath(name: string): string | undefined {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
  return candidates.find((path) => existsSync(path) && statSync(path).isFile());
}

/** From AMBIT_CHROMIUM, PATH or Playwright's downloads, in that order. */
export function findChromium(): string | undefined {
  const chosen = process.env.AMBIT_CHROMIUM?.trim();
  if (!chosen) return NAMES.map(onPath).find(Boolean) ?? [chromium.executablePath()].find(existsSync);
  const found = existsSync(chosen) ? chosen : onPath(chosen);
  if (!found)
    throw new AmbitError("invalid-setting", `AMBIT_CHROMIUM names ${chosen}, which does not exist.`);
  return found;
}

export async function ensureChromium(): Promise<string> {
  if (!findChromium()) {
    console.log("Chromium was not found. Downloading Playwright's…");
    await exitCodeOf(process.execPath, [
      binOf("@playwright/test", "playwright"),
      "install",
      "chromium",
      "--no-shell",
    ]);
  }
  if (!findChromium() && process.getuid?.() === 0 && onPath("apt-get")) {
    console.log("Installing Chromium with apt-get…");
    await exitCodeOf("apt-get", ["update"]);
    await exitCodeOf("apt-get", ["install", "--yes", "chromium-headless-shell"], {
      ...process.env,
      DEBIAN_FRONTEND: "noninteractive",
    });
  }
  const found = findChromium();
  if (found) return found;
  throw new AmbitError(
    "no-chromium",
    "Chromium could not be installed. Put it on PATH, or name it in AMBIT_CHROMIUM.",
  );
}
