import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import { ruleProcessorAbi } from "./abi";
import { at } from "./detect";
import { ORACLE, RULE_TYPES, RULES, type Rule, type RuleType, ruleCode, type Terms } from "./rules";

const MAX_RULES_PER_TYPE = 5_000;

async function readTerms(view: ChainView, processor: Address, type: RuleType, id: number): Promise<Terms> {
  const { get } = at(view, processor);
  if (type === "TokenMinTxSize")
    return { type, minSize: String((await get("getTokenMinTxSize", [id])).minSize) };
  if (type === ORACLE) {
    const { oracleType, oracleAddress } = await get("getAccountApproveDenyOracle", [id]);
    return { type, oracleType, oracle: oracleAddress };
  }
  const rule = await get(`get${type}`, [id]);
  const bps = "max" in rule ? rule.max : rule.tokenPercentage;
  return { type, bps, hours: rule.period, start: String(rule.startTime), supply: String(rule.totalSupply) };
}

export async function readRules(
  view: ChainView,
  processor: Address,
): Promise<{ rules: Rule[]; gaps: Gap[] }> {
  // The getters return every rule. Events only show which rules come from a simulation, so missing history does
  // not matter.
  const { events, simulated } = await readEvents(view, processor, ruleProcessorAbi);
  const predicted = new Set(
    events.slice(events.length - simulated).map(({ args }) => args.ruleType + args.ruleId),
  );
  const gaps: Gap[] = [];
  const byType = RULE_TYPES.map(async (type) => {
    const total = await at(view, processor).get(`getTotal${type}`);
    const first = Math.max(0, total - MAX_RULES_PER_TYPE);
    if (first > 0)
      gaps.push({
        part: `${RULES[type].noun} rules 0 to ${first - 1} of ${processor}`,
        reason: `Ambit reads the latest ${MAX_RULES_PER_TYPE} of each type.`,
      });
    const ids = Array.from({ length: total - first }, (_, index) => first + index);
    return Promise.all(
      ids.map(async (id) => ({
        id,
        terms: await readTerms(view, processor, type, id),
        isPredicted: predicted.has(ruleCode(type) + id),
      })),
    );
  });
  return { rules: (await Promise.all(byType)).flat(), gaps };
}
