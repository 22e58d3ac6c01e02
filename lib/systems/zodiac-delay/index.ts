import type { Address } from "viem";
import { gettersOf } from "@/lib/chain/read";
import { hurdle } from "@/lib/kernel/direction";
import { explainer } from "@/lib/kernel/explainer";
import type { System } from "@/lib/kernel/system";
import { inactive, type Statement, setting } from "@/lib/model/fact";
import { formatDuration } from "@/lib/model/format";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { callFromModule } from "@/lib/safe/module-call";
import { moduleSection } from "../shared/module-section";
import { ownerSection } from "../shared/owner-section";
import { noOwnerCheck, ownerAuthority, ownershipActions } from "../shared/ownership";
import { modifierDirections } from "../shared/zodiac/direction";
import {
  detectModifier,
  enabledMember,
  explainSetGuard,
  faultyMastercopyCheck,
  modifierExplanations,
  modifierFacts,
  unknownMastercopyCheck,
} from "../shared/zodiac/modifier";
import { modifierControlReach } from "../shared/zodiac/powers";
import { delayAbi } from "./abi";
import { delayActions } from "./actions";
import { readDelay } from "./read";
import { DELAY_1_1_0, DELAY_VERSIONS, type DelayState, type Queued, timingOf } from "./state";

// The times are left out of the value: a preview cannot know when a call will be queued.
function queuedFact(state: DelayState, queued: Queued): Statement {
  const { nonce, hash, call } = queued;
  const { status, text } = timingOf(state, queued);
  return {
    ...setting(`queued:${nonce}`, { hash, call }, say`Queued transaction ${nonce} ${text}`),
    ...inactive(status === "expired" && "Expired: it holds up the queue until someone skips it."),
  };
}

function facts(state: DelayState): Statement[] {
  const { cooldown, expiration } = state;
  return [
    ...modifierFacts(state, "it may queue any call"),
    setting(
      "cooldown",
      cooldown,
      say`A transaction waits ${formatDuration(cooldown)} before anyone may execute it`,
    ),
    setting(
      "expiration",
      expiration,
      expiration === "0"
        ? say`A transaction never expires`
        : say`A transaction expires ${formatDuration(expiration)} after its wait`,
    ),
    ...state.queue.map((queued) => queuedFact(state, queued)),
  ];
}

const enqueue = (_: unknown, delay: Address): Sentence => say`Queue a call in ${account(delay)}`;

export const zodiacDelay: System<DelayState> = {
  name: "zodiac-delay",
  title: "Zodiac Delay",
  events: delayAbi,
  abi: delayAbi,
  detect(view, address) {
    const { probe } = gettersOf(view, address, delayAbi);
    const answers = [probe("txCooldown"), probe("txNonce"), probe("queueNonce")];
    return detectModifier(view, address, answers, DELAY_VERSIONS, "1.x");
  },
  read: readDelay,
  facts,
  explain: explainer(delayAbi, {
    ...modifierExplanations,
    setGuard: explainSetGuard,
    setTxCooldown: ([seconds], delay) =>
      say`Have transactions wait ${formatDuration(seconds)} in ${account(delay)}`,
    setTxExpiration: ([seconds], delay) =>
      say`Have transactions in ${account(delay)} ${seconds === 0n ? "never expire" : `expire ${formatDuration(seconds)} after their wait`}`,
    setTxNonce: ([nonce], delay) =>
      say`Cancel every transaction before number ${String(nonce)} in ${account(delay)}`,
    skipExpired: (_, delay) => say`Skip the expired transactions at the head of ${account(delay)}`,
    executeNextTx: (_, delay) => say`Execute the next transaction in ${account(delay)}`,
    execTransactionFromModule: enqueue,
    execTransactionFromModuleReturnData: enqueue,
  }),
  deferred: (state) =>
    state.queue.flatMap((queued) => {
      const { nonce, call, createdAt } = queued;
      const readyAt = createdAt + Number(state.cooldown);
      const isExpired = timingOf(state, queued).status === "expired";
      return call ? [{ key: nonce, sender: state.avatar, calls: [call], readyAt, isExpired }] : [];
    }),
  factDetails(fact, { summarise }) {
    if (fact.kind !== "setting" || !fact.key.startsWith("queued:")) return undefined;
    const { call } = fact.value as Pick<Queued, "call">;
    return { clauses: [{ text: call ? summarise(call) : say`Its call could not be read.`, children: [] }] };
  },
  directions: [...modifierDirections, hurdle("cooldown")],
  powers: {
    holder: enabledMember,
    reach: (fact) => (enabledMember(fact) ? "full" : modifierControlReach(fact)),
    delay: (fact, { cooldown }) => enabledMember(fact) && cooldown,
  },
  modifier: {
    describe: ({ address, target, modules, cooldown }) => ({
      target,
      members: modules,
      stepsFor: () => [
        {
          system: "zodiac-delay",
          kind: "delay",
          address,
          text: say`${account(address)}, after ${formatDuration(cooldown)}`,
        },
      ],
    }),
    wrap: ({ address }, call) => callFromModule(address, call),
  },
  asModule: () => [],
  actions: [...delayActions, ...ownershipActions],
  sections: [
    ownerSection,
    moduleSection<DelayState>(ownerAuthority, (fact) => enabledMember(fact) !== undefined),
  ],
  verifiedSettings: /^(avatar|target|mastercopy|cooldown|expiration)$/,
  checks: [
    noOwnerCheck,
    faultyMastercopyCheck(
      DELAY_1_1_0,
      "Delay 1.1.0",
      "Move to a new modifier on the patched 1.1.1 mastercopy.",
    ),
    unknownMastercopyCheck(DELAY_VERSIONS, "Delay", "1.1"),
  ],
};
