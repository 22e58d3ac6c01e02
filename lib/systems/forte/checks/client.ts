import type { Check, Observation } from "@/lib/kernel/system";
import { account, say } from "@/lib/model/sentence";
import type { ClientState } from "../state";

function unchecked({ address, engine, engineKind, governance }: ClientState): Observation[] {
  const evidence = { engine };
  if (engineKind === "no-code")
    return [
      {
        severity: "critical",
        text: say`${account(address)} asks ${account(engine)}, where there is no contract, so its checked calls revert.`,
        evidence,
        remedy: "Check the engine's address and the chain.",
      },
    ];
  if (engineKind === "none")
    return [
      {
        severity: "medium",
        text: say`${account(address)} asks no rules engine, so no policy checks it.`,
        evidence,
        remedy: "Set its engine, unless this is meant.",
      },
    ];
  if (governance?.contracts[0]?.policyIds.length === 0)
    return [
      {
        severity: "medium",
        text: say`${account(address)} has no policy on ${account(engine)}, so every call passes.`,
        evidence,
        remedy: "Apply a policy, unless this is meant.",
      },
    ];
  return [];
}

export const clientChecks: Check<ClientState>[] = [
  { code: "no-policy-in-force", title: "No engine or no policy", run: unchecked },
  {
    code: "open-engine-setter",
    title: "Engine that anyone can replace",
    run: ({ address, anyoneControls }) =>
      anyoneControls
        ? [
            {
              severity: "critical",
              text: say`Any account can set the rules engine of ${account(address)}, and so switch off its policies or freeze it.`,
              evidence: {},
              remedy: "The contract must override setRulesEngineAddress with an access check.",
            },
          ]
        : [],
  },
];
