import type { Address } from "viem";
import type { Field } from "@/lib/kernel/action";
import { amountField, dateField, parsedBy } from "@/lib/kernel/fields";
import { formatDuration } from "@/lib/model/format";
import { addressSchema } from "@/lib/model/schemas";
import { dateText } from "@/lib/spreadsheets/dates";
import { parseDuration } from "../../shared/duration-field";
import type { ForeignCallSource, MappedTrackerSource } from "../policy/source";

/** A template's parts, in terms of a transfer's `from`, `to` and `value`. Both transfer functions get them. */
export interface TemplateParts {
  rules: { Name: string; Condition: string; PositiveEffects?: string[]; refusal?: string }[];
  call?: Omit<ForeignCallSource, "CallingFunction">;
  tracker?: MappedTrackerSource;
}

export interface Template<Value = unknown> {
  title: string;
  /** The one thing to fill in. */
  field(token: Address): Field<Value>;
  /** Text that the field reads back as `value`. Without it, `String` does. */
  typed?(value: Value): string;
  /** The values of a transfer that its rules read. */
  needs: ("from" | "to" | "value")[];
  /** It adds the amount to a balance, which must not hold it yet. */
  readsOldBalance?: true;
  parts(value: Value, token: Address): TemplateParts;
}

/** The engine stores each in several slots, and the whole list goes in one call. */
const MOST_ACCOUNTS = 40;

function accountsField(label: string): Field<Address[]> {
  const schema = parsedBy((text) => {
    const accounts = text
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map((each, position) => {
        const parsed = addressSchema.safeParse(each);
        if (!parsed.success) throw new Error(`Account ${position + 1}: ${parsed.error.issues[0]?.message}`);
        return parsed.data;
      });
    if (accounts.length === 0 || accounts.length > MOST_ACCOUNTS)
      throw new Error(`Enter 1 to ${MOST_ACCOUNTS} addresses.`);
    return [...new Set(accounts)];
  });
  const help = "Addresses, with spaces or commas between them. To change the list later, set its tracker.";
  return { kind: "text", label, help, schema };
}

function listTracker(Name: string, accounts: Address[]): MappedTrackerSource {
  return {
    Name,
    KeyType: "address",
    ValueType: "bool",
    InitialKeys: accounts,
    InitialValues: accounts.map(() => "true"),
  };
}

const template = <Value>(each: Template<Value>): Template => each as Template;

export const TEMPLATES = {
  "transfer-cap": template({
    title: "A cap on each transfer",
    field: (token) => amountField("Largest transfer", { token }),
    needs: ["value"],
    parts: (cap) => ({
      rules: [
        { Name: "Cap on a transfer", Condition: `value <= ${cap}`, refusal: "Transfer is above the cap" },
      ],
    }),
  }),
  "holder-cap": template({
    title: "A cap on what each holder has",
    field: (token) =>
      amountField("Largest balance", { token, help: "Who already has more keeps it, and can send it." }),
    needs: ["to", "value"],
    readsOldBalance: true,
    parts: (cap, token) => ({
      call: {
        Name: "ReceiverBalance",
        Address: token,
        Function: "balanceOf(address)",
        ReturnType: "uint256",
        ValuesToPass: "to",
        MappedTrackerKeyValues: "",
      },
      rules: [
        {
          Name: "Cap on a holder",
          Condition: `FC:ReceiverBalance + value <= ${cap}`,
          refusal: "Balance would be above the cap",
        },
      ],
    }),
  }),
  "block-list": template({
    title: "A block list",
    field: () => accountsField("Blocked accounts"),
    needs: ["from", "to"],
    parts: (accounts) => ({
      tracker: listTracker("blocked", accounts),
      rules: [
        {
          Name: "Block list",
          Condition: "( NOT TR:blocked(from)) AND ( NOT TR:blocked(to))",
          refusal: "Account is blocked",
        },
      ],
    }),
  }),
  "allow-list": template({
    title: "An allow list",
    field: () => accountsField("Allowed accounts"),
    needs: ["from", "to"],
    parts: (accounts) => ({
      tracker: listTracker("allowed", accounts),
      rules: [
        {
          Name: "Allow list",
          Condition: "TR:allowed(from) AND TR:allowed(to)",
          refusal: "Account is not allowed",
        },
      ],
    }),
  }),
  "lock-up": template<bigint>({
    title: "A lock-up until a date",
    field: () => dateField("Transfers start on"),
    typed: dateText,
    needs: [],
    parts: (date) => ({
      rules: [
        { Name: "Lock-up", Condition: `GV:BLOCK_TIMESTAMP >= ${date}`, refusal: "Tokens are locked up" },
      ],
    }),
  }),
  cooldown: template<bigint>({
    title: "A cooldown between a holder's transfers",
    field: () => ({
      kind: "text",
      label: "Time between transfers",
      help: "Such as “1 day 12 hours”.",
      schema: parsedBy(parseDuration),
    }),
    typed: formatDuration,
    needs: ["from", "value"],
    parts: (seconds, token) => ({
      tracker: {
        Name: "lastSent",
        KeyType: "address",
        ValueType: "uint256",
        InitialKeys: [],
        InitialValues: [],
      },
      rules: [
        {
          Name: "Cooldown",
          Condition: `GV:BLOCK_TIMESTAMP >= TR:lastSent(from) + ${seconds}`,
          refusal: "Too soon after the last transfer",
        },
        {
          Name: "Start the cooldown",
          // Anyone can send 0 tokens for a holder, or apply an open policy to a contract of their own.
          Condition: `value > 0 AND GV:MSG_SENDER == ${token}`,
          PositiveEffects: ["TRU:lastSent(from) = GV:BLOCK_TIMESTAMP"],
        },
      ],
    }),
  }),
};

export type TemplateId = keyof typeof TEMPLATES;
