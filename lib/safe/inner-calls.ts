import { type Address, type Hex, parseAbi } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { timelockAbi } from "@/contracts-abi/timelock";
import { decodeExactly } from "@/lib/abi/decode";
import { functionsBySelector, selectorOf } from "@/lib/abi/selectors";
import { CALL, type Call, callTo, DELEGATECALL } from "@/lib/model/call";
import { LIMITS } from "@/lib/model/limits";
import { decodeMultiSend, leadingEntries, MULTI_SEND_SELECTOR, redirectsZero } from "./multisend";

/** Functions whose first four arguments are `to`, `value`, `data` and `operation`. */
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

export interface Unpacked {
  calls: Call[];
  /** Why the contract may run something other than `calls`. It completes "It cannot be unpacked, because …". */
  problem?: string;
}

function unpackMultiSend({ to, data }: Call): Unpacked {
  const calls = decodeMultiSend(data);
  if (!calls)
    return {
      calls: leadingEntries(data),
      problem: "its bytes are not exactly a list of whole MultiSend entries",
    };
  return redirectsZero(to, calls)
    ? { calls, problem: "this MultiSend sends a call for the zero address to whichever Safe runs it" }
    : { calls };
}

function unpackArguments(name: string, args: readonly unknown[], wrapper: Address): Unpacked {
  if (name === "multicall" || name === "batch")
    return { calls: (args[0] as Hex[]).map((data) => callTo(wrapper, data)) };
  if (name.startsWith("upgrade")) {
    const data = args.at(-1) as Hex;
    const proxy = name === "upgradeAndCall" ? (args[0] as Address) : wrapper;
    return { calls: data === "0x" ? [] : [callTo(proxy, data)] };
  }
  if (name === "scheduleBatch" || name === "executeBatch") {
    const [targets, values, payloads] = args as [Address[], bigint[], Hex[]];
    if (values.length !== targets.length || payloads.length !== targets.length)
      return { calls: [], problem: "its lists of targets, values and calldata differ in length" };
    const calls = targets.map((to, index) => ({
      ...callTo(to, payloads[index] as Hex),
      value: String(values[index]),
    }));
    return { calls };
  }
  const [to, value, data, fourth] = args as [Address, bigint, Hex, number];
  const operation = name === "schedule" || name === "execute" ? CALL : fourth;
  return operation === CALL || operation === DELEGATECALL
    ? { calls: [{ to, value: String(value), data, operation }] }
    : { calls: [], problem: `its operation is ${operation}, which is neither a call nor a delegatecall` };
}

function unpackOnce(call: Call): Unpacked {
  const selector = selectorOf(call.data);
  if (selector === MULTI_SEND_SELECTOR) return unpackMultiSend(call);
  const fn = functionsBySelector(WRAPPERS).get(selector);
  if (!fn) return { calls: [] };
  const decoded = decodeExactly(fn, call.data);
  // Contracts accept odd offsets and dirty padding, so such bytes may run although they do not decode.
  if (!decoded) return { calls: [], problem: "its arguments are not in the standard ABI encoding" };
  const unpacked = unpackArguments(fn.name, decoded.args, call.to);
  return decoded.trailing === "0x" ? unpacked : { problem: "extra bytes follow its arguments", ...unpacked };
}

/** The calls that a known wrapper, such as MultiSend, Roles, Delay or a timelock, is given. `depth` counts the wrappers around it. */
export function unpack(call: Call, depth: number = 0): Unpacked {
  const unpacked = unpackOnce(call);
  return depth >= LIMITS.nestingDepth && unpacked.calls.length > 0
    ? { calls: [], problem: `it is nested more than ${LIMITS.nestingDepth} levels deep` }
    : unpacked;
}

/** The calls and every call inside them, in order, each with the problem that unpacking it met. */
export function unpackAll(calls: Call[], depth: number = 0): { call: Call; problem?: string }[] {
  return calls.flatMap((call) => {
    const { calls: inner, problem } = unpack(call, depth);
    return [{ call, problem }, ...unpackAll(inner, depth + 1)];
  });
}

export function withInnerCalls(calls: Call[]): Call[] {
  return unpackAll(calls).map(({ call }) => call);
}
