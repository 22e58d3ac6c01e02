import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { type EventOf, readEvents } from "@/lib/kernel/events";
import { tokenHandlerAbi } from "./abi";
import { at } from "./detect";
import { oldReleaseGaps, readMembers } from "./read-app";
import { readRules } from "./read-rules";
import { ALL_ACTIONS, ORACLE, RULE_TYPES, RULES, type RuleType, ruleCode } from "./rules";
import type { Binding, HandlerState } from "./state";

type Events = EventOf<typeof tokenHandlerAbi>[];

/** By action, the id last bound. Getters cannot tell rule 0 from none, and some hide an inactive id. */
function lastBound(events: Events, type: RuleType): Map<number, number> {
  const bound = new Map<number, number>();
  let latest = 0;
  for (const { args } of events) {
    if (!("ruleType" in args) || args.ruleType !== ruleCode(type)) continue;
    if ("actions" in args) {
      bound.clear();
      latest = args.ruleIds[0] ?? 0;
      for (const [index, action] of args.actions.entries()) bound.set(action, args.ruleIds[index] ?? latest);
    } else {
      latest = args.ruleId;
      bound.set(args.action, latest);
    }
  }
  return RULES[type].sharesId ? new Map([...bound.keys()].map((action) => [action, latest])) : bound;
}

/** Undefined when the handler lacks this type's getters. */
async function readBindings(
  view: ChainView,
  handler: Address,
  type: RuleType,
  events: Events,
): Promise<Binding[] | undefined> {
  const { get, probe } = at(view, handler);
  const bound = lastBound(events, type);
  async function readAction(action: number): Promise<Binding[] | undefined> {
    if (type === ORACLE) {
      const ids = await probe("getAccountApproveDenyOracleIds", [action]);
      return (
        ids &&
        Promise.all(
          ids.map(async (id) => ({
            type,
            action,
            id,
            active: await get("isAccountApproveDenyOracleActive", [action, id]),
            isAccidental: false,
          })),
        )
      );
    }
    const [active, id] = await Promise.all([
      probe(`is${type}Active`, [action]),
      probe(`get${type}Id`, [action]),
    ]);
    if (active === undefined || id === undefined) return undefined;
    const meant = RULES[type].sharesId ? [...bound.values()][0] : bound.get(action);
    if (active) return [{ type, action, id, active, isAccidental: id === 0 && meant !== 0 }];
    return id !== 0 || bound.has(action)
      ? [{ type, action, id: id || (meant ?? 0), active, isAccidental: false }]
      : [];
  }
  const found = await Promise.all(ALL_ACTIONS.map(readAction));
  return found.includes(undefined) ? undefined : found.flatMap((each) => each ?? []);
}

async function readFees(
  view: ChainView,
  handler: Address,
  events: Events,
  gaps: Gap[],
): Promise<HandlerState["fees"]> {
  const { get, probe } = at(view, handler);
  const active = await probe("isFeeActive");
  if (active === undefined) return null;
  const tags = new Set(events.flatMap(({ args }) => ("tag" in args ? [args.tag] : [])));
  const all = await Promise.all(
    [...tags].map(async (tag) => {
      const { minBalance, maxBalance, feePercentage, feeSink } = await get("getFee", [tag]);
      return {
        tag,
        bps: feePercentage,
        minBalance: String(minBalance),
        maxBalance: String(maxBalance),
        sink: feeSink,
      };
    }),
  );
  const list = all.filter(({ bps }) => bps !== 0);
  const total = await get("getFeeTotal");
  if (total !== BigInt(list.length))
    gaps.push({
      part: `fees of ${handler}`,
      reason: `It counts ${total}, and its events name ${list.length}.`,
    });
  return { active, list };
}

async function readBindable(
  view: ChainView,
  processor: Address,
  type: RuleType,
): Promise<[RuleType, number[]]> {
  const { probe } = at(view, processor);
  const enabled = await Promise.all(
    ALL_ACTIONS.map((action) => probe("areActionsEnabledInRule", [ruleCode(type), [action]])),
  );
  // A processor without this getter restricts nothing.
  return [type, ALL_ACTIONS.filter((action) => enabled[action] !== false)];
}

export async function readHandler(
  view: ChainView,
  address: Address,
): Promise<{ state: HandlerState; gaps: Gap[] }> {
  const { get } = at(view, address);
  const [token, manager, processor, { events, gaps }, tooOld] = await Promise.all([
    get("getAssetAddress"),
    get("getAppManagerAddress"),
    get("getRuleProcessorAddress"),
    readEvents(view, address, tokenHandlerAbi),
    oldReleaseGaps(view, address),
  ]);
  const [appAdmins, ruleAdmins, stored, bindable, bindings, fees] = await Promise.all([
    readMembers(view, manager, "APP_ADMIN_ROLE"),
    readMembers(view, manager, "RULE_ADMIN_ROLE"),
    readRules(view, processor),
    Promise.all(RULE_TYPES.map((type) => readBindable(view, processor, type))),
    Promise.all(RULE_TYPES.map((type) => readBindings(view, address, type, events))),
    readFees(view, address, events, gaps),
  ]);
  const throwGetterFailed = RULE_TYPES.filter((_, index) => !bindings[index]).map((type) => ({
    part: `${RULES[type].noun} rules of ${address}`,
    reason: "The handler does not answer their getters.",
  }));
  const move = events.findLast(({ args }) => "manager" in args);
  const state: HandlerState = {
    kind: "handler",
    address,
    token,
    manager,
    proposedManager: move?.eventName === "AD1467_AppManagerAddressProposed" ? move.args.manager : null,
    processor,
    appAdmins,
    ruleAdmins,
    rules: stored.rules,
    bindable: Object.fromEntries(bindable) as HandlerState["bindable"],
    bindings: bindings.flatMap((each) => each ?? []),
    fees,
    now: view.block.timestamp,
  };
  return { state, gaps: [...gaps, ...tooOld, ...stored.gaps, ...throwGetterFailed] };
}
