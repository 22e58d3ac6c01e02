import { basename } from "node:path";
import {
  type Address,
  encodeAbiParameters,
  type Hex,
  keccak256,
  parseAbiParameters,
  zeroAddress,
} from "viem";
import { requireDemoPackage } from "@/scripts/runtime/demo-packages";
import { type Artifact, encodeCall } from "../artifacts/artifact";
import { accounts, localAccount } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";

/** `path` is the source file without its extension, such as `token/Token`. */
export function trexArtifact(path: string): Artifact {
  return requireDemoPackage(`@tokenysolutions/t-rex/artifacts/contracts/${path}.sol/${basename(path)}.json`);
}

export function onchainIdArtifact(path: string): Artifact {
  return requireDemoPackage(`@onchain-id/solidity/artifacts/contracts/${path}.sol/${basename(path)}.json`);
}

export const TREX_PATHS = {
  token: "token/Token",
  registry: "registry/implementation/IdentityRegistry",
  storage: "registry/implementation/IdentityRegistryStorage",
  issuers: "registry/implementation/TrustedIssuersRegistry",
  topics: "registry/implementation/ClaimTopicsRegistry",
  compliance: "compliance/modular/ModularCompliance",
} as const;

export type TrexPart = keyof typeof TREX_PATHS;
export type TrexSuite = Record<TrexPart, Address>;

/** Sends a call to a contract of a suite, by default as the deployer. */
export async function sendTrex(
  chain: LocalChain,
  part: TrexPart,
  to: Address,
  name: string,
  args: unknown[] = [],
  from?: Address,
): Promise<void> {
  await chain.send({ ...encodeCall(to, trexArtifact(TREX_PATHS[part]).abi, name, args), from });
}

/** Deploys one contract of a suite with no proxy, and initialises it. The deployer owns it. */
export async function deployTrexPart(
  chain: LocalChain,
  part: TrexPart,
  initArguments: unknown[] = [],
): Promise<Address> {
  const address = await chain.deploy(trexArtifact(TREX_PATHS[part]));
  await sendTrex(chain, part, address, "init", initArguments);
  return address;
}

export interface TrexOptions {
  name: string;
  symbol: string;
  decimals?: number;
  /** Owns every contract, and is an agent of the token and the registry. */
  owner: Address;
}

/** The real T-REX contracts, unpaused, requiring no claim yet. */
export async function deployTrexSuite(
  chain: LocalChain,
  { name, symbol, decimals = 18, owner }: TrexOptions,
): Promise<TrexSuite> {
  const storage = await deployTrexPart(chain, "storage");
  const issuers = await deployTrexPart(chain, "issuers");
  const topics = await deployTrexPart(chain, "topics");
  const compliance = await deployTrexPart(chain, "compliance");
  const registry = await deployTrexPart(chain, "registry", [issuers, topics, storage]);
  const token = await deployTrexPart(chain, "token", [
    registry,
    compliance,
    name,
    symbol,
    decimals,
    zeroAddress,
  ]);
  const suite = { token, registry, storage, issuers, topics, compliance };
  await sendTrex(chain, "storage", storage, "bindIdentityRegistry", [registry]);
  await sendTrex(chain, "token", token, "addAgent", [owner]);
  for (const agent of [owner, token]) await sendTrex(chain, "registry", registry, "addAgent", [agent]);
  await sendTrex(chain, "token", token, "unpause", [], owner);
  if (owner !== accounts.deployer)
    for (const [part, address] of Object.entries(suite))
      await sendTrex(chain, part as TrexPart, address, "transferOwnership", [owner]);
  return suite;
}

function deployIdentity(chain: LocalChain, manager: Address): Promise<Address> {
  return chain.deploy(onchainIdArtifact("Identity"), [manager, false]);
}

/** A real ClaimIssuer that `manager` runs, and whose claims `signer` signs. */
export async function deployClaimIssuer(
  chain: LocalChain,
  manager: Address,
  signer: Address,
): Promise<Address> {
  const artifact = onchainIdArtifact("ClaimIssuer");
  const issuer = await chain.deploy(artifact, [manager]);
  const key = keccak256(encodeAbiParameters([{ type: "address" }], [signer]));
  await chain.send({ ...encodeCall(issuer, artifact.abi, "addKey", [key, 3n, 1n]), from: manager });
  return issuer;
}

export function signClaim(signer: Address, identity: Address, topic: bigint, data: Hex = "0x"): Promise<Hex> {
  const raw = keccak256(
    encodeAbiParameters(parseAbiParameters("address, uint256, bytes"), [identity, topic, data]),
  );
  return localAccount(signer).signMessage({ message: { raw } });
}

export interface ClaimOptions {
  issuer: Address;
  signer: Address;
  topic: bigint;
}

/** An identity that `wallet` manages, holding these claims. */
export async function deployClaimedIdentity(
  chain: LocalChain,
  wallet: Address,
  claims: ClaimOptions[],
): Promise<Address> {
  const identity = await deployIdentity(chain, wallet);
  for (const { issuer, signer, topic } of claims) {
    const args = [topic, 1n, issuer, await signClaim(signer, identity, topic), "0x", ""];
    await chain.send({
      ...encodeCall(identity, onchainIdArtifact("Identity").abi, "addClaim", args),
      from: wallet,
    });
  }
  return identity;
}

/** The stock module that refuses recipients from listed countries. */
export function deployCountryModule(chain: LocalChain): Promise<Address> {
  return chain.deploy(trexArtifact("compliance/modular/modules/CountryRestrictModule"));
}
