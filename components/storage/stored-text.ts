import { useSyncExternalStore } from "react";

const CHANGED = "ambit:stored";

function subscribe(notify: () => void): () => void {
  // `storage` fires only in other tabs.
  window.addEventListener("storage", notify);
  window.addEventListener(CHANGED, notify);
  return () => {
    window.removeEventListener("storage", notify);
    window.removeEventListener(CHANGED, notify);
  };
}

export function readStored(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

export function writeStored(key: string, text: string | null): void {
  try {
    if (text === null) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
  } catch (cause) {
    throw new Error("The browser's storage is full or blocked, so this change was not saved.", { cause });
  }
  window.dispatchEvent(new Event(CHANGED));
}

/** Undefined on the server and until the page has hydrated. */
export function useStoredText(key: string): string | null | undefined {
  return useSyncExternalStore(
    subscribe,
    () => readStored(key),
    () => undefined,
  );
}
