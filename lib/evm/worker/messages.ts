import type { Address, Hex } from "viem";
import type { Overlay } from "../types";
import type { TASKS } from "./tasks";

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export type Question =
  | { kind: "account"; address: Address }
  | { kind: "slot"; address: Address; slot: Hex }
  | { kind: "blockHash"; number: number };

export type Answer = Hex | { code: Hex; balance: bigint; nonce: bigint };

export type ToWorker =
  | { type: "start"; chainId: number; blockId: string; name: TaskName; input: unknown; known: Overlay }
  | { type: "answer"; id: number; answers: Answer[] };

export type FromWorker =
  | { type: "ask"; id: number; questions: Question[] }
  | { type: "limit"; reason: string }
  | { type: "done"; output: unknown };
