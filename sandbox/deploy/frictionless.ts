import { type Address, erc20Abi, type Hex, maxUint256, parseEventLogs, parseUnits } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import type { Call } from "@/lib/model/call";
import { frictionlessAbi } from "@/lib/systems/frictionless/abi";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { accounts, localAccount } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";
import {
  deployClaimIssuer,
  deployTrexPart,
  onchainIdArtifact,
  sendTrex,
  TREX_PATHS,
  trexArtifact,
} from "./erc3643";

export const frictionlessCall = writerFor(frictionlessAbi);
export const CLAIM_SIGNER = accounts.signer3;

/** Every token of the stand-ins has 6 decimals. */
export const units = (whole: number): bigint => parseUnits(String(whole), 6);

export type Managers = Record<
  | "permissions"
  | "treasury"
  | "transfers"
  | "converter"
  | "fx"
  | "attestations"
  | "module"
  | "registry"
  | "storage"
  | "claimIssuer",
  Address
>;

/** Our stand-ins for the Frictionless managers, over a real T-REX registry and ONCHAINID claim issuer. */
export async function deployManagers(chain: LocalChain, owner: Address): Promise<Managers> {
  const standIn = (name: string, ...args: unknown[]): Promise<Address> =>
    chain.deploy(artifact(`Frictionless${name}StandIn`), [owner, ...args]);
  const storage = await deployTrexPart(chain, "storage");
  const issuers = await deployTrexPart(chain, "issuers");
  const topics = await deployTrexPart(chain, "topics");
  const registry = await deployTrexPart(chain, "registry", [issuers, topics, storage]);
  const claimIssuer = await deployClaimIssuer(chain, owner, CLAIM_SIGNER);
  const identityCode = await chain.deploy(onchainIdArtifact("Identity"), [owner, true]);
  const tokenCode = await chain.deploy(trexArtifact(TREX_PATHS.token));
  const complianceCode = await chain.deploy(trexArtifact(TREX_PATHS.compliance));

  const permissions = await standIn("Permissions", registry, claimIssuer, identityCode);
  const module = await standIn("Module", permissions);
  const treasury = await standIn("Treasury", permissions, { registry, tokenCode, complianceCode, module });
  const converter = await standIn("Converter", permissions);
  const transfers = await standIn("Transfers", permissions, converter);
  const fx = await standIn("Fx", permissions, treasury, owner);
  const attestations = await standIn("Attestations", permissions, false);

  await sendTrex(chain, "storage", storage, "bindIdentityRegistry", [registry]);
  await sendTrex(chain, "registry", registry, "addAgent", [permissions]);
  for (const address of [storage, issuers, topics, registry])
    await sendTrex(chain, "registry", address, "transferOwnership", [owner]);
  const { abi } = artifact("FrictionlessTreasuryStandIn");
  await chain.send({
    ...encodeCall(treasury, abi, "setTokenAgents", [[transfers, converter, fx, owner]]),
    from: owner,
  });
  return {
    permissions,
    treasury,
    transfers,
    converter,
    fx,
    attestations,
    module,
    registry,
    storage,
    claimIssuer,
  };
}

export async function signUserClaim(
  chain: LocalChain,
  permissions: Address,
  identity: Address,
  type: number,
): Promise<Hex> {
  const raw = await chain.client.readContract({
    address: permissions,
    abi: frictionlessAbi,
    functionName: "getClaimMsgHash",
    args: [identity, type],
  });
  return localAccount(CLAIM_SIGNER).signMessage({ message: { raw } });
}

/** Both stages. With no types, only the first. */
export async function addParticipant(
  chain: LocalChain,
  permissions: Address,
  owner: Address,
  wallet: Address,
  types: number[],
): Promise<void> {
  await chain.send({ ...frictionlessCall(permissions, "registerIdentity", [wallet, 442]), from: owner });
  const { result: identity } = await chain.client.simulateContract({
    account: owner,
    address: permissions,
    abi: frictionlessAbi,
    functionName: "getIdentity",
    args: [wallet],
  });
  for (const type of types) {
    const signature = await signUserClaim(chain, permissions, identity, type);
    await chain.send({
      ...frictionlessCall(permissions, "addUser", [identity, type, signature, ""]),
      from: owner,
    });
  }
}

/** Sends one of the treasury's first mints, and gives the token that it created. */
export async function createToken(chain: LocalChain, owner: Address, call: Call): Promise<Address> {
  const { logs } = await chain.send({ ...call, from: owner });
  const [minted] = parseEventLogs({ abi: frictionlessAbi, eventName: "FrictionlessTokenMinted", logs });
  if (!minted) throw new Error(`${call.to} minted nothing.`);
  return minted.args.token;
}

/** A plain ERC-20 for the converter, which `reserve` lets it pay out. */
export async function deployCoin(
  chain: LocalChain,
  converter: Address,
  reserve: Address,
  holders: Address[],
): Promise<Address> {
  const coin = await chain.deploy(artifact("FrictionlessCoinStandIn"), [
    [reserve, ...holders],
    units(100_000),
  ]);
  await chain.send({ ...encodeCall(coin, erc20Abi, "approve", [converter, maxUint256]), from: reserve });
  return coin;
}

export interface Report {
  tokenAddr: Address;
  iban: string;
  currency: string;
  reportStart: bigint;
  reportEnd: bigint;
  balance: bigint;
  lastTxHash: string;
}

function reportHash(chain: LocalChain, attestations: Address, report: Report): Promise<Hex> {
  return chain.client.readContract({
    address: attestations,
    abi: frictionlessAbi,
    functionName: "getAttestationDataHash",
    args: [report],
  });
}

export async function signReport(
  chain: LocalChain,
  attestations: Address,
  report: Report,
  signer: Address,
): Promise<Hex> {
  return localAccount(signer).signMessage({
    message: { raw: await reportHash(chain, attestations, report) },
  });
}
