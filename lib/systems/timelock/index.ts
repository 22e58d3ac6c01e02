import { decodeErrorResult, type Hex, keccak256, stringToBytes, zeroAddress, zeroHash } from "viem";
import { timelockAbi } from "@/contracts-abi/timelock";
import { columnsOf } from "@/lib/abi/call-columns";
import { writerFor } from "@/lib/abi/write-call";
import { hurdle } from "@/lib/kernel/direction";
import { explainer } from "@/lib/kernel/explainer";
import type { System } from "@/lib/kernel/system";
import { type Statement, setting } from "@/lib/model/fact";
import { formatDuration, plural, shortHex } from "@/lib/model/format";
import { account, code, type Sentence, say, time } from "@/lib/model/sentence";
import { timelockActions } from "./actions";
import { detectTimelock, readTimelock, type TimelockState } from "./read";

// An operation's ready time is left out of its value: a preview cannot know when it will be scheduled.
function facts({ minDelay, executors, operations }: TimelockState): Statement[] {
  return [
    {
      kind: "setting",
      key: "minDelay",
      value: minDelay,
      text: say`An operation waits at least ${formatDuration(minDelay)}`,
    },
    ...(executors.includes(zeroAddress)
      ? [setting("openExecution", true, say`Anyone may execute an operation whose wait is over`)]
      : []),
    ...operations.map(
      ({ id, calls, predecessor, readyAt }): Statement => ({
        kind: "setting",
        key: `operation:${id}`,
        value: { calls, predecessor },
        text: say`Operation ${code(shortHex(id))}, of ${plural(calls.length, "call")}, can run from ${time(readyAt)}`,
      }),
    ),
  ];
}

function explainRevert(data: Hex): Sentence | undefined {
  const error = decodeErrorResult({ abi: timelockAbi, data });
  if (error.errorName === "TimelockInsufficientDelay")
    return say`the timelock needs a delay of at least ${formatDuration(error.args[1])}`;
  if (error.errorName === "TimelockUnexpectedOperationState")
    return say`the operation is not at that stage: it is still waiting, already scheduled, executed or cancelled`;
  return error.errorName === "TimelockUnexecutedPredecessor"
    ? say`operation ${code(error.args[0])} must be executed first`
    : undefined;
}

export const timelock: System<TimelockState> = {
  name: "timelock",
  title: "Timelock",
  events: timelockAbi,
  abi: timelockAbi,
  detect: detectTimelock,
  read: readTimelock,
  facts,
  explain: explainer(timelockAbi, {
    schedule: (args, at) => say`Schedule a call in ${account(at)}, to wait ${formatDuration(args[5])}`,
    scheduleBatch: (args, at) =>
      say`Schedule ${plural(args[0].length, "call")} in ${account(at)}, to wait ${formatDuration(args[5])}`,
    execute: (_, at) => say`Execute a scheduled call of ${account(at)}`,
    executeBatch: ([targets], at) =>
      say`Execute ${plural(targets.length, "scheduled call")} of ${account(at)}`,
    cancel: ([id], at) => say`Cancel operation ${code(id)} of ${account(at)}`,
    updateDelay: ([delay], at) =>
      say`Have operations of ${account(at)} wait at least ${formatDuration(delay)}`,
  }),
  explainRevert,
  deferred: ({ address, operations }) =>
    operations.map(({ id, calls, readyAt }) => ({ key: id, sender: address, calls, readyAt })),
  directions: [hurdle("minDelay")],
  powers: {
    adminRoles: () => [keccak256(stringToBytes("PROPOSER_ROLE"))],
    delay: (_, { minDelay }) => minDelay,
  },
  timelock: {
    proposers: ({ proposers, minDelay }) => proposers.map((account) => ({ account, seconds: minDelay })),
    schedule: (address, calls, { seconds }, salt) => [
      writerFor(timelockAbi)(address, "scheduleBatch", [
        ...columnsOf(calls),
        zeroHash,
        salt,
        BigInt(seconds),
      ]),
    ],
  },
  actions: timelockActions,
  verifiedSettings: /^minDelay$/,
  checks: [
    {
      code: "no-delay",
      title: "A timelock without a delay",
      run: ({ address, minDelay }) =>
        minDelay === "0"
          ? [
              {
                severity: "medium",
                text: say`${account(address)} has no delay, so an operation can be scheduled and executed at once.`,
                evidence: { minDelay },
                remedy: "Set a delay long enough for others to react.",
              },
            ]
          : [],
    },
  ],
};
