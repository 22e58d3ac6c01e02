import { type Address, type Hex, hexToString } from "viem";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { forteAbi } from "../abi";
import { PType } from "../policy/content";
import { engineData } from "../policy/encode";
import { oracleRoles } from "../roles";
import { type OracleFunction, oracleKey } from "../state";
import { readAdminHolders } from "./admin-holders";
import type { EngineHistory } from "./history";

/**
 * No getter says who is permitted, and the engine's list can be wrong either way. So this simulates the account
 * creating an unnamed foreign call on a new policy. That always reverts, and the reason shows whether
 * permission or the name was missing.
 */
function trialData(nextPolicyId: bigint, foreignCallAddress: Address, signature: Hex): Hex {
  const call = {
    set: true,
    foreignCallAddress,
    signature,
    returnType: PType.bool,
    foreignCallIndex: 0n,
    parameterTypes: [],
    encodedIndices: [],
    mappedTrackerKeyIndices: [],
    callingFunctionSelector: signature,
  };
  return engineData("batch", [
    [engineData("createPolicy", [1, "", ""]), engineData("createForeignCall", [nextPolicyId, call, "", ""])],
    true,
  ]);
}

function verdictIn(revert: Hex): boolean | undefined {
  const text = hexToString(revert);
  if (text.includes("Not Permissioned For Foreign Call")) return false;
  return /name.*required/i.test(text) ? true : undefined;
}

export async function readOracles(
  view: ChainView,
  to: Address,
  history: EngineHistory,
  nextPolicyId: bigint,
  gaps: Gap[],
): Promise<OracleFunction[]> {
  const engine = gettersOf(view, to, forteAbi);
  const all = await engine.get("getAllPermissionedFCs");
  const current = all.permissionedForeignCallAddresses.map((address, position) => ({
    address,
    selector: all.permissionedForeignCallSignatures[position] ?? "0x",
  }));
  const restrictedKeys = new Set(current.map(oracleKey));
  const known = new Map([...current, ...history.oracles.values()].map((each) => [oracleKey(each), each]));
  const oracles = [...known].map(async ([key, { address, selector }]): Promise<OracleFunction> => {
    const roles = oracleRoles(address, selector);
    const [holders, shown] = await Promise.all([
      readAdminHolders(engine, history, roles),
      engine.get("getForeignCallPermissionList", [address, selector]),
    ]);
    const listed = [...new Set(shown)];
    const restricted = restrictedKeys.has(key);
    if (!restricted) return { address, selector, ...holders, restricted, listed, allowed: listed };
    const candidates = [
      ...new Set([
        ...listed,
        ...(history.oracles.get(key)?.added ?? []),
        ...(history.grants.get(roles.admin)?.keys() ?? []),
      ]),
    ];
    const data = trialData(nextPolicyId, address, selector);
    const verdicts = await Promise.all(
      candidates.map(async (from) => verdictIn((await view.call({ from, to, data })).data)),
    );
    if (verdicts.includes(undefined))
      gaps.push({
        part: `permissions for ${selector} of ${address}`,
        reason: "The engine's list is shown, but it could not be confirmed, and it can be wrong.",
      });
    return {
      address,
      selector,
      ...holders,
      restricted,
      listed,
      allowed: candidates.filter((each, position) => verdicts[position] ?? listed.includes(each)),
    };
  });
  return Promise.all(oracles);
}
