import type { Address } from "viem";
import { z } from "zod";
import { parsedBy } from "@/lib/kernel/fields";
import { Commented, type Correction, remedyByForm, type Section, sectionsFor } from "@/lib/kernel/section";
import { mappingSchema } from "@/lib/kernel/section-values";
import type { Decimal } from "@/lib/model/call";
import { formatDuration } from "@/lib/model/format";
import { addressSchema } from "@/lib/model/schemas";
import { account, quote, say } from "@/lib/model/sentence";
import { parseDuration } from "../shared/duration-field";
import { memberChanges, memberDifference, membersSchema } from "../shared/member-section";
import { parseRole } from "./actions/fields";
import { memberActions } from "./actions/members";
import { ADMIN_ROLE, type ManagerState, type Member, roleIn } from "./state";
import { roleWords } from "./words";

/** A change that is under way takes effect by itself, so no call is left to make. */
const finalDelay = ({ delay }: Member): bigint => BigInt((delay.next ?? delay).seconds);
const roleKey = (id: Decimal): string => (id === ADMIN_ROLE ? "ADMIN_ROLE" : id);

function assign(state: ManagerState, role: Decimal, member: Address, delay?: bigint): Correction["remedy"] {
  const values = { role, account: member, delay: `${delay} seconds`, schedule: "false" };
  return remedyByForm(memberActions, delay === undefined ? "revoke-role" : "grant-role", state, values);
}

export const managerMemberSection: Section<ManagerState> = sectionsFor<ManagerState>()({
  shape: {
    members: membersSchema(parseRole),
    executionDelays: z.optional(
      mappingSchema(parsedBy(parseRole), mappingSchema(addressSchema, parsedBy(parseDuration))).describe(
        'By role and member, as in "2 days". A member that is not listed has no delay.',
      ),
    ),
  },
  snapshot({ roles }) {
    const held = roles.filter(({ members }) => members.length > 0);
    const delays = held.flatMap(({ id, members }): [string, object][] => {
      const delayed = members.filter((member) => finalDelay(member) > 0n);
      const entries = delayed.map((member) => [member.account, formatDuration(finalDelay(member))] as const);
      return delayed.length > 0 ? [[roleKey(id), new Map(entries)]] : [];
    });
    const members = held.map(({ id, label, members }): [string, Commented] => [
      roleKey(id),
      new Commented(
        members.map((member) => member.account),
        label ? [say`labelled ${quote(label)}`] : [],
      ),
    ]);
    return { members: new Map(members), executionDelays: delays.length > 0 ? new Map(delays) : undefined };
  },
  covers: (fact) => fact.kind === "member",
  compare(state, { members, executionDelays }, sender) {
    const delayOf = (role: Decimal, member: Address): bigint => executionDelays?.get(role)?.get(member) ?? 0n;
    const held = state.roles.flatMap(({ id, members }) =>
      members.map((member) => ({ role: id, account: member.account })),
    );
    const changes = memberChanges(held, members).map(
      ({ role, account: member, holds }): Correction => ({
        differences: [memberDifference(member, holds, roleWords(role, state))],
        phase: holds ? "grant" : "revoke",
        demotesSender: !holds && member === sender,
        remedy: assign(state, role, member, holds ? delayOf(role, member) : undefined),
      }),
    );
    const retimed = [...members].flatMap(([role, listed]) =>
      roleIn(state, role).members.flatMap((member): Correction[] => {
        const [has, wants] = [finalDelay(member), delayOf(role, member.account)];
        if (has === wants || !listed.includes(member.account)) return [];
        const text = say`${account(member.account)} waits ${formatDuration(has)} as ${roleWords(role, state)}, and the file says ${formatDuration(wants)}`;
        const remedy = assign(state, role, member.account, wants);
        return [{ differences: [text], phase: "change", demotesSender: member.account === sender, remedy }];
      }),
    );
    return [...changes, ...retimed];
  },
});
