import { type Hex, zeroAddress, zeroHash } from "viem";
import { timelockAbi } from "@/contracts-abi/timelock";
import { columnsOf } from "@/lib/abi/call-columns";
import { writerFor } from "@/lib/abi/write-call";
import { type Action, actionsFor, type Field, FieldError } from "@/lib/kernel/action";
import { choiceField } from "@/lib/kernel/fields";
import { formatDuration, plural, shortHex } from "@/lib/model/format";
import { hashSchema } from "@/lib/model/schemas";
import { say, time } from "@/lib/model/sentence";
import { durationField } from "../shared/duration-field";
import { formOf } from "./operation";
import type { TimelockState } from "./read";

const write = writerFor(timelockAbi);
const action = actionsFor<TimelockState>();
const hasOperations = ({ operations }: TimelockState): boolean => operations.length > 0;

function operationField({ operations }: TimelockState): Field<Hex> {
  return choiceField(
    "Operation",
    operations.map(({ id, calls, readyAt }) => ({
      value: id,
      label: say`${shortHex(id)}: ${plural(calls.length, "call")}, ready at ${time(readyAt)}`,
    })),
  );
}

export const timelockActions: Action<TimelockState>[] = [
  action({
    id: "execute-operation",
    title: "Execute an operation",
    summary: "Run a scheduled operation whose wait is over.",
    available: hasOperations,
    fields: (state, typed) => ({
      operation: operationField(state),
      salt: {
        kind: "text",
        label: "Salt",
        help: "From its event. An older timelock emits none: copy it from the transaction that scheduled it.",
        initial: state.operations.find(({ id }) => id === typed.operation)?.salt ?? undefined,
        schema: hashSchema,
      },
    }),
    authority: ({ executors }) =>
      executors.includes(zeroAddress)
        ? { accounts: executors.filter((each) => each !== zeroAddress), who: say`anyone`, anyone: true }
        : { accounts: executors, who: say`an executor` },
    plan({ address, operations, now }, input) {
      const operation = operations.find(({ id }) => id === input.operation);
      const form = operation && formOf(operation, input.salt);
      if (!operation || !form)
        throw new FieldError("salt", "With this salt the calls do not give the operation's id.");
      const { calls, predecessor, readyAt } = operation;
      const [only] = calls;
      const call =
        form === "single" && only
          ? write(address, "execute", [only.to, BigInt(only.value), only.data, predecessor, input.salt])
          : write(address, "executeBatch", [...columnsOf(calls), predecessor, input.salt]);
      const waits = predecessor !== zeroHash && operations.some(({ id }) => id === predecessor);
      return {
        calls: [call],
        notes: [
          ...(readyAt > now ? [say`This fails until ${time(readyAt)}.`] : []),
          ...(waits ? [say`Operation ${shortHex(predecessor)} must be executed first.`] : []),
        ],
      };
    },
  }),
  action({
    id: "cancel-operation",
    title: "Cancel an operation",
    summary: "Withdraw a scheduled operation.",
    available: hasOperations,
    fields: (state) => ({ operation: operationField(state) }),
    authority: ({ cancellers }) => ({ accounts: cancellers, who: say`a canceller` }),
    plan: ({ address }, { operation }) => ({ calls: [write(address, "cancel", [operation])] }),
  }),
  action({
    id: "set-delay",
    title: "Change the delay",
    summary: "Set the least time that an operation waits.",
    fields: ({ minDelay }) => ({ delay: durationField("Delay", minDelay, "As in “2 days”.") }),
    authority: ({ address }) => ({ accounts: [address], who: say`the timelock itself` }),
    plan: ({ address, minDelay }, { delay }) => ({
      calls: String(delay) === minDelay ? [] : [write(address, "updateDelay", [delay])],
      notes: [
        say`This change itself waits ${formatDuration(minDelay)}. What is already scheduled keeps its time.`,
      ],
    }),
  }),
];
