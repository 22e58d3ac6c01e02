import { type Abi, type AbiFunction, type Address, type Hex, parseAbi } from "viem";
import { accessManagerAbi } from "@/contracts-abi/access-manager";
import { compoundTimelockAbi } from "@/contracts-abi/compound-timelock";
import { compoundGovernorAbi, openZeppelinGovernorAbi } from "@/contracts-abi/governor";
import { safeAbi } from "@/contracts-abi/safe";
import { timelockAbi } from "@/contracts-abi/timelock";
import { callsOfColumns, callWithSignature } from "@/lib/abi/call-columns";
import { functionsBySelector } from "@/lib/abi/selectors";
import { CALL, type Call, callTo, DELEGATECALL } from "@/lib/model/call";

export interface Unpacked {
  calls: Call[];
  /** Why the contract may run something other than `calls`. It completes "It cannot be unpacked, because …". */
  problem?: string;
  /** Other kinds of contract give this selector another meaning, so `calls` hold only for a recognised one. */
  isAmbiguous?: true;
}

type Carried = (args: readonly unknown[], wrapper: Address) => Unpacked;

/** A function that carries calls in its arguments. */
interface Wrapper {
  fn: AbiFunction;
  carried: Carried;
}

const withOperation: Carried = (args) => {
  const [to, value, data, operation] = args as [Address, bigint, Hex, number];
  return operation === CALL || operation === DELEGATECALL
    ? { calls: [{ to, value: String(value), data, operation }] }
    : { calls: [], problem: `its operation is ${operation}, which is neither a call nor a delegatecall` };
};

const withValue: Carried = (args, wrapper) => withOperation([...args.slice(0, 3), CALL], wrapper);

const withoutValue: Carried = ([to, data]) => ({ calls: [callTo(to as Address, data as Hex)] });

function ofColumns(...columns: readonly unknown[]): Unpacked {
  const calls = callsOfColumns(...(columns as Parameters<typeof callsOfColumns>));
  return calls
    ? { calls }
    : { calls: [], problem: "its lists of targets, values and calldata differ in length" };
}

const inColumns: Carried = ([targets, values, payloads]) => ofColumns(targets, values, payloads);

const inColumnsWithSignatures: Carried = ([targets, values, signatures, payloads]) =>
  ofColumns(targets, values, payloads, signatures);

const withSignature: Carried = (args) => {
  const [to, value, signature, data] = args as [Address, bigint, string, Hex];
  return { calls: [callWithSignature(to, value, signature, data)] };
};

const toItself: Carried = ([payloads], wrapper) => ({
  calls: (payloads as Hex[]).map((data) => callTo(wrapper, data)),
});

function afterUpgrade(proxy: unknown, data: unknown): Unpacked {
  return { calls: data === "0x" ? [] : [callTo(proxy as Address, data as Hex)] };
}

function named(abi: Abi, pattern: RegExp): Abi {
  return abi.filter((item) => item.type === "function" && pattern.test(item.name));
}

const MODIFIERS = parseAbi([
  "function execTransactionWithRole(address, uint256, bytes, uint8, bytes32, bool)",
  "function execTransactionWithRoleReturnData(address, uint256, bytes, uint8, bytes32, bool)",
  "function execTransactionWithRole(address, uint256, bytes, uint8, uint16, bool)",
  "function execTransactionWithRoleReturnData(address, uint256, bytes, uint8, uint16, bool)",
  "function executeNextTx(address, uint256, bytes, uint8)",
]);

const WRAPPERS: [Abi, Carried][] = [
  [named(safeAbi, /^execTransaction/), withOperation],
  [MODIFIERS, withOperation],
  [named(timelockAbi, /^(schedule|execute)$/), withValue],
  [named(timelockAbi, /^(schedule|execute)Batch$/), inColumns],
  [named(compoundTimelockAbi, /^(queue|execute)Transaction$/), withSignature],
  [named(openZeppelinGovernorAbi, /^(propose|queue|execute)$/), inColumns],
  [named(openZeppelinGovernorAbi, /^relay$/), withValue],
  [named(compoundGovernorAbi, /^propose$/), inColumnsWithSignatures],
  [named(accessManagerAbi, /^schedule$/), withoutValue],
  // DSProxy has the same `execute`, and makes a delegatecall.
  [
    named(accessManagerAbi, /^execute$/),
    (args, wrapper) => ({ ...withoutValue(args, wrapper), isAmbiguous: true }),
  ],
  [parseAbi(["function multicall(bytes[])", "function batch(bytes[], bool)"]), toItself],
  [parseAbi(["function upgradeToAndCall(address, bytes)"]), ([, data], proxy) => afterUpgrade(proxy, data)],
  [
    parseAbi(["function upgradeAndCall(address, address, bytes)"]),
    ([proxy, , data]) => afterUpgrade(proxy, data),
  ],
];

export function findWrapper(selector: Hex): Wrapper | undefined {
  for (const [abi, carried] of WRAPPERS) {
    const fn = functionsBySelector(abi).get(selector);
    if (fn) return { fn, carried };
  }
  return undefined;
}
