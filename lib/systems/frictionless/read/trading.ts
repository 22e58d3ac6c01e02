import type { Address, Hex } from "viem";
import { converterAndFxAbi, feeEvents, transferAbi } from "../abi";
import { DEPOSIT, type FrictionlessState, type Leg, type Offer, PENDING, type Protocol } from "../state";
import { contractAt } from "./detect";
import { readConversionFees, readPairFees } from "./fees";
import { agentsOf, findProtocol } from "./protocol";
import { distinct, eventsOf, type Reader } from "./reader";

export type PartState = Protocol & Partial<FrictionlessState>;

async function feeKeys(reader: Reader, manager: Address): Promise<Hex[]> {
  return distinct((await eventsOf(reader, manager, feeEvents)).map(({ args }) => args.key));
}

export function toLeg(leg: { tokenAddr: Address; tokenSender: Address; tokenAmount: bigint }): Leg {
  return { token: leg.tokenAddr, sender: leg.tokenSender, amount: String(leg.tokenAmount) };
}

export async function readTransfers(reader: Reader, address: Address): Promise<PartState> {
  const { get } = contractAt(reader.view, address);
  const [events, minimum] = await Promise.all([
    eventsOf(reader, address, transferAbi),
    get("minRedeemAmount"),
  ]);
  const ids = distinct(events.map(({ args }) => ("transferId" in args ? args.transferId : undefined)));
  const offers = await Promise.all(
    ids.map(async (id): Promise<Offer> => {
      const { token0Data, token1Data, feeInBps0, feeInBps1, status } = await get("getTransferData", [id]);
      return {
        id: String(id),
        legs: [toLeg(token0Data), toLeg(token1Data)],
        bps: [Number(feeInBps0), Number(feeInBps1)],
        status,
      };
    }),
  );
  const tokensOf = (some: Offer[]): Address[] =>
    distinct(some.flatMap(({ legs }) => legs.map(({ token }) => token)));
  const traded = events.flatMap(({ eventName, args }) => {
    if (eventName === "FrictionlessTokensExchanged")
      return [args.token0TransferData.tokenAddr, args.token1TransferData.tokenAddr];
    return eventName === "FrictionlessTokensRedeemed" ? [args.tokenAddr] : [];
  });
  const seen = [...tokensOf(offers), ...traded];
  const protocol = await findProtocol(reader, address, seen);
  const tokens = distinct([...protocol.tokens.map((token) => token.address), ...seen]);
  const keys = distinct(events.map(({ args }) => ("feeKey" in args ? args.feeKey : undefined)));
  const onOffer = tokensOf(offers.filter(({ status }) => status === PENDING));
  const agents = await Promise.all(onOffer.map(async (token) => [token, await agentsOf(reader, token)]));
  return {
    ...protocol,
    fees: await readPairFees(reader, address, "transfers", keys, tokens),
    transfers: { minRedemption: String(minimum), offers, agents: Object.fromEntries(agents) },
  };
}

async function tradedOn(reader: Reader, address: Address): Promise<Address[]> {
  const events = await eventsOf(reader, address, converterAndFxAbi);
  return distinct(
    events.flatMap(({ args }) =>
      "fromToken" in args ? [args.fromToken, args.toToken] : [args.sellingToken, args.buyingToken],
    ),
  );
}

export async function readFx(reader: Reader, address: Address): Promise<PartState> {
  const [seen, keys, desk] = await Promise.all([
    tradedOn(reader, address),
    feeKeys(reader, address),
    contractAt(reader.view, address).get("fxDeskFeeAddr"),
  ]);
  const protocol = await findProtocol(reader, address, seen);
  const tokens = protocol.tokens.map((token) => token.address);
  return { ...protocol, fees: await readPairFees(reader, address, "fx", keys, tokens), fx: { desk } };
}

export async function readConverter(reader: Reader, address: Address): Promise<PartState> {
  const { get, probe } = contractAt(reader.view, address);
  const [seen, keys, paused] = await Promise.all([
    tradedOn(reader, address),
    feeKeys(reader, address),
    probe("paused"),
  ]);
  const protocol = await findProtocol(reader, address, seen);
  if (!protocol.managers.some(({ part }) => part === "treasury"))
    reader.gaps.push({
      part: `the pairs of ${address}`,
      reason:
        "Pairs emit no event, and no conversion so far leads to the treasury that lists the deposit tokens.",
    });
  const deposits = protocol.tokens.filter(({ kind }) => kind === DEPOSIT);
  const found = await Promise.all(
    deposits.map((token) => get("getConvertTokenInfosByToken", [token.address])),
  );
  const pairs = found.flat().map((pair) => ({
    erc20: pair.erc20Token,
    deposit: pair.fundDepositToken,
    reserve: pair.treasuryAddress,
  }));
  return {
    ...protocol,
    fees: await readConversionFees(reader, address, keys, pairs),
    converter: { paused: paused ?? null, pairs },
  };
}
