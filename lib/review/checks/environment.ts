import { type Address, getAddress } from "viem";
import { runTask } from "@/lib/evm/run-task";
import type { Environment, EnvironmentInput, EnvironmentUse } from "@/lib/evm/types";
import { isAddressLike, toWord } from "@/lib/evm/words";
import { multisigIn } from "@/lib/inspect/powers";
import type { Finding } from "@/lib/model/finding";
import { groupDigits } from "@/lib/model/format";
import { account, listOf, type Sentence, say, time } from "@/lib/model/sentence";
import type { LocalRun } from "@/lib/simulation/local";
import { differenceBetween } from "../execution/difference";
import type { Evidence } from "./check";

/** Another way in which the same transaction might be executed. */
interface Variant {
  environment: Partial<Environment>;
  executor?: Address;
  gas?: number;
  /** The inputs that it changes. */
  inputs: EnvironmentInput[];
  when: Sentence;
}

const MOST_VARIANTS = 8;
const STRANGER: Address = "0x5717a9e500000000000000000000000000a3B170";
const GWEI = 10n ** 9n;
/** A month and a second, and an hour and a second, so that odd and even times are both tried. */
const DELAYS = [2_592_001n, 3_601n];
const HORIZON = 5n * 365n * 86_400n;
const BLOCK_SECONDS = 12n;
const CLOCKS: EnvironmentInput[] = ["timestamp", "number"];
const NAMES: Record<EnvironmentInput, string> = {
  origin: "the executor's address",
  gasPrice: "the gas price",
  baseFee: "the base fee",
  coinbase: "the block's builder",
  prevRandao: "the block's randomness",
  blockHash: "a block's hash",
  gasLimit: "the block's gas limit",
  gasLeft: "the gas left",
  timestamp: "the time",
  number: "the block number",
};

/** A simulation pays nothing for gas and has no builder, which a contract can detect. */
function realistic({ step, results }: LocalRun, canChooseExecutor: boolean): Variant {
  return {
    environment: {
      gasPrice: 21n * GWEI,
      baseFee: 20n * GWEI,
      coinbase: BigInt(STRANGER) + 1n,
      prevRandao: 3n ** 161n,
      gasLimit: step.environment.gasLimit + 1_000_000n,
    },
    executor: canChooseExecutor ? getAddress(STRANGER.toLowerCase()) : undefined,
    gas: 2 * Math.max(...results.map(({ gasUsed }) => gasUsed)) + 500_000,
    inputs: ["origin", "gasPrice", "baseFee", "coinbase", "prevRandao", "gasLimit", "gasLeft"],
    when: say`When another account executes it at a usual gas price`,
  };
}

function later(now: Environment, seconds: bigint, blocks: bigint = seconds / BLOCK_SECONDS + 1n): Variant {
  const environment = { timestamp: now.timestamp + seconds, number: now.number + blocks };
  return {
    environment,
    inputs: CLOCKS,
    when: say`When it is executed at ${time(Number(environment.timestamp))}`,
  };
}

/** Tries the values with which the code compared an input, on top of `from`. */
function variantsFor({ input, comparedWith }: EnvironmentUse, now: Environment, from: Variant): Variant[] {
  return comparedWith.flatMap((value): Variant[] => {
    if (input === "origin" && from.executor && isAddressLike(toWord(value))) {
      const executor = getAddress(`0x${toWord(value).slice(26)}`);
      return [{ ...from, executor, inputs: [input], when: say`When ${account(executor)} executes it` }];
    }
    if ((input === "gasPrice" || input === "baseFee") && value > 0n)
      return [value, value + 1n].map((price) => ({
        ...from,
        environment: { ...from.environment, [input]: price },
        inputs: [input],
        when: say`When ${NAMES[input]} is ${groupDigits(price)} wei`,
      }));
    if (input !== "timestamp" && input !== "number") return [];
    const ahead = value + 1n - now[input];
    const variant = input === "timestamp" ? later(now, ahead) : later(now, ahead * BLOCK_SECONDS, ahead);
    const isAhead = ahead > 1n && (variant.environment.timestamp ?? 0n) < now.timestamp + HORIZON;
    return isAhead
      ? [{ ...from, ...variant, environment: { ...from.environment, ...variant.environment } }]
      : [];
  });
}

/**
 * Runs the transaction again with each input changed that a contract read, and compares the effects. A run at a
 * later time may fail or move other amounts, since deadlines and interest are ordinary.
 */
export async function environmentDependence({
  run,
  safe,
  sender,
  actors,
  comparisons,
}: Evidence): Promise<Finding[]> {
  if (!run) return [];
  const { node, plan, environment: now } = run.step;
  // A Safe reads these for its own refund, which has a check of its own.
  const safes = new Set([
    sender,
    ...comparisons.flatMap(({ before }) => (multisigIn(before) ? [before.address] : [])),
  ]);
  const usesIn = ({ uses, frames }: LocalRun["trace"]): (EnvironmentUse & { contract: Address })[] =>
    uses
      .map((use) => ({ ...use, contract: frames[use.frame]?.code as Address }))
      .filter(({ frame }) => !(frames[frame]?.isForwarded && safes.has(frames[frame].to)));
  const uses = usesIn(run.trace);
  const readsAny = (inputs: EnvironmentInput[]): boolean =>
    uses.some(
      ({ input, comparedWith }) => inputs.includes(input) && (input !== "gasLeft" || comparedWith.length > 0),
    );
  const real = realistic(run, safe !== null);
  const queue = [
    ...(readsAny(real.inputs) ? [real] : []),
    ...uses.flatMap((use) => variantsFor(use, now, real)),
    ...(readsAny(CLOCKS) ? [later(now, DELAYS[0] as bigint)] : []),
  ];
  const tried = new Set<string>();
  // The loop also visits the variants that it appends.
  for (const variant of queue) {
    const key = `${variant.executor} ${Object.entries(variant.environment)}`;
    if (tried.has(key) || tried.size >= MOST_VARIANTS) continue;
    tried.add(key);
    const transactions = plan.transactions.map((each) => ({
      ...each,
      from: variant.executor ?? each.from,
      gas: variant.gas,
    }));
    const other = await runTask(node, "runBlock", {
      overlay: run.before,
      environment: { ...now, ...variant.environment },
      transactions,
    });
    const isLater = variant.inputs === CLOCKS;
    const passes = other?.results.every(
      ({ ok }, index) => ok && (!safe || other.results[index]?.data === run.results[index]?.data),
    );
    if (
      !other ||
      (!passes && (isLater || !readsAny(variant.inputs.filter((input) => input !== "gasLeft"))))
    ) {
      if (isLater) queue.push(later(now, DELAYS[1] as bigint));
      continue;
    }
    const otherUses = usesIn(other.trace);
    const difference = passes
      ? differenceBetween(run.trace, other.trace, actors, { isLater })
      : say`it fails`;
    if (!difference) {
      queue.push(...otherUses.flatMap((use) => variantsFor(use, now, isLater ? real : variant)));
      continue;
    }
    const readers = [...uses, ...otherUses].filter(({ input }) => variant.inputs.includes(input));
    const named = readers.some(({ input }) => input !== "gasLeft")
      ? readers.filter(({ input }) => input !== "gasLeft")
      : readers;
    const inputs = [...new Set(named.map(({ input }) => input))];
    const contract = named[0]?.contract ?? sender;
    return [
      {
        code: "depends-on-execution",
        severity: "medium",
        contract,
        text: say`The outcome depends on how it is executed: ${account(contract)} reads ${listOf(inputs.map((input) => NAMES[input]))}. ${variant.when}, ${difference}.`,
        evidence: { inputs },
        remedy: "Do not rely on this simulation. Read that contract's code before you sign.",
      },
    ];
  }
  return [];
}
