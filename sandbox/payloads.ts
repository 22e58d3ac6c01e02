// Balancer DAO's public governance payloads, replayed on a local chain. The files are not part of this project.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { importTxBuilder } from "@/lib/tx-builder";
import { signers } from "./chain/accounts";
import { type LocalChain, startChain } from "./chain/local-chain";
import { installInfrastructure } from "./deploy/infrastructure";
import { deploySafe, enableModule, execAsSafe } from "./deploy/safe";
import { deployRoles, deployRolesV1 } from "./deploy/zodiac";
import { configOf } from "./scenarios/config";

/** As on Ethereum. BIP-842 creates `subRoles` and hands it to `manager`. */
export const PAYLOAD_ADDRESSES = {
  safe: "0x0EFcCBb9E2C09Ea29551879bd9Da32362b32fc89",
  rolesV1: "0xd8dd9164E765bEF903E429c9462E51F0Ea8514F9",
  roles: "0x13c61a25DB73e7a94a244bD2205aDba8b4a60F4a",
  subRoles: "0xae7ee392Fd7C8aE7391b4Fc10fc4b942A994545C",
  manager: "0x60716991aCDA9E990bFB3b1224f1f0fB81538267",
} as const;

/** Pins the Safe and its modifier, and offers the Safe's local owners as demo wallets. */
export const PAYLOAD_CONFIG: object = configOf([
  {
    chainId: 1,
    pinned: [
      { address: PAYLOAD_ADDRESSES.safe, label: "Managed treasury" },
      { address: PAYLOAD_ADDRESSES.roles, label: "Manager Roles" },
    ],
    wallets: signers.map((address, index) => ({ label: `Signer ${index + 1}`, address })),
  },
]);

/** The file in `folder` whose name starts with that number, such as 4-bip-842.json. */
export function payloadPath(folder: string, number: number): string {
  const name = readdirSync(folder).find((file) => file.startsWith(`${number}-`));
  if (!name) throw new Error(`${folder} has no payload number ${number}.`);
  return join(folder, name);
}

/** Executes one file as one Safe transaction. */
export async function replayPayload(chain: LocalChain, folder: string, number: number): Promise<void> {
  const { calls } = importTxBuilder(readFileSync(payloadPath(folder, number)));
  await execAsSafe(chain, PAYLOAD_ADDRESSES.safe, calls);
}

/** A chain with id 1 on which Signers 1 to 3 own the Safe, two to sign, and files 1 to `through` have run. */
export async function startPayloadChain(folder: string, through: number): Promise<LocalChain> {
  const { safe, rolesV1, roles } = PAYLOAD_ADDRESSES;
  const chain = await startChain({ chainId: 1 });
  try {
    await installInfrastructure(chain);
    await deploySafe(chain, { owners: signers, threshold: 2, at: safe });
    await deployRolesV1(chain, { owner: safe, at: rolesV1 });
    await deployRoles(chain, { owner: safe, at: roles });
    await execAsSafe(chain, safe, [enableModule(safe, rolesV1)]);
    for (let number = 1; number <= through; number++) await replayPayload(chain, folder, number);
    return chain;
  } catch (error) {
    await chain.stop();
    throw error;
  }
}
