import { type Address, zeroAddress } from "viem";
import { ZERO_WORD } from "@/lib/evm/words";
import type { Finding } from "@/lib/model/finding";
import { groupBy } from "@/lib/model/group-by";
import { account, listOf, say } from "@/lib/model/sentence";
import { describeAsset } from "../execution/words";
import type { Evidence } from "./check";

/** transfer, transferFrom and approve. */
const RETURNS_SUCCESS = /^0x(a9059cbb|23b872dd|095ea7b3)/;
const MOST_NAMED = 3;

/** Some tokens report a failure by returning false, which a Safe takes for success. */
export function falseReturns({ run, actors }: Evidence): Finding[] {
  const { frames = [] } = run?.trace ?? {};
  return frames
    .filter(
      ({ kind, from, isApplied, input, output }) =>
        kind === "call" &&
        isApplied &&
        actors.has(from) &&
        output === ZERO_WORD &&
        RETURNS_SUCCESS.test(input),
    )
    .map(({ to, input }) => ({
      code: "token-returns-false",
      severity: "medium",
      contract: to,
      text: say`${account(to)} refuses ${input.startsWith("0x095ea7b3") ? "an approval" : "a transfer"} by returning false, so nothing moves in that call although the transaction succeeds.`,
      evidence: { data: input },
      remedy: "Check the balance, the allowance and the token's own restrictions.",
    }));
}

export function falseEvents({ run }: Evidence): Finding[] {
  return (run?.assets.misreporting ?? []).map((token) => ({
    code: "false-transfer-event",
    severity: "medium",
    contract: token,
    text: say`${account(token)} announces transfers that its balances do not show. This review goes by the balances.`,
    evidence: { token },
    remedy: "Do not rely on a block explorer's list of this transaction's transfers.",
  }));
}

/** New tokens for someone who pays nothing. A deposit mints shares too, but its depositor pays. */
export function mints({ run, actors }: Evidence): Finding[] {
  const { transfers = [] } = run?.execution ?? {};
  const payers = new Set(transfers.flatMap(({ from }) => (from === zeroAddress ? [] : [from])));
  const isDeposit = ({ to }: { to: Address }): boolean =>
    payers.has(to) && (actors.has(to) || [...actors].some((actor) => payers.has(actor)));
  const minted = transfers.filter((each) => each.from === zeroAddress && !isDeposit(each));
  return [...groupBy(minted, ({ token }) => token)].flatMap(([token, each]): Finding[] => {
    const [first] = each;
    if (token === "native" || !first) return [];
    const recipients = [...new Set(each.map(({ to }) => to))];
    const units = each.reduce((sum, { amount }) => sum + BigInt(amount), 0n);
    const what =
      first.id !== undefined && each.length > 1
        ? say`${String(units)} tokens of ${account(token)}`
        : describeAsset(first, units);
    const others = recipients.length > MOST_NAMED ? [say`${recipients.length - MOST_NAMED} more`] : [];
    return [
      {
        code: "mint",
        severity: "medium",
        contract: token,
        text: say`This mints ${what} for ${listOf([...recipients.slice(0, MOST_NAMED).map(account), ...others])}.`,
        evidence: { recipients },
        remedy: "Confirm the amount and each recipient.",
      },
    ];
  });
}
