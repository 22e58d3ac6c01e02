import { type Address, getAddress, zeroHash } from "viem";
import { type Call, DELEGATECALL } from "@/lib/model/call";
import { findRole, findTarget, mayDelegatecall, maySend, type Role, type RolesState } from "../state";
import { STATUS_MEANINGS } from "../status";
import type { Context } from "./ask";
import { type Balances, openingBalance, withAllowances } from "./balances";
import { digitsAt, paddedSelector } from "./calldata";
import type { Violation } from "./compare";
import { Evaluator, Fault } from "./evaluate";
import { failedNodes } from "./failures";
import { Budget, Revert, Undecided } from "./halt";
import { locateArguments } from "./locate";
import { programOf } from "./program";
import type { Answers, CheckRequest, DecidedBy, Denied, Spending, Verdict } from "./types";
import { unwrap, unwrapperFor } from "./unwrap";

/** What has been learnt from the chain beyond the modifier's own state. */
export interface ChainAnswers {
  answers?: Answers;
  /** The unwrapper set for this call has no code. */
  unwrapperMissing?: boolean;
}

/** How far a check has come, so that a revert can say where it happened. */
type Position = Pick<Denied, "call" | "callIndex" | "conditions" | "failures">;

const NO_ANSWERS: Answers = new Map();
const NO_BALANCES: Balances = new Map();

const violation = (status: Violation): Revert => new Revert(status, STATUS_MEANINGS[status]);

function roleOf(state: RolesState, { account, role: key }: DecidedBy): Role {
  if (!state.modules.includes(account))
    throw new Revert("NotAuthorized", "the account is not an enabled member");
  if (key === undefined) throw new Revert("NoMembership", "the account has no default role");
  if (key === zeroHash) throw new Revert("NoMembership", "nobody may use the zero role");
  const role = findRole(state, key);
  if (!role?.members.includes(account))
    throw new Revert("NoMembership", "the account is not a member of the role");
  return role;
}

function authorize(context: Context, role: Role, at: Position, balances: Balances): Balances {
  const { call } = at;
  if (call.data.length > 2 && call.data.length < 10)
    throw new Revert("FunctionSignatureTooShort", "the calldata is shorter than a function selector");
  const target = findTarget(role, call.to);
  if (!target || target.clearance === "none") throw violation("TargetAddressNotAllowed");
  const selector = paddedSelector(call.data);
  const permission =
    target.clearance === "whole"
      ? { options: target.options, conditions: null }
      : target.functions.find((fn) => fn.selector === selector);
  if (!permission) throw violation("FunctionNotAllowed");
  const { options, conditions } = permission;
  if (call.value !== "0" && !maySend(options)) throw violation("SendNotAllowed");
  if (call.operation === DELEGATECALL && !mayDelegatecall(options)) throw violation("DelegateCallNotAllowed");
  if (!conditions) return balances;

  at.conditions = conditions;
  const { root, layout, allowanceKeys } = programOf(conditions);
  const loaded = withAllowances(context.state, balances, allowanceKeys);
  const span = locateArguments(call.data, layout, context.budget);
  const outcome = new Evaluator(context, call).decidedBy(root, span, loaded);
  if (!(outcome instanceof Fault)) return outcome;
  at.failures = failedNodes(outcome, call.data);
  throw violation(outcome.status);
}

function spendingOf(state: RolesState, balances: Balances): Spending[] {
  return [...balances]
    .map(([key, left]) => ({ key, amount: String(openingBalance(state, key) - left), left: String(left) }))
    .filter(({ amount }) => amount !== "0");
}

/**
 * What one Roles 2.1 modifier makes of a call. Pure: where the contract would ask another contract and
 * `knowledge` lacks the answer, the verdict is unknown and carries the question. `state` must be complete.
 */
export function checkCall(state: RolesState, request: CheckRequest, knowledge: ChainAnswers = {}): Verdict {
  const account: Address = getAddress(request.account);
  const decidedBy = { modifier: state.address, account, role: request.role ?? state.defaultRoles[account] };
  const context = { state, answers: knowledge.answers ?? NO_ANSWERS, budget: new Budget() };
  const { call } = request;
  let at: Position = { call, failures: [] };
  try {
    const role = roleOf(state, decidedBy);
    const adapter = unwrapperFor(state, call);
    let balances = adapter ? NO_BALANCES : authorize(context, role, at, NO_BALANCES);
    const entries = adapter ? unwrap(context, adapter, call, !knowledge.unwrapperMissing) : [];
    for (const [callIndex, { to, value, operation, start, size }] of entries.entries()) {
      at = { call, callIndex, failures: [] };
      const inner: Call = {
        to,
        value: String(value),
        operation,
        data: `0x${digitsAt(call.data, start, size)}`,
      };
      at.call = inner;
      balances = authorize(context, role, at, balances);
    }
    return { verdict: "allowed", ...decidedBy, spent: spendingOf(state, balances) };
  } catch (halt) {
    if (halt instanceof Undecided)
      return { verdict: "unknown", ...decidedBy, reason: halt.reason, question: halt.question };
    if (!(halt instanceof Revert)) throw halt;
    return {
      verdict: "denied",
      ...decidedBy,
      status: halt.status,
      reason: halt.reason,
      call: { ...at.call, to: getAddress(at.call.to) },
      callIndex: at.callIndex,
      conditions: at.conditions,
      failures: halt.node === undefined ? at.failures : [{ node: halt.node }],
    };
  }
}
