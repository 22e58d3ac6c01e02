import { type Address, type Hex, zeroAddress } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import { parseInteger } from "@/lib/kernel/section-values";
import type { System } from "@/lib/kernel/system";
import { inactive, type Statement, setting } from "@/lib/model/fact";
import { account, say } from "@/lib/model/sentence";
import { functionKey } from "@/lib/names/names";
import { ownerSection } from "../shared/owner-section";
import { noOwnerCheck, ownershipActions } from "../shared/ownership";
import { modifierActions } from "../shared/zodiac/actions";
import { modifierDirections, permissionDirection } from "../shared/zodiac/direction";
import { riskyRoleJoined } from "../shared/zodiac/joining";
import { rolesMemberSection } from "../shared/zodiac/member-section";
import {
  detectModifier,
  missingHistory,
  modifierFacts,
  readModifier,
  unknownMastercopyCheck,
} from "../shared/zodiac/modifier";
import { permissionChecks } from "../shared/zodiac/permission-checks";
import { rolesPowers } from "../shared/zodiac/powers";
import { defaultRoleProblem, roleFacts, rolesMembership } from "../shared/zodiac/roles";
import { rolesV1Abi } from "./abi";
import { directionOfScopes } from "./direction";
import { explainRolesV1Call } from "./explain";
import { rolesV1Modifier } from "./forwarding";
import { replayRolesV1 } from "./replay";
import type { ParameterScope } from "./state";
import { ROLES_V1_VERSIONS, type RolesV1State, type V1Function } from "./state";
import { describeScope, rolePhrase } from "./words";

// What moving a role to Roles v2 reads.
export type { ParameterScope, RolesV1State, V1Function };

async function read(view: ChainView, address: Address): Promise<{ state: RolesV1State; gaps: Gap[] }> {
  const getters = gettersOf(view, address, rolesV1Abi);
  const [{ events, gaps }, modifier, multisend] = await Promise.all([
    readEvents(view, address, rolesV1Abi),
    readModifier(view, address),
    getters.get("multisend"),
  ]);
  const history = replayRolesV1(events);
  const inRoleZero = history.roles.find(({ key }) => key === 0)?.members ?? [];
  const defaults = await Promise.all(
    [...new Set([...history.defaultRoleHolders, ...inRoleZero])].map(
      async (member) => [member, await getters.get("defaultRoles", [member])] as const,
    ),
  );
  const defaultRoles = Object.fromEntries(
    defaults.filter(([member, id]) => id !== 0 || inRoleZero.includes(member)),
  );
  const missing = gaps.length > 0 ? gaps : missingHistory(modifier, history);
  if (missing.length === 0 && !history.isConsistent)
    missing.push({
      part: `parameter scopes of ${address}`,
      reason: "A function's stored configuration differs from its events, so some are missing.",
    });
  return { state: { ...modifier, multisend, defaultRoles, roles: history.roles }, gaps: missing };
}

function facts(state: RolesV1State): Statement[] {
  const { multisend } = state;
  const enabled = new Set(state.modules);
  const splitting =
    multisend === zeroAddress
      ? say`No MultiSend is set, so the zero address is treated as one: any member may send value to it`
      : say`A call to ${account(multisend)} is split, and each part is checked. Its own value and operation are not`;
  return [
    ...modifierFacts(state, "its roles are in force"),
    setting("multisend", multisend, splitting),
    ...state.roles.flatMap((role) =>
      roleFacts(role, enabled, {
        name: rolePhrase(role.key),
        takesAnything: ({ parameters }) => parameters.length === 0,
      }),
    ),
    ...(Object.entries(state.defaultRoles) as [Address, number][]).map(([member, id]) => ({
      ...setting(
        `defaultRole:${member}`,
        String(id),
        say`The default role of ${account(member)} is ${rolePhrase(id)}`,
      ),
      account: member,
      role: String(id),
      ...inactive(defaultRoleProblem(state, member, id)),
    })),
  ];
}

function allowedWords({ parameters }: V1Function, position: number): Hex[] | undefined {
  return parameters.find(
    ({ index, type, comparison }) =>
      index === position && type === "static" && (comparison === "equal" || comparison === "oneOf"),
  )?.values;
}

const checksOfPermissions = permissionChecks({
  nameOf: rolePhrase,
  isFree: (fn: V1Function, position) => allowedWords(fn, position) === undefined,
  allowedWords,
  hasForms: false,
});

const members = rolesMemberSection<number, RolesV1State>({
  parse: (text) => Number(parseInteger(text, 0n, 65_535n)),
  text: String,
  phrase: rolePhrase,
  assign: (modifier, ...args) => writerFor(rolesV1Abi)(modifier, "assignRoles", args),
});

export const zodiacRolesV1: System<RolesV1State> = {
  name: "zodiac-roles-v1",
  title: "Zodiac Roles v1",
  events: rolesV1Abi,
  abi: rolesV1Abi,
  detect(view, address) {
    const { probe } = gettersOf(view, address, rolesV1Abi);
    const answers = [probe("multisend"), probe("defaultRoles", [zeroAddress])];
    return detectModifier(view, address, answers, ROLES_V1_VERSIONS, "1.x");
  },
  read,
  facts,
  explain: explainRolesV1Call,
  factDetails(fact, { names }) {
    const scopes = fact.parameters as ParameterScope[] | undefined;
    if (fact.kind !== "permission" || !fact.selector || !scopes?.length) return undefined;
    const fn = names.functions[functionKey(fact.target, fact.selector)];
    return {
      lead: "when",
      clauses: scopes.map((scope) => ({ text: describeScope(scope, fact.target, fn), children: [] })),
    };
  },
  rolePath: (role) => ["roles", role],
  directions: [...modifierDirections, permissionDirection(directionOfScopes)],
  powers: rolesPowers,
  modifier: rolesV1Modifier,
  asModule: (module) => [
    {
      code: "v1-module",
      severity: "medium",
      text: say`${account(module)} is a Roles v1 modifier, an old version whose roles still act for the Safe.`,
      remedy: "Remove it if a newer modifier has replaced it.",
    },
  ],
  actions: [...modifierActions<RolesV1State>(rolesMembership(rolePhrase)), ...ownershipActions],
  sections: [ownerSection, members],
  verifiedSettings: /^(avatar|target|mastercopy|multisend)$/,
  checks: [
    noOwnerCheck,
    unknownMastercopyCheck(ROLES_V1_VERSIONS, "Roles v1", "1.1"),
    ...checksOfPermissions,
  ],
  changeChecks: [riskyRoleJoined(checksOfPermissions, rolePhrase)],
};
