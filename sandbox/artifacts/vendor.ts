// The vendors' own bytecode and ABIs, read from their npm packages.
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type Abi, type Hex, parseTransaction } from "viem";
import { requireDemoPackage } from "@/scripts/runtime/demo-packages";
import type { Artifact } from "./artifact";

/** The releases that every sandbox chain has. */
export type SafeVersion = "1.4.1" | "1.3.0";
export type ZodiacContract = "factory" | "roles_v2" | "roles_v1" | "permissions" | "delay";

interface ZodiacPackage {
  MasterCopyInitData: Record<ZodiacContract, { initCode: Hex; salt: Hex }>;
  ContractAbis: Record<ZodiacContract, Abi>;
}

const SAFE_PACKAGES = {
  "1.3.0": "@gnosis.pm/safe-contracts",
  "1.4.1": "@safe-global/safe-contracts",
  "1.5.0": "@safe-global/safe-smart-account",
};

/** `path` is the source file without its extension, such as `libraries/MultiSend`. */
export function safeArtifact(version: keyof typeof SAFE_PACKAGES, path: string): Artifact {
  return requireDemoPackage(
    `${SAFE_PACKAGES[version]}/build/artifacts/contracts/${path}.sol/${basename(path)}.json`,
  );
}

/** Such as `TransparentUpgradeableProxy`, `ProxyAdmin`, `ERC1967Proxy` or `UpgradeableBeacon`. */
export function openZeppelinArtifact(name: string): Artifact {
  return requireDemoPackage(`@openzeppelin/contracts/build/contracts/${name}.json`);
}

/** Uniswap's builds of Compound's governance contracts. */
export function uniswapGovernanceArtifact(name: "Timelock" | "GovernorAlpha" | "Uni"): Artifact {
  const { abi, bytecode }: { abi: Abi; bytecode: string } = requireDemoPackage(
    `@uniswap/governance/build/${name}.json`,
  );
  return { abi, bytecode: `0x${bytecode}` };
}

/** The bytecode ends in its constructor's arguments; with the salt it gives the canonical address. */
export function zodiacArtifact(name: ZodiacContract): Artifact & { salt: Hex } {
  const zodiac: ZodiacPackage = requireDemoPackage("@gnosis.pm/zodiac");
  const { initCode, salt } = zodiac.MasterCopyInitData[name];
  return { abi: zodiac.ContractAbis[name], bytecode: initCode, salt };
}

export function rolesSdkArtifact(name: "Integrity" | "Packer" | "MultiSendUnwrapper"): Artifact {
  const { abi, bytecode }: Artifact = requireDemoPackage("zodiac-roles-sdk/typechain")[`${name}__factory`];
  return { abi, bytecode };
}

/** Zodiac holds ERC-2470's keyless transaction inside a function, and does not export it. */
export function singletonFactoryBytecode(): Hex {
  const file = join(
    dirname(requireDemoPackage.resolve("@gnosis.pm/zodiac")),
    "factory",
    "singletonFactory.js",
  );
  const raw = /broadcastTransaction\("(0x[0-9a-f]+)"/.exec(readFileSync(file, "utf8"))?.[1];
  const bytecode = raw && parseTransaction(raw as Hex).data;
  if (!bytecode) throw new Error("@gnosis.pm/zodiac no longer holds the ERC-2470 transaction.");
  return bytecode;
}
