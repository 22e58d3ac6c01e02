import { type Address, encodeFunctionData, zeroAddress, zeroHash } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { ownableAbi } from "@/contracts-abi/ownable";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import { groupBy } from "@/lib/model/group-by";
import { forteClientAbi } from "../abi";
import { type ClientState, type ForteState, oracleKey } from "../state";
import { callUnknownSelector, identifyEngine } from "./detect";
import { readEmptyPolicies } from "./empty-policies";
import { readEngine } from "./engine";

const UNPRIVILEGED_CALLER: Address = "0x00000000000000000000000000000000000a3b17";
/** A limit for each role, so that a role with many holders does not crowd out the few admins. */
const TRIED_PER_ROLE = 20;

async function roleHolders(view: ChainView, address: Address): Promise<Address[]> {
  if ((await gettersOf(view, address, accessControlAbi).probe("getRoleAdmin", [zeroHash])) === undefined)
    return [];
  const { events } = await readEvents(view, address, accessControlAbi);
  const grants = events.flatMap((event) => (event.eventName === "RoleGranted" ? [event.args] : []));
  return [...groupBy(grants, ({ role }) => role).values()].flatMap((each) =>
    each.slice(-TRIED_PER_ROLE).map(({ account }) => account),
  );
}

/**
 * Each contract guards its setter differently, so the call is simulated from likely accounts, with the
 * current engine as argument.
 */
async function readControl(
  view: ChainView,
  to: Address,
  engine: Address,
): Promise<Pick<ClientState, "owner" | "controllers" | "anyoneControls">> {
  const [owner, holders] = await Promise.all([
    gettersOf(view, to, ownableAbi).probe("owner"),
    roleHolders(view, to),
  ]);
  const candidates = [...new Set([owner ?? zeroAddress, ...holders])].filter((each) => each !== zeroAddress);
  const data = encodeFunctionData({
    abi: forteClientAbi,
    functionName: "setRulesEngineAddress",
    args: [engine],
  });
  const [stranger, ...tries] = await Promise.all(
    [UNPRIVILEGED_CALLER, ...candidates].map((from) => view.call({ from, to, data })),
  );
  return {
    owner: owner && owner !== zeroAddress ? owner : null,
    controllers: candidates.filter((_, position) => tries[position]?.ok),
    anyoneControls: stranger?.ok === true && !(await callUnknownSelector(view, to)).ok,
  };
}

async function kindOf(view: ChainView, engine: Address): Promise<ClientState["engineKind"]> {
  if (engine === zeroAddress) return "none";
  const [code, identity] = await Promise.all([view.code(engine), identifyEngine(view, engine)]);
  if (code === "0x") return "no-code";
  if (!identity) return "unrecognised";
  return identity.isSupported ? "supported" : "unsupported";
}

function withOwnOracles(state: ForteState): ForteState {
  const called = new Set(state.policies.flatMap(({ foreignCalls }) => foreignCalls.map(oracleKey)));
  return { ...state, oracles: state.oracles.filter((oracle) => called.has(oracleKey(oracle))) };
}

export async function readClient(
  view: ChainView,
  address: Address,
): Promise<{ state: ClientState; gaps: Gap[] }> {
  const engine = await gettersOf(view, address, forteClientAbi).get("rulesEngineAddress");
  const [engineKind, control] = await Promise.all([kindOf(view, engine), readControl(view, address, engine)]);
  const read = engineKind === "supported" ? await readEngine(view, engine, { contract: address }) : undefined;
  const gaps = read?.gaps ?? [];
  if (engineKind === "unsupported" || engineKind === "unrecognised")
    gaps.push({
      part: `policies that govern ${address}`,
      reason: `It asks ${engine}, which is not a Forte Rules Engine 0.9.`,
    });
  const admin = read?.state.contracts[0]?.admin;
  const mined = [...(read?.history.policies ?? [])].filter(([, { origin }]) => origin !== "simulated");
  return {
    state: {
      address,
      engine,
      engineKind,
      governance: read ? withOwnOracles(read.state) : null,
      emptyPolicies: read && admin ? await readEmptyPolicies(view, engine, read.history, admin) : [],
      lastMinedPolicyId: String(mined.reduce((last, [id]) => Math.max(last, Number(id)), 0)),
      ...control,
    },
    gaps,
  };
}
