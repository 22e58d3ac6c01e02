import { Account, type Address as EvmAddress } from "@ethereumjs/util";
import type { Address, Hex } from "viem";
import type { Overlay } from "../types";
import { ZERO_WORD } from "../words";
import { bytesOf, type Code, codeOf, hexOf, wordOf } from "./bytes";
import type { Session } from "./session";

interface AccountFields {
  code: Code;
  balance: bigint;
  nonce: bigint;
  isCreated?: true;
}

const ADDRESS_LENGTH = 42;

function withoutLeadingZeros(word: Hex): Uint8Array {
  return bytesOf(word.replace(/^0x(00)+/, "0x") as Hex);
}

/** The part of ethereumjs's state manager that its EVM uses: changes, over an overlay, over the node's state. */
export class LazyState {
  private overlay: Overlay = {};
  private readonly loaded = new Map<Address, AccountFields>();
  private readonly accounts = new Map<Address, AccountFields>();
  /** By address and slot joined. */
  private readonly slots = new Map<string, Hex>();
  private slotsAtStart = new Map<string, Hex>();
  private undo: (() => void)[] = [];
  private checkpoints: number[] = [];

  /** Spares the node a read of a slot that is zero by construction. */
  isKnownEmpty?: (slot: Hex) => boolean;

  constructor(private readonly session: Session) {}

  /** Drops all changes. */
  reset(overlay: Overlay): void {
    if (overlay !== this.overlay) this.loaded.clear();
    this.overlay = overlay;
    this.accounts.clear();
    this.slots.clear();
  }

  startTransaction(): void {
    this.slotsAtStart = new Map(this.slots);
    this.undo = [];
    this.checkpoints = [];
  }

  async account(address: Address): Promise<AccountFields> {
    const known = this.accounts.get(address) ?? this.loaded.get(address);
    if (known) return known;
    const over = this.overlay[address];
    const isWhole = over?.code !== undefined && over.balance !== undefined && over.nonce !== undefined;
    const {
      code = "0x",
      balance = 0n,
      nonce = 0n,
    } = isWhole ? over : { ...(await this.session.account(address)), ...over };
    const fields = { code: codeOf(code), balance, nonce, isCreated: over?.isCreated };
    this.loaded.set(address, fields);
    return fields;
  }

  async slot(address: Address, slot: Hex, changed: Map<string, Hex> = this.slots): Promise<Hex> {
    const known = changed.get(address + slot) ?? this.overlay[address]?.storage?.[slot];
    if (known) return known;
    const isCreated = (this.accounts.get(address) ?? this.overlay[address])?.isCreated;
    return isCreated || this.isKnownEmpty?.(slot) ? ZERO_WORD : this.session.slot(address, slot);
  }

  setSlot(address: Address, slot: Hex, value: Hex): void {
    this.set(this.slots, address + slot, value);
  }

  /** For a contract that self-destructs in the transaction that created it. */
  destroy(address: Address): void {
    this.accounts.set(address, { code: codeOf("0x"), balance: 0n, nonce: 0n });
    for (const key of this.slots.keys()) if (key.startsWith(address)) this.slots.delete(key);
  }

  changes(): Overlay {
    const changes: Overlay = {};
    for (const [address, { code, balance, nonce, isCreated }] of this.accounts) {
      const before = this.loaded.get(address);
      if (code.hex !== before?.code.hex || isCreated !== before.isCreated)
        changes[address] = { code: code.hex, balance, nonce, ...(isCreated && { isCreated }) };
      else if (balance !== before.balance || nonce !== before.nonce) changes[address] = { balance, nonce };
    }
    for (const [key, value] of this.slots) {
      const address = key.slice(0, ADDRESS_LENGTH) as Address;
      changes[address] ??= {};
      changes[address].storage ??= {};
      changes[address].storage[key.slice(ADDRESS_LENGTH) as Hex] = value;
    }
    return changes;
  }

  private set<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): void {
    const before = map.get(key);
    this.undo.push(() => (before === undefined ? map.delete(key) : map.set(key, before)));
    map.set(key, value);
  }

  private async update(address: EvmAddress, fields: Partial<AccountFields>): Promise<void> {
    const key = hexOf(address.bytes);
    this.set(this.accounts, key, { ...(await this.account(key)), ...fields });
  }

  // The EVM calls what follows.

  readonly originalStorageCache = {
    get: async (address: EvmAddress, slot: Uint8Array): Promise<Uint8Array> =>
      withoutLeadingZeros(await this.slot(hexOf(address.bytes), wordOf(slot), this.slotsAtStart)),
  };

  async getAccount(address: EvmAddress): Promise<Account | undefined> {
    const { code, balance, nonce } = await this.account(hexOf(address.bytes));
    const isEmpty = code.bytes.length === 0 && balance === 0n && nonce === 0n;
    return isEmpty ? undefined : new Account(nonce, balance, undefined, code.hash);
  }

  putAccount(address: EvmAddress, { balance, nonce }: Account): Promise<void> {
    return this.update(address, { balance, nonce });
  }

  modifyAccountFields(address: EvmAddress, fields: { balance: bigint }): Promise<void> {
    return this.update(address, fields);
  }

  async getCode(address: EvmAddress): Promise<Uint8Array> {
    return (await this.account(hexOf(address.bytes))).code.bytes;
  }

  putCode(address: EvmAddress, code: Uint8Array): Promise<void> {
    return this.update(address, { code: codeOf(hexOf(code)) });
  }

  async getStorage(address: EvmAddress, slot: Uint8Array): Promise<Uint8Array> {
    return withoutLeadingZeros(await this.slot(hexOf(address.bytes), wordOf(slot)));
  }

  async putStorage(address: EvmAddress, slot: Uint8Array, value: Uint8Array): Promise<void> {
    this.setSlot(hexOf(address.bytes), wordOf(slot), wordOf(value));
  }

  /** The EVM calls it only when it creates a contract. */
  clearStorage(address: EvmAddress): Promise<void> {
    return this.update(address, { isCreated: true });
  }

  async checkpoint(): Promise<void> {
    this.checkpoints.push(this.undo.length);
  }

  async commit(): Promise<void> {
    this.checkpoints.pop();
  }

  async revert(): Promise<void> {
    for (const step of this.undo.splice(this.checkpoints.pop() ?? 0).reverse()) step();
  }
}
