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
function withoutPrivilege(paths: FunctionPath[]): Pick<Classified, "access" | "note"> {
  const [first] = paths as [FunctionPath];
  const isOpaque = ({ gates }: FunctionPath): boolean =>
    gates.some(({ ways }) => ways.every(({ tests }) => tests.length === 0));
  if (paths.some(isOpaque)) return undecided("unclear");
  if (first.ending === "refused") return { access: "closed", note: "It always reverts." };
  if (first.ending !== "passed") return undecided(first.ending);
  const kinds = first.obstacles.map(({ kind }) => kind);
  if (kinds.includes("signature")) return undecided("signature");
  if (paths.some(({ gates }) => gates.length > 0)) return { access: "scoped" };
  if (kinds.includes("state")) return undecided("state");
  return { access: "open", ...(kinds.length > 0 && { note: NOTES.conditional }) };
}

/** The paths that have gates of the wanted kind, each with those gates. */
function withGates(
  paths: FunctionPath[],
  isWanted: (gate: Gate, path: FunctionPath) => boolean,
): Classified["guardedPaths"] {
  return paths
    .map((path) => ({ path, gates: path.gates.filter((gate) => isWanted(gate, path)) }))
    .filter(({ gates }) => gates.length > 0);
}

function isLeftOpen({ ending }: FunctionPath): boolean {
  return ending === "exhausted" || ending === "unclear";
}

export function classify(
  { paths, isSpent, hasUntriedBranches }: ExploredFunction,
  isPrivilege: PrivilegeTest,
): Classified {
  if (isSpent) return { access: "closed", note: NOTES.spent, guardedPaths: [], isThorough: true };
  const needsPrivilege = ({ tests }: GateWay, path: FunctionPath): boolean =>
    tests.some((test) => isPrivilege(test, path));
  const admitsPrivileged = ({ ways }: Gate, path: FunctionPath): boolean =>
    ways.some((way) => needsPrivilege(way, path));
  const admitsOnlyPrivileged = (gate: Gate, path: FunctionPath): boolean =>
    !gate.isPartial &&
    admitsPrivileged(gate, path) &&
    gate.ways.every((way) => way.tests.length === 0 || needsPrivilege(way, path));

  const real = paths.filter(({ isHypothetical }) => !isHypothetical);
  const guardedPaths = withGates(real, admitsOnlyPrivileged);
  const unguarded = real.filter((path) => !guardedPaths.some((guarded) => guarded.path === path));
  // A guard on a side branch says nothing about a main path that could not be followed.
  const isMainPathUnknown = unguarded[0] === paths[0] && paths[0]?.ending !== "passed";
  if (guardedPaths.length === 0 || isMainPathUnknown) {
    const verdict = withoutPrivilege(paths);
    const privileged = verdict.access === "scoped" ? withGates(real, admitsPrivileged) : [];
    return { ...verdict, guardedPaths: privileged, isThorough: false };
  }
  const isOpenForSome = unguarded.some(
    ({ ending, hasEffects, obstacles }) =>
      ending === "passed" && hasEffects && obstacles.every(({ kind }) => kind === "input"),
  );
  return isOpenForSome
    ? { access: "scoped", note: NOTES.mixed, guardedPaths, isThorough: false }
    : { access: "guarded", guardedPaths, isThorough: !hasUntriedBranches && !unguarded.some(isLeftOpen) };
}
