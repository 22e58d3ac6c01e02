import type { Address } from "viem";
import { erc20Abi } from "@/contracts-abi/erc20";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import type { Decimal } from "@/lib/model/call";
import { isAmbitError } from "@/lib/model/errors";
import { groupDigits, plural } from "@/lib/model/format";
import { forteAbi, forteClientAbi } from "../abi";
import { contractRoles, policyRoles } from "../roles";
import type { CallingContract, ForteState, Policy } from "../state";
import { latestHolder, readAdminHolders } from "./admin-holders";
import { type Engine, readContent } from "./content";
import { blankHistory, type EngineHistory, readHistory } from "./history";
import { readOracles } from "./oracles";

/** Anyone can create policies, so a crowded engine is read in part rather than refused. */
const MAX_POLICIES = 2_000;

export interface Narrowing {
  /** Only this contract and its policies. */
  contract?: Address;
  /** Only this policy. */
  policy?: Decimal;
  maxPolicies?: number;
}

async function readCallingContract(
  view: ChainView,
  engine: Engine,
  history: EngineHistory,
  address: Address,
): Promise<CallingContract> {
  const roles = contractRoles(address);
  const [holders, ids, asks, decimals] = await Promise.all([
    readAdminHolders(engine, history, roles),
    engine.get("getAppliedPolicyIds", [address]),
    gettersOf(view, address, forteClientAbi).probe("rulesEngineAddress"),
    gettersOf(view, address, erc20Abi).probe("decimals"),
  ]);
  const checkedAdmin = holders.admin ?? latestHolder(history, roles)?.[0] ?? null;
  return {
    address,
    ...holders,
    checkedAdmin,
    policyIds: ids.map(String),
    asks: asks ?? null,
    decimals: decimals !== undefined && decimals <= 77 ? decimals : null,
  };
}

async function readPolicy(
  view: ChainView,
  engine: Engine,
  history: EngineHistory,
  id: Decimal,
): Promise<Policy> {
  const past = history.policies.get(id) ?? blankHistory();
  const candidates = [...past.subscribers];
  const [content, holders, cemented, subscribed] = await Promise.all([
    readContent(engine, id, past),
    readAdminHolders(engine, history, policyRoles(id)),
    engine.get("isCementedPolicy", [BigInt(id)]),
    Promise.all(candidates.map((each) => engine.get("isClosedPolicySubscriber", [BigInt(id), each]))),
  ]);
  const oracles = [...new Set(content.foreignCalls.map(({ address }) => address))];
  const codes = await Promise.all(oracles.map((oracle) => view.code(oracle)));
  return {
    ...content,
    ...holders,
    cemented,
    isPredicted: past.origin === "simulated",
    subscribers: candidates.filter((_, position) => subscribed[position]),
    emptyOracles: oracles.filter((_, position) => codes[position] === "0x"),
  };
}

/** Chosen from mined events alone, so that both sides of a preview leave out the same ones. */
function withinLimit({ policies }: EngineHistory, limit: number): Set<Decimal> {
  const ranked = [...policies]
    .filter(([, { origin }]) => origin !== "simulated")
    .sort(
      ([leftId, left], [rightId, right]) =>
        Number(right.wasApplied) - Number(left.wasApplied) || Number(rightId) - Number(leftId),
    );
  const predicted = [...policies].filter(([, { origin }]) => origin === "simulated");
  return new Set([...ranked.slice(0, limit), ...predicted].map(([id]) => id));
}

export async function readEngine(
  view: ChainView,
  address: Address,
  { contract, policy, maxPolicies = MAX_POLICIES }: Narrowing = {},
): Promise<{ state: ForteState; gaps: Gap[]; history: EngineHistory }> {
  const engine = gettersOf(view, address, forteAbi);
  const history = await readHistory(view, address);
  const gaps = [...history.gaps];
  const lastId = [...history.policies.keys()].reduce((last, id) => Math.max(last, Number(id)), 0);
  const [contracts, nextAdmins] = await Promise.all([
    Promise.all(
      (contract ? [contract] : [...history.contracts]).map((each) =>
        readCallingContract(view, engine, history, each),
      ),
    ),
    engine.get("getRoleMembers", [policyRoles(String(lastId + 1)).admin]),
  ]);
  // Ids are consecutive, and the id after the last has no admin.
  const created = [...history.policies.values()].filter(({ origin }) => origin !== "unseen").length;
  if (gaps.length === 0 && (created < lastId || nextAdmins.length > 0))
    gaps.push({
      part: `policies of ${address}`,
      reason: "The engine has policies that the node's events do not mention.",
    });
  const hasFullHistory = gaps.length === 0;

  // Read from the getter, so that a missing event cannot make a contract look frozen.
  for (const { policyIds, checkedAdmin, nominees } of contracts)
    for (const id of policyIds) {
      const past = history.policies.get(id) ?? blankHistory();
      history.policies.set(id, past);
      for (const each of checkedAdmin ? [checkedAdmin, ...nominees] : nominees) past.subscribers.add(each);
    }

  const live = [...history.policies].filter(([, { deleted }]) => !deleted).map(([id]) => id);
  let ids = [...new Set([...(contract ? [] : live), ...contracts.flatMap(({ policyIds }) => policyIds)])];
  if (policy) ids = ids.filter((id) => id === policy);
  else if (!contract && history.policies.size > maxPolicies) {
    const chosen = withinLimit(history, maxPolicies);
    const left = ids.filter((id) => !chosen.has(id)).length;
    ids = ids.filter((id) => chosen.has(id));
    if (left > 0)
      gaps.push({
        part: `${plural(left, "policy", "policies")} of ${address}`,
        reason: `At most ${groupDigits(maxPolicies)} are read at once: those ever applied, then the newest. Each of the others can be read on its own page.`,
      });
  }
  const policies = ids
    .sort((left, right) => Number(left) - Number(right))
    .map((id) =>
      readPolicy(view, engine, history, id).catch((error: unknown) => {
        // Anyone can create an oversized policy, and failing to read it must not hide the others.
        if (!isAmbitError(error) || error.code !== "getter-failed") throw error;
        gaps.push({ part: `policy ${id} of ${address}`, reason: error.message });
        return [];
      }),
    );
  const [read, oracles] = await Promise.all([
    Promise.all(policies),
    readOracles(view, address, history, BigInt(lastId + 1), gaps),
  ]);
  return {
    state: {
      address,
      lastPolicyId: String(lastId),
      policies: read.flat(),
      contracts,
      oracles,
      hasFullHistory,
    },
    gaps,
    history,
  };
}
