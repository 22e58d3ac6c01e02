import { zeroAddress } from "viem";
import { compoundTimelockAbi } from "@/contracts-abi/compound-timelock";
import { writerFor } from "@/lib/abi/write-call";
import { type Action, type Authority, actionsFor, type Field, FieldError } from "@/lib/kernel/action";
import { addressField, itemField } from "@/lib/kernel/fields";
import { holderOfPower } from "@/lib/kernel/powers";
import { formatDuration } from "@/lib/model/format";
import { account, say, time } from "@/lib/model/sentence";
import { durationField } from "../shared/duration-field";
import { callWords } from "./facts";
import { argumentsOf, type CompoundTimelockState, type Queued } from "./read";

const write = writerFor(compoundTimelockAbi);
const action = actionsFor<CompoundTimelockState>();

const onTransaction = {
  group: "Queue",
  available: ({ queue }: CompoundTimelockState): boolean => queue.length > 0,
  fields: ({ queue }: CompoundTimelockState): { transaction: Field<Queued> } => ({
    transaction: itemField(
      "Transaction",
      queue,
      ({ call, eta }) => say`${callWords(call)}, ready at ${time(Number(eta))}`,
    ),
  }),
  authority: ({ admin }: CompoundTimelockState): Authority => ({ accounts: [admin], who: say`the admin` }),
};

const byItself = {
  group: "Settings",
  authority: ({ address }: CompoundTimelockState): Authority => ({
    accounts: [address],
    who: say`the timelock itself`,
  }),
};

export const compoundActions: Action<CompoundTimelockState>[] = [
  action({
    ...onTransaction,
    id: "execute-transaction",
    title: "Execute a transaction",
    summary: "Run a queued transaction whose wait is over.",
    plan: ({ address, now }, { transaction }) => ({
      calls: [write(address, "executeTransaction", argumentsOf(transaction))],
      notes: Number(transaction.eta) > now ? [say`This fails until ${time(Number(transaction.eta))}.`] : [],
    }),
  }),
  action({
    ...onTransaction,
    id: "cancel-transaction",
    title: "Cancel a transaction",
    summary: "Withdraw a queued transaction.",
    plan: ({ address }, { transaction }) => ({
      calls: [write(address, "cancelTransaction", argumentsOf(transaction))],
    }),
  }),
  action({
    ...byItself,
    id: "set-delay",
    title: "Change the delay",
    summary: "Set the least time that a transaction waits.",
    fields: ({ delay }) => ({ delay: durationField("Delay", delay, "As in “2 days”.") }),
    plan({ address, delay: present, leastDelay, mostDelay }, { delay }) {
      if (String(delay) === present) return { calls: [] };
      if (leastDelay !== null && delay < BigInt(leastDelay))
        throw new FieldError("delay", `The timelock needs at least ${formatDuration(leastDelay)}.`);
      if (mostDelay !== null && delay > BigInt(mostDelay))
        throw new FieldError("delay", `The timelock allows at most ${formatDuration(mostDelay)}.`);
      return {
        calls: [write(address, "setDelay", [delay])],
        notes: [
          say`This change itself waits ${formatDuration(present)}. What is already queued keeps its time.`,
        ],
      };
    },
  }),
  action({
    ...byItself,
    id: "set-pending-admin",
    title: "Offer the admin's place",
    summary: "Name the account that may take over as the admin, or withdraw the offer.",
    fields: () => ({
      pendingAdmin: addressField("New admin", {
        help: "The zero address withdraws an offer.",
        allowZero: true,
      }),
    }),
    plan: (state, { pendingAdmin }) => ({
      calls:
        pendingAdmin === state.pendingAdmin ? [] : [write(state.address, "setPendingAdmin", [pendingAdmin])],
      notes:
        pendingAdmin === zeroAddress
          ? []
          : [say`The admin stays the same until ${account(pendingAdmin)} accepts.`],
    }),
    revokes(fact, successor) {
      if (holderOfPower(fact, "pending-admin")) return [{ pendingAdmin: zeroAddress }];
      return holderOfPower(fact, "admin") && successor && [{ pendingAdmin: successor }];
    },
  }),
  action({
    id: "accept-admin",
    title: "Accept the admin's place",
    summary: "Complete the pending hand-over. It takes effect at once.",
    group: "Settings",
    available: ({ pendingAdmin }) => pendingAdmin !== zeroAddress,
    fields: () => ({}),
    authority: ({ pendingAdmin }) => ({ accounts: [pendingAdmin], who: say`the pending admin` }),
    plan: ({ address }) => ({ calls: [write(address, "acceptAdmin", [])] }),
  }),
];
