import { numberToHex } from "viem";
import { accounts } from "@/sandbox";
import { compoundCall, deployCompoundTimelock } from "@/sandbox/deploy/compound";
import type { Generator } from "./generator";

const SOON = 600n;

export const compoundTimelock: Generator = async (chain, safe) => {
  const timelock = await deployCompoundTimelock(chain, safe);
  const call = (name, ...args) => compoundCall(timelock, name, ...args);
  // With the real least delay, the wait would also move the clock of every other system by two days.
  await chain.client.setStorageAt({ address: timelock, index: 2, value: numberToHex(0, { size: 32 }) });
  await chain.send({ ...call("setPendingAdmin", safe), from: timelock });
  const eta = (await chain.client.getBlock()).timestamp + SOON;
  const step = (name, { data }, at = eta) => call(name, timelock, 0n, "", data, at);
  for (const each of [call("setDelay", 259_200n), call("setPendingAdmin", accounts.manager1)])
    await chain.send({ ...step("queueTransaction", each), from: safe });
  await chain.client.increaseTime({ seconds: Number(SOON) });
  await chain.client.mine({ blocks: 1 });
  return {
    contracts: [timelock],
    typed: { delay: ["3 days"], pendingAdmin: () => [accounts.manager1] },
    rawCalls: [
      (pick) => [step("queueTransaction", call("setDelay", 345_600n), eta + pick([0n, 10_000_000n]))],
    ],
    // Only the timelock can send these, and they are queued already.
    through: (calls) => calls.map((each) => step("executeTransaction", each)),
  };
};
