import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import type { Call } from "@/lib/model/call";
import { type StorageOverride, simulate } from "@/lib/simulation/simulate";
import { SYSTEMS } from "@/lib/systems/registry";

/** The chain as it is at the moment when `sender`, a contract such as a timelock, makes these calls. */
export async function viewWhileForwarding(
  base: ChainView,
  sender: Address,
  calls: Call[],
): Promise<ChainView> {
  if ((await base.code(sender)) === "0x") return base;
  const contracts = [...new Set([sender, ...calls.map(({ to }) => to)])];
  const asked = SYSTEMS.flatMap(({ detect, storageWhileForwarding }) =>
    contracts.map(async (address): Promise<StorageOverride[]> => {
      if (!storageWhileForwarding || !(await detect(base, address))) return [];
      return (await storageWhileForwarding(base, address, sender, calls)).map((each) => ({
        address,
        ...each,
      }));
    }),
  );
  const storage = (await Promise.all(asked)).flat();
  if (storage.length === 0) return base;
  const run = await simulate(base, { transactions: [], storage });
  return run.status === "done" ? run.view : base;
}
