import { concat, numberToHex } from "viem";
import { type Action, type Authority, actionsFor, type Field } from "@/lib/kernel/action";
import { amountField } from "@/lib/kernel/fields";
import { callTo, type Decimal } from "@/lib/model/call";
import { account, say } from "@/lib/model/sentence";
import { durationField } from "../shared/duration-field";
import { bitsOf } from "./setters";
import { executorOf, type GovernorState, officerOf, type SettingName } from "./state";

interface SettingForm {
  id: string;
  title: string;
  summary: string;
  setting: SettingName;
  present(state: GovernorState): Decimal | null | undefined;
  field(state: GovernorState): Field<bigint>;
}

function authority(state: GovernorState): Authority {
  if (state.dialect === "bravo") return { accounts: officerOf(state, "admin"), who: say`the admin` };
  const executor = executorOf(state);
  return { accounts: [executor], who: say`${account(executor)}, by a proposal that has passed,` };
}

function settingAction({ setting, present, field, ...form }: SettingForm): Action<GovernorState> {
  return actionsFor<GovernorState>()({
    ...form,
    group: "Rules",
    available: ({ setters }) => setting in setters,
    fields(state) {
      const [own, bits] = [field(state), bitsOf(state.setters[setting])];
      const schema = own.schema.refine((value) => value < 2n ** BigInt(bits), {
        error: `The governor holds at most 2^${bits} − 1 here.`,
      });
      return { [setting]: { ...own, schema } };
    },
    authority,
    plan(state, input) {
      const [selector, value] = [state.setters[setting], input[setting]];
      if (!selector || value === undefined || String(value) === present(state)) return { calls: [] };
      return { calls: [callTo(state.address, concat([selector, numberToHex(value, { size: 32 })]))] };
    },
  });
}

function periodField(label: string, { clock }: GovernorState, present: Decimal): Field<bigint> {
  return clock === "second"
    ? durationField(label, present, "As in “2 days”.")
    : amountField(label, { initial: present, help: `In ${clock}s.` });
}

export const settingActions: Action<GovernorState>[] = [
  settingAction({
    id: "set-voting-delay",
    title: "Change the voting delay",
    summary: "Set the time between a proposal and the start of its vote.",
    setting: "votingDelay",
    present: ({ votingDelay }) => votingDelay,
    field: (state) => periodField("Voting delay", state, state.votingDelay),
  }),
  settingAction({
    id: "set-voting-period",
    title: "Change the voting period",
    summary: "Set how long a vote lasts.",
    setting: "votingPeriod",
    present: ({ votingPeriod }) => votingPeriod,
    field(state) {
      const field = periodField("Voting period", state, state.votingPeriod);
      return {
        ...field,
        schema: field.schema.refine((length) => length > 0n, { error: "A vote must last some time." }),
      };
    },
  }),
  settingAction({
    id: "set-proposal-threshold",
    title: "Change the proposal threshold",
    summary: "Set the votes that an account needs in order to propose.",
    setting: "proposalThreshold",
    present: ({ proposalThreshold }) => proposalThreshold,
    field: ({ token }) => amountField("Threshold", { token: token ?? undefined }),
  }),
  settingAction({
    id: "set-quorum",
    title: "Change the quorum",
    summary: "Set the share of the supply that must vote.",
    setting: "quorumNumerator",
    present: ({ quorumFraction }) => quorumFraction?.numerator,
    field({ quorumFraction }) {
      const { numerator, denominator = "100" } = quorumFraction ?? {};
      const field = amountField("Quorum", { initial: numerator, help: `In parts of ${denominator}.` });
      const schema = field.schema.refine((parts) => parts <= BigInt(denominator), {
        error: `The quorum is at most ${denominator}, which is the whole supply.`,
      });
      return { ...field, schema };
    },
  }),
];
