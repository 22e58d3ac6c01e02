import { defaultScheduler, notifyManager } from "@tanstack/react-query";

/** A press that opens a native menu or leaves the window may never report its end. */
const LONGEST_HOLD_MS = 2_000;

/**
 * Delays query updates while the pointer is down: a re-render that moved a button between press and release
 * would lose the click. Returns a function that removes the listeners.
 */
export function holdAnswersWhilePressed(): () => void {
  let held: (() => void)[] | undefined;
  let timer: number | undefined;

  function release(): void {
    clearTimeout(timer);
    // The click follows in this same task, so it comes before anything scheduled here.
    for (const notify of held ?? []) defaultScheduler(notify);
    held = undefined;
  }
  function hold(): void {
    held ??= [];
    clearTimeout(timer);
    timer = window.setTimeout(release, LONGEST_HOLD_MS);
  }

  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  addEventListener("pointerdown", hold, options);
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, release, options);
  notifyManager.setScheduler((notify) => defaultScheduler(() => (held ? held.push(notify) : notify())));
  return () => {
    listening.abort();
    release();
  };
}
