import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { multisigIn } from "@/lib/inspect/powers";
import { readContract } from "@/lib/inspect/read-contract";
import { firstAnswer } from "@/lib/inspect/system-hooks";
import type { Modifier, ModifierStep } from "@/lib/kernel/forwarding";
import type { Reading } from "@/lib/kernel/reading";
import { findMultiSend, firstUsableMultiSend } from "@/lib/safe/find-multisend";
import { knownMultiSend } from "@/lib/safe/multisend";
import type { Hop } from "./route";

const LIMITS = { contracts: 300, steps: 5 };

/** Finds who can make an account send calls. Each contract is read once. */
export class HopFinder {
  readonly gaps: Gap[] = [];
  private readonly readings = new Map<Address, Promise<Reading | undefined>>();

  constructor(private readonly view: ChainView) {}

  read(address: Address): Promise<Reading | undefined> {
    const reading = this.readings.get(address) ?? this.readAnew(address, this.readings.size);
    this.readings.set(address, reading);
    return reading;
  }

  private async readAnew(address: Address, count: number): Promise<Reading | undefined> {
    if (count === LIMITS.contracts)
      this.gaps.push({
        part: "further routes",
        reason: `At most ${LIMITS.contracts} accounts are followed.`,
      });
    if (count >= LIMITS.contracts) return undefined;
    const reading = await readContract(this.view, address);
    this.gaps.push(...reading.gaps);
    return reading;
  }

  /** `above` are the modifiers between `module` and the Safe, the nearest first. */
  private async throughModule(
    acts: Address,
    module: Address,
    above: (Modifier & { address: Address })[],
    multiSend: Address | undefined,
  ): Promise<Hop[]> {
    const reading = await this.read(module);
    const modifier = firstAnswer(reading, (system, state) => system.modifier?.describe(state));
    if (modifier) {
      const isLoop = above.length >= LIMITS.steps || above.some(({ address }) => address === module);
      if (isLoop || modifier.target !== (above[0]?.address ?? acts)) return [];
      const path = [{ ...modifier, address: module }, ...above];
      return (
        await Promise.all(modifier.members.map((member) => this.throughModule(acts, member, path, multiSend)))
      ).flat();
    }
    let paths: ModifierStep[][] = [[]];
    for (const [index, each] of above.entries()) {
      const steps = each.stepsFor(above[index - 1]?.address ?? module, index > 0);
      paths = paths.flatMap((path) => steps.map((step) => [...path, step]));
    }
    const lists = above.flatMap(({ unwraps }) => (unwraps ? [unwraps] : []));
    const shared = (lists[0] ?? (multiSend ? [multiSend] : [])).filter(
      (to) => knownMultiSend(to) && lists.every((list) => list.includes(to)),
    );
    const usable = await firstUsableMultiSend(this.view, acts, shared);
    return paths.map((steps) => ({
      kind: "module",
      by: module,
      acts,
      steps,
      multiSend: usable,
    }));
  }

  /** An owner's hop starts with the Safe's on-chain nonce, which a queued proposal may already use. */
  async hopsTo(acts: Address): Promise<Hop[]> {
    const reading = await this.read(acts);
    const scheduling = firstAnswer(reading, ({ name, timelock }, state) =>
      timelock
        ?.proposers(state)
        .map(({ account: by, seconds }): Hop => ({ kind: "timelock", system: name, by, acts, seconds })),
    );
    if (scheduling) return scheduling;
    const safe = multisigIn(reading);
    if (!safe) return [];
    const { version, owners, threshold, nonce, modules } = safe;
    const info = { chainId: this.view.chainId, address: acts, version, owners, threshold, nonce };
    const multiSend = await findMultiSend(this.view, info, { callOnly: true });
    const throughModules = await Promise.all(
      modules.map((module) => this.throughModule(acts, module, [], multiSend)),
    );
    return [
      ...owners.map((by): Hop => ({ kind: "owner", by, acts, safe: info, nonce, multiSend })),
      ...throughModules.flat(),
    ];
  }
}
