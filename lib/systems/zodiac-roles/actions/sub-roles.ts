import {
  type Address,
  concat,
  encodeAbiParameters,
  encodeFunctionData,
  getCreate2Address,
  type Hex,
  keccak256,
  parseAbiParameters,
  toHex,
  zeroHash,
} from "viem";
import { modifierAbi, moduleFactoryAbi } from "@/contracts-abi/zodiac";
import { writerFor } from "@/lib/abi/write-call";
import { type Action, FieldError } from "@/lib/kernel/action";
import { addressField, amountField } from "@/lib/kernel/fields";
import { account, listOf, type Sentence, say } from "@/lib/model/sentence";
import { ownerAuthority } from "../../shared/ownership";
import { MULTISEND_SELECTOR, MULTISEND_UNWRAPPER, MULTISENDS, ROLES_2_1_1 } from "../addresses";
import { keyPhrase } from "../keys";
import type { RolesState } from "../state";
import { action, existingRoleField, typedRole, write } from "./fields";

/** Where Zodiac's factory puts a clone. */
function cloneAddress(factory: Address, mastercopy: Address, initializer: Hex, salt: bigint): Address {
  return getCreate2Address({
    from: factory,
    salt: keccak256(concat([keccak256(initializer), toHex(salt, { size: 32 })])),
    bytecode: concat([
      "0x602d8060093d393df3363d3d373d3d3d363d73",
      mastercopy,
      "0x5af43d82803e903d91602b57fd5bf3",
    ]),
  });
}

/** The parent's owner sends the batch, so it must own the new modifier until the last call. */
function initializerFor({ owner, avatar }: RolesState): Hex {
  const wiring = encodeAbiParameters(parseAbiParameters("address, address, address"), [
    owner,
    avatar,
    avatar,
  ]);
  return encodeFunctionData({ abi: modifierAbi, functionName: "setUp", args: [wiring] });
}

function warnings({ deployments, address, attached }: RolesState, notSplit: Address[]): Sentence[] {
  const { mastercopy, unwrapper } = deployments;
  return [
    mastercopy !== ROLES_2_1_1 &&
      say`This chain lacks the patched Roles 2.1.1, so the new modifier runs 2.1.0, which its makers have marked faulty for a flaw in its signature checking.`,
    unwrapper === null && say`This chain has no MultiSend unwrapper, so sub-roles cannot send batches.`,
    unwrapper !== null &&
      unwrapper !== MULTISEND_UNWRAPPER &&
      say`This chain lacks the current MultiSend unwrapper, so the legacy one is used.`,
    unwrapper !== null &&
      notSplit.length > 0 &&
      say`${account(address)} has no unwrapper for ${listOf(notSplit.map(account))}, so it judges a sub-role's batch sent that way as a single delegatecall.`,
    attached === false &&
      say`${account(address)} is not enabled on its target, so sub-roles can do nothing yet.`,
  ].filter((note) => note !== false);
}

export const createSubRoles: Action<RolesState> = action({
  id: "create-sub-roles",
  title: "Create a sub-roles modifier",
  summary: "Let another owner hand out parts of one role, and never more than that role allows.",
  group: "Sub-roles",
  fields: (state, typed) => ({
    role: {
      ...existingRoleField(state),
      label: "Parent role",
      help: "Every call of a sub-role must also pass this role.",
    },
    owner: addressField("Owner of the new modifier", {
      help: "It creates the sub-roles and chooses their members, so it can itself do all that the parent role may.",
      suggest: typedRole(state, typed.role)?.members,
    }),
    salt: amountField("Salt", {
      help: "Any number not used before. It decides the new modifier's address.",
      // The count tells apart two modifiers that one batch creates.
      initial: String(state.now * 1000 + state.modules.length),
    }),
  }),
  authority: ownerAuthority,
  plan(state, { role, owner, salt }) {
    const { factory, mastercopy, unwrapper } = state.deployments;
    if (!factory || !mastercopy)
      throw new FieldError(
        "role",
        `This chain lacks Zodiac's ${factory ? "Roles mastercopy" : "module factory"}, so no modifier can be created.`,
      );
    if (role === zeroHash)
      throw new FieldError("role", "The contract refuses every call under the zero key.");
    const parent = state.address;
    const initializer = initializerFor(state);
    const child = cloneAddress(factory, mastercopy, initializer, salt);
    if (child === parent || state.modules.includes(child) || state.defaultRoles[child])
      throw new FieldError("salt", "This salt has been used already. Choose another.");
    const split = state.unwrappers
      .filter(({ selector }) => selector === MULTISEND_SELECTOR)
      .map(({ to }) => to);
    const unwrapping = unwrapper
      ? [...new Set([...MULTISENDS, ...split])].map((to) =>
          write(child, "setTransactionUnwrapper", [to, MULTISEND_SELECTOR, unwrapper]),
        )
      : [];
    return {
      created: [child],
      calls: [
        writerFor(moduleFactoryAbi)(factory, "deployModule", [mastercopy, initializer, salt]),
        write(parent, "enableModule", [child]),
        ...unwrapping,
        write(parent, "setDefaultRole", [child, role]),
        write(parent, "assignRoles", [child, [role], [true]]),
        write(child, "setTarget", [parent]),
        ...(owner === state.owner ? [] : [write(child, "transferOwnership", [owner])]),
      ],
      notes: [
        say`The new modifier will be at ${account(child)}. It acts for ${account(state.avatar)} as a member of ${keyPhrase(role)}, which is also its default role, since a modifier cannot name one. ${account(owner)} can then give anyone any part of ${keyPhrase(role)}.`,
        ...warnings(
          state,
          MULTISENDS.filter((to) => !split.includes(to)),
        ),
      ],
    };
  },
});
