import type { Gap } from "@/lib/chain/view";
import { isAmbitError } from "@/lib/model/errors";
import { distinctFindings, type Finding } from "@/lib/model/finding";
import { addedFindings } from "../effects";
import { approvals } from "./approvals";
import type { Evidence, ReviewCheck } from "./check";
import { lostSystems, replacedCode } from "./code-changes";
import { calldata, delegatecalls } from "./delegatecalls";
import { environmentDependence } from "./environment";
import { openedFunctions, strangersGainFunctions } from "./functions";
import { hiddenSigners } from "./hidden-signers";
import { lockout } from "./lockout";
import { lookAlikes } from "./look-alikes";
import { outflows } from "./outflows";
import { senderLosses, strangersInControl } from "./powers";
import { queueConflicts } from "./queue-conflicts";
import { otherWrites, temporaryPowers } from "./storage";
import { falseEvents, falseReturns, mints } from "./tokens";
import { emptyTargets, gasCap, innerFailures, usedNonce } from "./transaction";

/** Every check of a review, by what it looks at. Findings of equal severity keep this order. */
const CHECKS: Record<string, ReviewCheck> = {
  "swallowed failures": innerFailures,
  "conflicts with other proposals": queueConflicts,
  "hidden owners and modules": hiddenSigners,
  "whether the owners can still act": lockout,
  "the systems' own checks": ({ comparisons }) => comparisons.flatMap(addedFindings),
  "powers that go to strangers": strangersInControl,
  "functions that strangers gain": strangersGainFunctions,
  "functions that anyone gains": openedFunctions,
  "powers that the sender loses": senderLosses,
  "the calldata": calldata,
  "the delegatecalls that ran": delegatecalls,
  "look-alike addresses": lookAlikes,
  "what leaves the sender": outflows,
  approvals,
  "minted tokens": mints,
  "transfers that return false": falseReturns,
  "events that the balances contradict": falseEvents,
  "contracts that can no longer be read": lostSystems,
  upgrades: replacedCode,
  "powers held only during the transaction": temporaryPowers,
  "other storage writes": otherWrites,
  "dependence on the executor or the block": environmentDependence,
  "calls to empty accounts": emptyTargets,
  "the nonce": usedNonce,
  "the gas limit": gasCap,
};

/** A check that cannot finish leaves a gap, and never counts as passed. */
export async function runChecks(evidence: Evidence): Promise<{ findings: Finding[]; gaps: Gap[] }> {
  const results = await Promise.all(
    Object.entries(CHECKS).map(async ([subject, check]) => {
      try {
        return await check(evidence);
      } catch (error) {
        if (!isAmbitError(error)) throw error;
        return [{ part: `the check of ${subject}`, reason: error.message }];
      }
    }),
  );
  const all = results.flat();
  return {
    findings: distinctFindings(all.filter((each) => "code" in each)),
    gaps: all.filter((each) => "part" in each),
  };
}
