import { type Address, type Hex, parseEventLogs, toFunctionSelector } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import { forteAbi } from "@/lib/systems/forte/abi";
import { fillPolicy } from "@/lib/systems/forte/policy/plan";
import type { PolicySource } from "@/lib/systems/forte/policy/source";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { accounts } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";

const PARTS = ["Identity", "Policies", "Rules", "Values", "Admins", "Permissions", "Checks"];

/** A call to an engine: `engineCall(engine, "closePolicy", [1n])`. */
export const engineCall = writerFor(forteAbi);

/** Our stand-in for the Forte Rules Engine 0.9. */
export async function deployEngine(chain: LocalChain): Promise<Address> {
  const parts = PARTS.map((name) => artifact(`Engine${name}Part`));
  const addresses: Address[] = [];
  for (const part of parts) addresses.push(await chain.deploy(part));
  const selectors = parts.map(({ abi }) =>
    abi.filter((item) => item.type === "function").map((item) => toFunctionSelector(item)),
  );
  return chain.deploy(artifact("RulesEngineStandIn"), [addresses, selectors]);
}

/** A stand-in with only an older generation's getters. With "" it has no `version()`. */
export function deployOlderEngine(chain: LocalChain, version: string = "v1.0.0"): Promise<Address> {
  return chain.deploy(artifact("OlderRulesEngineStandIn"), [version]);
}

/** A token that asks `engine`. `admin` is its own admin, its minter and its calling-contract admin. */
export async function deployKrypt(
  chain: LocalChain,
  engine: Address,
  admin: Address = accounts.deployer,
  balances: Record<Address, bigint> = {},
): Promise<Address> {
  const krypt = artifact("KryptStandIn");
  const token = await chain.deploy(krypt, [admin, engine]);
  const calls = [
    encodeCall(token, krypt.abi, "setCallingContractAdmin", [admin]),
    ...Object.entries(balances).map((holding) => encodeCall(token, krypt.abi, "mint", holding)),
  ];
  for (const call of calls) await chain.send({ ...call, from: admin });
  return token;
}

/** `sanctions` has `isDenied(address)`; `kyc` has `getAccessLevel(address)` and `isAccredited(address)`. */
export async function deployOracles(
  chain: LocalChain,
  { denied = [], levels = {} }: { denied?: Address[]; levels?: Record<Address, bigint> } = {},
): Promise<{ sanctions: Address; kyc: Address }> {
  const [list, registry] = [artifact("SanctionsOracleStandIn"), artifact("KycOracleStandIn")];
  const sanctions = await chain.deploy(list, [accounts.deployer]);
  const kyc = await chain.deploy(registry, [accounts.deployer]);
  for (const account of denied)
    await chain.send(encodeCall(sanctions, list.abi, "setDenied", [account, true]));
  for (const level of Object.entries(levels))
    await chain.send(encodeCall(kyc, registry.abi, "setAccessLevel", level));
  return { sanctions, kyc };
}

/** Gives one function of an oracle from `deployOracles` a foreign-call admin, who is then alone on its list. */
export async function restrictOracle(
  chain: LocalChain,
  engine: Address,
  oracle: Address,
  selector: Hex,
  admin: Address,
): Promise<void> {
  const { abi } = artifact("RestrictableOracle");
  await chain.send(encodeCall(oracle, abi, "setForeignCallAdmin", [engine, admin, selector]));
}

/** Creates a policy as `admin`, which may be a contract, and fills it from `source` if there is one. */
export async function createPolicy(
  chain: LocalChain,
  engine: Address,
  source?: PolicySource,
  admin: Address = accounts.deployer,
): Promise<bigint> {
  const creation = engineCall(engine, "createPolicy", [1, source?.Policy ?? "", source?.Description ?? ""]);
  const { logs } = await chain.send({ ...creation, from: admin });
  const [created] = parseEventLogs({ abi: forteAbi, eventName: "PolicyCreated", logs });
  if (!created) throw new Error(`${engine} created no policy.`);
  const id = created.args.policyId;
  if (source)
    await chain.send({
      ...engineCall(engine, "batch", [fillPolicy(source, `${id}`).data, true]),
      from: admin,
    });
  return id;
}
