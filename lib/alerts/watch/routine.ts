import { type Hex, toEventSelector } from "viem";
import { type Change, factOf } from "@/lib/model/diff";
import type { Fact } from "@/lib/model/fact";

/** Emitted by everyday use of a token, and never for a change of who may do what. */
const TOKEN_TRAFFIC = new Set(
  [
    "Transfer(address,address,uint256)",
    "Approval(address,address,uint256)",
    "ApprovalForAll(address,address,bool)",
    "TransferSingle(address,address,address,uint256,uint256)",
    "TransferBatch(address,address,address,uint256[],uint256[])",
  ].map((signature) => toEventSelector(signature)),
);
const SET_ALLOWANCE = toEventSelector("SetAllowance(bytes32,uint128,uint128,uint128,uint64,uint64)");

/** The settings that count use: a Safe allowance's spending, a Forte tracker's values, a pending trade. */
const USAGE_KEY = /^spent:|^offer:|:tracker:\d+:value(:|$)/;

export const isTokenTraffic = (topic: Hex): boolean => TOKEN_TRAFFIC.has(topic);

const withoutBalance = ({ value }: Fact): string => JSON.stringify({ ...(value as object), balance: 0 });

/** Whether a change comes from using a permission, or from time passing. `topics` are the events since `before`. */
export function isRoutine(change: Change, topics: Hex[]): boolean {
  const [fact, { before, after }] = [factOf(change), change];
  if (fact.kind !== "setting") return false;
  if (USAGE_KEY.test(fact.key)) return true;
  // A Roles allowance is spent and refilled all the time. Only its event shows that someone set the balance.
  if (!before || !after || !fact.key.startsWith("allowance:")) return false;
  return withoutBalance(before) === withoutBalance(after) && !topics.includes(SET_ALLOWANCE);
}
