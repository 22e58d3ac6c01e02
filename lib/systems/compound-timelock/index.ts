import { compoundTimelockAbi } from "@/contracts-abi/compound-timelock";
import { callWithSignature } from "@/lib/abi/call-columns";
import { hurdle } from "@/lib/kernel/direction";
import { explainer } from "@/lib/kernel/explainer";
import { reachByPower } from "@/lib/kernel/powers";
import type { System } from "@/lib/kernel/system";
import { formatDuration } from "@/lib/model/format";
import { account, say, time } from "@/lib/model/sentence";
import { compoundActions } from "./actions";
import { compoundChecks } from "./checks";
import { callWords, compoundFacts } from "./facts";
import { compoundForwarding } from "./forwarding";
import { type CompoundTimelockState, detectCompoundTimelock, readCompoundTimelock } from "./read";

export const compoundTimelock: System<CompoundTimelockState> = {
  name: "compound-timelock",
  title: "Compound timelock",
  abi: compoundTimelockAbi,
  events: compoundTimelockAbi,
  detect: detectCompoundTimelock,
  read: readCompoundTimelock,
  facts: compoundFacts,
  explain: explainer(compoundTimelockAbi, {
    queueTransaction: (args, at) => say`Queue a call in ${account(at)}, to run from ${time(Number(args[4]))}`,
    executeTransaction: (_, at) => say`Execute a queued call of ${account(at)}`,
    cancelTransaction: ([to, value, signature, data], at) =>
      say`Cancel ${callWords(callWithSignature(to, value, signature, data))}, which is queued in ${account(at)}`,
    setDelay: ([delay], at) =>
      say`Have transactions of ${account(at)} wait at least ${formatDuration(delay)}`,
    setPendingAdmin: ([admin], at) => say`Let ${account(admin)} take over as the admin of ${account(at)}`,
    acceptAdmin: (_, at) => say`Take over as the admin of ${account(at)}`,
  }),
  deferred: ({ address, queue }) =>
    queue.map(({ id, call, eta }) => ({ key: id, sender: address, calls: [call], readyAt: Number(eta) })),
  directions: [hurdle("delay")],
  powers: { reach: reachByPower({ pending: /^pending-admin$/ }), delay: (_, { delay }) => delay },
  timelock: compoundForwarding,
  actions: compoundActions,
  verifiedSettings: /^delay$/,
  checks: compoundChecks,
};
