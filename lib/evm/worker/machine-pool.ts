import type { Machine } from "./machine";
import { holdingQuestions } from "./questions";

const MOST_MACHINES = 16;

/**
 * Runs independent calls side by side, so that their reads of the node share requests. Another machine is
 * made only once the others are waiting for the node.
 */
export class MachinePool<Member extends { machine: Machine }> {
  private readonly idle: Member[] = [];

  constructor(private readonly create: () => Promise<Member>) {}

  async map<Item, Result>(
    items: Item[],
    work: (member: Member, item: Item) => Promise<Result>,
  ): Promise<Result[]> {
    const results: Result[] = [];
    let next = 0;
    const drain = async (): Promise<void> => {
      const member = this.idle.pop() ?? (await this.create());
      for (let index = next++; index < items.length; index = next++)
        results[index] = await work(member, items[index] as Item);
      this.idle.push(member);
    };
    const running: Promise<void>[] = [];
    await holdingQuestions(async () => {
      while (next < items.length && running.length < MOST_MACHINES) {
        running.push(drain());
        // Execution never yields to the event loop, except to wait for the node.
        await Promise.race([new Promise(setImmediate), Promise.all(running)]);
      }
    });
    await Promise.all(running);
    return results;
  }
}
