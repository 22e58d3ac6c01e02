import { toEventSelector, zeroAddress } from "viem";
import type { EvmLog } from "@/lib/evm/types";
import { type AssetRead, type AssetValues, addressIn } from "./asset-reads";
import type { Approval } from "./types";

const APPROVAL = toEventSelector("Approval(address,address,uint256)");
const FOR_ALL = toEventSelector("ApprovalForAll(address,address,bool)");
const PERMIT2 = toEventSelector("Approval(address,address,address,uint160,uint48)");

/** Some tokens cap an allowance at 96 bits. No real balance is that large. */
const UNLIMITED = 2n ** 96n - 1n;

export function approvalReadsIn({ address: contract, topics: [event, ...indexed] }: EvmLog): AssetRead[] {
  const args = indexed.map(BigInt);
  if (event === APPROVAL && args.length === 3) return [{ contract, getter: "approved", args: args.slice(2) }];
  if (event === APPROVAL && args.length === 2) return [{ contract, getter: "allowance", args }];
  if (event === FOR_ALL && args.length === 2) return [{ contract, getter: "operator", args }];
  return event === PERMIT2 && args.length === 3 ? [{ contract, getter: "permit2", args }] : [];
}

/** An ERC-721 approval does not say whose token it is. */
export function ownerReadsFor(reads: AssetRead[]): AssetRead[] {
  return reads.flatMap((read): AssetRead[] =>
    read.getter === "approved" ? [{ ...read, getter: "owner" }] : [],
  );
}

/**
 * The approvals that differ afterwards. `wasSpent` says whether the owner's balance fell: an allowance that
 * fell along with it was used, and that shows as a transfer.
 */
export function approvalsIn(
  values: AssetValues[],
  wasSpent: (approval: Pick<Approval, "token" | "owner">) => boolean,
): Approval[] {
  return values.flatMap(
    ({ contract, getter, args: [first, second, third], before = 0n, after = 0n }): Approval[] => {
      if (before === after) return [];
      const parties = { token: contract, owner: addressIn(first), spender: addressIn(second) };
      if (getter === "operator")
        return [{ ...parties, ...(after === 0n && { amount: "0" }), isUnlimited: after !== 0n }];
      if (getter === "approved") {
        const held = values.find(
          (each) => each.getter === "owner" && each.contract === contract && each.args[0] === first,
        );
        const owner = addressIn(held?.after);
        // A transfer clears the token's approval.
        if (after === 0n && (held?.before !== held?.after || owner === zeroAddress)) return [];
        const [spender, amount] = after === 0n ? [before, "0"] : [after, "1"];
        return [
          {
            token: contract,
            owner,
            spender: addressIn(spender),
            id: String(first),
            amount,
            isUnlimited: false,
          },
        ];
      }
      if (getter !== "allowance" && getter !== "permit2") return [];
      const approval = {
        ...parties,
        ...(getter === "permit2" && {
          token: addressIn(second),
          spender: addressIn(third),
          through: contract,
        }),
        amount: String(after),
        isUnlimited: after >= UNLIMITED,
      };
      return after < before && wasSpent(approval) ? [] : [approval];
    },
  );
}
