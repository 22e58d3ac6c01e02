import { AsyncLocalStorage } from "node:async_hooks";
import { format } from "node:util";
import { isLogJson } from "@/lib/config/settings";
import { escapeControls } from "@/lib/model/format";
import { singleton } from "@/lib/model/singleton";
import { redact } from "./redact";

const LONGEST_MESSAGE = 8_000;

type Level = "info" | "warn" | "error";

export interface LoggedRequest {
  /** Ties an error's line to its request's. */
  id: string;
  /** Its cookies' values and its path's token, which an error's message might quote. */
  secrets: string[];
}

export const loggedRequest = singleton("logged-request", () => new AsyncLocalStorage<LoggedRequest>());

/** The caller has taken any secret out of `fields`. */
export function writeJsonLine(level: Level, fields: Record<string, unknown>): void {
  const line = JSON.stringify({ time: new Date().toISOString(), level, ...fields });
  (level === "info" ? process.stdout : process.stderr).write(`${line}\n`);
}

function log(level: "warn" | "error", parts: unknown[]): void {
  const request = loggedRequest.getStore();
  // One part at a time, so that a % in someone's text is not taken for a placeholder.
  const text = parts.map((part) => format(part)).join(" ");
  const message = redact(text, request?.secrets).slice(0, LONGEST_MESSAGE);
  const lines = message.split("\n").map(escapeControls);
  if (isLogJson()) writeJsonLine(level, { requestId: request?.id, message: lines.join("\n") });
  // Later lines are indented, so that text from a user cannot pose as an entry of its own.
  else console[level](lines.join("\n  "));
}

export function logError(...parts: unknown[]): void {
  log("error", parts);
}

export function logWarning(...parts: unknown[]): void {
  log("warn", parts);
}

/** Next prints a page's error itself, as do some libraries. In a JSON log, those go through this logger too. */
export function captureConsole(): void {
  if (isLogJson()) Object.assign(console, { error: logError, warn: logWarning });
}
