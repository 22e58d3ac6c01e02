import { type Address, maxUint256 } from "viem";
import { type Action, type Field, FieldError, type FormValues } from "@/lib/kernel/action";
import { addressField, amountField, parsedBy } from "@/lib/kernel/fields";
import { addressSchema } from "@/lib/model/schemas";
import { account, say } from "@/lib/model/sentence";
import { durationField } from "../../shared/duration-field";
import { ownerAuthority } from "../../shared/ownership";
import { allowanceUnits } from "../allowance-units";
import { anything, lessThan, oneOf, theAvatar, withinAllowance } from "../conditions/build";
import type { Condition } from "../conditions/model";
import { parseKey } from "../keys";
import type { RolesState } from "../state";
import { addPermissions, type Wanted } from "./add-permissions";
import { action, roleField, typedRole, write } from "./fields";
import { findAllowance } from "./settings";

const COMMON = { group: "Common permissions", authority: ownerAuthority };
const MOST_RECIPIENTS = 100;

function tokenField(state: RolesState, typed: FormValues, help?: string): Field<Address> {
  return addressField("Token", {
    help,
    suggest: typedRole(state, typed.role)?.targets.map(({ address }) => address),
  });
}

const typedToken = (typed: FormValues): Address | undefined => addressSchema.safeParse(typed.token).data;

function parseRecipients(text: string): Address[] {
  const recipients = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((each, at) => {
      const { data, error } = addressField("").schema.safeParse(each);
      if (!data) throw new Error(`Recipient ${at + 1}: ${error?.issues[0]?.message}`);
      return data;
    });
  if (recipients.length === 0) throw new Error("Enter at least one address.");
  if (recipients.length > MOST_RECIPIENTS) throw new Error(`Enter at most ${MOST_RECIPIENTS} addresses.`);
  return [...new Set(recipients)];
}

function approval(token: Address, spender: Address, amount: Condition = anything): Wanted {
  return {
    field: "token",
    target: token,
    signature: "approve(address,uint256)",
    parameters: [oneOf(spender), amount],
  };
}

const allowPayments = action({
  ...COMMON,
  id: "allow-payments",
  title: "Pay named recipients",
  summary: "Let a role send one token to a list of accounts, within a budget.",
  fields: (state, typed) => ({
    role: roleField(state),
    token: tokenField(state, typed),
    recipients: {
      kind: "text",
      label: "Recipients",
      help: "Addresses, with commas or spaces between them.",
      schema: parsedBy(parseRecipients),
    },
    budget: amountField("Budget", {
      bits: 128,
      token: typedToken(typed),
      help: "For all recipients together.",
    }),
    period: durationField(
      "Period",
      "2592000",
      "The budget is refilled this often, and does not add up. 0 means never.",
    ),
    allowance: { kind: "text", label: "Name of the budget", initial: "PAYMENTS", schema: parsedBy(parseKey) },
  }),
  plan(state, { role, token, recipients, budget, period, allowance }) {
    if (budget === 0n) throw new FieldError("budget", "A budget of 0 allows no payment.");
    if (findAllowance(state, allowance) || allowanceUnits(state).has(allowance))
      throw new FieldError("allowance", "An allowance has this name already. Choose another.");
    const parameters = [oneOf(...recipients), withinAllowance(allowance)];
    const { calls, notes } = addPermissions(state, role, [
      { field: "token", target: token, signature: "transfer(address,uint256)", parameters },
    ]);
    if (calls.length === 0)
      return { calls, notes: [say`The role may already pay these recipients, with no budget.`] };
    const terms = [allowance, budget, budget, period > 0n ? budget : 0n, period, 0n] as const;
    return { calls: [write(state.address, "setAllowance", terms), ...calls], notes };
  },
});

const allowApproval = action({
  ...COMMON,
  id: "allow-approval",
  title: "Approve a spender",
  summary: "Let a role approve one named account to spend one token.",
  fields(state, typed) {
    const limit = amountField("Most in one approval", {
      token: typedToken(typed),
      help: "Leave it empty for no limit.",
    });
    return {
      role: roleField(state),
      token: tokenField(state, typed),
      spender: addressField("Spender"),
      limit: { ...limit, schema: parsedBy((text) => text || String(maxUint256)).pipe(limit.schema) },
    };
  },
  plan(state, { role, token, spender, limit }) {
    const amount = limit === maxUint256 ? anything : lessThan(limit + 1n);
    const { calls, notes } = addPermissions(state, role, [approval(token, spender, amount)]);
    return {
      calls,
      notes: [
        ...notes,
        say`The role can approve again and again, so ${account(spender)} can come to take all of ${account(token)}.`,
      ],
    };
  },
});

const allowVault = action({
  ...COMMON,
  id: "allow-vault",
  title: "Use an ERC-4626 vault",
  summary: "Let a role deposit to a vault and withdraw from it, only for the avatar.",
  fields: (state, typed) => ({
    role: roleField(state),
    vault: addressField("Vault"),
    token: tokenField(state, typed, "The vault's asset, which the role may approve it to take."),
  }),
  plan(state, { role, vault, token }) {
    if (token === vault)
      throw new FieldError("token", "Enter the token that the vault takes, not the vault itself.");
    const onVault = (signature: string, ...parameters: Condition[]): Wanted => ({
      field: "vault",
      target: vault,
      signature,
      parameters,
    });
    return addPermissions(state, role, [
      approval(token, vault),
      onVault("deposit(uint256,address)", anything, theAvatar),
      onVault("withdraw(uint256,address,address)", anything, theAvatar, theAvatar),
      onVault("redeem(uint256,address,address)", anything, theAvatar, theAvatar),
    ]);
  },
});

const allowAave = action({
  ...COMMON,
  id: "allow-aave",
  title: "Use an Aave v3 pool",
  summary: "Let a role supply one token and withdraw it, only for the avatar. It may not borrow.",
  fields: (state, typed) => ({
    role: roleField(state),
    pool: addressField("Pool"),
    token: tokenField(state, typed),
  }),
  plan(state, { role, pool, token }) {
    if (token === pool) throw new FieldError("token", "Enter the token to supply, not the pool itself.");
    const onPool = (signature: string): Wanted => ({
      field: "pool",
      target: pool,
      signature,
      parameters: [oneOf(token), anything, theAvatar],
    });
    return addPermissions(state, role, [
      approval(token, pool),
      onPool("supply(address,uint256,address,uint16)"),
      onPool("withdraw(address,uint256,address)"),
    ]);
  },
});

export const templateActions: Action<RolesState>[] = [allowPayments, allowApproval, allowVault, allowAave];
