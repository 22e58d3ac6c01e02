import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { multisigIn } from "@/lib/inspect/powers";
import { AmbitError } from "@/lib/model/errors";
import type { Finding } from "@/lib/model/finding";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { readSafeInfo } from "@/lib/safe/info";
import { rejectionOf } from "@/lib/safe/transaction";
import { runSafeTransaction } from "../run";
import type { Evidence } from "./check";

/** Why an empty transaction with the owners' approvals fails. Undefined if it passes. */
async function refusalOn(view: ChainView, safe: Address): Promise<Sentence | undefined> {
  const info = await readSafeInfo(view, safe);
  if (!info) return say`it no longer answers as a Safe`;
  const { outcome } = await runSafeTransaction(view, info, rejectionOf(safe, info.nonce));
  if (outcome.status === "unavailable")
    throw new AmbitError("no-simulation", "An empty transaction could not be simulated afterwards.");
  return outcome.status === "reverted" ? outcome.reason : undefined;
}

/** Looks at each Safe that changes, or whose guard does. */
export async function lockout({ base, after, comparisons, effects, run }: Evidence): Promise<Finding[]> {
  if (!after) return [];
  const changed = new Set<unknown>([
    ...effects.flatMap(({ address, changes }) => (changes.length > 0 ? [address] : [])),
    ...(run?.writes ?? []).map(({ contract }) => contract),
  ]);
  const safes = comparisons
    .map(({ before }) => before)
    .filter((reading) => multisigIn(reading))
    .filter(
      ({ address, facts }) =>
        changed.has(address) || facts.some((fact) => fact.power === "guard" && changed.has(fact.account)),
    );
  const found = safes.map(async ({ address }): Promise<Finding[]> => {
    const refusal = await refusalOn(after.view, address);
    if (!refusal || (await refusalOn(base, address))) return [];
    return [
      {
        code: "owners-locked-out",
        severity: "critical",
        contract: address,
        text: say`The owners of ${account(address)} are locked out afterwards. Even an empty transaction that they all approve fails: ${refusal}.`,
        evidence: { safe: address },
        remedy:
          "Do not sign, unless a guard is meant to demand more than the owners' approvals and you have tested it.",
      },
    ];
  });
  return (await Promise.all(found)).flat();
}
