import { type Address, getAddress } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { idOfTest, mayBePrivilege } from "@/lib/evm/caller-test";
import type { CallerTest, FunctionPath } from "@/lib/evm/guard-types";
import { MADE_UP_MARK } from "@/lib/evm/guard-types";
import { isBurnAddress } from "@/lib/model/address";
import type { PrivilegeTest } from "./classify";
import { type Explored, explore } from "./explore";
import { findHolders } from "./holders";
import { type NamedGuard, nameGuards } from "./name-guards";
import type { Guard } from "./types";
import { isConsumed, isPrivilege, testsIn, type Writer, writersOf } from "./writers";

export interface HeldGuard extends Guard {
  holders: Address[];
  gaps: Gap[];
}

export interface Guards {
  isPrivilege: PrivilegeTest;
  /** For a test that is a privilege. */
  guardOf(test: CallerTest): Promise<HeldGuard>;
}

/** `balanceOf(address)`, and ERC-1155's. */
const BALANCE_GETTERS: unknown[] = ["0x70a08231", "0x00fdd58e"];

const namesKept = new WeakMap<Explored, Map<string, NamedGuard>>();

function isAgainstArguments(test: CallerTest): boolean {
  return test.kind === "comparison" ? test.origin === "argument" : !mayBePrivilege(test);
}

/** What is known about each test of the caller that a contract makes. `hints` are accounts that might hold a privilege. */
export async function readGuards(
  view: ChainView,
  contract: Address,
  explored: Explored,
  hints: Address[],
): Promise<Guards> {
  const uses = explored.functions
    .flatMap(({ paths }) => paths)
    .flatMap((path) => testsIn(path).map((test): [CallerTest, FunctionPath] => [test, path]))
    .filter(([test]) => !isAgainstArguments(test));
  const tests = [...new Map(uses.map(([test]) => [idOfTest(test), test])).values()];
  const names = namesKept.get(explored) ?? (await nameGuards(view, contract, tests));
  namesKept.set(explored, names);
  const nameOf = (test: CallerTest): NamedGuard => names.get(idOfTest(test)) as NamedGuard;

  async function findWriters(test: CallerTest): Promise<Writer[]> {
    const { keeper, isInFacts, getter } = nameOf(test);
    if (keeper === contract) return writersOf(test, explored);
    const isOnlySpent = uses.every(
      ([each, path]) => idOfTest(each) !== idOfTest(test) || isConsumed(each, path),
    );
    const isSettled =
      test.kind === "comparison" || isInFacts || isOnlySpent || BALANCE_GETTERS.includes(getter);
    return isSettled ? [] : writersOf(test, await explore(view, keeper));
  }
  const writers = new Map(
    await Promise.all(tests.map(async (test) => [idOfTest(test), await findWriters(test)] as const)),
  );

  async function withHolders(test: CallerTest): Promise<HeldGuard> {
    const { getter: _, ...guard } = nameOf(test);
    if (test.kind === "lookup") {
      const { accounts, ...rest } = await findHolders(
        view,
        test,
        nameOf(test),
        writers.get(idOfTest(test)) ?? [],
        hints,
      );
      return { ...guard, ...rest, holders: accounts };
    }
    const holder = getAddress(test.account);
    const holders = isBurnAddress(holder) || test.account.includes(MADE_UP_MARK) ? [] : [holder];
    return { ...guard, holders, isComplete: test.origin !== "record" && !test.isForwarded, gaps: [] };
  }
  const held = new Map<string, Promise<HeldGuard>>();

  return {
    isPrivilege(test, path) {
      if (isAgainstArguments(test) || BALANCE_GETTERS.includes(nameOf(test).getter)) return false;
      const isRole = test.kind === "lookup" && nameOf(test).isInFacts && !isConsumed(test, path);
      return isRole || isPrivilege(test, path, writers.get(idOfTest(test)) ?? []);
    },
    guardOf(test) {
      const guard = held.get(idOfTest(test)) ?? withHolders(test);
      held.set(idOfTest(test), guard);
      return guard;
    },
  };
}
