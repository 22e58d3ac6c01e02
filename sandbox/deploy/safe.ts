import {
  type Address,
  concat,
  encodeAbiParameters,
  encodeFunctionData,
  encodePacked,
  getAddress,
  type Hex,
  pad,
  parseAbi,
  size,
  slice,
  type TransactionReceipt,
  zeroAddress,
  zeroHash,
} from "viem";
import { type Call, callTo, DELEGATECALL } from "@/lib/model/call";
import { type SafeVersion, safeArtifact } from "../artifacts/vendor";
import { accounts, isUnlocked, localAccount } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";
import { deployAt, SAFE_ADDRESSES } from "./infrastructure";

// Nothing here uses lib/safe: tests compare that code with this.
export const safeAbi = parseAbi([
  "function setup(address[] owners, uint256 threshold, address to, bytes data, address fallbackHandler, address paymentToken, uint256 payment, address paymentReceiver)",
  "function execTransaction(address to, uint256 value, bytes data, uint8 operation, uint256 safeTxGas, uint256 baseGas, uint256 gasPrice, address gasToken, address refundReceiver, bytes signatures) payable returns (bool)",
  "function getTransactionHash(address to, uint256 value, bytes data, uint8 operation, uint256 safeTxGas, uint256 baseGas, uint256 gasPrice, address gasToken, address refundReceiver, uint256 nonce) view returns (bytes32)",
  "function approveHash(bytes32 hash)",
  "function enableModule(address module)",
  "function isModuleEnabled(address module) view returns (bool)",
  "function getOwners() view returns (address[])",
  "function getThreshold() view returns (uint256)",
  "function nonce() view returns (uint256)",
  "function VERSION() view returns (string)",
]);
const factoryAbi = parseAbi([
  "function createProxyWithNonce(address singleton, bytes initializer, uint256 saltNonce) returns (address)",
]);
const multiSendAbi = parseAbi(["function multiSend(bytes transactions) payable"]);

export interface SafeOptions {
  owners: readonly Address[];
  threshold: number;
  version?: SafeVersion;
  /** Puts the Safe at this address, in place of one from the factory. */
  at?: Address;
}

export async function deploySafe(chain: LocalChain, options: SafeOptions): Promise<Address> {
  const { owners, threshold, version = "1.4.1", at } = options;
  const { singleton, proxyFactory, fallbackHandler } = SAFE_ADDRESSES[version];
  const setup = encodeFunctionData({
    abi: safeAbi,
    functionName: "setup",
    args: [owners, BigInt(threshold), zeroAddress, "0x", fallbackHandler, zeroAddress, 0n, zeroAddress],
  });
  if (at) {
    const proxy = safeArtifact(
      version,
      version === "1.4.1" ? "proxies/SafeProxy" : "proxies/GnosisSafeProxy",
    );
    await deployAt(
      chain,
      at,
      concat([proxy.bytecode, encodeAbiParameters([{ type: "address" }], [singleton])]),
    );
    await chain.send({ to: at, data: setup });
    return at;
  }
  const args = [singleton, setup, await nextSalt(chain)] as const;
  return createThroughFactory(chain, proxyFactory, encodeFunctionData({ abi: factoryAbi, args }));
}

/** Differs for every deployment, and is the same on every run. */
export async function nextSalt(chain: LocalChain): Promise<bigint> {
  return BigInt(await chain.client.getTransactionCount({ address: accounts.deployer }));
}

/** Sends a call that returns the address it creates. */
export async function createThroughFactory(chain: LocalChain, to: Address, data: Hex): Promise<Address> {
  const result = await chain.client.call({ account: accounts.deployer, to, data });
  await chain.send({ to, data });
  return getAddress(slice(result.data ?? "0x", 12, 32));
}

/** One call stays as it is; several go through MultiSendCallOnly, or MultiSend if one is a delegatecall. */
export function packCalls(calls: readonly Call[], version: SafeVersion = "1.4.1"): Call {
  if (calls.length === 1 && calls[0]) return calls[0];
  const entries = calls.map(({ operation, to, value, data }) =>
    encodePacked(
      ["uint8", "address", "uint256", "uint256", "bytes"],
      [operation, to, BigInt(value), BigInt(size(data)), data],
    ),
  );
  const { multiSend, multiSendCallOnly } = SAFE_ADDRESSES[version];
  const to = calls.some((call) => call.operation === DELEGATECALL) ? multiSend : multiSendCallOnly;
  const data = encodeFunctionData({ abi: multiSendAbi, args: [concat(["0x", ...entries])] });
  return { ...callTo(to, data), operation: DELEGATECALL };
}

type SafeTxArguments = [Address, bigint, Hex, number, bigint, bigint, bigint, Address, Address];

function safeTxArguments({ to, value, data, operation }: Call): SafeTxArguments {
  return [to, BigInt(value), data, operation, 0n, 0n, 0n, zeroAddress, zeroAddress];
}

/** The Safe's own `getTransactionHash` of a call with no gas refund, by default at its next nonce. */
export async function hashOnChain(
  chain: LocalChain,
  safe: Address,
  call: Call,
  nonce?: bigint,
): Promise<Hex> {
  const contract = { address: safe, abi: safeAbi };
  const atNonce = nonce ?? (await chain.client.readContract({ ...contract, functionName: "nonce" }));
  const args = [...safeTxArguments(call), atNonce] as const;
  return chain.client.readContract({ ...contract, functionName: "getTransactionHash", args });
}

/** Runs the calls in one real `execTransaction`, approved by as many owners as the Safe asks for. */
export async function execAsSafe(
  chain: LocalChain,
  safe: Address,
  calls: readonly Call[],
): Promise<TransactionReceipt> {
  const contract = { address: safe, abi: safeAbi };
  const [owners, threshold, version] = await Promise.all([
    chain.client.readContract({ ...contract, functionName: "getOwners" }),
    chain.client.readContract({ ...contract, functionName: "getThreshold" }),
    chain.client.readContract({ ...contract, functionName: "VERSION" }),
  ]);
  const call = packCalls(calls, version === "1.3.0" ? version : "1.4.1");
  const hash = await hashOnChain(chain, safe, call);
  const approvers = owners.slice(0, Number(threshold)).sort((a, b) => (BigInt(a) < BigInt(b) ? -1 : 1));
  const signatures: Hex[] = [];
  for (const owner of approvers) signatures.push(await approve(chain, safe, owner, hash));
  const args = [...safeTxArguments(call), concat(signatures)] as const;
  return chain.send({
    to: safe,
    data: encodeFunctionData({ abi: safeAbi, functionName: "execTransaction", args }),
  });
}

async function approve(chain: LocalChain, safe: Address, owner: Address, hash: Hex): Promise<Hex> {
  if (isUnlocked(owner)) return localAccount(owner).sign({ hash });
  const data = encodeFunctionData({ abi: safeAbi, functionName: "approveHash", args: [hash] });
  await chain.send({ from: owner, to: safe, data });
  return concat([pad(owner), zeroHash, "0x01"]);
}

export function enableModule(avatar: Address, module: Address): Call {
  return callTo(avatar, encodeFunctionData({ abi: safeAbi, functionName: "enableModule", args: [module] }));
}
