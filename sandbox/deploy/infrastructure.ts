import { type Address, type Hex, parseAbi } from "viem";
import { encodeCall } from "../artifacts/artifact";
import {
  rolesSdkArtifact,
  type SafeVersion,
  safeArtifact,
  singletonFactoryBytecode,
  type ZodiacContract,
  zodiacArtifact,
} from "../artifacts/vendor";
import type { LocalChain } from "../chain/local-chain";

/** Where these contracts are on Ethereum. */
export const SAFE_ADDRESSES = {
  "1.4.1": {
    singleton: "0x41675C099F32341bf84BFc5382aF534df5C7461a",
    proxyFactory: "0x4e1DCf7AD4e460CfD30791CCC4F9c8a4f820ec67",
    fallbackHandler: "0xfd0732Dc9E303f09fCEf3a7388Ad10A83459Ec99",
    multiSend: "0x38869bf66a61cF6bDB996A6aE40D5853Fd43B526",
    multiSendCallOnly: "0x9641d764fc13c8B624c04430C7356C1C7C8102e2",
  },
  "1.3.0": {
    singleton: "0xd9Db270c1B5E3Bd161E8c8503c55cEABeE709552",
    proxyFactory: "0xa6B71E26C5e0845f74c812102Ca7114b6a896AB2",
    fallbackHandler: "0xf48f2B2d2a534e402487b3ee7C18c33Aec0Fe5e4",
    multiSend: "0xA238CBeb142c10Ef7Ad8442C6D1f9E89e07e7761",
    multiSendCallOnly: "0x40A2aCCbd92BCA938b02010E17A5b8929b49130D",
  },
} as const;

export const ZODIAC_ADDRESSES = {
  singletonFactory: "0xce0042B868300000d44A59004Da54A005ffdcf9f",
  moduleProxyFactory: "0x000000000000aDdB49795b0f9bA5BC298cDda236",
  roles: "0x9646fDAD06d3e24444381f44362a3B0eB343D337",
  integrity: "0x6a6Af4b16458Bc39817e4019fB02BD3b26d41049",
  packer: "0x61C5B1bE435391fDd7BC6703F3740C0d11728a8C",
  unwrapper: "0xB4Cd4bb764C089f20DA18700CE8bc5e49F369efD",
  legacyUnwrapper: "0x93B7fCbc63ED8a3a24B59e1C3e6649D50B7427c0",
  rolesV1: "0xD8DfC1d938D7D163C5231688341e9635E9011889",
  permissionsV1: "0x33D1C5A5B6a7f3885c7467e829aaa21698937597",
  delay: "0xd54895B1121A2eE3f37b502F507631FA1331BED6",
} as const;

const singletonFactoryAbi = parseAbi(["function deploy(bytes initCode, bytes32 salt) returns (address)"]);

/** Puts Safe and Zodiac where they are on Ethereum, so that real payloads run unchanged. */
export async function installInfrastructure(chain: LocalChain): Promise<void> {
  await installSafe(chain, "1.4.1", "Safe");
  await installSafe(chain, "1.3.0", "GnosisSafe");
  await installZodiac(chain);
}

/**
 * Runs creation code at the address itself, so that the storage it writes and the immutables it takes
 * from `address(this)` are right. MultiSend and Solidity libraries depend on the latter.
 */
export async function deployAt(chain: LocalChain, address: Address, creationCode: Hex): Promise<void> {
  await chain.client.setCode({ address, bytecode: creationCode });
  const { data: runtimeCode } = await chain.client.call({ to: address });
  if (!runtimeCode) throw new Error(`The creation code for ${address} returned no code.`);
  await chain.send({ to: address });
  await chain.client.setCode({ address, bytecode: runtimeCode });
}

async function installSafe(chain: LocalChain, version: SafeVersion, name: string): Promise<void> {
  const at = SAFE_ADDRESSES[version];
  const contracts: [Address, string][] = [
    [at.singleton, name],
    [at.proxyFactory, `proxies/${name}ProxyFactory`],
    [at.fallbackHandler, "handler/CompatibilityFallbackHandler"],
    [at.multiSend, "libraries/MultiSend"],
    [at.multiSendCallOnly, "libraries/MultiSendCallOnly"],
  ];
  for (const [address, path] of contracts)
    await deployAt(chain, address, safeArtifact(version, path).bytecode);
}

async function installZodiac(chain: LocalChain): Promise<void> {
  const at = ZODIAC_ADDRESSES;
  await deployAt(chain, at.singletonFactory, singletonFactoryBytecode());
  // npm has only later builds of these, whose CREATE2 addresses differ from the canonical ones.
  await deployAt(chain, at.integrity, rolesSdkArtifact("Integrity").bytecode);
  await deployAt(chain, at.packer, rolesSdkArtifact("Packer").bytecode);
  await deployAt(chain, at.unwrapper, rolesSdkArtifact("MultiSendUnwrapper").bytecode);
  await deployAt(chain, at.legacyUnwrapper, rolesSdkArtifact("MultiSendUnwrapper").bytecode);

  const mastercopies: [Address, ZodiacContract][] = [
    [at.moduleProxyFactory, "factory"],
    [at.roles, "roles_v2"],
    [at.permissionsV1, "permissions"],
    [at.rolesV1, "roles_v1"],
    [at.delay, "delay"],
  ];
  for (const [address, name] of mastercopies) {
    const { bytecode, salt } = zodiacArtifact(name);
    await chain.send(encodeCall(at.singletonFactory, singletonFactoryAbi, "deploy", [bytecode, salt]));
    // The factory does not revert when creation fails.
    if (!(await chain.client.getCode({ address }))) throw new Error(`${name} is not at ${address}.`);
  }
  // State set by anvil's cheat methods is only guaranteed to be visible from the next block on.
  await chain.client.mine({ blocks: 1 });
}
