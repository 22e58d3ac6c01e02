import type { Address } from "viem";
import { modifierAbi } from "@/contracts-abi/zodiac";
import { writerFor } from "@/lib/abi/write-call";
import { type Action, actionsFor, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField } from "@/lib/kernel/fields";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { entryBefore, SENTINEL } from "../modules";
import { ownerAuthority } from "../ownership";
import { enabledMember, type ModifierState } from "./modifier";

const write = writerFor(modifierAbi);

/** What enabling and disabling a member mean on one kind of modifier. */
export interface Membership<State> {
  /** Accounts that are known to the modifier, enabled or not. */
  known(state: State): Address[];
  /** Being enabled gives access by itself, as on a Delay, and does not merely activate roles. */
  isPowerItself?: true;
  onEnable(state: State, member: Address): Sentence;
  onDisable(state: State, member: Address): Sentence;
}

export function modifierActions<State extends ModifierState>(membership: Membership<State>): Action<State>[] {
  const action = actionsFor<State>();
  return [
    action({
      id: "enable-member",
      title: "Enable a member",
      summary: "Let an account use the modifier.",
      group: "Members",
      grants: (fact, member) =>
        membership.isPowerItself && enabledMember(fact) ? [{ account: member }] : [],
      fields: (state) => ({
        account: addressField("Account", {
          suggest: [...new Set(membership.known(state))].filter((each) => !state.modules.includes(each)),
        }),
      }),
      authority: ownerAuthority,
      plan(state, { account: member }) {
        if (member === SENTINEL) throw new FieldError("account", "This address is reserved by the modifier.");
        if (state.modules.includes(member)) return { calls: [] };
        return {
          calls: [write(state.address, "enableModule", [member])],
          notes: [membership.onEnable(state, member)],
        };
      },
    }),
    action({
      id: "disable-member",
      title: "Disable a member",
      summary: "Block an account until it is enabled again.",
      group: "Members",
      revokes(fact) {
        const member = enabledMember(fact);
        return member && [{ account: member }];
      },
      fields: (state) => ({ account: accountChoiceField("Account", state.modules) }),
      authority: ownerAuthority,
      plan: (state, { account: member }) => ({
        calls: [write(state.address, "disableModule", [entryBefore(state.modules, member), member])],
        notes: [membership.onDisable(state, member)],
      }),
    }),
    action({
      id: "set-avatar",
      title: "Set the avatar",
      summary: "Name the account for which members act.",
      group: "Set-up",
      fields: (state) => ({ avatar: addressField("Avatar", { initial: state.avatar }) }),
      authority: ownerAuthority,
      plan(state, { avatar }) {
        if (avatar === state.avatar) return { calls: [] };
        return {
          calls: [write(state.address, "setAvatar", [avatar])],
          notes: [
            say`Calls still go to ${account(state.target)}, the target. Wherever a condition asks for the avatar, it will accept ${account(avatar)} in place of ${account(state.avatar)}.`,
          ],
        };
      },
    }),
    action({
      id: "set-target",
      title: "Set the target",
      summary: "Choose the Safe or modifier to which calls are passed on.",
      group: "Set-up",
      fields: (state) => ({
        target: addressField("Target", { initial: state.target, suggest: [state.avatar] }),
      }),
      authority: ownerAuthority,
      plan(state, { target }) {
        if (target === state.address) throw new FieldError("target", "A modifier cannot be its own target.");
        if (target === state.target) return { calls: [] };
        return {
          calls: [write(state.address, "setTarget", [target])],
          notes: [
            say`Members can do nothing unless ${account(target)} has enabled this modifier. Any limits that ${account(state.target)} sets no longer apply.`,
          ],
        };
      },
    }),
  ];
}
