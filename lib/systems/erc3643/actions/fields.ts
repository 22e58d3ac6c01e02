import { type Address, zeroAddress } from "viem";
import { erc3643Abi } from "@/contracts-abi/erc3643";
import { writerFor } from "@/lib/abi/write-call";
import {
  type Action,
  type Authority,
  actionsFor,
  type Field,
  type Fields,
  type FormValues,
  type Plan,
} from "@/lib/kernel/action";
import { addressField } from "@/lib/kernel/fields";
import type { Call } from "@/lib/model/call";
import { account, say } from "@/lib/model/sentence";
import {
  type AgentPart,
  type Erc3643State,
  type Investor,
  PART_TITLES,
  type Part,
  type PartName,
  type Suite,
} from "../state";

export const write = writerFor(erc3643Abi);
export const action = actionsFor<Erc3643State>();

export function ownerOf({ address, owner }: Part): Authority {
  return {
    accounts: owner && owner !== zeroAddress ? [owner] : [],
    who: say`the owner of ${account(address)}`,
  };
}

export function agentsOf({ address, agents }: AgentPart): Authority {
  return { accounts: agents, who: say`an agent of ${account(address)}` };
}

/** A form on a token's page may call any contract of its suite. */
export function planOf(calls: Call[], notes?: Plan["notes"]): Plan {
  return { calls, notes, created: [...new Set(calls.map(({ to }) => to))] };
}

interface PartAction<Own, Input> extends Pick<Action<Erc3643State>, "id" | "title" | "summary" | "group"> {
  available?(part: Own): boolean;
  fields(part: Own, state: Erc3643State, typed: FormValues): Fields<Input>;
  authority(part: Own, input: Partial<Input>): Authority | undefined;
  plan(part: Own, input: Input, state: Erc3643State): Plan;
}

/** Actions on one contract of a suite, offered wherever the state has it. */
export function actionsOn<Name extends PartName>(
  name: Name,
): <Input>(spec: PartAction<NonNullable<Suite[Name]>, Input>) => Action<Erc3643State> {
  function own(state: Suite): NonNullable<Suite[Name]> {
    const part = state[name];
    if (!part) throw new Error(`This suite has no ${PART_TITLES[name]}.`);
    return part;
  }
  return (spec) =>
    action({
      ...spec,
      available: (state) => state[name] !== undefined && (spec.available?.(own(state)) ?? true),
      fields: (state, typed) => spec.fields(own(state), state, typed),
      authority: (state, input) => spec.authority(own(state), input),
      plan: (state, input) => spec.plan(own(state), input, state),
    });
}

export function holderField(label: string, { registry }: Suite): Field<Address> {
  return addressField(label, { suggest: registry?.investors.slice(0, 500).map(({ wallet }) => wallet) });
}

export function findInvestor({ registry }: Suite, wallet: string | undefined): Investor | undefined {
  return registry?.investors.find(
    (investor) => investor.wallet.toLowerCase() === wallet?.trim().toLowerCase(),
  );
}
