import type { ChangeCheck, Check } from "@/lib/kernel/system";
import { type AnyForteState, isClient, isEngine } from "../state";
import { adminChecks } from "./admins";
import { engineChangeChecks } from "./changes";
import { clientChecks } from "./client";
import { policyChecks } from "./policies";

export const forteChecks: Check<AnyForteState>[] = [
  ...[...policyChecks, ...adminChecks].map(
    (check): Check<AnyForteState> => ({
      ...check,
      applies: (state) => isEngine(state) || (isClient(state) && state.governance !== null),
      run(state) {
        const engine = isClient(state) ? state.governance : state;
        return engine && isEngine(engine) ? check.run(engine) : [];
      },
    }),
  ),
  ...clientChecks.map(
    (check): Check<AnyForteState> => ({
      ...check,
      applies: isClient,
      run: (state) => (isClient(state) ? check.run(state) : []),
    }),
  ),
];

export const forteChangeChecks: ChangeCheck<AnyForteState>[] = engineChangeChecks.map(({ code, run }) => ({
  code,
  run: (before, after) => (isEngine(before) && isEngine(after) ? run(before, after) : []),
}));
