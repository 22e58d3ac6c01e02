import { type Address, encodeFunctionData, getAddress, type Hex, slice } from "viem";
import type { Artifact } from "../artifacts/artifact";
import { openZeppelinArtifact } from "../artifacts/vendor";
import type { LocalChain } from "../chain/local-chain";

const ERC1967_ADMIN_SLOT = "0xb53127684a568b3173ae13b9f8a6016e243e63b6e8ee1178d6a717850b5d6103";

export interface Proxied {
  address: Address;
  implementation: Address;
}

/** In each of these, `args` go to the implementation's `initialize`. */
export async function deployTransparentProxy(
  chain: LocalChain,
  logic: Artifact,
  args: readonly unknown[],
  owner: Address,
): Promise<Proxied & { proxyAdmin: Address }> {
  const implementation = await chain.deploy(logic);
  const proxy = openZeppelinArtifact("TransparentUpgradeableProxy");
  const address = await chain.deploy(proxy, [implementation, owner, initializer(logic, args)]);
  const admin = await chain.client.getStorageAt({ address, slot: ERC1967_ADMIN_SLOT });
  return { address, implementation, proxyAdmin: getAddress(slice(admin ?? "0x", 12)) };
}

export async function deployUupsProxy(
  chain: LocalChain,
  logic: Artifact,
  args: readonly unknown[],
): Promise<Proxied> {
  const implementation = await chain.deploy(logic);
  const address = await chain.deploy(openZeppelinArtifact("ERC1967Proxy"), [
    implementation,
    initializer(logic, args),
  ]);
  return { address, implementation };
}

export async function deployBeaconProxy(
  chain: LocalChain,
  logic: Artifact,
  args: readonly unknown[],
  owner: Address,
): Promise<Proxied & { beacon: Address }> {
  const implementation = await chain.deploy(logic);
  const beacon = await chain.deploy(openZeppelinArtifact("UpgradeableBeacon"), [implementation, owner]);
  const address = await chain.deploy(openZeppelinArtifact("BeaconProxy"), [beacon, initializer(logic, args)]);
  return { address, implementation, beacon };
}

function initializer({ abi }: Artifact, args: readonly unknown[]): Hex {
  return encodeFunctionData({ abi, functionName: "initialize", args });
}
