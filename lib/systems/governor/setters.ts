import { type Address, concat, type Hex, pad } from "viem";
import { governorSettersAbi } from "@/contracts-abi/governor";
import { functionsBySelector } from "@/lib/abi/selectors";
import type { ChainView } from "@/lib/chain/view";
import { filterAsync } from "@/lib/model/filter-async";
import type { GovernorState, SettingName } from "./state";

/** Which setting a setter changes: `_setVotingDelay` gives `votingDelay`. */
function settingOf(functionName: string): SettingName {
  return functionName.replace(/^(?:_?set|update)(.)/, (_, first: string) =>
    first.toLowerCase(),
  ) as SettingName;
}

/** A setter that exists refuses a stranger with a reason. A missing one reverts without any. */
export async function findSetters(view: ChainView, governor: Address): Promise<GovernorState["setters"]> {
  const present = await filterAsync([...functionsBySelector(governorSettersAbi)], async ([selector]) => {
    const { ok, data } = await view.call({ to: governor, data: concat([selector, pad("0x1")]) });
    return !ok && data !== "0x";
  });
  return Object.fromEntries(present.map(([selector, { name }]) => [settingOf(name), selector]));
}

/** The width of the setter's argument. */
export function bitsOf(selector: Hex | undefined): number {
  const type = selector && functionsBySelector(governorSettersAbi).get(selector)?.inputs[0]?.type;
  return Number(type?.slice("uint".length) ?? 256);
}
