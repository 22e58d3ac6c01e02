import type { Hex } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import type { Action, Authority, Field } from "@/lib/kernel/action";
import { parsedBy } from "@/lib/kernel/fields";
import { say } from "@/lib/model/sentence";
import { forteV1Abi } from "../abi";
import { namedRole, type RoleName } from "../roles";
import type { AppState, ForteV1State, HandlerState, StateOf } from "../state";
import { parseTag, tagText } from "../values";

export const write = writerFor(forteV1Abi);

export const holders = ({ roles }: AppState, name: RoleName): Authority => ({
  accounts: roles[name],
  who: say`a holder of ${namedRole(name)}`,
});
export const appAdmins = (state: AppState): Authority => holders(state, "APP_ADMIN_ROLE");
export const ruleAdmins = (state: HandlerState): Authority => ({
  accounts: state.ruleAdmins,
  who: say`a rule admin of its manager`,
});

export function onlyOn<Kind extends ForteV1State["kind"]>(
  kind: Kind,
  actions: Action<StateOf<Kind>>[],
): Action<ForteV1State>[] {
  return (actions as Action<ForteV1State>[]).map((action) => ({
    ...action,
    available: (state) => state.kind === kind && (action.available?.(state) ?? true),
  }));
}

export function wholeField(label: string, least: number, most: number, help?: string): Field<number> {
  const schema = parsedBy((text) => {
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most)
      throw new Error(`The contract accepts a whole number from ${least} to ${most}.`);
    return Number(text);
  });
  return { kind: "text", label, help, schema };
}

export function tagField(known: Hex[], help: string, parse: (text: string) => Hex = parseTag): Field<Hex> {
  const choices = [...new Set(known)].map((tag) => ({ value: tagText(tag), label: [] }));
  return { kind: "text", label: "Tag", help, choices, schema: parsedBy(parse) };
}
