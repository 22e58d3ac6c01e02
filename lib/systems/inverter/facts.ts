import { type Address, zeroHash } from "viem";
import { inactive, type Statement } from "@/lib/model/fact";
import { account, amount, say } from "@/lib/model/sentence";
import {
  BURN_ROLE,
  type InverterRole,
  type InverterState,
  isAuthorizer,
  isReplaced,
  roleInWords,
  type WorkflowModule,
  whyRoleInactive,
} from "./state";

function roleFacts(state: InverterState, each: InverterRole): Statement[] {
  const { id, admin, members, thresholds, origin } = each;
  const words = roleInWords(state, id);
  const idle = inactive(members.length > 0 && whyRoleInactive(state, each));
  const facts = members.map(
    (member): Statement => ({
      kind: "member",
      role: id,
      account: member,
      ...(origin && { scope: origin.scope, roleName: origin.name }),
      ...(thresholds && { threshold: thresholds[member] ?? "0" }),
      ...idle,
      text: thresholds
        ? say`Anyone with at least ${amount(thresholds[member] ?? "0", member)} holds ${words}`
        : say`${account(member)} holds ${words}`,
    }),
  );
  if (admin !== zeroHash && id !== BURN_ROLE)
    facts.push({
      kind: "setting",
      key: `roleAdmin:${id}`,
      value: admin,
      role: id,
      text:
        admin === BURN_ROLE
          ? say`The admin of ${words} is burned`
          : say`Holders of ${roleInWords(state, admin)} grant and revoke ${words}`,
    });
  if (!thresholds) return facts;
  facts.push({
    kind: "setting",
    key: `tokenGated:${id}`,
    value: true,
    role: id,
    text: say`Token balances decide who holds ${words}`,
  });
  for (const [token, value] of Object.entries(thresholds) as [Address, string][])
    if (!members.includes(token))
      facts.push({
        kind: "setting",
        key: `threshold:${id}:${token}`,
        value,
        role: id,
        ...inactive("the token has not been granted the role"),
        text: say`${amount(value, token)} would give ${words}`,
      });
  return facts;
}

function moduleFact(state: InverterState, { address, selfManaged }: WorkflowModule): Statement {
  return {
    kind: "control",
    power: "workflow-module",
    account: address,
    ...(state.generation === "2023" && { selfManaged }),
    ...inactive(isReplaced(state) && "the orchestrator uses another authorizer"),
    text: selfManaged
      ? say`${account(address)} is a module, and may grant and revoke its own roles`
      : say`${account(address)} is a module that uses the global roles, until it turns self-management on`,
  };
}

export function inverterFacts(state: InverterState): Statement[] {
  const { authorizer, modules, roles } = state;
  if (!isAuthorizer(state))
    return [
      {
        kind: "control",
        power: "authorizer",
        account: authorizer,
        text: say`${account(authorizer)} keeps the workflow's roles`,
      },
    ];
  return [
    ...roles.flatMap((each) => roleFacts(state, each)),
    ...modules.filter(({ removed }) => !removed).map((module) => moduleFact(state, module)),
  ];
}
