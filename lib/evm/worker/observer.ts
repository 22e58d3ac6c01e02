import type { Common } from "@ethereumjs/common";
import { type EVMOpts, type EVMResult, getOpcodesForHF, type Message } from "@ethereumjs/evm";

type CustomOpcode = Extract<NonNullable<EVMOpts["customOpcodes"]>[number], { logicFunction: unknown }>;

/** The interpreter's state in one frame: its stack, memory and program counter. */
export type RunState = Parameters<CustomOpcode["logicFunction"]>[0];

/** By the opcode's name, such as "SSTORE" or "LOG2". */
export type OpcodeHooks = Record<string, (run: RunState) => void | Promise<void>>;

/** Watches a machine's execution. A `before` hook may find too few operands on the stack. */
export interface Observer {
  /** Runs before every opcode, so it must be quick. */
  step?(opcode: number, run: RunState): void;
  before?: OpcodeHooks;
  after?: OpcodeHooks;
  enter?(message: Message): void;
  exit?(result: EVMResult): void;
}

const INVALID = 0xfe;

/** Wraps only the opcodes that are watched. ethereumjs's own step event copies the memory at every step. */
export function observedOpcodes(common: Common, observers: Observer[]): CustomOpcode[] {
  const { opcodes, handlers, dynamicGasHandlers } = getOpcodesForHF(common);
  const step = observers.find((observer) => observer.step)?.step;
  return [...opcodes.values()].flatMap(({ code, name, fullName, fee, dynamicGas }): CustomOpcode[] => {
    const before = observers.flatMap((observer) => observer.before?.[fullName] ?? []);
    const after = observers.flatMap((observer) => observer.after?.[fullName] ?? []);
    const handler = handlers.get(code);
    const hasHooks = before.length + after.length > 0;
    if (!handler || code === INVALID || !(hasHooks || step)) return [];
    function withStep(run: RunState): void | Promise<void> {
      step?.(code, run);
      return handler?.(run, common);
    }
    async function withHooks(run: RunState): Promise<void> {
      step?.(code, run);
      for (const hook of before) await hook(run);
      await handler?.(run, common);
      for (const hook of after) await hook(run);
    }
    const gasFunction = dynamicGas ? dynamicGasHandlers.get(code) : undefined;
    return [
      {
        opcode: code,
        opcodeName: name,
        baseFee: fee,
        gasFunction,
        logicFunction: hasHooks ? withHooks : withStep,
      },
    ];
  });
}
