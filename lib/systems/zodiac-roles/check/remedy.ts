import { zeroHash } from "viem";
import type { FormValues } from "@/lib/kernel/action";
import { DELEGATECALL } from "@/lib/model/call";
import { keyText } from "../keys";
import { NO_SELECTOR } from "../state";
import type { Denied } from "./types";

/** A form of the refusing modifier, filled in so as to let the call pass. */
export interface Remedy {
  action: string;
  values: FormValues;
}

/** Undefined when no permission would help, as with malformed calldata. */
export function remedyFor({ status, account, role, call }: Denied): Remedy | undefined {
  const named: FormValues = role && role !== zeroHash ? { role: keyText(role) } : { makeDefault: "true" };
  switch (status) {
    case undefined:
    case "Panic":
    case "CalldataOutOfBounds":
    case "FunctionSignatureTooShort":
    case "MalformedMultiEntrypoint":
      return undefined;
    case "NotAuthorized":
    case "NoMembership":
      return { action: "add-member", values: { ...named, account } };
  }
  // An option that the call does not need is left out, so that the form keeps what is stored.
  const values = {
    ...named,
    target: call.to,
    ...(call.value !== "0" && { send: "true" }),
    ...(call.operation === DELEGATECALL && { delegatecall: "true" }),
  };
  return call.data === "0x"
    ? { action: "allow-function", values: { ...values, function: NO_SELECTOR } }
    : { action: "scope-function", values: { ...values, permit: call.data } };
}
