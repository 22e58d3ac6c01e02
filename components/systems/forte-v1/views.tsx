import { Fragment, type ReactNode } from "react";
import { type Sentence, say } from "@/lib/model/sentence";
import { isGranted, namedRole, ROLE_NAMES, type RoleName } from "@/lib/systems/forte-v1/roles";
import type { AppState, ForteV1State } from "@/lib/systems/forte-v1/state";
import { factCard } from "../shared/fact-card";
import { type RoleEntry, roleTable } from "../shared/role-table";
import type { SystemViews, ViewProps } from "../types";
import { accountCards } from "./accounts";

type Props = ViewProps<ForteV1State>;

const POWERS: Record<RoleName, Sentence> = {
  SUPER_ADMIN_ROLE: say`appoints app admins`,
  PROPOSED_SUPER_ADMIN_ROLE: say`may take over as super admin`,
  APP_ADMIN_ROLE: say`manages the roles below, tags, tokens and providers, and pays no fees`,
  RULE_ADMIN_ROLE: say`creates and binds rules, and sets fees`,
  ACCESS_LEVEL_ADMIN_ROLE: say`sets access levels`,
  RISK_ADMIN_ROLE: say`sets risk scores`,
  TREASURY_ACCOUNT: say`skips every rule, sending or receiving`,
};

function roleEntries({ roles }: AppState): RoleEntry[] {
  return ROLE_NAMES.flatMap((name): RoleEntry[] => {
    const entry = { key: name, title: [namedRole(name)], note: POWERS[name], members: roles[name] };
    if (name === "SUPER_ADMIN_ROLE")
      return [{ ...entry, add: { action: "propose-super-admin", label: "Hand over" } }];
    if (!isGranted(name))
      return entry.members.length === 0
        ? []
        : [
            {
              ...entry,
              depth: 1,
              add: { action: "confirm-super-admin", label: "Confirm" },
              remove: () => ({ action: "cancel-super-admin", label: "Cancel" }),
            },
          ];
    return [
      {
        ...entry,
        depth: name === "APP_ADMIN_ROLE" ? 1 : 2,
        add: { action: "grant-role", label: "Grant", values: { role: name } },
        remove: (member) => ({
          action: "revoke-role",
          label: "Revoke",
          values: { role: name, account: member },
        }),
      },
    ];
  });
}

function cardsOf(props: Props): Promise<ReactNode>[] {
  const { state, reading } = props;
  const card = (
    title: string,
    keys: RegExp,
    note?: string,
    forms?: Record<string, string | false>,
  ): Promise<ReactNode> =>
    factCard(props, {
      system: "forte-v1",
      title,
      note,
      facts: reading.facts.filter(
        (fact) => fact.system === "forte-v1" && keys.test(fact.kind === "setting" ? fact.key : fact.kind),
      ),
      empty: "None found.",
      forms: Object.fromEntries(
        Object.entries(forms ?? {}).flatMap(([action, label]) => (label ? [[action, label]] : [])),
      ),
    });
  if (state.kind === "provider")
    return [
      card("Data provider", /^control/, "Its entries are shown, and changed, on the manager that owns it."),
    ];
  if (state.kind === "processor")
    return [
      card(
        "Stored rules",
        /^rule:/,
        "The five ERC-20 types, of every application. Create and bind rules on a token's handler.",
      ),
    ];
  if (state.kind === "handler")
    return [
      card(
        "Rules",
        /^rule:/,
        "Ambit reads five ERC-20 rule types. Tagged, flexible oracle, pause and application rules may also apply. A transfer sent by a Safe counts as a buy. Create a rule under Make a change.",
        {
          "bind-rule": "Bind",
          "activate-rule": state.bindings.some(({ active }) => !active) && "Activate",
          "deactivate-rule": state.bindings.some(({ active }) => active) && "Deactivate",
        },
      ),
      ...(state.fees
        ? [
            card("Fees", /^fee/, "App admins pay none.", {
              "set-fee": "Set a fee",
              "remove-fee": state.fees.list.length > 0 && "Remove",
              "switch-fees": state.fees.active ? "Switch off" : "Switch on",
            }),
          ]
        : []),
      card("Connections", /^(asset|processor|control)/),
    ];
  return [
    card("Tokens", /^token:/, "A token's rules and fees are on its handler's page.", {
      "register-token": "Register",
      "deregister-token": state.tokens.length > 0 && "Deregister",
    }),
    roleTable(props, { system: "forte-v1", note: "No role implies another.", roles: roleEntries(state) }),
    ...accountCards({ ...props, state }),
    card("Trading rule allowlist", /^allowlist:/, undefined, {
      "exempt-trader": "Exempt",
      "end-exemption": state.allowlist.length > 0 && "Remove",
    }),
    card(
      "Data providers",
      /^(provider:|migration)/,
      "A proposed provider cannot be seen until it is confirmed.",
      { "propose-provider": "Propose", "confirm-provider": "Confirm" },
    ),
  ];
}

async function overview(props: Props): Promise<ReactNode> {
  const cards = await Promise.all(cardsOf(props));
  return Object.entries(cards).map(([place, card]) => <Fragment key={place}>{card}</Fragment>);
}

export const forteV1Views: SystemViews<ForteV1State> = { "": overview };
