import { type Address, type Hex, zeroHash } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import { AmbitError } from "@/lib/model/errors";
import { groupBy } from "@/lib/model/group-by";
import { readAccessControl } from "../access-control";
import { readConstant } from "../shared/constant";
import { inverterGatingEvents, inverterModuleEvents } from "./abi";
import { at, locate } from "./detect";
import { GUESSED_NAMES, generateId, MODULE_ROLE_GETTERS, nameOf, numberedNames } from "./role-ids";
import {
  BURN_ROLE,
  type InverterRole,
  type InverterState,
  type Origin,
  type Workflow,
  type WorkflowModule,
} from "./state";

/** A workflow has at most 128 at a time. This counts the removed ones too. */
const MAX_MODULES = 512;

async function readModules(
  view: ChainView,
  address: Address,
  { orchestrator, generation }: Workflow,
): Promise<{ modules: WorkflowModule[]; gaps: Gap[] }> {
  const [listed, { events, gaps }] = await Promise.all([
    at(view, orchestrator).get("listModules"),
    readEvents(view, orchestrator, inverterModuleEvents),
  ]);
  const all = [...new Set([...listed, ...events.map(({ args }) => args.module)])];
  if (all.length > MAX_MODULES)
    throw new AmbitError("too-many-modules", `${orchestrator} has had over ${MAX_MODULES} modules.`, 502);
  const modules = all.map(async (module) => {
    const [title, selfManaged] = await Promise.all([
      at(view, module).probe("title"),
      generation === "v1" || at(view, address).get("selfManagedModules", [module]),
    ]);
    return {
      address: module,
      title: title?.slice(0, 80) || null,
      removed: !listed.includes(module),
      selfManaged,
    };
  });
  return { modules: await Promise.all(modules), gaps };
}

/** The roles that exist before anyone is granted them. */
async function declaredRoles(
  view: ChainView,
  { orchestrator, generation }: Workflow,
  modules: WorkflowModule[],
): Promise<Origin[]> {
  if (generation === "2023") return ["OWNER", "MANAGER"].map((name) => ({ scope: orchestrator, name }));
  const asked = modules.flatMap(({ address: scope }) =>
    MODULE_ROLE_GETTERS.map(async (getter) => {
      const short = await readConstant(view, scope, getter);
      return short ? [{ scope, name: nameOf(short) }] : [];
    }),
  );
  return (await Promise.all(asked)).flat();
}

/** Events carry only the hash, so names are tried until every id is explained. */
function guessOrigins(
  { orchestrator, generation }: Workflow,
  modules: WorkflowModule[],
  ids: Hex[],
): Map<Hex, Origin> {
  const unexplained = new Set(ids);
  const found = new Map<Hex, Origin>();
  for (const scope of [orchestrator, ...modules.map(({ address }) => address)])
    for (const name of generation === "v1" ? GUESSED_NAMES : numberedNames(scope === orchestrator)) {
      if (unexplained.size === 0) return found;
      const id = generateId(generation, { scope, name });
      if (unexplained.delete(id)) found.set(id, { scope, name });
    }
  return found;
}

async function readThresholds(
  view: ChainView,
  address: Address,
  id: Hex,
  tokens: Address[],
): Promise<InverterRole["thresholds"]> {
  if (!(await at(view, address).get("isTokenGated", [id]))) return null;
  const entries = await Promise.all(
    [...new Set(tokens)].map(async (token) => [
      token,
      String(await at(view, address).get("getThresholdValue", [id, token])),
    ]),
  );
  return Object.fromEntries(entries.filter(([, threshold]) => threshold !== "0"));
}

export async function readInverter(
  view: ChainView,
  address: Address,
): Promise<{ state: InverterState; gaps: Gap[] }> {
  const workflow = await locate(view, address);
  if (!workflow) throw new AmbitError("getter-failed", `${address} is no part of an Inverter workflow.`, 502);
  const { generation, orchestrator } = workflow;
  const topRole =
    generation === "v1" ? zeroHash : generateId(generation, { scope: orchestrator, name: "OWNER" });
  const bare = { ...workflow, address, topRole, canGate: false, modules: [], roles: [] };
  if (workflow.part !== "authorizer") return { state: bare, gaps: [] };

  const canGate = (await at(view, address).probe("isTokenGated", [zeroHash])) !== undefined;
  const [{ modules, gaps: moduleGaps }, gating] = await Promise.all([
    readModules(view, address, workflow),
    canGate ? readEvents(view, address, inverterGatingEvents) : { events: [], gaps: [] },
  ]);
  const declared = new Map(
    (await declaredRoles(view, workflow, modules)).map((each) => [generateId(generation, each), each]),
  );
  const gated = groupBy(gating.events, ({ args }) => args.role);
  const { state, gaps } = await readAccessControl(view, address, {
    declared: [...declared.keys(), ...gated.keys(), BURN_ROLE],
  });
  const unnamed = state.roles
    .map(({ id }) => id)
    .filter((id) => id !== zeroHash && id !== BURN_ROLE && !declared.has(id));
  const guessed = guessOrigins(workflow, modules, unnamed);
  const roles = state.roles.map(async (each): Promise<InverterRole> => {
    const priced = (gated.get(each.id) ?? []).flatMap(({ args }) => ("token" in args ? [args.token] : []));
    return {
      ...each,
      origin: declared.get(each.id) ?? guessed.get(each.id) ?? null,
      thresholds: canGate ? await readThresholds(view, address, each.id, [...each.members, ...priced]) : null,
    };
  });
  return {
    state: { ...bare, canGate, modules, roles: await Promise.all(roles) },
    gaps: [...(gaps.length > 0 ? gaps : gating.gaps), ...moduleGaps],
  };
}
