import { concat } from "viem";
import { type Action, type Field, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, amountField, choiceField, parsedBy } from "@/lib/kernel/fields";
import { uintSchema } from "@/lib/model/schemas";
import { type Sentence, say } from "@/lib/model/sentence";
import { argumentsField, functionField } from "../../shared/call-fields";
import type { Erc3643State, Issuer, Suite } from "../state";
import { actionsOn, ownerOf, planOf, write } from "./fields";

const [onIssuers, onTopics, onCompliance] = [
  actionsOn("issuers"),
  actionsOn("topics"),
  actionsOn("compliance"),
];
const MOST = { topics: 15, issuers: 50, modules: 25 };

function topicsField(initial: string[] = []): Field<bigint[]> {
  const schema = parsedBy((text) => {
    const topics = [...new Set(text.split(/[\s,;]+/).filter(Boolean))].map(
      (topic) => uintSchema.safeParse(topic).data,
    );
    if (topics.length === 0 || topics.length > MOST.topics)
      throw new Error(`Give 1 to ${MOST.topics} topics.`);
    if (topics.includes(undefined)) throw new Error("Topics are whole numbers, separated by commas.");
    return topics.map((topic) => BigInt(topic ?? 0));
  });
  return {
    kind: "text",
    label: "Topics",
    help: "Numbers, separated by commas. They replace the issuer's present topics.",
    initial: initial.join(", "),
    schema,
  };
}

/** For each required topic that these issuers would leave without one. */
function orphanNotes({ topics }: Suite, issuers: Pick<Issuer, "topics">[]): Sentence[] {
  const orphans =
    topics?.topics.filter((topic) => !issuers.some((issuer) => issuer.topics.includes(topic))) ?? [];
  return orphans.map(
    (topic) =>
      say`No issuer would be trusted for the required topic ${topic}, so no investor would be verified.`,
  );
}

const claimActions: Action<Erc3643State>[] = [
  onIssuers({
    id: "trust-issuer",
    title: "Trust an issuer",
    summary: "Accept a claim issuer's claims on some topics.",
    group: "Claims",
    fields: ({ issuers }, suite, typed) => ({
      issuer: addressField("Claim issuer", {
        suggest: issuers.map(({ address }) => address),
        help: "Its ClaimIssuer contract, not a signing key.",
      }),
      topics: topicsField(
        issuers.find(({ address }) => address === typed.issuer)?.topics ?? suite.topics?.topics,
      ),
    }),
    authority: ownerOf,
    plan({ address, issuers }, { issuer, topics }, suite) {
      const stored = issuers.find((each) => each.address === issuer);
      if (stored?.topics.toSorted().join() === topics.map(String).sort().join()) return planOf([]);
      if (!stored && issuers.length >= MOST.issuers)
        throw new FieldError("issuer", `A registry holds at most ${MOST.issuers} issuers.`);
      const after = [...issuers.filter((each) => each !== stored), { topics: topics.map(String) }];
      return planOf(
        [write(address, stored ? "updateIssuerClaimTopics" : "addTrustedIssuer", [issuer, topics])],
        orphanNotes(suite, after),
      );
    },
  }),
  onIssuers({
    id: "remove-issuer",
    title: "Stop trusting an issuer",
    summary: "Its claims then count for nothing.",
    group: "Claims",
    fields: ({ issuers }) => ({
      issuer: accountChoiceField(
        "Claim issuer",
        issuers.map(({ address }) => address),
      ),
    }),
    authority: ownerOf,
    plan: ({ address, issuers }, { issuer }, suite) =>
      planOf(
        [write(address, "removeTrustedIssuer", [issuer])],
        orphanNotes(
          suite,
          issuers.filter((each) => each.address !== issuer),
        ),
      ),
  }),
  onTopics({
    id: "require-topic",
    title: "Require a claim topic",
    summary: "Investors without such a claim stop being verified.",
    group: "Claims",
    fields: () => ({
      topic: amountField("Topic", { help: "A number. What it means is up to the issuers." }),
    }),
    authority: ownerOf,
    plan(registry, { topic }, suite) {
      if (registry.topics.includes(String(topic))) return planOf([]);
      if (registry.topics.length >= MOST.topics)
        throw new FieldError("topic", `At most ${MOST.topics} topics can be required.`);
      const notes = suite.issuers
        ? orphanNotes({ topics: { ...registry, topics: [String(topic)] } }, suite.issuers.issuers)
        : [];
      return planOf([write(registry.address, "addClaimTopic", [topic])], notes);
    },
  }),
  onTopics({
    id: "drop-topic",
    title: "Stop requiring a topic",
    summary: "Investors no longer need that claim.",
    group: "Claims",
    fields: ({ topics }) => ({
      topic: choiceField(
        "Topic",
        topics.map((value) => ({ value, label: [value] })),
      ),
    }),
    authority: ownerOf,
    plan: ({ address, topics }, { topic }) =>
      planOf(
        [write(address, "removeClaimTopic", [BigInt(topic)])],
        topics.length === 1 ? [say`With no topic left, every registered wallet counts as verified.`] : [],
      ),
  }),
];

const moduleActions: Action<Erc3643State>[] = [
  onCompliance({
    id: "add-module",
    title: "Add a compliance module",
    summary: "A contract that can refuse transfers.",
    group: "Compliance",
    fields: () => ({ module: addressField("Module") }),
    authority: ownerOf,
    plan({ address, modules }, { module }) {
      if (modules.some((each) => each.address === module))
        throw new FieldError("module", "This module is already bound.");
      if (modules.length >= MOST.modules)
        throw new FieldError("module", `At most ${MOST.modules} modules can be bound.`);
      return planOf([write(address, "addModule", [module])]);
    },
  }),
  onCompliance({
    id: "remove-module",
    title: "Remove a compliance module",
    summary: "Its rules no longer apply.",
    group: "Compliance",
    fields: ({ modules }) => ({
      module: accountChoiceField(
        "Module",
        modules.map(({ address }) => address),
      ),
    }),
    authority: ownerOf,
    plan: ({ address }, { module }) => planOf([write(address, "removeModule", [module])]),
  }),
  onCompliance({
    id: "configure-module",
    title: "Configure a module",
    summary: "Call one of its settings through the compliance contract.",
    group: "Compliance",
    fields: ({ modules }, _, typed) => ({
      target: accountChoiceField(
        "Module",
        modules.map(({ address }) => address),
      ),
      function: functionField("Such as addCountryRestriction(uint16 country)."),
      arguments: argumentsField(typed.function),
    }),
    authority: ownerOf,
    plan: ({ address }, input) =>
      planOf(
        [
          write(address, "callModuleFunction", [
            concat([input.function.selector, input.arguments]),
            input.target,
          ]),
        ],
        [say`Ambit does not read a module's own settings, so the diff will not show this.`],
      ),
  }),
];

export const ruleActions: Action<Erc3643State>[] = [...claimActions, ...moduleActions];
