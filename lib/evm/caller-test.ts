import { type CallerTest, MADE_UP_MARK } from "./guard-types";

export function idOfTest(test: CallerTest): string {
  return `${test.kind === "comparison" ? test.account : ""} ${test.read?.contract}${test.read?.slot}`;
}

/** False where the caller is tested against what the arguments name, as in `allowance[owner][caller]`. */
export function mayBePrivilege(test: CallerTest): boolean {
  if (test.kind === "comparison") return test.origin === "storage" || test.origin === "code";
  const madeUpKeys = JSON.stringify(test.formula).split(MADE_UP_MARK).length - 1;
  return madeUpKeys === 1;
}
