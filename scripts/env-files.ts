import { readFileSync } from "node:fs";
import loader, { type LoadedEnvFiles } from "@next/env";
import { decodeText } from "@/lib/model/decode-text";
import { AmbitError } from "@/lib/model/errors";

type EnvFile = LoadedEnvFiles[number];

/** Next reads every file as UTF-8, in which UTF-16 has a zero byte in each letter and so sets nothing. */
const isMisread = ({ contents }: EnvFile): boolean => contents.includes("\0");

function decoded(file: EnvFile): EnvFile {
  try {
    return { ...file, contents: decodeText(readFileSync(file.path)) };
  } catch (error) {
    throw new AmbitError("invalid-setting", `${file.path}: ${(error as Error).message}`);
  }
}

/**
 * Loads the current folder's .env files with Next's own loader, so that every command sees the server's
 * settings.
 */
export function loadEnvFiles(): void {
  const files: EnvFile[] = loader.loadEnvConfig(process.cwd()).loadedEnvFiles;
  if (!files.some(isMisread)) return;
  // In place: the loader keeps this list, and gives it again on a second call.
  for (const file of files.filter(isMisread)) Object.assign(file, decoded(file));
  loader.resetEnv();
  loader.processEnv(files, process.cwd(), console, true);
}
