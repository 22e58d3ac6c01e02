import { type Address, encodePacked, type Hex, keccak256 } from "viem";
import type { ConverterPair, Fee } from "../state";
import { contractAt } from "./detect";
import type { Reader } from "./reader";

type Pair = [Address, Address];
type Stored = { feeInBps: bigint; feeRecipientAddr: Address };

/** 500 tokens give 124,750 pairs to hash. */
const MOST_TOKENS = 500;
/** How many pairs are queried one by one, for keys that the documented formula does not produce. */
const MOST_BLIND_PAIRS = 1_000;
const GETTERS = {
  transfers: ["getTransferFeeKeys", "getTransferFeesInfo"],
  fx: ["getSwapFeeKeys", "getSwapFeesInfo"],
} as const;

const toFee = (key: Hex, pair: Pair | null, stored: Stored): Fee => ({
  key,
  pair,
  bps: Number(stored.feeInBps),
  recipient: stored.feeRecipientAddr,
});

/** Lists every key that was ever set, even if its pair is unknown. */
function completed({ view }: Reader, manager: Address, keys: Hex[], named: Map<Hex, Fee>): Promise<Fee[]> {
  const { get } = contractAt(view, manager);
  return Promise.all(
    keys.map(async (key) => named.get(key) ?? toFee(key, null, await get("getFeeInfo", [key]))),
  );
}

/** A fee's event holds only its key. The documented formula suggests pairs, and the getter confirms them. */
export async function readPairFees(
  reader: Reader,
  manager: Address,
  part: keyof typeof GETTERS,
  keys: Hex[],
  tokens: Address[],
): Promise<Fee[]> {
  if (keys.length === 0) return [];
  const { get } = contractAt(reader.view, manager);
  const [keysGetter, feesGetter] = GETTERS[part];
  const wanted = new Set(keys);
  const named = new Map<Hex, Fee>();

  async function ask([first, second]: Pair): Promise<void> {
    const [key0, key1] = await get(keysGetter, [first, second]);
    if (!wanted.has(key0) && !wanted.has(key1)) return;
    const [fee0, fee1] = await get(feesGetter, [first, second]);
    named.set(key0, toFee(key0, [first, second], fee0)).set(key1, toFee(key1, [second, first], fee1));
  }

  const searched = tokens.slice(0, MOST_TOKENS);
  const pairs = searched.flatMap((first, index) =>
    searched.slice(index + 1).map((second): Pair => [first, second]),
  );
  const isLikely = (pair: Pair): boolean => wanted.has(keccak256(encodePacked(["address", "address"], pair)));
  await Promise.all(
    pairs.filter(([first, second]) => isLikely([first, second]) || isLikely([second, first])).map(ask),
  );
  if (keys.some((key) => !named.has(key))) await Promise.all(pairs.slice(0, MOST_BLIND_PAIRS).map(ask));
  return completed(reader, manager, keys, named);
}

/** The converter's key may be of the pair in either order. */
export async function readConversionFees(
  reader: Reader,
  manager: Address,
  keys: Hex[],
  pairs: ConverterPair[],
): Promise<Fee[]> {
  const { get } = contractAt(reader.view, manager);
  const wanted = new Set(keys);
  const named = new Map<Hex, Fee>();
  await Promise.all(
    pairs.map(async ({ erc20, deposit }) => {
      const both = await Promise.all([
        get("getConvertTokensKey", [erc20, deposit]),
        get("getConvertTokensKey", [deposit, erc20]),
      ]);
      const key = both.find((each) => wanted.has(each));
      if (key) named.set(key, toFee(key, [erc20, deposit], await get("getFeeInfo", [key])));
    }),
  );
  return completed(reader, manager, keys, named);
}
