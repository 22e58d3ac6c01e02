import type { EnvironmentInput, EnvironmentUse } from "../types";
import type { Observer, OpcodeHooks, RunState } from "./observer";

const INPUTS: Record<string, EnvironmentInput> = {
  ORIGIN: "origin",
  GASPRICE: "gasPrice",
  TIMESTAMP: "timestamp",
  NUMBER: "number",
  COINBASE: "coinbase",
  BASEFEE: "baseFee",
  PREVRANDAO: "prevRandao",
  GASLIMIT: "gasLimit",
  BLOCKHASH: "blockHash",
  GAS: "gasLeft",
};
/** Compilers test equality with SUB and XOR too. */
const COMPARISONS = ["LT", "GT", "SLT", "SGT", "EQ", "SUB", "XOR"];
/** CALL, CALLCODE, DELEGATECALL and STATICCALL. */
const CALLS = [0xf1, 0xf2, 0xf4, 0xfa];
const MOST_COMPARED = 16;

/** Notes which frames read how or when they are executed, and what they compare that with. */
export class EnvironmentUses implements Observer {
  readonly uses: EnvironmentUse[] = [];
  private readonly byFrame = new Map<number, Map<EnvironmentInput, { value: bigint; use: EnvironmentUse }>>();

  constructor(private readonly currentFrame: () => number) {}

  readonly before: OpcodeHooks = Object.fromEntries(
    COMPARISONS.map((name) => [name, (run: RunState) => this.compare(run)]),
  );

  readonly after: OpcodeHooks = Object.fromEntries(
    Object.entries(INPUTS).map(([name, input]) => [name, (run: RunState) => this.note(input, run)]),
  );

  private note(input: EnvironmentInput, { stack, code, programCounter }: RunState): void {
    // Passing all gas on to a call tells the code nothing.
    if (input === "gasLeft" && CALLS.includes(code[programCounter] as number)) return;
    const frame = this.currentFrame();
    const inputs = this.byFrame.get(frame) ?? new Map();
    const use = inputs.get(input)?.use ?? { input, frame, comparedWith: [] };
    if (!inputs.has(input)) this.uses.push(use);
    this.byFrame.set(frame, inputs.set(input, { value: stack.peek()[0], use }));
  }

  private compare({ stack }: RunState): void {
    const inputs = this.byFrame.get(this.currentFrame());
    if (!inputs) return;
    const [left, right] = stack.peek(2) as [bigint, bigint];
    for (const { value, use } of inputs.values()) {
      const other = left === value ? right : left;
      const isNew = !use.comparedWith.includes(other) && use.comparedWith.length < MOST_COMPARED;
      if ((left === value || right === value) && isNew) use.comparedWith.push(other);
    }
  }
}
