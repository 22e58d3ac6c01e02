import { pbkdf2Sync } from "node:crypto";
import { type Address, type Hex, isAddressEqual, toHex } from "viem";
import { type HDAccount, HDKey, hdKeyToAccount } from "viem/accounts";

/** anvil's default. Everyone knows these keys, so they must never hold anything real. */
const MNEMONIC = "test test test test test test test test test test test junk";
const root = HDKey.fromMasterSeed(pbkdf2Sync(MNEMONIC, "mnemonic", 2048, 64, "sha512"));
const unlocked: HDAccount[] = [];

function derive(): Address {
  const account = hdKeyToAccount(root, { addressIndex: unlocked.length });
  unlocked.push(account);
  return account.address;
}

/** anvil's ten funded, unlocked accounts, in its order. */
export const accounts = {
  deployer: derive(),
  signer1: derive(),
  signer2: derive(),
  signer3: derive(),
  manager1: derive(),
  manager2: derive(),
  manager3: derive(),
  contributor: derive(),
  formerManager: derive(),
  outsider: derive(),
} as const;

export const signers = [accounts.signer1, accounts.signer2, accounts.signer3] as const;
export const managers = [accounts.manager1, accounts.manager2, accounts.manager3] as const;

export function isUnlocked(address: Address): boolean {
  return unlocked.some((account) => isAddressEqual(account.address, address));
}

/** A viem account that signs as one of anvil's. */
export function localAccount(address: Address): HDAccount {
  const found = unlocked.find((account) => isAddressEqual(account.address, address));
  if (!found) throw new Error(`${address} is not one of anvil's accounts.`);
  return found;
}

export function privateKeyOf(address: Address): Hex {
  return toHex(localAccount(address).getHdKey().privateKey as Uint8Array);
}
