import type { AbiFunction, Address, Hex } from "viem";
import { movesOwnToken, tokenOfAmount } from "@/lib/abi/amounts";
import { decodeExactly } from "@/lib/abi/decode";
import { describeValue } from "@/lib/abi/describe-value";
import { functionsBySelector, selectorOf } from "@/lib/abi/selectors";
import type { System } from "@/lib/kernel/system";
import { type Call, DELEGATECALL } from "@/lib/model/call";
import { plural } from "@/lib/model/format";
import { account, amount, code, type Sentence, say } from "@/lib/model/sentence";
import type { SystemName } from "@/lib/model/system-name";
import { CLAIM_WORDS, type FunctionClaim, functionKey, type Names } from "@/lib/names/names";
import { unpack } from "@/lib/safe/inner-calls";
import { knownMultiSend } from "@/lib/safe/multisend";
import { findSystem } from "@/lib/systems/registry";
import { COMMON_ABI } from "./common-abi";
import { explainCommonCall } from "./explain-common";

export type SystemsByAddress = Record<Address, SystemName[]>;

export interface DescribedCall {
  call: Call;
  summary: Sentence;
  /** False when the bytes match no known function, or hold calls that could not all be unpacked. */
  explained: boolean;
  /** The summary itself gives the arguments that matter. */
  isSpelledOut: boolean;
  /** The system whose sentence `summary` is. */
  system?: SystemName;
  fn?: AbiFunction;
  /** Set when `fn` is only claimed. The call then stays unexplained. */
  claimedBy?: FunctionClaim["source"];
  args: readonly unknown[];
  arguments: { name: string; type: string; value: Sentence }[];
  /** Bytes after the arguments. */
  trailing?: Hex;
  inner: DescribedCall[];
}

function explainBySystem(
  call: Call,
  systems: SystemsByAddress,
): { system: System; summary: Sentence } | undefined {
  for (const name of systems[call.to] ?? []) {
    const system = findSystem(name);
    const summary = system?.explain(call.to, call.data);
    if (system && summary) return { system, summary };
  }
  return undefined;
}

function describeArguments(
  fn: AbiFunction,
  args: readonly unknown[],
  to: Address,
): DescribedCall["arguments"] {
  const ownToken = movesOwnToken(fn) ? to : undefined;
  return fn.inputs.map((param, index) => ({
    name: param.name || `parameter ${index + 1}`,
    type: param.type,
    value: describeValue(
      param,
      args[index],
      tokenOfAmount(fn.inputs, index, (at) => args[at] as Address, ownToken),
    ),
  }));
}

/** Describes a call from its calldata alone, never from the form or file that it came from. */
export function describeCall(
  call: Call,
  names: Names,
  systems: SystemsByAddress,
  depth: number = 0,
): DescribedCall {
  const { to, data, value } = call;
  const isDelegated = call.operation === DELEGATECALL;
  if (data === "0x" && !isDelegated) {
    const summary =
      value === "0"
        ? say`Call ${account(to)} with no data and no value`
        : say`Send ${amount(value, "native")} to ${account(to)}`;
    return { call, summary, explained: true, isSpelledOut: true, args: [], arguments: [], inner: [] };
  }

  const selector = selectorOf(data);
  // In a delegatecall the target's own state is untouched, so its system's sentence would be wrong.
  const known = isDelegated ? undefined : explainBySystem(call, systems);
  // A system's details rely on the argument names of its own ABI.
  const sure = known
    ? functionsBySelector(known.system.abi).get(selector)
    : (names.functions[functionKey(to, selector)] ?? functionsBySelector(COMMON_ABI).get(selector));
  const claim = sure ? undefined : names.claims[selector];
  const fn = sure ?? claim?.fn;
  const decoded = fn && decodeExactly(fn, data);
  const { calls: carried, problem, isAmbiguous } = unpack(call, depth);
  const isOpaque = isAmbiguous && !known;
  const inner = (isOpaque ? [] : carried).map((each) => describeCall(each, names, systems, depth + 1));
  const named =
    fn && decoded
      ? say`${code(fn.name)}${claim ? ` (${CLAIM_WORDS[claim.source]})` : ""}`
      : say`an unknown function, ${code(selector)},`;

  const sentence = isDelegated ? undefined : (known?.summary ?? explainCommonCall(call, names));
  let summary: Sentence;
  if (!isDelegated) summary = sentence ?? say`Call ${named} on ${account(to)}`;
  else if (knownMultiSend(to) && carried.length > 0 && !problem)
    summary = say`Run a batch of ${plural(carried.length, "call")} through ${account(to)}`;
  else summary = say`Run ${named} from ${account(to)} by delegatecall, with all the sender's power`;

  return {
    call,
    summary: value === "0" ? summary : say`${summary}, sending ${amount(value, "native")}`,
    explained: decoded !== undefined && !claim && !problem && !isOpaque,
    isSpelledOut: sentence !== undefined,
    system: known?.system.name,
    fn: decoded && fn,
    claimedBy: decoded && claim?.source,
    args: decoded?.args ?? [],
    arguments: fn && decoded ? describeArguments(fn, decoded.args, to) : [],
    trailing: decoded && decoded.trailing !== "0x" ? decoded.trailing : undefined,
    inner,
  };
}
