import { deployDelay, enableModule, encodeCall, managers, zodiacArtifact } from "@/sandbox";
import type { Generator } from "./generator";

export const zodiacDelay: Generator = async (chain, safe) => {
  const delay = await deployDelay(chain, { owner: safe, cooldown: 86_400n });
  const enqueue = (to) =>
    encodeCall(delay, zodiacArtifact("delay").abi, "execTransactionFromModule", [to, 1n, "0x", 0]);
  for (const call of [enableModule(delay, safe), ...managers.map(enqueue)])
    await chain.send({ from: safe, ...call });
  const ready = await deployDelay(chain, { owner: safe, cooldown: 0n });
  for (const call of [enableModule(safe, ready), enableModule(ready, safe), { ...enqueue(safe), to: ready }])
    await chain.send({ from: safe, ...call });
  await chain.send({ to: safe, value: 1n });
  return {
    contracts: [delay, ready],
    typed: { cooldown: ["0", "2 days"], expiration: ["0", "1 week"], confirm: ["RENOUNCE"] },
    rawCalls: [(pick) => [enqueue(pick(managers))]],
  };
};
