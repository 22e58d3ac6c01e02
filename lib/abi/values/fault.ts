import { AmbitError } from "@/lib/model/errors";

const SHOWN_LENGTH = 70;

/** `place` is a path such as `conditions[2].compValue`. */
export function valueFault(place: string, problem: string): AmbitError {
  return new AmbitError("invalid-value", `${place}: ${problem}.`);
}

/** Input, shortened for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text);
}
