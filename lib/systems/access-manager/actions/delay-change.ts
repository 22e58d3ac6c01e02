import type { Plan } from "@/lib/kernel/action";
import type { Call } from "@/lib/model/call";
import { formatDuration } from "@/lib/model/format";
import { say } from "@/lib/model/sentence";
import type { Delay, ManagerState } from "../state";

/** The plan for a new grant delay or admin delay, which the manager never applies at once. */
export function delayChange({ minSetback }: ManagerState, present: Delay, seconds: number, call: Call): Plan {
  if ((present.next ?? present).seconds === seconds) return { calls: [] };
  const wait = Math.max(minSetback, present.seconds - seconds);
  return {
    calls: [call],
    notes: [say`The new delay applies ${formatDuration(wait)} after this is executed.`],
  };
}
