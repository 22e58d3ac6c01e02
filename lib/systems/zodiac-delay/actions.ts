import { writerFor } from "@/lib/abi/write-call";
import { type Action, actionsFor, FieldError } from "@/lib/kernel/action";
import { choiceField } from "@/lib/kernel/fields";
import { formatDuration, plural } from "@/lib/model/format";
import { account, say } from "@/lib/model/sentence";
import { durationField } from "../shared/duration-field";
import { ownerAuthority } from "../shared/ownership";
import { modifierActions } from "../shared/zodiac/actions";
import { delayAbi } from "./abi";
import { type DelayState, timingOf } from "./state";

const write = writerFor(delayAbi);
const action = actionsFor<DelayState>();
const SHORTEST_EXPIRATION = 60n;

export const delayActions: Action<DelayState>[] = [
  action({
    id: "execute-next",
    title: "Execute the next transaction",
    summary: "Run the first one that has not expired, once its wait is over.",
    group: "Queue",
    available: ({ queue }) => queue.length > 0,
    fields: () => ({}),
    authority: () => ({ accounts: [], who: say`anyone`, anyone: true }),
    plan(state) {
      const next = state.queue.find((queued) => timingOf(state, queued).status !== "expired");
      const calls = next === state.queue[0] ? [] : [write(state.address, "skipExpired", [])];
      if (!next) return { calls, notes: [say`Every queued transaction has expired. This clears them.`] };
      if (!next.call)
        return {
          calls,
          notes: [
            say`The call of transaction ${next.nonce} could not be read, so it cannot be executed here.`,
          ],
        };
      const { to, value, data, operation } = next.call;
      return {
        calls: [...calls, write(state.address, "executeNextTx", [to, BigInt(value), data, operation])],
        notes: [say`Transaction ${next.nonce} ${timingOf(state, next).text}.`],
      };
    },
  }),
  action({
    id: "skip-transactions",
    title: "Cancel queued transactions",
    summary: "Skip the queue up to a transaction, so that none of them can run.",
    group: "Queue",
    available: ({ queue }) => queue.length > 0,
    fields: ({ queue }) => ({
      through: choiceField(
        "Last transaction to cancel",
        queue.map(({ nonce }) => ({ value: nonce, label: [`Number ${nonce}`] })),
      ),
    }),
    authority: ownerAuthority,
    plan(state, { through }) {
      const earlier = state.queue.findIndex(({ nonce }) => nonce === through);
      return {
        calls: [write(state.address, "setTxNonce", [BigInt(through) + 1n])],
        notes: earlier > 0 ? [say`This also cancels the ${plural(earlier, "transaction")} before it.`] : [],
      };
    },
  }),
  action({
    id: "set-timing",
    title: "Set the cooldown and expiry",
    summary: "Choose how long a transaction waits, and how long it may then run.",
    group: "Queue",
    fields: (state) => ({
      cooldown: durationField("Cooldown", state.cooldown, "As in “2 days”."),
      expiration: durationField(
        "Expiry",
        state.expiration,
        "Counted from the end of the cooldown. 0 means never.",
      ),
    }),
    authority: ownerAuthority,
    plan(state, { cooldown, expiration }) {
      if (expiration > 0n && expiration < SHORTEST_EXPIRATION)
        throw new FieldError("expiration", "The contract takes 0, or at least 60 seconds.");
      const calls = [
        ...(String(cooldown) === state.cooldown ? [] : [write(state.address, "setTxCooldown", [cooldown])]),
        ...(String(expiration) === state.expiration
          ? []
          : [write(state.address, "setTxExpiration", [expiration])]),
      ];
      const note = say`This applies to what is already queued, and can make an expired transaction valid again.`;
      return { calls, notes: calls.length > 0 && state.queue.length > 0 ? [note] : [] };
    },
  }),
  ...modifierActions<DelayState>({
    known: () => [],
    isPowerItself: true,
    onEnable: ({ cooldown }, member) =>
      say`${account(member)} can then queue any call, which anyone may execute after ${formatDuration(cooldown)}.`,
    onDisable: (_, member) =>
      say`What ${account(member)} has already queued can still run, unless it is cancelled.`,
  }),
];
