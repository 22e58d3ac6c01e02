import type { Address } from "viem";
import { type Action, FieldError, type Fields, type FormValues } from "@/lib/kernel/action";
import { addressField, choiceField, parsedBy } from "@/lib/kernel/fields";
import { plural } from "@/lib/model/format";
import { addressSchema } from "@/lib/model/schemas";
import { account, say } from "@/lib/model/sentence";
import { type ModuleSet, TOKEN_KINDS } from "../state";
import { kindName, termOf } from "../words";
import { action, byOwner, on, positiveAmount, type State, write } from "./common";

interface ModuleEdit {
  change: "add" | "remove" | "limit";
  module: Address | undefined;
  limit: bigint;
}

interface ModuleUpdate {
  complianceInfo: { maxModulesCount: bigint; modules: Address[] };
  isAdding: boolean;
}

const common = { group: "Factory", available: on("complianceFactory"), authority: byOwner };

function moduleFields(present: ModuleSet | undefined, { change }: FormValues): Fields<ModuleEdit> {
  const module = addressField("Module", { suggest: change === "remove" ? present?.modules : undefined });
  const unused = { ...module, help: "Not needed for the limit alone.", schema: parsedBy(() => undefined) };
  return {
    change: choiceField(
      "Change",
      [
        { value: "add", label: ["Add a module"] },
        { value: "remove", label: ["Remove a module"] },
        { value: "limit", label: ["Only the limit"] },
      ],
      { initial: "add" },
    ),
    module: change === "limit" ? unused : module,
    limit: {
      ...positiveAmount("Limit on modules", undefined, "The same call sets it."),
      initial: present?.limit === "0" ? "1" : present?.limit,
    },
  };
}

/** Undefined when nothing would change. */
function updateOf(present: ModuleSet, { change, module, limit }: ModuleEdit): ModuleUpdate | undefined {
  const isAdding = change !== "remove";
  const modules = module && present.modules.includes(module) !== isAdding ? [module] : [];
  if (!isAdding && modules.length === 0) throw new FieldError("module", "This is not one of its modules.");
  const count = present.modules.length + (isAdding ? modules.length : -modules.length);
  if (limit < count) throw new FieldError("limit", `It must allow for ${plural(count, "module")}.`);
  if (modules.length === 0 && String(limit) === present.limit) return undefined;
  return { complianceInfo: { maxModulesCount: limit, modules }, isAdding };
}

const defaultsOf = ({ complianceFactory }: State, kind: string | undefined): ModuleSet | undefined =>
  complianceFactory?.defaults.find((each) => String(each.kind) === kind);

const deployedAt = ({ complianceFactory }: State, typed: string | undefined): ModuleSet | undefined =>
  complianceFactory?.deployed.find(({ address }) => address === addressSchema.safeParse(typed).data);

export const factoryActions: Action<State>[] = [
  action({
    ...common,
    id: "set-default-modules",
    title: "Set the modules of new tokens",
    summary: "What the compliance contract of each kind of token starts with.",
    fields: (state, typed) => ({
      kind: choiceField(
        "Kind of token",
        (state.complianceFactory?.defaults ?? []).map(({ kind }) => ({
          value: String(kind),
          label: [termOf(TOKEN_KINDS, kind)],
        })),
      ),
      ...moduleFields(defaultsOf(state, typed.kind), typed),
    }),
    plan(state, { kind, ...edit }) {
      const update = updateOf(defaultsOf(state, kind) as ModuleSet, edit);
      return {
        calls: update
          ? [
              write(state.address, "updateSupportedComplianceData", [
                [{ tokenType: Number(kind), ...update }],
              ]),
            ]
          : [],
        notes: [say`This is for new tokens. Change an existing token's compliance contract separately.`],
      };
    },
  }),
  action({
    ...common,
    id: "update-compliance",
    title: "Change a deployed compliance contract",
    summary: "Its modules and their limit, through the factory that deployed it.",
    available: ({ complianceFactory }) => Boolean(complianceFactory?.deployed.length),
    fields: (state, typed) => ({
      compliance: choiceField(
        "Compliance contract",
        (state.complianceFactory?.deployed ?? []).map(({ address, kind }) => ({
          value: address,
          label: say`${account(address)} (${kindName(kind)})`,
        })),
      ),
      ...moduleFields(deployedAt(state, typed.compliance), typed),
    }),
    plan(state, { compliance, ...edit }) {
      const present = deployedAt(state, compliance) as ModuleSet;
      const update = updateOf(present, edit);
      return {
        calls: update
          ? [
              write(state.address, "updateModularComplianceData", [
                [{ modularCompliance: compliance, ...update }],
              ]),
            ]
          : [],
        notes:
          edit.change === "remove" && present.modules.length === 1
            ? [say`No module will be left to check transfers.`]
            : [],
      };
    },
  }),
  action({
    ...common,
    id: "upgrade-compliance",
    title: "Upgrade the compliance code",
    summary: "Point the factory's beacon at another implementation.",
    fields: () => ({ implementation: addressField("Implementation") }),
    plan: ({ address, complianceFactory }, { implementation }) => ({
      calls:
        implementation === complianceFactory?.code
          ? []
          : [write(address, "updateModularComplianceImpl", [implementation])],
      notes: [
        say`Every compliance contract behind the beacon then runs this code, and judges transfers with it.`,
      ],
    }),
  }),
  action({
    ...common,
    id: "set-treasury-manager",
    title: "Set the treasury manager",
    summary: "The only account that may deploy through this factory.",
    available: ({ treasuryManager }) => treasuryManager !== undefined,
    fields: () => ({ manager: addressField("Treasury manager") }),
    plan: ({ address, treasuryManager }, { manager }) => ({
      calls: manager === treasuryManager ? [] : [write(address, "setTreasuryManager", [manager])],
      notes: [say`The present treasury manager can then create no token.`],
    }),
  }),
  action({
    ...common,
    id: "set-compliance-factory",
    title: "Set the compliance factory",
    summary: "The factory that this module asks about compliance contracts.",
    group: "Compliance",
    available: ({ module }) => module?.factory !== undefined,
    fields: () => ({ factory: addressField("Compliance factory") }),
    plan: ({ address, module }, { factory }) => ({
      calls: factory === module?.factory ? [] : [write(address, "setComplianceFactory", [factory])],
    }),
  }),
];
