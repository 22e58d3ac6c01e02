// Every Safe release on its own bytecode, at its address on Ethereum. The demo needs only 1.3.0 and 1.4.1.
import { createRequire } from "node:module";
import { getSafeL2SingletonDeployment, getSafeSingletonDeployment } from "@safe-global/safe-deployments";
import { type Address, encodeFunctionData, type Hex, parseAbi, zeroAddress } from "viem";
import { deployAt, type LocalChain, SAFE_ADDRESSES, safeAbi, safeArtifact } from "@/sandbox";
import { readFromFirstSafe } from "@/scripts/first-safe-release.mjs";

export const SAFE_RELEASES = [
  "1.0.0",
  "1.1.1",
  "1.2.0",
  "1.3.0",
  "1.3.0+L2",
  "1.4.1",
  "1.4.1+L2",
  "1.5.0",
  "1.5.0+L2",
] as const;
export type SafeRelease = (typeof SAFE_RELEASES)[number];

export const SAFE_1_5 = {
  fallbackHandler: "0x3EfCBb83A4A7AfcB4F68D501E2c2203a38be77f4",
  multiSend: "0x218543288004CD07832472D464648173c77D7eB7",
  multiSendCallOnly: "0xA83c336B20401Af773B6219BA5027174338D1836",
} as const;

const firstArtifact = (name: string) => JSON.parse(readFromFirstSafe(`build/contracts/${name}.json`));

function singletonCode(version: string, isL2: boolean): Hex {
  if (version === "1.0.0") return firstArtifact("GnosisSafe").bytecode;
  // The 1.3.0 package carries the two releases before it, to test migrations.
  const earlier = createRequire(import.meta.url)("@gnosis.pm/safe-contracts/test/json/safeDeployment.json");
  if (version === "1.1.1") return earlier.safe111;
  if (version === "1.2.0") return earlier.safe120;
  return safeArtifact(version, `${version === "1.3.0" ? "GnosisSafe" : "Safe"}${isL2 ? "L2" : ""}`).bytecode;
}

export function singletonOf(release: SafeRelease): Address {
  const [version, l2] = release.split("+");
  return (l2 ? getSafeL2SingletonDeployment : getSafeSingletonDeployment)({ version }).deployments.canonical
    .address;
}

/** On top of `installInfrastructure`. */
export async function installSafeReleases(chain: LocalChain): Promise<void> {
  for (const release of SAFE_RELEASES) {
    const [version, l2] = release.split("+");
    if (!(release in SAFE_ADDRESSES))
      await deployAt(chain, singletonOf(release), singletonCode(version, Boolean(l2)));
  }
  for (const [address, path] of [
    [SAFE_1_5.fallbackHandler, "handler/CompatibilityFallbackHandler"],
    [SAFE_1_5.multiSend, "libraries/MultiSend"],
    [SAFE_1_5.multiSendCallOnly, "libraries/MultiSendCallOnly"],
  ])
    await deployAt(chain, address, safeArtifact("1.5.0", path).bytecode);
  await chain.client.mine({ blocks: 1 });
}

const firstSetupAbi = parseAbi([
  "function setup(address[], uint256, address, bytes, address, uint256, address)",
]);

export async function deploySafeRelease(
  chain: LocalChain,
  release: SafeRelease,
  owners: readonly Address[],
  threshold: number,
): Promise<Address> {
  const [version] = release.split("+");
  const proxy =
    version < "1.3"
      ? firstArtifact("Proxy")
      : safeArtifact(version, version === "1.3.0" ? "proxies/GnosisSafeProxy" : "proxies/SafeProxy");
  const safe = await chain.deploy(proxy, [singletonOf(release)]);
  const handler = (version === "1.5.0" ? SAFE_1_5 : SAFE_ADDRESSES[version])?.fallbackHandler ?? zeroAddress;
  const [start, payment] = [
    [owners, BigInt(threshold), zeroAddress, "0x"],
    [zeroAddress, 0n, zeroAddress],
  ];
  const data =
    version === "1.0.0"
      ? encodeFunctionData({ abi: firstSetupAbi, args: [...start, ...payment] })
      : encodeFunctionData({ abi: safeAbi, functionName: "setup", args: [...start, handler, ...payment] });
  await chain.send({ to: safe, data });
  return safe;
}
