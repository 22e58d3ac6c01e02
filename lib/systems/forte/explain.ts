import { type Address, decodeErrorResult, type Hex } from "viem";
import { explainer } from "@/lib/kernel/explainer";
import { plural } from "@/lib/model/format";
import { account, code, listOf, quote, role, type Sentence, say } from "@/lib/model/sentence";
import { forteAbi, forteClientAbi } from "./abi";
import { decompileRule } from "./language/decompile-rule";
import { GLOBAL_OPERANDS, type Operand, targetOf } from "./language/scope";
import { Opcode, POLICY_TYPES } from "./policy/content";
import { typeOfPType } from "./policy/types";
import { placeholdersOf, type RuleStruct, ruleBodyOf, trackersNamedBy } from "./rule-body";
import { oraclePhrase, policyList, ruleSentence, valuePhrase } from "./words";

export const forteSystemAbi = [...forteAbi, ...forteClientAbi] as const;

const NAMELESS = { "": "value", FC: "call", TR: "tracker" } as const;

/** Calldata holds no operand names, so operands are shown by number. The diff shows their names. */
function ruleInCall(rule: RuleStruct): Sentence {
  const body = ruleBodyOf(rule);
  const mapped = [Opcode.PLHM, Opcode.TRUM].flatMap((opcode) => trackersNamedBy(body, opcode));
  const operand = (prefix: keyof typeof NAMELESS, index: number, type: string): Operand => ({
    prefix,
    index,
    type,
    name: `${NAMELESS[prefix]}${prefix ? index : index + 1}`,
    ...(prefix === "TR" && mapped.includes(index) && { keyType: "uint256" }),
  });
  const placed = placeholdersOf(body).flatMap((each) => {
    const { prefix, index } = targetOf(each);
    return prefix === "GV" ? [] : [operand(prefix, index, typeOfPType(each.pType))];
  });
  const named = [...mapped, ...trackersNamedBy(body, Opcode.TRU)].map((index) =>
    operand("TR", index, "uint256"),
  );
  return ruleSentence(decompileRule(body, [...placed, ...named, ...GLOBAL_OPERANDS]));
}

const policy = (id: bigint): string => `policy ${id}`;
const oracle = (address: Address, selector: Hex): Sentence => oraclePhrase({ address, selector });
const typeName = (type: number): string => POLICY_TYPES[type] ?? `of the unknown type ${type}`;
const firstAdmin = ([contract, admin]: readonly [Address, Address]): Sentence =>
  say`Make ${account(admin)} the calling-contract admin of ${account(contract)}`;
const contractAdmin = (contract: Address): Sentence => say`calling-contract admin of ${account(contract)}`;

export const explainForteCall = explainer(forteSystemAbi, {
  batch: ([calls, strict], engine) =>
    say`Run ${plural(calls.length, "step")} on ${account(engine)}${strict ? "" : ", silently skipping any that fails"}`,
  checkPolicies: (_, engine) => say`Ask ${account(engine)} to run the sender's own policies`,
  transferOwnership: ([next], contract) => say`Hand ownership of ${account(contract)} to ${account(next)}`,

  createPolicy: ([type, name], engine) =>
    say`Create an empty policy named ${quote(name)} on ${account(engine)}: ${typeName(type)}, with the sender as its admin`,
  updatePolicy([id, selectors, lists, type, name]) {
    const orders = selectors.map((selector, position) => {
      const ids = lists[position] ?? [];
      return say`${code(selector)} runs ${ids.length === 0 ? "no rule" : `${ids.length === 1 ? "rule" : "rules"} ${ids.join(", ")}`}`;
    });
    return say`Set ${policy(id)} to be ${typeName(type)} and named ${quote(name)}, and replace its lists: ${orders.length > 0 ? listOf(orders) : "nothing is checked"}`;
  },
  openPolicy: ([id]) => say`Open ${policy(id)} to every contract`,
  closePolicy: ([id]) => say`Close ${policy(id)} to all but its subscribers`,
  disablePolicy: ([id]) => say`Disable ${policy(id)}, so that all its rules are skipped`,
  cementPolicy: ([id]) => say`Cement ${policy(id)}, so that it can never be changed or applied again`,
  deletePolicy: ([id]) => say`Delete ${policy(id)}, and take it off every contract`,
  applyPolicy: ([contract, ids]) =>
    say`Apply ${policyList(ids)} to ${account(contract)}, replacing its whole list`,
  unapplyPolicy: ([contract, ids]) => say`Take ${policyList(ids)} off ${account(contract)}`,
  addClosedPolicySubscriber: ([id, who]) => say`Subscribe ${account(who)} to ${policy(id)}`,
  removeClosedPolicySubscriber: ([id, who]) => say`Unsubscribe ${account(who)} from ${policy(id)}`,

  createCallingFunction: ([id, selector, , signature, values]) =>
    say`Add to ${policy(id)} the calling function ${code(selector)}, labelled ${quote(signature)} with the values ${quote(values)}`,
  updateCallingFunction: ([id, selector, , signature, values]) =>
    say`Change the calling function ${code(selector)} of ${policy(id)}, labelling it ${quote(signature)} with the values ${quote(values)}`,
  deleteCallingFunction: ([id, selector]) =>
    say`Delete the calling function ${code(selector)} of ${policy(id)}, and the rules that only it runs`,
  createRule: ([id, rule, name]) => say`Add to ${policy(id)} the rule ${quote(name)}: ${ruleInCall(rule)}`,
  updateRule: ([id, ruleId, rule, name]) =>
    say`Replace rule ${String(ruleId)} of ${policy(id)} with ${quote(name)}: ${ruleInCall(rule)}`,
  deleteRule: ([id, ruleId]) => say`Delete rule ${String(ruleId)} of ${policy(id)}`,
  createTracker: ([id, { pType, trackerValue }, name, arrayType]) =>
    say`Add to ${policy(id)} the tracker ${quote(name)}, starting at ${valuePhrase(typeOfPType(pType, arrayType), trackerValue)}`,
  createMappedTracker: ([id, , name, keys]) =>
    say`Add to ${policy(id)} the mapped tracker ${quote(name)}, with ${plural(keys.length, "key")} set`,
  updateTracker(args) {
    const [id, trackerId, { pType, trackerKeyType, trackerValue }] = args;
    const [tracker, type] = [`tracker ${trackerId} of ${policy(id)}`, typeOfPType(pType)];
    if (args.length === 3)
      return say`Overwrite ${tracker} with the single value ${valuePhrase(type, trackerValue)}`;
    const entries = args[3].map(
      (key, position) =>
        say`${valuePhrase(typeOfPType(trackerKeyType), key)} to ${valuePhrase(type, args[4][position] ?? "0x")}`,
    );
    return say`In ${tracker}, set ${entries.length > 0 ? listOf(entries) : "no key"}`;
  },
  deleteTracker: ([id, trackerId]) => say`Delete tracker ${String(trackerId)} of ${policy(id)}`,
  createForeignCall: ([id, call, name]) =>
    say`Add to ${policy(id)} the foreign call ${quote(name)}, to ${oracle(call.foreignCallAddress, call.signature)}`,
  updateForeignCall: ([id, callId, call]) =>
    say`Point foreign call ${String(callId)} of ${policy(id)} at ${oracle(call.foreignCallAddress, call.signature)}, keeping its old labels`,
  deleteForeignCall: ([id, callId]) => say`Delete foreign call ${String(callId)} of ${policy(id)}`,

  addAdminToPermissionList: ([address, who, selector]) =>
    say`Let policies of ${account(who)} call ${oracle(address, selector)}`,
  removeFromPermissionList: ([address, selector, who]) =>
    say`Stop policies of ${account(who)} from calling ${oracle(address, selector)}`,
  updatePermissionList: ([address, selector, list]) =>
    say`Replace the permission list for ${oracle(address, selector)} with ${list.length > 0 ? listOf(list.map(account)) : "an empty one"}`,
  removeAllFromPermissionList: ([address, selector]) =>
    say`Empty the permission list for ${oracle(address, selector)}; its first entry keeps its access`,
  removeForeignCallPermissions: ([address, selector]) =>
    say`Let every policy call ${oracle(address, selector)}`,

  proposeNewPolicyAdmin: ([who, id]) => say`Nominate ${account(who)}, irrevocably, as admin of ${policy(id)}`,
  confirmNewPolicyAdmin: ([id]) => say`Become the admin of ${policy(id)}`,
  renouncePolicyAdminRole: ([id, who]) =>
    say`Give up the engine's role ${role(id)} as ${account(who)}, which is how a nomination is declined`,
  grantCallingContractRole: firstAdmin,
  grantCallingContractRoleOwnable: firstAdmin,
  grantCallingContractRoleAccessControl: firstAdmin,
  proposeNewCallingContractAdmin: ([contract, who]) =>
    say`Nominate ${account(who)}, irrevocably, as ${contractAdmin(contract)}`,
  confirmNewCallingContractAdmin: ([contract]) => say`Become the ${contractAdmin(contract)}`,
  renounceCallingContractAdminRole: ([contract, who]) =>
    say`Have ${account(who)} step down as ${contractAdmin(contract)}`,
  grantForeignCallAdminRole: ([address, who, selector]) =>
    say`Restrict ${oracle(address, selector)}, with ${account(who)} as its foreign-call admin`,
  proposeNewForeignCallAdmin: ([address, who, selector]) =>
    say`Nominate ${account(who)}, irrevocably, as foreign-call admin of ${oracle(address, selector)}`,
  confirmNewForeignCallAdmin: ([address, selector]) =>
    say`Become the foreign-call admin of ${oracle(address, selector)}, taking over the old admin's permission`,
  renounceForeignCallAdminRole: ([address, selector, who]) =>
    say`Have ${account(who)} step down as foreign-call admin of ${oracle(address, selector)}`,

  setRulesEngineAddress: ([engine], contract) =>
    BigInt(engine) === 0n
      ? say`Switch off every policy check on ${account(contract)}`
      : say`Make ${account(contract)} ask the rules engine ${account(engine)}`,
  setCallingContractAdmin: ([admin], contract) => firstAdmin([contract, admin]),
});

export function explainForteRevert(data: Hex): Sentence | undefined {
  const error = decodeErrorResult({ abi: forteAbi, data });
  if (error.errorName === "FunctionNotFound") return say`the contract has no function ${code(error.args[0])}`;
  if (error.errorName !== "BatchError") return undefined;
  const [inner] = error.args;
  const step = "a step of the engine's batch failed";
  if (inner === "0x") return say`${step} without a reason`;
  try {
    const { errorName, args } = decodeErrorResult({ abi: forteAbi, data: inner });
    return say`${step}: ${explainForteRevert(inner) ?? code(`${errorName}(${args?.join(", ") ?? ""})`)}`;
  } catch {
    return say`${step} with the unknown error ${code(inner)}`;
  }
}
