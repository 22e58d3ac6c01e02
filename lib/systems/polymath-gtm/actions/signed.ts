import { type Address, encodePacked, type Hex, keccak256 } from "viem";
import { type Authority, type Field, FieldError, type Fields, type FormValues } from "@/lib/kernel/action";
import { dateField, parsedBy } from "@/lib/kernel/fields";
import type { ListReview } from "@/lib/kernel/list";
import { signatureField } from "@/lib/kernel/signature-field";
import { LIMITS } from "@/lib/model/limits";
import { uintSchema } from "@/lib/model/schemas";
import { say } from "@/lib/model/sentence";
import { textRole } from "../../shared/text-role";
import { delegatesWith, OPERATOR, type PolymathState } from "../state";
import { action, isGtm, kycFields, write } from "./fields";
import { importKyc, KYC_GAS, type KycRow, kycColumns, kycValidator, replacedNotes } from "./kyc";

type Terms = { validFrom: bigint; validTo: bigint; nonce: bigint | undefined };
type Listed = { rows: ListReview<KycRow> };
type Signed = Terms & { signature: Hex };

const MOST_ROWS = Math.floor(LIMITS.gasPerProposal / KYC_GAS);

const packOne = (row: KycRow): Hex =>
  encodePacked(
    ["address", "uint256", "uint256", "uint256"],
    [row.investor, row.canSendAfter, row.canReceiveAfter, row.expiry],
  );
const packMany = ({ rows }: Listed): Hex =>
  encodePacked(["address[]", "uint256[]", "uint256[]", "uint256[]"], kycColumns(rows.wanted));

/** No event or getter lists the used nonces, so by default the nonce is derived from the signed data. */
function termsOf(gtm: Address, packed: Hex, { validFrom, validTo, nonce }: Terms): [bigint, bigint, bigint] {
  const derived = BigInt(
    keccak256(encodePacked(["address", "bytes", "uint256", "uint256"], [gtm, packed, validFrom, validTo])),
  );
  return [validFrom, validTo, nonce ?? derived];
}

function termFields(): Fields<Terms> {
  const schema = parsedBy((text) => {
    if (text === "") return undefined;
    const digits = uintSchema.safeParse(text).data;
    if (digits === undefined) throw new Error("Enter a whole number, in digits.");
    return BigInt(digits);
  });
  return {
    validFrom: dateField("Signature valid from", { initial: "0", help: "A date in UTC, or 0 for at once." }),
    validTo: dateField("Signature valid until", {
      help: "In UTC. Until then, only revoking the signer cancels it.",
    }),
    nonce: {
      kind: "text",
      label: "Nonce",
      help: "Each signer can use a number once. Leave it empty to have one chosen.",
      schema,
    },
  };
}

function withSignature<Input>(
  state: PolymathState,
  typed: FormValues,
  own: Fields<Input>,
  pack: (input: Input) => Hex,
): Fields<Input & Signed> {
  const fields = { ...own, ...termFields() };
  const parsed = Object.entries<Field>(fields).map(
    ([name, field]) => [name, field.schema.safeParse(typed[name] ?? field.initial ?? "")] as const,
  );
  let hash: Hex | undefined;
  if (parsed.every(([, { success }]) => success)) {
    const input = Object.fromEntries(parsed.map(([name, { data }]) => [name, data])) as Input & Terms;
    const packed = pack(input);
    hash = keccak256(
      encodePacked(
        ["address", "bytes", "uint256", "uint256", "uint256"],
        [state.address, packed, ...termsOf(state.address, packed, input)],
      ),
    );
  }
  const signers = [state.owner, ...delegatesWith(state, state.address, OPERATOR)];
  const signature = signatureField("Signature", {
    hash,
    who: say`the key of the token's owner or of a delegate with ${textRole(OPERATOR)}; a Safe cannot sign this`,
    maySign: (account) => signers.includes(account),
  });
  return { ...fields, signature } as Fields<Input & Signed>;
}

function signedArgs(
  { address, now }: PolymathState,
  packed: Hex,
  input: Signed,
): [bigint, bigint, bigint, Hex] {
  if (input.validTo < now) throw new FieldError("validTo", "This time has passed.");
  if (input.validTo < input.validFrom)
    throw new FieldError("validTo", "This is before the signature starts to be valid.");
  return [...termsOf(address, packed, input), input.signature];
}

const byAnyone = {
  group: "Investors",
  available: isGtm,
  authority: ({ owner }: PolymathState): Authority => ({
    accounts: [owner],
    who: say`an account that has the signature`,
    anyone: true,
  }),
};

export const signedActions = [
  action<KycRow & Signed>({
    ...byAnyone,
    id: "set-kyc-signed",
    title: "Set KYC by signature",
    summary: "An operator signs the change, and anyone may send it.",
    fields: (state, typed) => withSignature(state, typed, kycFields(), packOne),
    plan(state, input) {
      const { investor, canSendAfter, canReceiveAfter, expiry } = input;
      const call = write(state.address, "modifyKYCDataSigned", [
        investor,
        canSendAfter,
        canReceiveAfter,
        expiry,
        ...signedArgs(state, packOne(input), input),
      ]);
      return { calls: kycValidator(state)(input) ? [] : [call], notes: replacedNotes(state, input) };
    },
  }),
  action<Listed & Signed>({
    ...byAnyone,
    id: "set-kyc-list-signed",
    title: "Import KYC dates by signature",
    summary: `An operator signs up to ${MOST_ROWS} changes at once, and anyone may send them.`,
    fields: (state, typed) =>
      withSignature(state, typed, importKyc.fields(state, typed) as Fields<Listed>, packMany),
    plan(state, input) {
      const { wanted } = input.rows;
      if (wanted.length > MOST_ROWS)
        throw new FieldError(
          "signature",
          `One signature covers one transaction: at most ${MOST_ROWS} changes. Divide the list.`,
        );
      const call = write(state.address, "modifyKYCDataSignedMulti", [
        ...kycColumns(wanted),
        ...signedArgs(state, packMany(input), input),
      ]);
      return { calls: wanted.length > 0 ? [call] : [] };
    },
  }),
];
