import { type Action, type Field, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, choiceField } from "@/lib/kernel/fields";
import type { Section } from "@/lib/kernel/section";
import { say } from "@/lib/model/sentence";
import { type Membership, memberListAction } from "../../shared/member-list";
import { memberSection } from "../../shared/member-section";
import {
  AGENT_PARTS,
  type AgentPart,
  type AgentPartName,
  type Erc3643State,
  PART_TITLES,
  type Suite,
} from "../state";
import { action, actionsOn, ownerOf, planOf, write } from "./fields";

const group = "Agents and wiring";
const withAgents = (suite: Suite): AgentPartName[] => AGENT_PARTS.filter((name) => suite[name]);
const hasAgents = (suite: Suite): boolean => withAgents(suite).length > 0;

function partField(suite: Suite): Field<AgentPartName> {
  const parts = withAgents(suite);
  return choiceField(
    "Agent of",
    parts.map((value) => ({ value, label: [`The ${PART_TITLES[value]}`] })),
    { initial: parts[0], help: "Each contract has its own agents." },
  );
}

function partOf(suite: Suite, name: string | undefined): AgentPart | undefined {
  const found = withAgents(suite).find((each) => each === (name ?? each));
  return found && suite[found];
}

function ownerOfPart(suite: Suite, name: string | undefined): ReturnType<typeof ownerOf> | undefined {
  const part = name === undefined ? undefined : partOf(suite, name);
  return part && ownerOf(part);
}

const agents: Membership<Erc3643State, AgentPartName> = {
  group,
  parseRole(text) {
    const part = AGENT_PARTS.find((name) =>
      new RegExp(`^(identity[ _-])?${name}[ _-]agent$`, "i").test(text),
    );
    if (!part) throw new Error("The role is token agent, registry agent or storage agent.");
    return part;
  },
  roleText: (part) => `${part} agent`,
  members: (suite) =>
    AGENT_PARTS.flatMap((role) => suite[role]?.agents.map((account) => ({ role, account })) ?? []),
  rolesOf: (role) => (role === "agent" ? AGENT_PARTS : []),
  vet(suite, { role }) {
    if (!suite[role])
      throw new Error(`This contract has no ${PART_TITLES[role]}. Import the list on the token's page.`);
  },
  authority: ownerOfPart,
  calls: (suite, rows) =>
    rows.map(({ role, account, holds }) =>
      write(suite[role]?.address ?? suite.address, holds ? "addAgent" : "removeAgent", [account]),
    ),
  gasPerRow: 45_000,
};

/** Only the contract's own agents, so that the entries of one suite cannot contradict each other. */
export const agentSection: Section<Erc3643State> = memberSection({
  ...agents,
  available: ({ part }) => AGENT_PARTS.some((each) => each === part),
  members: (suite) => agents.members(suite).filter(({ role }) => role === suite.part),
  covers: (fact) => fact.kind === "member" && fact.role === "agent",
  vet({ part }, { role }) {
    if (role !== part) throw new Error(`List these under the address of the ${PART_TITLES[role]}.`);
  },
});

const agentActions: Action<Erc3643State>[] = [
  action({
    id: "add-agent",
    title: "Add an agent",
    summary: "Let an account do the day-to-day work on one contract.",
    group,
    available: hasAgents,
    fields: (suite) => ({ part: partField(suite), account: addressField("Account") }),
    authority: (suite, { part }) => ownerOfPart(suite, part),
    plan(suite, { part, account }) {
      const contract = suite[part];
      if (!contract || contract.agents.includes(account))
        throw new FieldError("account", "This account is already an agent.");
      return planOf([write(contract.address, "addAgent", [account])]);
    },
  }),
  action({
    id: "remove-agent",
    title: "Remove an agent",
    summary: "Take that right away on one contract.",
    group,
    available: hasAgents,
    fields: (suite, typed) => ({
      part: partField(suite),
      account: accountChoiceField("Account", partOf(suite, typed.part)?.agents ?? []),
    }),
    authority: (suite, { part }) => ownerOfPart(suite, part),
    plan: (suite, { part, account }) =>
      planOf([write(suite[part]?.address ?? suite.address, "removeAgent", [account])]),
  }),
  {
    ...memberListAction(agents),
    title: "Import agents",
    available: hasAgents,
  },
];

const LINKS = {
  registry: ["token", "setIdentityRegistry"],
  compliance: ["token", "setCompliance"],
  storage: ["registry", "setIdentityRegistryStorage"],
  issuers: ["registry", "setTrustedIssuersRegistry"],
  topics: ["registry", "setClaimTopicsRegistry"],
} as const;

const replaceable = (suite: Suite): (keyof typeof LINKS)[] =>
  (Object.keys(LINKS) as (keyof typeof LINKS)[]).filter((name) => suite[LINKS[name][0]]);

const wiringActions: Action<Erc3643State>[] = [
  action({
    id: "replace-contract",
    title: "Replace a contract of the suite",
    summary: "Point the token or registry at another registry, storage or compliance contract.",
    group,
    available: (suite) => replaceable(suite).length > 0,
    fields: (suite) => ({
      link: choiceField(
        "Replace",
        replaceable(suite).map((value) => ({ value, label: [`The ${PART_TITLES[value]}`] })),
      ),
      contract: addressField("With"),
    }),
    authority: (suite, { link }) => link && ownerOfPart(suite, LINKS[link][0]),
    plan(suite, { link, contract }) {
      const [holder, setter] = LINKS[link];
      if (suite[link]?.address === contract) return planOf([]);
      return planOf(
        [write(suite[holder]?.address ?? suite.address, setter, [contract])],
        [say`Nothing is carried over from the present ${PART_TITLES[link]}.`],
      );
    },
  }),
  actionsOn("storage")({
    id: "bind-registry",
    title: "Bind or unbind a registry",
    summary: "Choose which registries share this storage of investors.",
    group,
    fields: ({ registries }) => ({
      registry: addressField("Identity registry", {
        suggest: registries,
        help: "A bound one is unbound, and any other is bound.",
      }),
    }),
    authority: ownerOf,
    plan: ({ address, registries }, { registry }) =>
      planOf([
        write(address, registries.includes(registry) ? "unbindIdentityRegistry" : "bindIdentityRegistry", [
          registry,
        ]),
      ]),
  }),
];

export const suiteActions: Action<Erc3643State>[] = [...agentActions, ...wiringActions];
