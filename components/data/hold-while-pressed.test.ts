import { notifyManager } from "@tanstack/react-query";
import { beforeEach, expect, test, vi } from "vitest";
import { holdAnswersWhilePressed } from "./hold-while-pressed";

const page = new EventTarget();

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal("window", globalThis);
  vi.stubGlobal("addEventListener", page.addEventListener.bind(page));
  const stop = holdAnswersWhilePressed();
  return () => {
    stop();
    vi.unstubAllGlobals();
    vi.useRealTimers();
  };
});

test.each([
  ["the pointer is released", () => page.dispatchEvent(new Event("pointerup"))],
  ["a press that never ends times out", () => vi.advanceTimersByTime(2_000)],
])("an answer that arrives during a press waits until %s", (_, end) => {
  const show = vi.fn();
  page.dispatchEvent(new Event("pointerdown"));
  notifyManager.schedule(show);
  vi.advanceTimersByTime(500);
  expect(show).not.toHaveBeenCalled();
  end();
  vi.advanceTimersByTime(10);
  expect(show).toHaveBeenCalledOnce();
});
