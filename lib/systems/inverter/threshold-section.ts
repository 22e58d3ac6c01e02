import { type Address, type Hex, maxUint256 } from "viem";
import { parsedBy } from "@/lib/kernel/fields";
import { type Correction, type Section, sectionsFor } from "@/lib/kernel/section";
import { integerSchema, integerValue, keyFor, mappingSchema } from "@/lib/kernel/section-values";
import { addressSchema } from "@/lib/model/schemas";
import { account, amount, say } from "@/lib/model/sentence";
import { adminOf, write } from "./actions/shared";
import { parseRole, roleTexts } from "./role-ids";
import { type InverterState, roleInWords, roleOf } from "./state";

/** Only the threshold: the `members` key then grants the role to the token. */
function correct(state: InverterState, role: Hex, token: Address, wanted: bigint | undefined): Correction[] {
  const stored = roleOf(state, role).thresholds?.[token] ?? "0";
  if (String(wanted ?? 0) === stored) return [];
  const differences = [
    say`The threshold of ${account(token)} for ${roleInWords(state, role)} is ${amount(stored, token)}, and the file ${wanted ? say`says ${amount(wanted, token)}` : "has none"}`,
  ];
  const remedy = wanted
    ? {
        calls: [write(state.address, "setThreshold", [role, token, wanted])],
        authority: adminOf(state, { role }),
      }
    : { refusal: "Give it one, or take the token out of the role's members." };
  return [{ differences, phase: wanted ? "grant" : "revoke", remedy }];
}

const gatedRoles = ({ roles }: InverterState): InverterState["roles"] =>
  roles.filter(({ thresholds }) => thresholds);

export const thresholdSection: Section<InverterState> = sectionsFor<InverterState>()({
  shape: {
    thresholds: mappingSchema(
      parsedBy(parseRole),
      mappingSchema(addressSchema, integerSchema(1n, maxUint256)),
    ).describe("By token-gated role and token, the least balance that gives the role."),
  },
  available: ({ canGate }) => canGate,
  snapshot(state) {
    const texts = roleTexts(state);
    const entries = gatedRoles(state).map(({ id, members, thresholds }): [string, object] => {
      const set = members.filter((token) => BigInt(thresholds?.[token] ?? 0) > 0n);
      return [
        keyFor(texts[id] ?? id, id, parseRole),
        new Map(set.map((token) => [token, integerValue(thresholds?.[token] ?? "0")])),
      ];
    });
    return { thresholds: new Map(entries) };
  },
  // A threshold in force is part of a `member` fact, and has no fact of its own.
  covers: () => false,
  compare: (state, { thresholds }) =>
    [...new Set([...gatedRoles(state).map(({ id }) => id), ...thresholds.keys()])].flatMap((role) => {
      const { members, thresholds: stored } = roleOf(state, role);
      const listed = thresholds.get(role) ?? new Map<Address, bigint>();
      const tokens = new Set([...(stored ? members : []), ...listed.keys()]);
      return [...tokens].flatMap((token) => correct(state, role, token, listed.get(token)));
    }),
});
