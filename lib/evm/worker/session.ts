import { LRUCache } from "lru-cache";
import type { Address, Hex } from "viem";
import { EVM_LIMITS } from "../limits";
import type { Overlay } from "../types";
import { toWord } from "../words";
import type { Answer, Question } from "./messages";

export class LimitReached extends Error {}

type NodeAccount = Exclude<Answer, Hex>;

const COUNTED = { jumps: "jumps", stateReads: "reads of the chain's state", frames: "calls" } as const;

/** After this many neighbouring slots, this many more are fetched. */
const WALK = { after: 16, ahead: 64 };

/** A block's state never changes, so later tasks on the same block need not ask again. */
const answers = new LRUCache<string, Answer>({
  maxSize: 32 * 1024 * 1024,
  sizeCalculation: (answer) => 400 + (typeof answer === "string" ? 0 : answer.code.length),
});

/** One task's access to the node's state, and what the task has used of its limits. */
export class Session {
  private readonly read = new Map<string, Answer | Promise<Answer>>();
  private readonly fetching = new Map<string, Promise<Answer>>();
  private readonly used = { jumps: 0, stateReads: 0, frames: 0 };

  constructor(
    readonly chainId: number,
    private readonly blockId: string,
    known: Overlay,
    private readonly ask: (question: Question) => Promise<Answer>,
  ) {
    for (const [address, { code, balance, nonce, storage = {} }] of Object.entries(known)) {
      if (code !== undefined && balance !== undefined && nonce !== undefined)
        answers.set(`${blockId} ${address}`, { code, balance, nonce });
      for (const [slot, value] of Object.entries(storage)) answers.set(`${blockId} ${address}${slot}`, value);
    }
  }

  count(what: keyof typeof COUNTED): void {
    this.used[what] += 1;
    if (this.used[what] > EVM_LIMITS[what])
      throw new LimitReached(
        `the code made more than ${EVM_LIMITS[what].toLocaleString("en-US")} ${COUNTED[what]}`,
      );
  }

  async account(address: Address): Promise<NodeAccount> {
    return this.answer(address, { kind: "account", address }) as Promise<NodeAccount>;
  }

  async slot(address: Address, slot: Hex): Promise<Hex> {
    if (!this.read.has(address + slot) && !this.known(address + slot)) this.readOn(address, BigInt(slot));
    return this.answer(address + slot, { kind: "slot", address, slot }) as Promise<Hex>;
  }

  /** Code that walks a long array would wait for the node at every slot, so the next ones are fetched with this one. */
  private readOn(address: Address, slot: bigint): void {
    const slotAt = (offset: number): Hex => toWord(BigInt.asUintN(256, slot + BigInt(offset)));
    for (const direction of [1, -1]) {
      let walked = 0;
      while (walked < WALK.after && this.read.has(address + slotAt(-direction * (walked + 1)))) walked++;
      for (let step = 1; walked === WALK.after && step <= WALK.ahead; step++) {
        const next = slotAt(direction * step);
        void this.fetch(address + next, { kind: "slot", address, slot: next });
      }
    }
  }

  async blockHash(number: number): Promise<Hex> {
    return this.answer(String(number), { kind: "blockHash", number }) as Promise<Hex>;
  }

  private answer(key: string, question: Question): Answer | Promise<Answer> {
    const earlier = this.read.get(key);
    if (earlier) return earlier;
    // Cached answers count too, so that whether a task meets the limit does not depend on the cache.
    this.count("stateReads");
    const answer = this.fetch(key, question);
    this.read.set(key, answer);
    return answer;
  }

  private known(key: string): Answer | Promise<Answer> | undefined {
    return answers.get(`${this.blockId} ${key}`) ?? this.fetching.get(key);
  }

  private fetch(key: string, question: Question): Answer | Promise<Answer> {
    const known = this.known(key);
    if (known) return known;
    const fetching = this.ask(question).then((fetched) => {
      answers.set(`${this.blockId} ${key}`, fetched);
      return fetched;
    });
    this.fetching.set(key, fetching);
    return fetching;
  }
}
