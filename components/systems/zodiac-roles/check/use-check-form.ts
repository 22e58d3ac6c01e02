import { useState } from "react";
import type { Address } from "viem";
import { type CallForm, readCallForm } from "@/lib/drafts/call-form";
import type { FormValues } from "@/lib/kernel/action";
import { parsedBy } from "@/lib/kernel/fields";
import { addressSchema, callSchema } from "@/lib/model/schemas";
import type { Names } from "@/lib/names/names";
import { parseKey } from "@/lib/systems/zodiac-roles/keys";
import { formOf, joinCalls, splitCall } from "./call-forms";
import { linkedValues, type Question } from "./link";

interface Typed {
  account: string;
  role: string;
  multiSend: string;
  calls: FormValues[];
}

export interface CheckForm extends Typed {
  set(changes: Partial<Typed>): void;
  forms: CallForm[];
  errors: { account?: string; role?: string; multiSend?: string };
  /** Undefined while a field is wrong. */
  question?: Question;
}

function fromLink(names: Names, multiSend: string): Typed {
  const { account = "", role = "", to = "", value = "", data = "", operation = "0" } = linkedValues();
  const call = callSchema.safeParse({ to, value: value || "0", data, operation: Number(operation) }).data;
  const unfinished = { to, value, data, raw: String(data !== ""), delegatecall: String(operation === "1") };
  const calls = call ? splitCall(call).map((each) => formOf(each, names)) : [unfinished];
  return { account, role, calls, multiSend: call && calls.length > 1 ? call.to : multiSend };
}

export function useCheckForm(names: Names, multiSends: Address[]): CheckForm {
  const [typed, setTyped] = useState(() => fromLink(names, multiSends[0] ?? ""));
  const account = addressSchema.safeParse(typed.account);
  const multiSend = addressSchema.safeParse(typed.multiSend);
  const role = typed.role.trim();
  const errors = {
    account: account.error?.issues[0]?.message,
    role: role === "" ? undefined : parsedBy(parseKey).safeParse(role).error?.issues[0]?.message,
    multiSend: multiSend.error?.issues[0]?.message,
  };
  const forms = typed.calls.map(readCallForm);
  const calls = forms.flatMap(({ call }) => call ?? []);
  const joined = forms.length === 1 ? calls[0] : multiSend.data && joinCalls(calls, multiSend.data);
  const isWhole = calls.length === forms.length && !errors.role;
  return {
    ...typed,
    set: (changes) => setTyped((current) => ({ ...current, ...changes })),
    forms,
    errors,
    question: isWhole && account.data && joined ? { account: account.data, role, ...joined } : undefined,
  };
}
