import type { Address, Hex } from "viem";
import { modifierAbi } from "@/contracts-abi/zodiac";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { isAmbitError } from "@/lib/model/errors";
import { detectRoles, readRoles } from "../read";
import type { RolesState } from "../state";

export interface Parent {
  state: RolesState;
  /** The modifier below, which acts here as a member. */
  child: Address;
  /** The child's default role here, which its calls run under. */
  role?: Hex;
}

export interface Ancestry {
  /** The nearest first. */
  parents: Parent[];
  /** Where calls go after the last Roles modifier. `modifier` is one of another kind, which may limit them further. */
  end: { kind: "account" | "modifier" | "detached" | "cycle" | "unread"; address: Address };
  gaps: Gap[];
}

const DEEPEST = 32;

/** Follows `target` upwards through every Roles modifier. */
export async function readAncestry(view: ChainView, start: RolesState): Promise<Ancestry> {
  const parents: Parent[] = [];
  const gaps: Gap[] = [];
  const seen = new Set([start.address]);
  let current = start;
  const ending = (kind: Ancestry["end"]["kind"]): Ancestry => ({
    parents,
    gaps,
    end: { kind, address: current.target },
  });
  const unread = (reason: string): Ancestry => {
    gaps.push({ part: `the permissions of ${current.target}`, reason });
    return ending("unread");
  };
  try {
    while (!seen.has(current.target)) {
      if (!(await detectRoles(view, current.target))) {
        if (current.attached === false) return ending("detached");
        return ending(
          (await gettersOf(view, current.target, modifierAbi).probe("avatar")) ? "modifier" : "account",
        );
      }
      if (parents.length === DEEPEST) return unread(`Ambit follows at most ${DEEPEST} parents.`);
      const parent = await readRoles(view, current.target);
      gaps.push(...parent.gaps);
      if (parent.gaps.length > 0) return ending("unread");
      parents.push({
        state: parent.state,
        child: current.address,
        role: parent.state.defaultRoles[current.address],
      });
      seen.add(parent.state.address);
      current = parent.state;
    }
    return ending("cycle");
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    return unread(error.message);
  }
}
