"use client";

import { type ReactNode, useEffect, useState } from "react";

/** Counts down from `seconds`, which comes from the block timestamp: the visitor's clock may be wrong. */
export function Countdown({ seconds }: { seconds: number }): ReactNode {
  const [passed, setPassed] = useState(0);
  useEffect(() => {
    const start = Date.now();
    const timer = setInterval(() => setPassed(Math.floor((Date.now() - start) / 1000)), 1000);
    return () => clearInterval(timer);
  }, []);
  const left = seconds - passed;
  if (left <= 0) return "Wait is over";
  const days = Math.floor(left / 86_400);
  const clock = new Date((left % 86_400) * 1000).toISOString().slice(11, 19);
  return <span className="tabular-nums">{`${days > 0 ? `${days} d ` : ""}${clock} left`}</span>;
}
