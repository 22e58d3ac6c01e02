import type { Address } from "viem";
import { toFunctionSelector, zeroHash } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { findMultiSend, firstUsableMultiSend } from "@/lib/safe/find-multisend";
import { knownMultiSend } from "@/lib/safe/multisend";
import { type Reading, readContract, stateOf } from "@/lib/systems/read-contract";
import { safe as safeSystem } from "@/lib/systems/safe";
import { textRole } from "@/lib/systems/shared/text-role";
import { timelock } from "@/lib/systems/timelock";
import { zodiacDelay } from "@/lib/systems/zodiac-delay";
import { zodiacRoles } from "@/lib/systems/zodiac-roles";
import { zodiacRolesV1 } from "@/lib/systems/zodiac-roles-v1";
import { rolePhrase } from "@/lib/systems/zodiac-roles-v1/words";
import type { Hop, Station } from "./route";

const MULTI_SEND = toFunctionSelector("multiSend(bytes)");
const LIMITS = { contracts: 300, stations: 5 };

interface Modifier {
  target: Address;
  members: Address[];
  /** One for each role under which the member may call it. A modifier below gets only its default role. */
  stationsFor(member: Address, isDefaultOnly: boolean): Station[];
  /** The MultiSends whose calls it checks one by one. Undefined when it checks nothing. */
  unwraps?: Address[];
}

function modifierIn(reading: Reading): Modifier | undefined {
  const { address } = reading;
  const [v2, v1, delay] = [
    stateOf(reading, zodiacRoles),
    stateOf(reading, zodiacRolesV1),
    stateOf(reading, zodiacDelay),
  ];
  if (v2)
    return {
      target: v2.target,
      members: v2.modules,
      stationsFor: (member, isDefaultOnly) =>
        v2.roles
          .filter(
            ({ key, members }) =>
              members.includes(member) && (!isDefaultOnly || key === (v2.defaultRoles[member] ?? zeroHash)),
          )
          .map(({ key }) => ({ kind: "roles", address, role: key, name: textRole(key) })),
      unwraps: v2.unwrappers.filter(({ selector }) => selector === MULTI_SEND).map(({ to }) => to),
    };
  if (v1)
    return {
      target: v1.target,
      members: v1.modules,
      stationsFor: (member, isDefaultOnly) =>
        v1.roles
          .filter(
            ({ key, members }) =>
              members.includes(member) && (!isDefaultOnly || key === (v1.defaultRoles[member] ?? 0)),
          )
          .map(({ key }) => ({
            kind: "roles-v1",
            address,
            role: key,
            name: rolePhrase(key),
          })),
      unwraps: [v1.multisend],
    };
  return (
    delay && {
      target: delay.target,
      members: delay.modules,
      stationsFor: () => [{ kind: "delay", address, seconds: delay.cooldown }],
    }
  );
}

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
    const modifier = reading && modifierIn(reading);
    if (modifier) {
      const isLoop = above.length >= LIMITS.stations || above.some(({ address }) => address === module);
      if (isLoop || modifier.target !== (above[0]?.address ?? acts)) return [];
      const path = [{ ...modifier, address: module }, ...above];
      return (
        await Promise.all(modifier.members.map((member) => this.throughModule(acts, member, path, multiSend)))
      ).flat();
    }
    let paths: Station[][] = [[]];
    for (const [index, each] of above.entries()) {
      const stations = each.stationsFor(above[index - 1]?.address ?? module, index > 0);
      paths = paths.flatMap((path) => stations.map((station) => [...path, station]));
    }
    const lists = above.flatMap(({ unwraps }) => (unwraps ? [unwraps] : []));
    const shared = (lists[0] ?? (multiSend ? [multiSend] : [])).filter(
      (to) => knownMultiSend(to) && lists.every((list) => list.includes(to)),
    );
    const usable = await firstUsableMultiSend(this.view, acts, shared);
    return paths.map((stations) => ({
      kind: "module",
      by: module,
      acts,
      stations,
      multiSend: usable,
    }));
  }

  /** An owner's hop has the Safe's own nonce, which a queue may have taken. */
  async hopsTo(acts: Address): Promise<Hop[]> {
    const reading = await this.read(acts);
    const [safe, lock] = [reading && stateOf(reading, safeSystem), reading && stateOf(reading, timelock)];
    if (lock) return lock.proposers.map((by) => ({ kind: "timelock", by, acts, seconds: lock.minDelay }));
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
