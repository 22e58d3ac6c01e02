import { zeroAddress } from "viem";
import { mayBePrivilege } from "@/lib/evm/caller-test";
import {
  type CallerTest,
  type Exploration,
  type FunctionPath,
  type LocatedSlot,
  MADE_UP_MARK,
  type PathWrite,
} from "@/lib/evm/guard-types";

/** A path that gives an account an entry in a mapping, or raises it. */
export interface Writer {
  path: FunctionPath;
  /** `holder`: it spends the caller's own entry of the same mapping, as a transfer does. */
  by: "privileged" | "holder" | "anyone";
}

export function testsIn({ gates }: FunctionPath): CallerTest[] {
  return gates.flatMap(({ ways }) => ways.flatMap(({ tests }) => tests));
}

/** Whether the function changes the very entry that it asks for, as a transfer changes its sender's balance. */
export function isConsumed(test: CallerTest, { writes }: FunctionPath): boolean {
  const { read } = test;
  return (
    test.kind === "lookup" &&
    writes.some(({ contract, slot }) => contract === read?.contract && slot === read.slot)
  );
}

/** Whether a slot belongs to the variable that a test reads. Keys that are accounts, or that arguments choose, may differ. */
function isInVariableOf(test: CallerTest, { contract, path }: LocatedSlot): boolean {
  const { read } = test;
  if (
    read?.contract !== contract ||
    read.path.root !== path.root ||
    read.path.steps.length !== path.steps.length
  )
    return false;
  const hasAnyKey = test.kind === "comparison" || test.hasArgumentKey;
  return read.path.steps.every(({ key, offset }, index) => {
    const other = path.steps[index];
    return offset === other?.offset && (hasAnyKey || key === other.key || key?.includes(MADE_UP_MARK));
  });
}

/** A flag may share its slot with an address, so a write there counts only if it replaces that address. */
export function changesGuard(test: CallerTest, write: PathWrite): boolean {
  if (!isInVariableOf(test, write)) return false;
  if (test.kind === "lookup" || write.after.includes(MADE_UP_MARK)) return true;
  return test.account !== zeroAddress && !write.after.includes(test.account.slice(2));
}

function writerKind(test: CallerTest, path: FunctionPath): Writer["by"] {
  const isPrivileged = path.gates.some(({ ways }) =>
    ways.every(
      ({ tests }) =>
        tests.length === 0 || tests.some((each) => mayBePrivilege(each) && !isConsumed(each, path)),
    ),
  );
  // What the state or a signature keeps a stranger from, such as a spent initializer, is not open to it either.
  if (isPrivileged || path.obstacles.some(({ kind }) => kind !== "input")) return "privileged";
  return testsIn(path).some(({ read }) => read && isInVariableOf(test, read)) ? "holder" : "anyone";
}

export function writersOf(test: CallerTest, { functions }: Exploration): Writer[] {
  return functions
    .flatMap(({ paths }) => paths)
    .filter((path) => {
      const asked = new Set(testsIn(path).map(({ read }) => read?.slot));
      return path.writes.some(
        (write) =>
          isInVariableOf(test, write) && BigInt(write.after) > BigInt(write.before) && !asked.has(write.slot),
      );
    })
    .map((path) => ({ path, by: writerKind(test, path) }));
}

/**
 * Whether passing a test is a privilege, or only a matter of the caller's own arguments or assets. That depends on
 * who can come by an entry: anyone can get a balance, but only an admin can give a quota or a role.
 */
export function isPrivilege(test: CallerTest, path: FunctionPath, writers: Writer[]): boolean {
  if (test.kind === "comparison" && test.origin !== "record") return mayBePrivilege(test);
  if (test.kind === "lookup" && !mayBePrivilege(test)) return false;
  if (test.kind === "lookup" && !isConsumed(test, path)) return !writers.some(({ by }) => by === "anyone");
  return writers.length > 0 && writers.every(({ by }) => by === "privileged");
}
