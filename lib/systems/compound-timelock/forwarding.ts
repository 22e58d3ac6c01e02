import { compoundTimelockAbi } from "@/contracts-abi/compound-timelock";
import { writerFor } from "@/lib/abi/write-call";
import type { TimelockHooks } from "@/lib/kernel/forwarding";
import { isBurnAddress } from "@/lib/model/address";
import { AmbitError } from "@/lib/model/errors";
import { formatDuration } from "@/lib/model/format";
import { account, say, time } from "@/lib/model/sentence";
import type { CompoundTimelockState } from "./read";

const HOUR = 3_600;

export const compoundForwarding: TimelockHooks<CompoundTimelockState> = {
  proposers: ({ admin, delay }) => (isBurnAddress(admin) ? [] : [{ account: admin, seconds: delay }]),
  timing({ address, delay, gracePeriod }, { calls, arrivesBy }) {
    // Rounded, so that the transaction to sign does not change with every block.
    const deadline = Math.ceil(arrivesBy / HOUR) * HOUR;
    const readyAt = BigInt(deadline) + BigInt(delay);
    const subject = calls.length > 1 ? "Each call is then executed on its own" : "It can then be executed";
    return {
      readyAt: String(readyAt),
      caveat: say`It must reach ${account(address)} by ${time(deadline)}. ${subject}, from ${time(Number(readyAt))} and for ${formatDuration(gracePeriod)}.`,
    };
  },
  schedule(timelock, calls, { readyAt }) {
    if (readyAt === undefined)
      throw new AmbitError("no-eta", "This timelock must be told when the calls become ready.", 422);
    const repeats = new Map<string, bigint>();
    return calls.map(({ to, value, data }) => {
      // The same call with the same time would be queued only once, so each repeat gets the next second.
      const key = `${to} ${value} ${data}`;
      const eta = repeats.get(key) ?? BigInt(readyAt);
      repeats.set(key, eta + 1n);
      return writerFor(compoundTimelockAbi)(timelock, "queueTransaction", [to, BigInt(value), "", data, eta]);
    });
  },
};
