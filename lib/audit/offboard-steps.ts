import Papa from "papaparse";
import type { Address } from "viem";
import type { Fact } from "@/lib/model/fact";
import type { SystemName } from "@/lib/model/system-name";
import { noNames } from "@/lib/names/names";
import type { FormValues } from "@/lib/systems/action";
import type { Reading } from "@/lib/systems/read-contract";
import { findSystem } from "@/lib/systems/registry";

/** A form to fill in. One that a system lacks or refuses is skipped, and what it would have removed is reported as left. */
export interface Step {
  system: SystemName;
  action: string;
  values: FormValues;
}

/** Any system's roles go through its member list. Admin roles are exported first, and so are given up last. */
function memberSteps(
  { systems, chainId }: Reading,
  account: Address,
  leaver: Address,
  holds: "yes" | "no",
): Step[] {
  return systems.flatMap(({ name, state }) => {
    const csv = findSystem(name)
      ?.actions.find(({ id }) => id === "import-members")
      ?.exportCsv?.(state, noNames(chainId));
    const rows = Papa.parse<Record<string, string>>(csv ?? "", {
      header: true,
      skipEmptyLines: true,
    }).data.filter((row) => row.Account === leaver);
    return rows.reverse().map((row) => ({
      system: name,
      action: "import-members",
      values: { rows: Papa.unparse([{ ...row, Account: account, Holds: holds }]) },
    }));
  });
}

/** What gives the power to the successor, and what takes it from the leaver. */
function formsFor(
  fact: Fact,
  leaver: Address,
  successor: Address | undefined,
): { give?: [string, FormValues]; take?: [string, FormValues] } {
  const next = successor ?? "";
  if (fact.kind === "setting")
    return {
      give: fact.system === "zodiac-delay" ? ["enable-member", { account: next }] : undefined,
      take: ["disable-member", { account: leaver }],
    };
  if (fact.kind === "member") {
    if (fact.system === "zodiac-roles" && fact.active === false)
      return { take: ["remove-member", { role: fact.role, account: leaver }] };
    return fact.system === "role-manager" ? { take: ["vote-remove-governor", { candidate: leaver }] } : {};
  }
  if (fact.kind !== "control") return {};
  if (fact.system === "safe" && fact.power === "owner")
    return { take: [successor ? "swap-owner" : "remove-owner", { leaving: leaver, owner: next }] };
  if (fact.power === "module")
    return { give: ["enable-module", { module: next }], take: ["disable-module", { module: leaver }] };
  if (fact.power === "pending-owner") return { take: ["cancel-ownership-transfer", {}] };
  if (fact.power === "pending-default-admin") return { take: ["cancel-default-admin-transfer", {}] };
  if (fact.power === "owner") return { take: ["transfer-ownership", { newOwner: next }] };
  const role = /^handler:(.*)/.exec(fact.power)?.[1];
  return role
    ? { give: ["add-handler", { role, account: next }], take: ["remove-handler", { role, account: leaver }] }
    : {};
}

/** Everything is given before anything is taken, and ownership moves last. */
export function stepsFor(
  reading: Reading,
  held: Fact[],
  leaver: Address,
  successor: Address | undefined,
): Step[] {
  const ordered = held.toSorted(
    (left, right) => Number(left.power === "owner") - Number(right.power === "owner"),
  );
  const steps = (which: "give" | "take"): Step[] => {
    const all = ordered.flatMap((fact): Step[] => {
      const form = formsFor(fact, leaver, successor)[which];
      return form ? [{ system: fact.system, action: form[0], values: form[1] }] : [];
    });
    return [...new Map(all.map((step) => [JSON.stringify(step), step])).values()];
  };
  const giving = successor ? [...memberSteps(reading, successor, leaver, "yes"), ...steps("give")] : [];
  const defaults = reading.facts.flatMap((fact): Step[] =>
    fact.kind === "setting" && fact.key === `defaultRole:${leaver}` && successor
      ? [
          {
            system: fact.system,
            action: "set-default-role",
            values: { account: successor, role: String(fact.value) },
          },
        ]
      : [],
  );
  return [...giving, ...defaults, ...memberSteps(reading, leaver, leaver, "no"), ...steps("take")];
}
