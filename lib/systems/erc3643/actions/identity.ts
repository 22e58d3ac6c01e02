import type { Address } from "viem";
import { type Action, type Authority, type Field, FieldError } from "@/lib/kernel/action";
import { addressField, amountField, choiceField } from "@/lib/kernel/fields";
import { account, code, say } from "@/lib/model/sentence";
import { claimIdOf, keyOf } from "../claims";
import { type Erc3643State, type IdentityPart, KEY_PURPOSES } from "../state";
import { actionsOn, planOf, write } from "./fields";

const onIdentity = actionsOn("identity");
const group = "Identity";
const [MANAGEMENT, CLAIM] = [1, 3];
const ECDSA_KEY = 1n;

/** Keys are stored as hashes, so the form can verify a sender but cannot suggest one. */
function senderField({ keys }: IdentityPart, purpose: number): Field<Address> {
  const field = addressField("Sent by", {
    help: `An account that is a ${KEY_PURPOSES[purpose]} key here. The contract stores only its hash.`,
  });
  const holds = (sender: Address): boolean =>
    keys.some(
      (each) => each.key === keyOf(sender) && (each.purpose === purpose || each.purpose === MANAGEMENT),
    );
  return {
    ...field,
    schema: field.schema.refine(holds, {
      error: `This account is not a ${KEY_PURPOSES[purpose]} key of the identity.`,
    }),
  };
}

function keyHolder({ address }: IdentityPart, { sender }: { sender?: Address }): Authority | undefined {
  return sender && { accounts: [sender], who: say`a key of ${account(address)}` };
}

export const identityActions: Action<Erc3643State>[] = [
  onIdentity({
    id: "add-key",
    title: "Add a key",
    summary: "On an issuer, a claim key can sign claims. A Safe can manage an issuer, but cannot sign.",
    group,
    fields: (identity) => ({
      account: addressField("Account"),
      purpose: choiceField(
        "Purpose",
        Object.entries(KEY_PURPOSES).map(([value, name]) => ({ value, label: [name] })),
        { initial: String(CLAIM) },
      ),
      sender: senderField(identity, MANAGEMENT),
    }),
    authority: (identity, { sender }) => keyHolder(identity, { sender }),
    plan({ address, keys }, input) {
      const key = keyOf(input.account);
      if (keys.some((each) => each.key === key && String(each.purpose) === input.purpose))
        throw new FieldError("account", "This account already has that purpose.");
      return planOf(
        [write(address, "addKey", [key, BigInt(input.purpose), ECDSA_KEY])],
        [say`The key of ${account(input.account)} is ${code(key)}.`],
      );
    },
  }),
  onIdentity({
    id: "remove-key",
    title: "Remove a key",
    summary: "On an issuer, every claim that it signed stops being valid.",
    group,
    fields: (identity) => ({
      key: choiceField(
        "Key",
        identity.keys.map(({ key, purpose }) => ({
          value: `${key}:${purpose}`,
          label: [`${KEY_PURPOSES[purpose]}: ${key}`],
        })),
      ),
      sender: senderField(identity, MANAGEMENT),
    }),
    authority: (identity, { sender }) => keyHolder(identity, { sender }),
    plan({ address, keys }, input) {
      const chosen = keys.find(({ key, purpose }) => `${key}:${purpose}` === input.key);
      if (!chosen) throw new FieldError("key", "Choose one.");
      const isLast =
        chosen.purpose === MANAGEMENT && keys.filter(({ purpose }) => purpose === MANAGEMENT).length === 1;
      return planOf(
        [write(address, "removeKey", [chosen.key, BigInt(chosen.purpose)])],
        isLast ? [say`This is the last management key. Nobody could change the keys again.`] : [],
      );
    },
  }),
  onIdentity({
    id: "remove-claim",
    title: "Remove a claim",
    summary: "Take a claim off this identity.",
    group,
    available: ({ claims }) => claims.length > 0,
    fields: (identity) => ({
      claim: choiceField(
        "Claim",
        identity.claims.map(({ id, topic, issuer }) => ({
          value: id,
          label: say`Topic ${topic}, from ${account(issuer)}`,
        })),
      ),
      sender: senderField(identity, CLAIM),
    }),
    authority: (identity, { sender }) => keyHolder(identity, { sender }),
    plan: ({ address }, { claim }) => planOf([write(address, "removeClaim", [claim])]),
  }),
  onIdentity({
    id: "revoke-claim",
    title: "Revoke a claim",
    summary: "As its issuer, make a claim invalid for good.",
    group,
    available: ({ isIssuer }) => isIssuer,
    fields: (issuer) => ({
      identity: addressField("Investor's identity"),
      topic: amountField("Topic"),
      sender: senderField(issuer, MANAGEMENT),
    }),
    authority: (identity, { sender }) => keyHolder(identity, { sender }),
    plan: ({ address }, { identity, topic }) =>
      planOf([write(address, "revokeClaim", [claimIdOf(address, topic), identity])]),
  }),
];
