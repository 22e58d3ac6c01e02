import { type Address, decodeAbiParameters, toEventSelector, zeroAddress } from "viem";
import type { EvmLog } from "@/lib/evm/types";
import { wordsOf } from "@/lib/evm/words";
import { groupBy } from "@/lib/model/group-by";
import { type AssetRead, type AssetValues, addressIn } from "./asset-reads";
import type { Asset, BalanceChange, Transfer } from "./types";

const TRANSFER = toEventSelector("Transfer(address,address,uint256)");
const SINGLE = toEventSelector("TransferSingle(address,address,address,uint256,uint256)");
const BATCH = toEventSelector("TransferBatch(address,address,address,uint256[],uint256[])");

/** A transfer that an event states, and the getter that can confirm it. */
export interface ClaimedTransfer extends Transfer {
  token: Address;
  getter: "balance" | "owner" | "balanceOfId";
}

export function claimedIn({ address: token, topics, data }: EvmLog): ClaimedTransfer[] {
  const words = [...topics.slice(1), ...wordsOf(data)].map(BigInt);
  const parties = (at: number): Pick<Transfer, "from" | "to"> => ({
    from: addressIn(words[at]),
    to: addressIn(words[at + 1]),
  });
  const ofId = (id: unknown, amount: unknown): ClaimedTransfer => {
    return { token, id: String(id), ...parties(1), amount: String(amount ?? 0), getter: "balanceOfId" };
  };
  if (topics[0] === TRANSFER && words.length === 3)
    return topics.length === 4
      ? [{ token, id: String(words[2]), ...parties(0), amount: "1", getter: "owner" }]
      : [{ token, ...parties(0), amount: String(words[2]), getter: "balance" }];
  if (topics[0] === SINGLE && words.length === 5) return [ofId(words[3], words[4])];
  if (topics[0] !== BATCH) return [];
  try {
    const [ids, amounts] = decodeAbiParameters([{ type: "uint256[]" }, { type: "uint256[]" }], data);
    return ids.map((id, index) => ofId(id, amounts[index]));
  } catch {
    return [];
  }
}

export function readsConfirming({ token: contract, getter, id, from, to }: ClaimedTransfer): AssetRead[] {
  const ids = id === undefined ? [] : [BigInt(id)];
  if (getter === "owner") return [{ contract, getter, args: ids }];
  return [from, to]
    .filter((party) => party !== zeroAddress)
    .map((party) => ({ contract, getter, args: [BigInt(party), ...ids] }));
}

/** An ERC-721's count of tokens is left out, since each token's owner says more. */
export function balanceChangesIn(values: AssetValues[]): BalanceChange[] {
  const collections = new Set(
    values.flatMap(({ getter, contract, before, after }) =>
      getter === "owner" && before !== after ? [contract] : [],
    ),
  );
  return values.flatMap(({ contract: token, getter, args, before = 0n, after = 0n }): BalanceChange[] => {
    if (before === after) return [];
    const change = { token, holder: addressIn(args[0]), before: String(before), after: String(after) };
    if (getter === "balanceOfId") return [{ ...change, id: String(args[1]) }];
    if (getter !== "owner") return getter === "balance" && !collections.has(token) ? [change] : [];
    const id = String(args[0]);
    return [
      { token, id, holder: addressIn(before), before: "1", after: "0" },
      { token, id, holder: addressIn(after), before: "0", after: "1" },
    ].filter(({ holder }) => holder !== zeroAddress);
  });
}

export function assetKey({ token, id }: Asset): string {
  return `${token} ${id}`;
}

export function netOf(transfers: Transfer[]): Map<Address, bigint> {
  const net = new Map<Address, bigint>();
  for (const { from, to, amount } of transfers) {
    net.set(from, (net.get(from) ?? 0n) - BigInt(amount));
    net.set(to, (net.get(to) ?? 0n) + BigInt(amount));
  }
  return net;
}

const abs = (value: bigint): bigint => (value < 0n ? -value : value);

/** Matches losses with gains. What is left over was burned or minted. */
function transfersFor(asset: Asset, net: Map<Address, bigint>): Transfer[] {
  const side = (sign: bigint): { party: Address; left: bigint }[] =>
    [...net].flatMap(([party, value]) =>
      party !== zeroAddress && value * sign > 0n ? [{ party, left: abs(value) }] : [],
    );
  const [losers, gainers] = [side(-1n), side(1n)];
  const transfers: Transfer[] = [];
  while (losers.length + gainers.length > 0) {
    const [loser, gainer] = [losers.at(-1), gainers.at(-1)];
    const amount = !gainer || (loser && loser.left < gainer.left) ? (loser?.left ?? 0n) : gainer.left;
    transfers.push({
      ...asset,
      from: loser?.party ?? zeroAddress,
      to: gainer?.party ?? zeroAddress,
      amount: String(amount),
    });
    if (loser) loser.left -= amount;
    if (gainer) gainer.left -= amount;
    if (loser?.left === 0n) losers.pop();
    if (gainer?.left === 0n) gainers.pop();
  }
  return transfers;
}

export interface Reconciled {
  /** They add up to exactly the changes in balances. */
  transfers: Transfer[];
  /** Tokens whose events are far from what the balances show. Fees and rounding do not count. */
  misreporting: Address[];
}

/** Keeps the events that the balances bear out, and derives the other transfers from the balances. */
export function reconcile(claimed: ClaimedTransfer[], changes: BalanceChange[]): Reconciled {
  const [claims, measured] = [groupBy(claimed, assetKey), groupBy(changes, assetKey)];
  const misreporting = new Set<Address>();
  const transfers = [...new Set([...claims.keys(), ...measured.keys()])].flatMap((key) => {
    const events = (claims.get(key) ?? []).map(({ getter: _, ...transfer }) => transfer);
    const real = new Map(
      (measured.get(key) ?? []).map(({ holder, before, after }) => [holder, BigInt(after) - BigInt(before)]),
    );
    const { token, id } = [...events, ...(measured.get(key) ?? [])][0] as Asset & { token: Address };
    const stated = netOf(events);
    stated.delete(zeroAddress);
    for (const [party, value] of stated)
      if (abs(value) > 10n && 2n * abs(value - (real.get(party) ?? 0n)) > abs(value)) misreporting.add(token);
      else if (id !== undefined && value !== (real.get(party) ?? 0n)) misreporting.add(token);
    const holds = (party: Address): boolean =>
      party === zeroAddress || stated.get(party) === (real.get(party) ?? 0n);
    const kept = events.filter(
      ({ from, to, amount }) => holds(from) && holds(to) && from !== to && amount !== "0",
    );
    const rest = new Map(real);
    for (const [party, value] of netOf(kept)) rest.set(party, (rest.get(party) ?? 0n) - value);
    return [...kept, ...transfersFor({ token, ...(id !== undefined && { id }) }, rest)];
  });
  return { transfers, misreporting: [...misreporting] };
}
