import type { CallerTest, ExploredFunction, FunctionPath, Gate, GateWay } from "@/lib/evm/guard-types";
import type { Access } from "./types";

export type PrivilegeTest = (test: CallerTest, path: FunctionPath) => boolean;

export interface Classified {
  access: Access;
  note?: string;
  /** The paths on which privileged callers are sought, each with the gates that they must pass by themselves. */
  guardedPaths: { path: FunctionPath; gates: Gate[] }[];
  /** Every other way through the function was looked at. */
  isThorough: boolean;
}

const NOTES = {
  unclear: "It tests its caller in a way that Ambit could not follow.",
  exhausted: "It is too long to follow to its end.",
  stuck: "Ambit found no arguments with which it passes.",
  state: "It refuses every caller in the contract's present state, as a pause does.",
  signature: "It asks for the signature of a particular account.",
  conditional: "Its arguments must pass other checks, such as a signature or an existing record.",
  mixed: "Some arguments need a privileged caller, and others do not.",
  spent: "It can run only once, and has run.",
};

function undecided(reason: keyof typeof NOTES): Pick<Classified, "access" | "note"> {
  return { access: "undecided", note: NOTES[reason] };
}

/** For a function that no privilege guards. It counts as open or scoped only if a run got to its end. */
function withoutPrivilege(paths: FunctionPath[], hasGates: boolean): Pick<Classified, "access" | "note"> {
  const [first] = paths as [FunctionPath];
  const isOpaque = ({ gates }: FunctionPath): boolean =>
    gates.some(({ ways }) => ways.every(({ tests }) => tests.length === 0));
  if (paths.some(isOpaque)) return undecided("unclear");
  if (first.ending === "refused") return { access: "closed", note: "It always reverts." };
  if (first.ending !== "passed") return undecided(first.ending);
  const kinds = first.obstacles.map(({ kind }) => kind);
  if (kinds.includes("signature")) return undecided("signature");
  if (hasGates) return { access: "scoped" };
  if (kinds.includes("state")) return undecided("state");
  return { access: "open", ...(kinds.length > 0 && { note: NOTES.conditional }) };
}

export function classify({ paths, isSpent }: ExploredFunction, isPrivilege: PrivilegeTest): Classified {
  if (isSpent) return { access: "closed", note: NOTES.spent, guardedPaths: [], isThorough: true };
  const needsPrivilege =
    (path: FunctionPath) =>
    ({ tests }: GateWay): boolean =>
      tests.some((test) => isPrivilege(test, path));
  const withGates = (
    list: FunctionPath[],
    isWanted: (ways: GateWay[], path: FunctionPath) => boolean,
  ): Classified["guardedPaths"] =>
    list
      .map((path) => ({ path, gates: path.gates.filter(({ ways }) => isWanted(ways, path)) }))
      .filter(({ gates }) => gates.length > 0);
  const admitsPrivileged = (ways: GateWay[], path: FunctionPath): boolean => ways.some(needsPrivilege(path));
  const admitsOnlyPrivileged = (ways: GateWay[], path: FunctionPath): boolean =>
    admitsPrivileged(ways, path) && ways.every((way) => way.tests.length === 0 || needsPrivilege(path)(way));

  const real = paths.filter(({ isHypothetical }) => !isHypothetical);
  const guardedPaths = withGates(real, admitsOnlyPrivileged);
  const isThorough = paths.every(
    ({ ending, gates }) => !["exhausted", "unclear"].includes(ending) || gates.length > 0,
  );
  if (guardedPaths.length === 0) {
    const hasGates = paths.some(({ gates }) => gates.length > 0);
    const verdict = withoutPrivilege(paths, hasGates);
    return {
      ...verdict,
      guardedPaths: verdict.access === "scoped" ? withGates(real, admitsPrivileged) : [],
      isThorough: false,
    };
  }
  const isOpenForSome = real.some(
    (path) =>
      path.ending === "passed" &&
      path.hasEffects &&
      path.obstacles.every(({ kind }) => kind === "input") &&
      !guardedPaths.some((guarded) => guarded.path === path),
  );
  return isOpenForSome
    ? { access: "scoped", note: NOTES.mixed, guardedPaths, isThorough: false }
    : { access: "guarded", guardedPaths, isThorough };
}
