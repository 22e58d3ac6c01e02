import type { Address } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import { type Authority, actionsFor, type Fields } from "@/lib/kernel/action";
import { addressField, dateField } from "@/lib/kernel/fields";
import { account, say } from "@/lib/model/sentence";
import { dateText } from "@/lib/spreadsheets/dates";
import { textRole } from "../../shared/text-role";
import { polymathAbi } from "../abi";
import { ADMIN, delegatesWith, type Kyc, type PolymathState } from "../state";

export const write = writerFor(polymathAbi);
export const action = actionsFor<PolymathState>();
export const isGtm = ({ part }: PolymathState): boolean => part === "gtm";

export const adminsOf = (state: PolymathState, module: Address): Authority => ({
  accounts: [...new Set([state.owner, ...delegatesWith(state, module, ADMIN)])],
  who: say`the token's owner or a delegate with ${textRole(ADMIN)} on ${account(module)}`,
});

/** Spread into a form that the transfer manager's admins send. */
export const byAdmin = {
  available: isGtm,
  authority: (state: PolymathState): Authority => adminsOf(state, state.address),
};

export function kycFields(): Fields<Kyc<bigint>> {
  const help = "A date such as 2026-12-31, in UTC; or 0 for the default.";
  return {
    investor: addressField("Investor"),
    canSendAfter: dateField("Can send after", { help, initial: "0" }),
    canReceiveAfter: dateField("Can receive after", { help, initial: "0" }),
    expiry: dateField("KYC expires", {
      help: "A date alone means its first second, in UTC. 0 removes the KYC.",
    }),
  };
}

/** As forms and exports spell a record. */
export const kycCells = ({
  investor,
  canSendAfter,
  canReceiveAfter,
  expiry,
}: Kyc<bigint | string>): Record<keyof Kyc, string> => ({
  investor,
  canSendAfter: dateText(canSendAfter),
  canReceiveAfter: dateText(canReceiveAfter),
  expiry: dateText(expiry),
});
