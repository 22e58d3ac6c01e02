import {
  type Address,
  decodeFunctionData,
  encodeFunctionData,
  getAddress,
  type Hex,
  size,
  zeroAddress,
} from "viem";
import { multiSendAbi } from "@/contracts-abi/safe";
import { CALL, type Call, DELEGATECALL } from "@/lib/model/call";
import { isAtLeast } from "./version";

export interface MultiSendKind {
  version: string;
  /** It refuses delegatecalls among its calls. */
  callOnly: boolean;
}

const DEPLOYMENTS: [version: string, multiSend: Address, callOnly?: Address][] = [
  ["1.1.1", "0x8D29bE29923b68abfDD21e541b9374737B49cdAD"],
  ["1.3.0", "0xA238CBeb142c10Ef7Ad8442C6D1f9E89e07e7761", "0x40A2aCCbd92BCA938b02010E17A5b8929b49130D"],
  ["1.3.0", "0x998739BFdAAdde7C933B942a68053933098f9EDa", "0xA1dabEF33b3B82c7814B6D82A79e50F4AC44102B"],
  ["1.3.0", "0x0dFcccB95225ffB03c6FBB2559B530C2B7C8A912", "0xf220D3b4DFb23C4ade8C88E526C1353AbAcbC38F"],
  ["1.4.1", "0x38869bf66a61cF6bDB996A6aE40D5853Fd43B526", "0x9641d764fc13c8B624c04430C7356C1C7C8102e2"],
  ["1.4.1", "0x309D0B190FeCCa8e1D5D8309a16F7e3CB133E885", "0x0408EF011960d02349d50286D20531229BCef773"],
  ["1.5.0", "0x218543288004CD07832472D464648173c77D7eB7", "0xA83c336B20401Af773B6219BA5027174338D1836"],
];

const KINDS = new Map(
  DEPLOYMENTS.flatMap(([version, ...addresses]) =>
    addresses.map((address, index) => [address?.toLowerCase(), { version, callOnly: index === 1 }] as const),
  ),
);

/** Whether the address is one of Safe's own MultiSend deployments. */
export function knownMultiSend(address: Address): MultiSendKind | undefined {
  return KINDS.get(address.toLowerCase());
}

const hexDigits = (value: bigint | number, bytes: number): string =>
  value.toString(16).padStart(2 * bytes, "0");

/** The calldata of `multiSend(bytes)`. */
export function encodeMultiSend(calls: readonly Call[]): Hex {
  const entries = calls.map(
    ({ operation, to, value, data }) =>
      `${hexDigits(operation, 1)}${to.slice(2)}${hexDigits(BigInt(value), 32)}${hexDigits(size(data), 32)}${data.slice(2)}`,
  );
  return encodeFunctionData({ abi: multiSendAbi, args: [`0x${entries.join("").toLowerCase()}`] });
}

/** Where an entry's fields end, in hex digits. */
const END = { operation: 2, to: 42, value: 106, length: 170 };

export const MULTI_SEND_SELECTOR = "0x8d80ff0a";

/** The whole entries at the start of `multiSend(bytes)` calldata. More may run than these. */
export function leadingEntries(data: Hex): Call[] {
  let packed: string;
  try {
    packed = decodeFunctionData({ abi: multiSendAbi, data: data.toLowerCase() as Hex }).args[0].slice(2);
  } catch {
    return [];
  }

  const calls: Call[] = [];
  for (let at = 0; at + END.length <= packed.length; ) {
    const field = (from: number, to: number): Hex => `0x${packed.slice(at + from, at + to)}`;
    const operation = Number(field(0, END.operation));
    const end = END.length + 2 * Number(field(END.value, END.length));
    if ((operation !== CALL && operation !== DELEGATECALL) || at + end > packed.length) break;
    calls.push({
      to: getAddress(field(END.operation, END.to)),
      value: BigInt(field(END.to, END.value)).toString(),
      data: field(END.length, end),
      operation,
    });
    at += end;
  }
  return calls;
}

/**
 * The calls in `multiSend(bytes)` calldata. Undefined unless they encode to exactly these bytes: the
 * contract would ignore some leftovers, and fill a short entry from whatever follows it in memory.
 */
export function decodeMultiSend(data: Hex): Call[] | undefined {
  if (!/^0x8d80ff0a[0-9a-f]*$/i.test(data) || data.length % 2 !== 0) return undefined;
  const calls = leadingEntries(data);
  return encodeMultiSend(calls) === data.toLowerCase() ? calls : undefined;
}

/** From 1.5.0 on, MultiSend reads the zero address as the Safe that runs it. */
export function redirectsZero(multiSend: Address, calls: readonly Call[]): boolean {
  return (
    isAtLeast(knownMultiSend(multiSend)?.version ?? "0", "1.5") &&
    calls.some((call) => call.to === zeroAddress)
  );
}
