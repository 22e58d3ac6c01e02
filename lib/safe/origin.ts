import { LIMITS } from "@/lib/model/limits";

export const ORIGIN_LENGTH = 200;

/** Puts a title in `origin`, the service's only free-text field, truncating it at a character boundary. */
export function originOf(title: string | undefined): string {
  const characters = [...(title?.trim() ?? "").slice(0, 2 * ORIGIN_LENGTH)].slice(0, LIMITS.titleLength);
  for (; ; characters.pop()) {
    const origin = JSON.stringify({ name: "Ambit", title: characters.join("") || undefined });
    if (origin.length <= ORIGIN_LENGTH) return origin;
  }
}

/** Ambit's title, or the note that Safe's interface lets a proposer write. */
export function titleOf(origin: string | null | undefined): string | null {
  try {
    const { title, note } = JSON.parse(origin ?? "{}");
    const text: unknown = title ?? note;
    return typeof text === "string" && text !== "" ? text.slice(0, ORIGIN_LENGTH) : null;
  } catch {
    return null;
  }
}
