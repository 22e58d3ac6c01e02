import type { Hex } from "viem";
import type { Call } from "@/lib/model/call";
import { Operator } from "../conditions/model";
import type { Context } from "./ask";
import { type Balances, openingBalance } from "./balances";
import { wordAt } from "./calldata";
import { compare, type Violation } from "./compare";
import { add, Revert } from "./halt";
import type { Span } from "./locate";
import type { Step } from "./program";

/** A node that does not hold, with the nodes below it that are to blame. */
export class Fault {
  constructor(
    readonly status: Violation,
    readonly step: Step,
    readonly span: Span,
    readonly detail: { causes?: Fault[]; item?: number; left?: bigint } = {},
  ) {}
}

type Outcome = Balances | Fault;

/** Judges one call's values in the contract's order, which decides the status and what is spent. */
export class Evaluator {
  constructor(
    private readonly context: Context,
    private readonly call: Call,
  ) {}

  decidedBy(step: Step, span: Span, balances: Balances): Outcome {
    this.context.budget.spend(1 + (step.operand.length >> 10));
    try {
      return this.apply(step, span, balances);
    } catch (halt) {
      if (halt instanceof Revert) halt.node ??= step.index;
      throw halt;
    }
  }

  private apply(step: Step, span: Span, balances: Balances): Outcome {
    switch (step.operator) {
      case Operator.Pass:
        return balances;
      case Operator.And:
        return this.all(step.children, () => span, balances);
      case Operator.Matches:
        if (step.children.length !== span.parts.length) return new Fault("ParameterNotAMatch", step, span);
        return this.all(step.children, (place) => span.parts[place] as Span, balances);
      case Operator.Or:
        return this.any(step, span, balances);
      case Operator.Nor:
        return this.any(step, span, balances) instanceof Fault
          ? balances
          : new Fault("NorViolation", step, span);
      case Operator.ArraySome:
        // The contract counts the condition's children, not the list's items, so it sees only the first.
        if (span.parts.length === 0) throw new Revert("Panic", "a list that needs a first item is empty");
        return this.every(step, span, span.parts.slice(0, 1), balances, "NoArrayElementPasses");
      case Operator.ArrayEvery:
        return this.every(step, span, span.parts, balances, "NotEveryArrayElementPasses");
      case Operator.ArraySubset:
        return this.subset(step, span, balances);
      case Operator.WithinAllowance:
        return this.spend(step, span, balances, wordAt(this.call.data, span.start), "AllowanceExceeded");
      case Operator.EtherWithinAllowance:
        return this.spend(step, span, balances, BigInt(this.call.value), "EtherAllowanceExceeded");
      case Operator.CallWithinAllowance:
        return this.spend(step, span, balances, 1n, "CallAllowanceExceeded");
      default: {
        const violation = compare(this.context, this.call, step, span);
        return violation ? new Fault(violation, step, span) : balances;
      }
    }
  }

  private all(steps: Step[], spanAt: (place: number) => Span, opening: Balances): Outcome {
    let balances = opening;
    for (const [place, step] of steps.entries()) {
      const outcome = this.decidedBy(step, spanAt(place), balances);
      if (outcome instanceof Fault) return outcome;
      balances = outcome;
    }
    return balances;
  }

  private any(step: Step, span: Span, balances: Balances): Outcome {
    const causes: Fault[] = [];
    for (const branch of step.children) {
      const outcome = this.decidedBy(branch, span, balances);
      if (!(outcome instanceof Fault)) return outcome;
      causes.push(outcome);
    }
    return new Fault("OrViolation", step, span, { causes });
  }

  private every(step: Step, span: Span, items: Span[], opening: Balances, status: Violation): Outcome {
    let balances = opening;
    for (const [item, part] of items.entries()) {
      const outcome = this.decidedBy(step.children[0] as Step, part, balances);
      if (outcome instanceof Fault) return new Fault(status, step, span, { item, causes: [outcome] });
      balances = outcome;
    }
    return balances;
  }

  /** Each item takes the first free branch that accepts it, and never gives it back. */
  private subset(step: Step, span: Span, opening: Balances): Outcome {
    const status = "ParameterNotSubsetOfAllowed";
    if (span.parts.length === 0 || span.parts.length > step.children.length)
      return new Fault(status, step, span);
    const free = [...step.children];
    let balances = opening;
    for (const [item, part] of span.parts.entries()) {
      const taken = free.findIndex((branch) => {
        const outcome = this.decidedBy(branch, part, balances);
        if (outcome instanceof Fault) return false;
        balances = outcome;
        return true;
      });
      if (taken < 0) return new Fault(status, step, span, { item });
      free.splice(taken, 1);
    }
    return balances;
  }

  private spend(step: Step, span: Span, balances: Balances, amount: bigint, status: Violation): Outcome {
    const key: Hex = `0x${step.operand}`;
    const left = balances.get(key);
    if (left === undefined)
      throw new Revert("Panic", "the contract cannot use an allowance with the zero key");
    if (amount <= left) return new Map(balances).set(key, left - amount);
    // The contract adds the amount to what is spent so far, which can overflow.
    add(amount, openingBalance(this.context.state, key) - left);
    return new Fault(status, step, span, { left });
  }
}
