import type { Abi, Address } from "viem";
import { functionsBySelector, selectorOf } from "@/lib/abi/selectors";
import type { Frame, Trace } from "@/lib/evm/types";
import { COMMON_ABI } from "@/lib/inspect/common-abi";
import { describeEvent } from "@/lib/inspect/describe-event";
import { account, amount, code, type Sentence, say } from "@/lib/model/sentence";
import { ancestry } from "./frames";
import type { Execution } from "./types";

const MOST_SHOWN = 500;

function describeFrame({ kind, to, code: runs, value, input }: Frame, abi: Abi): Sentence {
  if (kind === "create") return say`Create ${account(to)}`;
  if (input === "0x" && kind === "call") return say`Send ${amount(value, "native")} to ${account(to)}`;
  const selector = selectorOf(input);
  const name = code(
    (functionsBySelector(abi).get(selector) ?? functionsBySelector(COMMON_ABI).get(selector))?.name ??
      selector,
  );
  if (kind === "delegatecall") return say`Delegatecall ${name} of ${account(runs)}`;
  return say`${name} on ${account(to)}${value > 0n ? say`, sending ${amount(value, "native")}` : []}`;
}

/** The events, and the call tree without its reads and its proxies' forwarding. */
export function activityOf(
  { frames, logs }: Trace,
  abiOf: (contract: Address) => Abi,
): Pick<Execution, "events" | "calls" | "eventCount" | "callCount"> {
  const isShown: boolean[] = [];
  const isRead: boolean[] = [];
  for (const { kind, parent, isForwarded } of frames) {
    isRead.push(kind === "staticcall" || (parent !== null && isRead[parent] === true));
    isShown.push(!isRead.at(-1) && !isForwarded);
  }
  const shown = frames.flatMap((frame, index) => (isShown[index] ? [{ frame, index }] : []));
  return {
    events: logs
      .slice(0, MOST_SHOWN)
      .map((log) => ({ contract: log.address, text: describeEvent(log, abiOf(log.address)) })),
    calls: shown.slice(0, MOST_SHOWN).map(({ frame, index }) => ({
      depth: ancestry(frames, index).filter((at) => isShown[at]).length - 1,
      ok: frame.ok,
      text: describeFrame(frame, abiOf(frame.to)),
    })),
    eventCount: logs.length,
    callCount: shown.length,
  };
}
