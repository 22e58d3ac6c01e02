import { type Address, encodeAbiParameters, type Hex, keccak256, parseAbiParameters } from "viem";
import { erc3643Abi } from "@/contracts-abi/erc3643";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import type { Decimal } from "@/lib/model/call";
import { filterAsync } from "@/lib/model/filter-async";
import { account, listOf, type Sentence, say } from "@/lib/model/sentence";
import type { Claim, Suite } from "./state";

/** An identity stores this in place of an address. */
export function keyOf(address: Address): Hex {
  return keccak256(encodeAbiParameters([{ type: "address" }], [address]));
}

export function claimIdOf(issuer: Address, topic: bigint): Hex {
  return keccak256(encodeAbiParameters(parseAbiParameters("address, uint256"), [issuer, topic]));
}

/** What an issuer's key signs, as a personal message. It holds no chain id and no expiry. */
export function claimHash(identity: Address, topic: bigint, data: Hex): Hex {
  return keccak256(
    encodeAbiParameters(parseAbiParameters("address, uint256, bytes"), [identity, topic, data]),
  );
}

export async function readClaim(view: ChainView, identity: Address, id: Hex): Promise<Claim | undefined> {
  const stored = await gettersOf(view, identity, erc3643Abi).probe("getClaim", [id]);
  if (!stored || BigInt(stored[2]) === 0n) return undefined;
  const [topic, , issuer, signature, data] = stored;
  const valid = await gettersOf(view, issuer, erc3643Abi).probe("isClaimValid", [
    identity,
    topic,
    signature,
    data,
  ]);
  return { id, topic: String(topic), issuer, signature, data, valid: valid === true };
}

function issuersFor({ issuers }: Suite, topic: Decimal): Address[] {
  return (issuers?.issuers ?? [])
    .filter(({ topics }) => topics.includes(topic))
    .map(({ address }) => address);
}

/** What the identity answers when asked for each trusted issuer's claim. It may name any issuer in its answer. */
async function claimsOn(
  view: ChainView,
  trusted: Address[],
  identity: Address,
  topic: Decimal,
): Promise<Claim[]> {
  const found = await Promise.all(
    trusted.map((issuer) => readClaim(view, identity, claimIdOf(issuer, BigInt(topic)))),
  );
  return found.filter((claim): claim is Claim => claim?.topic === topic);
}

/**
 * The required topics on which no trusted issuer accepts a claim of the identity. The registry can verify it all
 * the same, because it asks whichever issuer the identity names.
 */
export async function unvouchedTopics(view: ChainView, suite: Suite, identity: Address): Promise<Decimal[]> {
  return filterAsync(suite.issuers ? (suite.topics?.topics ?? []) : [], async (topic) => {
    const trusted = issuersFor(suite, topic);
    const claims = await claimsOn(view, trusted, identity, topic);
    return !claims.some(({ valid, issuer }) => valid && trusted.includes(issuer));
  });
}

async function topicProblem(
  view: ChainView,
  suite: Suite,
  identity: Address,
  topic: Decimal,
): Promise<Sentence | undefined> {
  const trusted = issuersFor(suite, topic);
  if (trusted.length === 0) return say`no issuer is trusted for the required topic ${topic}`;
  const claims = await claimsOn(view, trusted, identity, topic);
  if (claims.some(({ valid }) => valid)) return undefined;
  const [invalid] = claims;
  if (!invalid) return say`it has no claim on topic ${topic} from ${listOf(trusted.map(account), "or")}`;
  const isRevoked = await gettersOf(view, invalid.issuer, erc3643Abi).probe("isClaimRevoked", [
    invalid.signature,
  ]);
  return say`its claim on topic ${topic} ${isRevoked ? "was revoked by" : "is not signed by a present key of"} ${account(invalid.issuer)}`;
}

/** Why the registry does not verify an identity, to follow "because". */
export async function whyUnverified(view: ChainView, suite: Suite, identity: Address): Promise<Sentence> {
  if ((await view.code(identity)) === "0x") return say`its identity, ${account(identity)}, is not a contract`;
  const problems = await Promise.all(
    (suite.topics?.topics ?? []).map((topic) => topicProblem(view, suite, identity, topic)),
  );
  const known = problems.filter((problem) => problem !== undefined);
  return known.length > 0
    ? listOf(known)
    : say`the registry says so, though every required claim looks valid`;
}

/** For an investor whom the registry verifies without a trusted issuer's claim on these topics. */
export function noIssuerVouches(topics: Decimal[]): Sentence {
  return say`no trusted issuer vouches for it on ${topics.length === 1 ? "topic" : "topics"} ${listOf(topics)}`;
}
