import { type Address, type Hex, toFunctionSignature } from "viem";
import { upgradeSelectors } from "@/contracts-abi/proxy";
import { parameterList } from "@/lib/abi/signature";
import { isKept, sharedRead } from "@/lib/chain/shared-reads";
import type { ChainView, Gap } from "@/lib/chain/view";
import { type ExploredFunction, FALLBACK_SELECTOR } from "@/lib/evm/guard-types";
import { EVM_LIMITS } from "@/lib/evm/limits";
import { heavyWork } from "@/lib/load/heavy-work";
import { isAmbitError } from "@/lib/model/errors";
import { plural } from "@/lib/model/format";
import { abiInTime } from "@/lib/names/contract-abi";
import { proveCallers } from "./callers";
import { classify } from "./classify";
import { type Explored, explore, namedFunction } from "./explore";
import { type Guards, readGuards } from "./guards";
import { selectorsOf } from "./survey";
import type { FunctionAccess, FunctionTable } from "./types";
import { changesGuard, isConsumed, testsIn } from "./writers";

type Rows = Pick<FunctionTable, "functions" | "gaps">;

const FALLBACK_NOTE = "This is its fallback, which answers any selector that is not listed.";
const UNLISTED_CALLERS = "Not all who pass their guards can be listed.";

export function isAboutUnlistedCallers({ reason }: Gap): boolean {
  return reason === UNLISTED_CALLERS;
}

function fullControlTest(explored: Explored, { isPrivilege }: Guards): (fn: ExploredFunction) => boolean {
  const guards = explored.functions
    .flatMap(({ paths }) => paths)
    .flatMap((path) => testsIn(path).filter((test) => isPrivilege(test, path) && !isConsumed(test, path)));
  const codeSlots = new Set(explored.codeSlots.map(({ contract, slot }) => contract + slot));
  return ({ selector, paths }) =>
    upgradeSelectors.includes(selector) ||
    paths.some(
      ({ callsAnything, writes }) =>
        callsAnything ||
        writes.some(
          (write) =>
            codeSlots.has(write.contract + write.slot) || guards.some((test) => changesGuard(test, write)),
        ),
    );
}

function gapsIn(address: Address, functions: FunctionAccess[], { selectors, leftOut }: Explored): Gap[] {
  const count = (isCounted: (fn: FunctionAccess) => boolean): number => functions.filter(isCounted).length;
  const [undecided, unlisted] = [
    count(({ access }) => access === "undecided"),
    count(({ access, callersComplete }) => access === "guarded" && !callersComplete),
  ];
  const gaps: [boolean, string, string][] = [
    [
      undecided > 0,
      `who may call ${plural(undecided, "function")} of ${address}`,
      "Running the code did not decide it.",
    ],
    [unlisted > 0, `further callers of ${plural(unlisted, "function")} of ${address}`, UNLISTED_CALLERS],
    [
      leftOut.functions.length > 0,
      `${plural(leftOut.functions.length, "function")} of ${address}`,
      `At most ${EVM_LIMITS.functions} are run.`,
    ],
    [
      selectors.isUnlisted,
      `further functions that ${address} may delegate`,
      "It keeps them in a table that it does not list.",
    ],
  ];
  return gaps.flatMap(([applies, part, reason]) => (applies ? [{ part, reason }] : []));
}

async function analyse(view: ChainView, address: Address, hints: Address[]): Promise<Rows> {
  const [explored, { abi }] = await Promise.all([explore(view, address), abiInTime(view, address)]);
  const known = await readGuards(view, address, explored, hints);
  const sought = explored.functions.map((each) => ({
    explored: each,
    classified: classify(each, known.isPrivilege),
    hasTriedAllIds: each.hasTriedIds && explored.leftOut.ids === 0,
  }));
  const proven = await proveCallers(view, address, sought, known);
  const isFullControl = fullControlTest(explored, known);
  const nameOf = (selector: Hex): Pick<FunctionAccess, "selector" | "signature" | "arguments"> => {
    const fn = namedFunction(abi, selector);
    const signature = fn && toFunctionSignature(fn);
    const inferred = explored.selectors.functions.find((each) => each.selector === selector)?.arguments ?? "";
    return { selector, signature, arguments: fn ? parameterList(fn.inputs) : inferred };
  };
  const functions = sought.map(({ explored: fn, classified: { access, note } }, index): FunctionAccess => {
    const { guards = [], callers = [], isComplete = false } = proven[index] ?? {};
    return {
      ...nameOf(fn.selector),
      access,
      note: fn.selector === FALLBACK_SELECTOR ? `${FALLBACK_NOTE} ${note ?? ""}`.trim() : note,
      guards: guards.map(({ holders: _holders, gaps: _gaps, ...guard }) => guard),
      callers,
      callersComplete: access === "closed" || (access === "guarded" && isComplete),
      isFullControl: isFullControl(fn),
    };
  });
  const unread = proven.flatMap(({ guards }) => guards.flatMap(({ gaps }) => gaps));
  return { functions, gaps: [...new Set(unread), ...gapsIn(address, functions, explored)] };
}

/** A contract that meets a limit of the local EVM still lists its functions, all undecided. */
async function analyseOrGiveUp(view: ChainView, address: Address, hints: Address[]): Promise<Rows> {
  try {
    return await analyse(view, address, hints);
  } catch (error) {
    if (!isAmbitError(error) || error.code !== "evm-limit") throw error;
    const functions = (await selectorsOf(view, address)).functions.map(
      ({ selector, arguments: types }): FunctionAccess => ({
        selector,
        arguments: types,
        access: "undecided",
        guards: [],
        callers: [],
        callersComplete: false,
        isFullControl: false,
      }),
    );
    return { functions, gaps: [{ part: `who may call the functions of ${address}`, reason: error.message }] };
  }
}

/** Who may call each writing function. `hints` are further accounts to try where a mapping's holders cannot be listed. */
export async function readFunctions(
  view: ChainView,
  address: Address,
  hints: Address[] = [],
): Promise<FunctionTable> {
  const isContract = (await view.code(address)) !== "0x";
  if (!isContract) return { address, block: view.block, functions: [], gaps: [] };
  const question = `functions ${address} ${hints}`;
  const read = (): Promise<Rows> =>
    sharedRead(
      view,
      question,
      () => analyseOrGiveUp(view, address, hints),
      ({ functions, gaps }) => (gaps.some(({ pending }) => pending) ? undefined : 5 * functions.length),
    );
  return { address, block: view.block, ...(await (isKept(view, question) ? read() : heavyWork(read))) };
}
