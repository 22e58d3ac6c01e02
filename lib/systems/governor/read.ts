import { type Address, keccak256, stringToBytes, zeroAddress } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { compoundTimelockAbi } from "@/contracts-abi/compound-timelock";
import { governorAbi } from "@/contracts-abi/governor";
import { timelockAbi } from "@/contracts-abi/timelock";
import { type Getters, gettersOf, throwGetterFailed } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readDialect } from "./detect";
import { readProposals } from "./read-proposals";
import { findSetters } from "./setters";
import type { GovernorState, Officer } from "./state";

type Governor = Getters<typeof governorAbi>;
type Part<Key extends keyof GovernorState> = Promise<Pick<GovernorState, Key>>;

const OFFICERS = [
  ["admin", "admin"],
  ["pending-admin", "pendingAdmin"],
  ["guardian", "guardian"],
  ["proposal-guardian", "proposalGuardian"],
  ["whitelist-guardian", "whitelistGuardian"],
] as const;

async function readOfficers({ probe }: Governor): Promise<Officer[]> {
  const found = OFFICERS.map(async ([power, getter]): Promise<Officer[]> => {
    const account = await probe(getter);
    return account && account !== zeroAddress ? [{ power, account }] : [];
  });
  return (await Promise.all(found)).flat();
}

/** ERC-6372. A governor without it counts blocks. */
function clockOf(mode: string = "mode=blocknumber"): GovernorState["clock"] {
  const kind = new URLSearchParams(mode).get("mode");
  return kind === "blocknumber" ? "block" : kind === "timestamp" ? "second" : "tick";
}

async function readQuorum(view: ChainView, { probe }: Governor): Part<"quorum" | "quorumFraction"> {
  const [now = view.block.number, fixed, numerator, denominator] = await Promise.all([
    probe("clock"),
    probe("quorumVotes"),
    probe("quorumNumerator"),
    probe("quorumDenominator"),
  ]);
  // Votes can be looked up only for the past.
  const votes = (await probe("quorum", [BigInt(Math.max(0, now - 1))])) ?? fixed;
  const isFraction = numerator !== undefined && denominator;
  return {
    quorum: votes?.toString() ?? null,
    quorumFraction: isFraction ? { numerator: String(numerator), denominator: String(denominator) } : null,
  };
}

async function readTimelock(view: ChainView, governor: Address): Part<"timelock" | "executionDelay"> {
  const { probe } = gettersOf(view, governor, governorAbi);
  const [address, ownDelay = 0] = await Promise.all([probe("timelock"), probe("baseDelaySeconds")]);
  if (!address) return { timelock: null, executionDelay: String(ownDelay) };
  const compound = gettersOf(view, address, compoundTimelockAbi);
  const [minDelay, isProposer, delay, admin] = await Promise.all([
    gettersOf(view, address, timelockAbi).probe("getMinDelay"),
    gettersOf(view, address, accessControlAbi).probe("hasRole", [
      keccak256(stringToBytes("PROPOSER_ROLE")),
      governor,
    ]),
    compound.probe("delay"),
    compound.probe("admin"),
  ]);
  if (minDelay !== undefined && isProposer !== undefined)
    return {
      timelock: { address, kind: "openzeppelin", obeys: isProposer },
      executionDelay: String(minDelay),
    };
  if (delay !== undefined && admin !== undefined)
    return {
      timelock: { address, kind: "compound", obeys: admin === governor },
      executionDelay: String(delay),
    };
  return { timelock: { address, kind: null, obeys: null }, executionDelay: null };
}

export async function readGovernor(
  view: ChainView,
  address: Address,
): Promise<{ state: GovernorState; gaps: Gap[] }> {
  const governor = gettersOf(view, address, governorAbi);
  const { get, probe } = governor;
  const [
    dialect,
    mode,
    tokens,
    delay,
    period,
    threshold,
    mostCalls,
    quorum,
    timelock,
    officers,
    setters,
    history,
  ] = await Promise.all([
    readDialect(view, address),
    probe("CLOCK_MODE"),
    Promise.all([probe("token"), probe("comp"), probe("uni")]),
    get("votingDelay"),
    get("votingPeriod"),
    probe("proposalThreshold"),
    probe("proposalMaxOperations"),
    readQuorum(view, governor),
    readTimelock(view, address),
    readOfficers(governor),
    findSetters(view, address),
    readProposals(view, address),
  ]);
  const state: GovernorState = {
    address,
    dialect: dialect ?? throwGetterFailed(address, "votingPeriod"),
    clock: clockOf(mode),
    token: tokens.find(Boolean) ?? null,
    votingDelay: String(delay),
    votingPeriod: String(period),
    proposalThreshold: threshold?.toString() ?? null,
    ...quorum,
    ...timelock,
    mostCalls: mostCalls === undefined ? null : Number(mostCalls),
    officers,
    setters,
    proposals: history.proposals,
  };
  const unread = [
    ...(state.proposalThreshold === null ? ["proposal threshold"] : []),
    ...(state.quorum === null && !state.quorumFraction ? ["quorum"] : []),
    ...(state.executionDelay === null ? ["timelock's delay"] : []),
  ].map((part) => ({ part: `the ${part} of ${address}`, reason: "None of the usual getters gives it." }));
  return { state, gaps: [...history.gaps, ...unread] };
}
