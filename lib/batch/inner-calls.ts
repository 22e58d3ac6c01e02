import { type Address, type Hex, parseAbi } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { timelockAbi } from "@/contracts-abi/timelock";
import { decodeExactly } from "@/lib/abi/decode";
import { functionsBySelector, selectorOf } from "@/lib/abi/selectors";
import { CALL, type Call, callTo, DELEGATECALL } from "@/lib/model/call";
import { LIMITS } from "@/lib/model/limits";
import { decodeMultiSend } from "@/lib/safe/multisend";

/** Functions whose first four arguments are a call. */
const FORWARDERS = [
  ...safeAbi.filter(({ name }) => name.startsWith("execTransaction")),
  ...parseAbi([
    "function execTransactionWithRole(address, uint256, bytes, uint8, bytes32, bool)",
    "function execTransactionWithRoleReturnData(address, uint256, bytes, uint8, bytes32, bool)",
    "function execTransactionWithRole(address, uint256, bytes, uint8, uint16, bool)",
    "function execTransactionWithRoleReturnData(address, uint256, bytes, uint8, uint16, bool)",
    "function executeNextTx(address, uint256, bytes, uint8)",
  ]),
];

const TIMELOCKED = timelockAbi.filter(({ name }) => /^(schedule|execute)/.test(name));

const WRAPPERS = [
  ...FORWARDERS,
  ...TIMELOCKED,
  ...parseAbi([
    "function multicall(bytes[])",
    "function batch(bytes[], bool)",
    "function upgradeToAndCall(address, bytes)",
    "function upgradeAndCall(address, address, bytes)",
  ]),
];

/** The calls that a call carries inside it. */
export function innerCalls(call: Call): Call[] {
  const batch = decodeMultiSend(call.data);
  if (batch) return batch;
  const fn = functionsBySelector(WRAPPERS).get(selectorOf(call.data));
  const args = fn && decodeExactly(fn, call.data)?.args;
  if (!args) return [];
  if (fn.name === "multicall" || fn.name === "batch")
    return (args[0] as Hex[]).map((data) => callTo(call.to, data));
  if (fn.name.startsWith("upgrade")) {
    const data = args.at(-1) as Hex;
    return data === "0x" ? [] : [callTo(fn.name === "upgradeAndCall" ? (args[0] as Address) : call.to, data)];
  }
  if (fn.name === "scheduleBatch" || fn.name === "executeBatch") {
    const [targets, values, payloads] = args as [Address[], bigint[], Hex[]];
    return targets.map((to, index) => ({
      ...callTo(to, payloads[index] ?? "0x"),
      value: String(values[index] ?? 0n),
    }));
  }
  const [to, value, data, fourth] = args as [Address, bigint, Hex, number];
  const operation = fn.name === "schedule" || fn.name === "execute" ? CALL : fourth;
  return operation === CALL || operation === DELEGATECALL
    ? [{ to, value: String(value), data, operation }]
    : [];
}

/** The calls and, down to the nesting limit, every call inside them. */
export function withInnerCalls(calls: Call[], depth: number = 0): Call[] {
  if (depth >= LIMITS.nestingDepth) return calls;
  return calls.flatMap((call) => [call, ...withInnerCalls(innerCalls(call), depth + 1)]);
}
