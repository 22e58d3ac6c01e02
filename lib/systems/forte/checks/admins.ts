import type { Check } from "@/lib/kernel/system";
import { account, say } from "@/lib/model/sentence";
import { adminRolesOf } from "../admin-roles";
import type { ForteState } from "../state";
import { oraclePhrase } from "../words";

export const adminChecks: Check<ForteState>[] = [
  {
    code: "stale-nominee",
    title: "Stale nominee",
    run: (state) =>
      adminRolesOf(state).flatMap(({ key, title, holders: { nominees, staleNominees }, policyId }) =>
        // With several nominees, those that do not accept stay nominated after the hand-over.
        (nominees.length > 1 ? nominees : staleNominees).map((nominee) => ({
          severity: "high",
          text: say`${account(nominee)} ${staleNominees.includes(nominee) ? "was nominated under an earlier holder, and can still" : "is one of several nominees. Even after another accepts, it can"} take over as ${title} at any time.`,
          evidence: { policy: policyId, role: key, nominee },
          remedy: "Only the nominee can end a nomination. Ask it to decline.",
        })),
      ),
  },
  {
    code: "hand-over-would-freeze",
    title: "Hand-over that would freeze a contract",
    run: (state) =>
      adminRolesOf(state).flatMap(({ key, title, holders, revertsIfAdmin, policyId }) =>
        holders.nominees.flatMap((nominee) => {
          const broken = revertsIfAdmin(nominee);
          if (broken.length === 0) return [];
          return {
            severity: "high",
            text: say`${account(nominee)} may at any time become ${title}.${broken.flatMap((each) => say` ${each}`)}`,
            evidence: { policy: policyId, role: key, nominee },
            remedy: "Arrange the subscription or permission before, or in the same batch as, the hand-over.",
          };
        }),
      ),
  },
  {
    code: "no-admin",
    title: "No admin left",
    run: (state) =>
      adminRolesOf(state)
        .filter(({ holders }) => holders.admin === null)
        .map(({ key, title, policyId }) => ({
          severity: policyId ? "high" : "medium",
          text: say`Nobody is ${title}.`,
          evidence: { policy: policyId, role: key },
          remedy: policyId
            ? "The policy can never be changed. Apply another in its place."
            : "The contract itself can appoint a new one.",
        })),
  },
  {
    code: "hidden-permission",
    title: "Permission missing from the engine's list",
    run: ({ oracles }) =>
      oracles.flatMap((oracle) =>
        oracle.allowed
          .filter((each) => !oracle.listed.includes(each))
          .map((each) => ({
            severity: "medium",
            text: say`Policies of ${account(each)} may still call ${oraclePhrase(oracle)}, although the engine's list does not show it.`,
            evidence: { oracle: oracle.address, selector: oracle.selector, account: each },
            remedy:
              "Clearing the engine's list leaves its first entry permitted. Revoke this account by name.",
          })),
      ),
  },
];
