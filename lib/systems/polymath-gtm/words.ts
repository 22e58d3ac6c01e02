import { type Address, zeroAddress } from "viem";
import type { Decimal } from "@/lib/model/call";
import { account, listOf, type Phrase, type Sentence, say, time } from "@/lib/model/sentence";
import { FLAG_NAMES, type Kyc, type Locks, type Requirements } from "./state";

type Time = Decimal | bigint;

export const TYPE_TITLES = ["An ordinary transfer", "An issuance", "A redemption"];
export const NEEDS = [
  "the sender's valid KYC",
  "the recipient's valid KYC",
  "the sender's lock to have ended",
  "the recipient's lock to have ended",
];

export const timeText = (seconds: Time): Phrase => time(Number(seconds));
const isZero = (seconds: Time): boolean => BigInt(seconds) === 0n;
const from = (seconds: Time, ifZero: string): Sentence =>
  isZero(seconds) ? [ifZero] : say`from ${timeText(seconds)}`;

export const flagText = (flag: number): string =>
  FLAG_NAMES[flag] ? `flag ${flag} (${FLAG_NAMES[flag]})` : `flag ${flag}`;

export function kycText({ investor, canSendAfter, canReceiveAfter, expiry }: Kyc<Time>): Sentence {
  const status = isZero(expiry) ? "no KYC" : say`KYC until ${timeText(expiry)}`;
  const usual = "from the default time";
  const locks =
    isZero(canSendAfter) && isZero(canReceiveAfter)
      ? "the default locks apply"
      : say`may send ${from(canSendAfter, usual)} and receive ${from(canReceiveAfter, usual)}`;
  return say`${account(investor)} has ${status}; ${locks}`;
}

export function requirementsText(type: number, requirements: Requirements): Sentence {
  const needs = NEEDS.filter((_, index) => requirements[index]);
  return say`${TYPE_TITLES[type] ?? `Transfer type ${type}`} needs ${needs.length > 0 ? listOf(needs) : "nothing"}`;
}

export const defaultsText = ({ canSendAfter, canReceiveAfter }: Locks<Time>): Sentence =>
  say`By default, investors may send ${from(canSendAfter, "at any time")} and receive ${from(canReceiveAfter, "at any time")}`;

export const issuanceText = (address: Address): Sentence =>
  address === zeroAddress
    ? say`Minting counts as issuance`
    : say`Transfers from ${account(address)} count as issuance, and minting does not`;
