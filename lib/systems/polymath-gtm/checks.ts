import { zeroAddress } from "viem";
import type { ChangeCheck, Check } from "@/lib/kernel/system";
import type { Severity } from "@/lib/model/finding";
import { plural } from "@/lib/model/format";
import { account, type Sentence, say, time } from "@/lib/model/sentence";
import { textRole } from "../shared/text-role";
import { ADMIN, delegatesWith, isActive, type PolymathState, whyGrantInactive } from "./state";

type Gtm = NonNullable<PolymathState["gtm"]>;
const MONTH = 30 * 86_400;

function gtmCheck(
  code: string,
  title: string,
  severity: Severity,
  remedy: string,
  find: (gtm: Gtm, state: PolymathState) => Sentence | false,
): Check<PolymathState> {
  return {
    code: `polymath-${code}`,
    title,
    applies: ({ gtm }) => gtm !== undefined,
    run(state) {
      const text = state.gtm && find(state.gtm, state);
      return text ? [{ severity, text, evidence: {}, remedy }] : [];
    },
  };
}

function expiring({ investors }: Gtm, first: number, before: number): string | false {
  const { length } = investors.filter(({ expiry }) => Number(expiry) >= first && Number(expiry) < before);
  return length > 0 && plural(length, "investor");
}

export function expiringKyc({ gtm, now }: PolymathState): Sentence[] {
  return (gtm?.investors ?? [])
    .filter(({ expiry }) => Number(expiry) >= now && Number(expiry) < now + MONTH)
    .sort((left, right) => Number(left.expiry) - Number(right.expiry))
    .map(({ investor, expiry }) => say`The KYC of ${account(investor)} expires at ${time(Number(expiry))}`);
}

export const polymathChecks: Check<PolymathState>[] = [
  gtmCheck(
    "kyc-not-required",
    "KYC not required of recipients",
    "high",
    "Require the recipient's KYC, unless the token is meant to be open.",
    ({ requirements: [general, issuance] }) =>
      !(general?.[1] && issuance?.[1]) &&
      say`An account without KYC can receive tokens by ${general?.[1] ? "issuance" : "an ordinary transfer"}.`,
  ),
  gtmCheck(
    "module-inactive",
    "Module archived or removed",
    "medium",
    "Manage the token's active transfer manager instead.",
    (_, state) =>
      !isActive(state, state.address) &&
      say`The token does not consult this module, so its rules have no effect.`,
  ),
  gtmCheck(
    "paused",
    "Module paused",
    "medium",
    "Resume it when transfers should go on.",
    ({ paused }) =>
      paused && say`The module is paused. That blocks every transfer that no other module approves.`,
  ),
  gtmCheck(
    "issuance-address",
    "Issuance address set",
    "medium",
    "Set it to the zero address unless that account distributes the token.",
    ({ issuanceAddress }) =>
      issuanceAddress !== zeroAddress &&
      say`${account(issuanceAddress)} sends under the rules for issuance, and minting must meet those for ordinary transfers.`,
  ),
  gtmCheck("kyc-expired", "Expired KYC", "low", "Renew it, or set its expiry to 0.", (gtm, { now }) => {
    const count = expiring(gtm, 1, now);
    return count !== false && say`The KYC of ${count} has expired.`;
  }),
  gtmCheck("kyc-expiring", "KYC that expires within 30 days", "info", "Renew it in time.", (gtm, { now }) => {
    const count = expiring(gtm, now, now + MONTH);
    return count !== false && say`The KYC of ${count} expires within 30 days.`;
  }),
  {
    code: "polymath-dormant-permission",
    title: "Permissions that would revive",
    applies: ({ part }) => part !== "token",
    run: ({ managers, address }) =>
      managers.flatMap((manager) =>
        manager.grants
          .filter(
            (grant) => [grant.module, manager.address].includes(address) && whyGrantInactive(manager, grant),
          )
          .map((grant) => ({
            severity: "low",
            text: say`${account(grant.delegate)} keeps a dormant ${textRole(grant.permission)} on ${account(grant.module)}, which returns once it is a delegate of an active permission manager.`,
            evidence: { ...grant, manager: manager.address },
            remedy: "Revoke the permission.",
          })),
      ),
  },
  {
    code: "polymath-delegate-appoints",
    title: "Delegates who can grant any permission",
    applies: ({ part }) => part !== "token",
    run: (state) =>
      state.managers
        .filter((manager) => manager.isActive)
        .flatMap(({ address }) =>
          delegatesWith(state, address, ADMIN).map((delegate) => ({
            severity: "medium",
            text: say`${account(delegate)} administers ${account(address)}, so it can give anyone any permission on every module.`,
            evidence: { delegate, manager: address },
            remedy: "Revoke it, unless that account should be as trusted as the owner.",
          })),
        ),
  },
];

export const kycLost: ChangeCheck<PolymathState> = {
  code: "polymath-kyc-lost",
  run(before, after) {
    const valid = ({ gtm }: PolymathState): string[] =>
      gtm?.investors.filter(({ expiry }) => Number(expiry) >= after.now).map(({ investor }) => investor) ??
      [];
    const kept = new Set(valid(after));
    const investors = valid(before).filter((investor) => !kept.has(investor));
    if (investors.length === 0) return [];
    return [
      {
        severity: "medium",
        text: say`This ends the valid KYC of ${plural(investors.length, "investor")}.`,
        evidence: { investors },
        remedy: "Check the expiry dates, and the order of their day and month.",
      },
    ];
  },
};
