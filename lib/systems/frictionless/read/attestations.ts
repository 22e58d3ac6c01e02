import { type Address, getAbiItem, type Log, parseEventLogs, toEventSelector } from "viem";
import { attestationAbi } from "../abi";
import type { BankAccount } from "../state";
import { contractAt } from "./detect";
import { findProtocol } from "./protocol";
import type { Reader } from "./reader";
import type { PartState } from "./trading";

const CONFIRMED = "FrictionlessFundDepositAttestationConfirmed";
const UPDATED = "FrictionlessFundDepositAttestationTokenUpdated";
const TOPICS = ([CONFIRMED, UPDATED] as const).map((name) =>
  toEventSelector(getAbiItem({ abi: attestationAbi, name })),
);

export async function readAttestations(reader: Reader, address: Address): Promise<PartState> {
  const { get, probe } = contractAt(reader.view, address);
  const [history, minBalance, minWindow, maxWindow] = await Promise.all([
    reader.view.logs(address, TOPICS),
    get("minBalance"),
    get("minWindow"),
    get("maxWindow"),
  ]);
  reader.gaps.push(...history.gaps);
  const logs = history.logs as unknown as Log[];
  const updates = parseEventLogs({ abi: attestationAbi, eventName: UPDATED, logs });
  const confirmations = parseEventLogs({ abi: attestationAbi, eventName: CONFIRMED, logs });
  if (updates.length + confirmations.length < logs.length)
    reader.gaps.push({ part: `some events of ${address}`, reason: "They do not have the expected layout." });
  const registered = new Map(updates.map(({ args }) => [args.accountKey, args.newToken]));
  const protocol = await findProtocol(reader, address, [
    ...registered.values(),
    ...confirmations.map(({ args }) => args.data.tokenAddr),
  ]);

  // A registration event holds only a hash, so the IBANs come from attestations and from the tokens' data.
  const candidates = new Map<string, Omit<BankAccount, "token" | "supply">>();
  function candidate({ currency, iban }: { currency: string; iban: string }): BankAccount["history"] {
    const id = JSON.stringify([currency, iban]);
    const entry = candidates.get(id) ?? { currency, iban, history: [] };
    candidates.set(id, entry);
    return entry.history;
  }
  for (const { account } of protocol.tokens) if (account) candidate(account);
  for (const { args, blockNumber, logIndex } of confirmations) {
    const { tokenAddr: token, reportStart, reportEnd, balance, lastTxHash: reference } = args.data;
    candidate(args.data).push({
      token,
      start: Number(reportStart),
      end: Number(reportEnd),
      balance: String(balance),
      reference,
      blockNumber: Number(blockNumber),
      logIndex,
    });
  }

  const accounts = await Promise.all(
    [...candidates.values()].map(async (entry): Promise<BankAccount[]> => {
      const { currency, iban } = entry;
      const [key, token, stored = []] = await Promise.all([
        get("getAccountAttestationKey", [currency, iban]),
        probe("getTokenAddress", [iban, currency]),
        probe("getAccountAttestationDataKeys", [iban, currency]),
      ]);
      if (stored.length !== entry.history.length)
        reader.gaps.push({
          part: `the attestations of ${address} under ${key}`,
          reason: `The contract holds ${stored.length}, and its events give ${entry.history.length}.`,
        });
      if (!token || BigInt(token) === 0n) return [];
      registered.delete(key);
      return [
        { ...entry, token, supply: protocol.tokens.find((each) => each.address === token)?.supply ?? null },
      ];
    }),
  );
  return {
    ...protocol,
    attestations: {
      minBalance: String(minBalance),
      minWindow: String(minWindow),
      maxWindow: String(maxWindow),
      accounts: accounts.flat(),
      unnamed: [...registered].map(([key, token]) => ({ key, token })),
    },
  };
}
