import type { Address } from "viem";
import { selectorOf } from "@/lib/abi/selectors";
import { toCallForm } from "@/lib/drafts/call-form";
import type { FormValues } from "@/lib/kernel/action";
import { type Call, DELEGATECALL } from "@/lib/model/call";
import { functionKey, type Names } from "@/lib/names/names";
import { decodeMultiSend, encodeMultiSend } from "@/lib/safe/multisend";

/** A longer batch is checked all the same, as raw calldata. */
export const MOST_FORMS = 20;

export function joinCalls(calls: Call[], multiSend: Address): Call {
  const [only] = calls;
  if (only && calls.length === 1) return only;
  return { to: multiSend, value: "0", data: encodeMultiSend(calls), operation: DELEGATECALL };
}

/** Splits a MultiSend into its calls, but only if packing them again gives the same calldata. */
export function splitCall(call: Call): Call[] {
  const calls = (call.value === "0" && call.operation === DELEGATECALL && decodeMultiSend(call.data)) || [];
  return calls.length > 1 && calls.length <= MOST_FORMS && encodeMultiSend(calls) === call.data
    ? calls
    : [call];
}

export function formOf(call: Call, names: Names): FormValues {
  return toCallForm(call, names.functions[functionKey(call.to, selectorOf(call.data))]);
}
