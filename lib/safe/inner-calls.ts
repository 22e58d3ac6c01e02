import { decodeExactly } from "@/lib/abi/decode";
import { selectorOf } from "@/lib/abi/selectors";
import type { Call } from "@/lib/model/call";
import { LIMITS } from "@/lib/model/limits";
import { decodeMultiSend, leadingEntries, MULTI_SEND_SELECTOR, redirectsZero } from "./multisend";
import { findWrapper, type Unpacked } from "./wrappers";

function unpackMultiSend({ to, data }: Call): Unpacked {
  const calls = decodeMultiSend(data);
  if (!calls)
    return {
      calls: leadingEntries(data),
      problem: "its bytes are not exactly a list of whole MultiSend entries",
    };
  return redirectsZero(to, calls)
    ? { calls, problem: "this MultiSend sends a call for the zero address to whichever Safe runs it" }
    : { calls };
}

function unpackOnce(call: Call): Unpacked {
  const selector = selectorOf(call.data);
  if (selector === MULTI_SEND_SELECTOR) return unpackMultiSend(call);
  const wrapper = findWrapper(selector);
  if (!wrapper) return { calls: [] };
  const decoded = decodeExactly(wrapper.fn, call.data);
  // Contracts accept odd offsets and dirty padding, so such bytes may run although they do not decode.
  if (!decoded) return { calls: [], problem: "its arguments are not in the standard ABI encoding" };
  const unpacked = wrapper.carried(decoded.args, call.to);
  return decoded.trailing === "0x" ? unpacked : { problem: "extra bytes follow its arguments", ...unpacked };
}

/** The calls that a known wrapper, such as MultiSend, Roles, Delay or a timelock, is given. `depth` counts the wrappers around it. */
export function unpack(call: Call, depth: number = 0): Unpacked {
  const unpacked = unpackOnce(call);
  return depth >= LIMITS.nestingDepth && unpacked.calls.length > 0
    ? { calls: [], problem: `it is nested more than ${LIMITS.nestingDepth} levels deep` }
    : unpacked;
}

/** The calls and every call inside them, in order, each with the problem that unpacking it met. */
export function unpackAll(calls: Call[], depth: number = 0): { call: Call; problem?: string }[] {
  return calls.flatMap((call) => {
    const { calls: inner, problem } = unpack(call, depth);
    return [{ call, problem }, ...unpackAll(inner, depth + 1)];
  });
}

export function withInnerCalls(calls: Call[]): Call[] {
  return unpackAll(calls).map(({ call }) => call);
}
