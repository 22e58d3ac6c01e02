/** Undefined when `work` throws, as a parser does on a label or a half-typed text. */
export function tried<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
