import { type Address, type Hex, toFunctionSignature, zeroHash } from "viem";
import type { z } from "zod";
import { parseFunction } from "@/lib/abi/signature";
import type { Clause } from "@/lib/kernel/details";
import { parsedBy } from "@/lib/kernel/fields";
import { Commented, type Correction, type Phase, type Section, sectionsFor } from "@/lib/kernel/section";
import { flagSchema, keyFor, keysSchema, mappingSchema } from "@/lib/kernel/section-values";
import { isInForce } from "@/lib/model/fact";
import { addressSchema } from "@/lib/model/schemas";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { findFunction, type Names } from "@/lib/names/names";
import { ownerAuthority } from "../../shared/ownership";
import { callee, optionsClause } from "../../shared/zodiac/roles";
import { checkIntegrity } from "../conditions/integrity";
import { toFlat, toTree } from "../conditions/model";
import { conditionDetails } from "../details";
import { keyInFile, keyPhrase, parseKey } from "../keys";
import { absentTarget, targetCalls, targetNotes } from "../role-file/plan";
import { isSameCondition } from "../role-file/same-condition";
import {
  executionOptions,
  type FunctionPermission,
  findRole,
  mayDelegatecall,
  maySend,
  type RolesState,
  type Target,
} from "../state";
import { conditionSchema, snapshotCondition } from "./condition";

const selectorOf = (text: string): Hex => parseFunction(text).selector;
const optionKeys = { send: flagSchema.optional(), delegatecall: flagSchema.optional() };

const functionSchema: z.ZodType<Omit<FunctionPermission, "selector">> = keysSchema({
  ...optionKeys,
  anyArguments: flagSchema.optional(),
  condition: conditionSchema.optional(),
}).transform(({ send = false, delegatecall = false, anyArguments = false, condition }, context) => {
  const conditions = condition ? toFlat(condition) : null;
  const problem = conditions && checkIntegrity(conditions);
  // A condition that is lost in an edit must not leave the function open.
  if (anyArguments === Boolean(condition))
    context.addIssue('Give either a condition or "anyArguments: true".');
  else if (problem)
    context.addIssue({
      code: "custom",
      path: ["condition"],
      message: `The contract would refuse it. ${problem.message}`,
    });
  return { options: executionOptions(send, delegatecall), conditions };
});

const targetSchema: z.ZodType<Omit<Target, "address">> = keysSchema({
  anyFunction: flagSchema.optional(),
  ...optionKeys,
  functions: mappingSchema(parsedBy(selectorOf), functionSchema)
    .describe("By signature or selector.")
    .optional(),
}).transform(({ anyFunction = false, send = false, delegatecall = false, functions }, context) => {
  const options = executionOptions(send, delegatecall);
  if (anyFunction === Boolean(functions)) context.addIssue('Give either functions or "anyFunction: true".');
  else if (functions && options !== 0) context.addIssue("Give send and delegatecall for each function.");
  return {
    clearance: functions ? "scoped" : "whole",
    options,
    functions: [...(functions ?? [])].map(([selector, permission]) => ({ selector, ...permission })),
  };
});

function linesOf(clauses: Clause[], indent: string): Sentence[] {
  return clauses.flatMap(({ text, children }) => [
    say`${indent}${text}`,
    ...linesOf(children, `${indent}  `),
  ]);
}

function snapshotOptions(options: number): object {
  return { send: maySend(options) || undefined, delegatecall: mayDelegatecall(options) || undefined };
}

function snapshotTarget({ address, clearance, options, functions }: Target, names: Names): object {
  if (clearance === "whole") return { anyFunction: true, ...snapshotOptions(options) };
  const entries = functions.map(({ selector, options, conditions }): [string, object] => {
    const { fn, source } = findFunction(names, address, selector);
    const key = keyFor(fn && !source ? toFunctionSignature(fn) : selector, selector, selectorOf);
    const root = conditions && toTree(conditions);
    if (!conditions || !root) return [key, { anyArguments: true, ...snapshotOptions(options) }];
    const meaning = linesOf(conditionDetails(conditions, address, selector, names).clauses, "");
    return [key, { ...snapshotOptions(options), condition: new Commented(snapshotCondition(root), meaning) }];
  });
  return { functions: new Map(entries) };
}

const liveFunctions = ({ clearance, functions }: Target): Map<Hex, FunctionPermission> =>
  new Map(clearance === "scoped" ? functions.map((fn) => [fn.selector, fn]) : []);

/** Only what is in force counts: a scoped target without functions allows as little as a missing one. */
function differencesOn(role: Hex, current: Target, wanted: Target): [Phase, Sentence][] {
  const [name, { address }] = [keyPhrase(role), current];
  const differences: [Phase, Sentence][] = [];
  function compare<Permission extends { options: number }>(
    what: Sentence,
    has: Permission | undefined,
    wants: Permission | undefined,
  ): void {
    if (has && !wants)
      differences.push(["revoke", say`${name} may call ${what}, which the file does not allow`]);
    if (wants && !has) differences.push(["grant", say`${name} may not call ${what}, which the file allows`]);
    if (has && wants && has.options !== wants.options)
      differences.push([
        "change",
        say`${name} may call ${what}${optionsClause(has.options)}, and the file has other options for send or delegatecall`,
      ]);
  }
  const whole = (target: Target): Target | undefined => (target.clearance === "whole" ? target : undefined);
  compare(say`every function of ${account(address)}`, whole(current), whole(wanted));
  const [live, listed] = [liveFunctions(current), liveFunctions(wanted)];
  for (const selector of new Set([...live.keys(), ...listed.keys()])) {
    const [has, wants] = [live.get(selector), listed.get(selector)];
    if (wants && whole(current)) continue;
    compare(callee(address, selector), has, wants);
    if (has && wants && !isSameCondition(has.conditions, wants.conditions))
      differences.push([
        "change",
        say`${name} may call ${callee(address, selector)} on another condition than the file's`,
      ]);
  }
  return differences;
}

function correctRole(
  state: RolesState,
  role: Hex,
  listed: Map<Address, Omit<Target, "address">>,
): Correction[] {
  const stored = new Map(findRole(state, role)?.targets.map((target) => [target.address, target]));
  return [...new Set([...stored.keys(), ...listed.keys()])].flatMap((address): Correction[] => {
    const current = stored.get(address) ?? absentTarget(address);
    const wanted = { ...absentTarget(address), ...listed.get(address) };
    const found = differencesOn(role, current, wanted);
    const [phase, otherPhase] = new Set(found.map(([each]) => each));
    if (!phase) return [];
    const calls = targetCalls(state.address, role, current, wanted);
    // Allowances that the file sets are not there yet, so the note on missing ones would be false.
    const notes = targetNotes(state, [[current, { ...wanted, functions: [] }]]);
    const remedy = { calls, authority: ownerAuthority(state), notes };
    return [{ differences: found.map(([, text]) => text), phase: otherPhase ? "change" : phase, remedy }];
  });
}

const usableRoles = ({ roles }: RolesState): RolesState["roles"] =>
  roles.filter(({ key }) => key !== zeroHash);

export const permissionSection: Section<RolesState> = sectionsFor<RolesState>()({
  shape: {
    permissions: mappingSchema(parsedBy(parseKey), mappingSchema(addressSchema, targetSchema)).describe(
      "By role and target, all that the role may call. A role that is not listed may call nothing.",
    ),
  },
  snapshot(state, names) {
    const roles = usableRoles(state).flatMap(({ key, targets }): [string, object][] => {
      const live = targets.filter((target) => target.clearance === "whole" || liveFunctions(target).size > 0);
      const entries = live.map((target) => [target.address, snapshotTarget(target, names)] as const);
      return live.length > 0 ? [[keyInFile(key), new Map(entries)]] : [];
    });
    return { permissions: new Map(roles) };
  },
  covers: (fact) =>
    fact.kind === "setting"
      ? fact.key.startsWith("scopedTarget:")
      : fact.kind === "permission" && isInForce(fact),
  compare: (state, { permissions }) =>
    [...new Set([...usableRoles(state).map(({ key }) => key), ...permissions.keys()])].flatMap((role) =>
      correctRole(state, role, permissions.get(role) ?? new Map()),
    ),
});
