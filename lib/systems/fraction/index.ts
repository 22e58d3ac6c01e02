import { reachByPower } from "@/lib/kernel/powers";
import type { ChangeCheck, Check, System } from "@/lib/kernel/system";
import { isBurnAddress } from "@/lib/model/address";
import type { Statement } from "@/lib/model/fact";
import { account, say } from "@/lib/model/sentence";
import { textRole } from "../shared/text-role";
import { fractionAbi, fractionEvents } from "./abi";
import { fractionActions, fractionMembers } from "./actions";
import { explainFractionCall, explainFractionRevert } from "./explain";
import { payoutOf } from "./packets";
import { detectFraction, readFraction } from "./read";
import { type FractionState, PLATFORM, roleInWords, roleKey } from "./state";

function facts({ admin, forwarder, roles, handlers, packets }: FractionState): Statement[] {
  const stated: Statement[] = roles.flatMap((role) =>
    role.members.map((member) => ({
      kind: "member",
      role: roleKey(role),
      account: member,
      ...(role.campaign !== PLATFORM && { campaign: role.campaign }),
      text: say`${account(member)} holds ${roleInWords(role)}`,
    })),
  );
  if (admin)
    stated.push({
      kind: "control",
      power: "admin",
      account: admin,
      text: say`${account(admin)} is the admin, which grants every role and appoints handlers`,
    });
  if (forwarder)
    stated.push({
      kind: "control",
      power: "trusted-forwarder",
      account: forwarder,
      text: say`${account(forwarder)} is the trusted forwarder`,
    });
  for (const { id, account: handler } of handlers)
    stated.push({
      kind: "control",
      power: `handler:${id}`,
      account: handler,
      text: say`${account(handler)} grants and revokes ${textRole(id)}, on the platform and in every campaign`,
    });
  for (const { campaign, parts } of packets)
    stated.push({
      kind: "setting",
      key: `rewardPacket:${campaign}`,
      value: parts,
      text: say`A reward packet of campaign ${campaign} is ${payoutOf(parts, 1n)}`,
    });
  return stated;
}

const checks: Check<FractionState>[] = [
  {
    code: "no-admin",
    title: "No admin left",
    run: ({ admin }) =>
      admin && isBurnAddress(admin)
        ? [
            {
              severity: "high",
              text: say`The admin is ${account(admin)}, which nobody controls.`,
              evidence: { admin },
              remedy: "Only an upgrade by the diamond's owner can name another.",
            },
          ]
        : [],
  },
  {
    code: "trusted-forwarder",
    title: "A forwarder that can act as anyone",
    run: ({ forwarder }) =>
      forwarder
        ? [
            {
              severity: "medium",
              text: say`${account(forwarder)} is trusted to say who sends a call. Unless its code checks signatures, it can act as the admin.`,
              evidence: { forwarder },
              remedy: "Review the forwarder's code, and who can upgrade it.",
            },
          ]
        : [],
  },
];

const adminHandedOver: ChangeCheck<FractionState> = {
  code: "one-step-handover",
  run: (before, { admin }) =>
    admin && admin !== before.admin
      ? [
          {
            severity: "high",
            text: say`${account(admin)} becomes the only admin at once, without accepting.`,
            evidence: { admin },
            remedy: "Check that this address can send transactions on this chain.",
          },
        ]
      : [],
};

export const fraction: System<FractionState> = {
  name: "fraction",
  title: "Fraction access control",
  events: fractionEvents,
  abi: fractionAbi,
  detect: detectFraction,
  read: readFraction,
  facts,
  explain: explainFractionCall,
  explainRevert: explainFractionRevert,
  powers: { reach: reachByPower({ limited: /^handler:/ }) },
  actions: fractionActions,
  sections: [fractionMembers],
  checks,
  changeChecks: [adminHandedOver],
};
