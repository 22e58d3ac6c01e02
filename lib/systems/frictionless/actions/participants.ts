import { type Address, encodeFunctionData } from "viem";
import { type Action, type Authority, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField } from "@/lib/kernel/fields";
import { shortHex } from "@/lib/model/format";
import { say } from "@/lib/model/sentence";
import { countryField } from "../../shared/country-field";
import { permissionsAbi } from "../abi";
import { type Participant, TREASURY_USER, USER_TYPES } from "../state";
import { userType } from "../words";
import { action, byAgent, byOwner, enumField, on, parsedSoFar, type State, textField, write } from "./common";
import { triedSignatureField } from "./signature";

const common = { group: "Participants", available: on("permissions") };
const walletsOf = ({ participants }: State): Address[] => (participants ?? []).map(({ wallet }) => wallet);
const find = ({ participants }: State, wallet: string | undefined): Participant | undefined =>
  participants?.find((each) => each.wallet === wallet);
const senderFor = (state: State, isTreasury: boolean | undefined): Authority =>
  isTreasury ? byOwner(state) : byAgent(state);

export const participantActions: Action<State>[] = [
  action({
    ...common,
    id: "register-participant",
    title: "Register a participant",
    summary: "Stage 1 of 2: create the wallet's identity. Its claim is signed afterwards.",
    fields: () => ({
      wallet: addressField("Wallet"),
      country: countryField(),
      type: enumField("Type", USER_TYPES),
    }),
    authority: byAgent,
    plan(state, { wallet, country, type }) {
      if (find(state, wallet))
        throw new FieldError("wallet", "It is registered already. Go on with “Add a participant's claim”.");
      return {
        calls: [write(state.address, "registerIdentity", [wallet, country])],
        notes: [
          say`This gives no rights yet. The claim names the new identity, whose address is certain only once this has been executed.`,
        ],
        nextStage: {
          action: "add-participant",
          title: `Sign and add the claim of ${shortHex(wallet)} as ${userType(type)}`,
          values: { wallet, type: String(type) },
        },
      };
    },
  }),
  action({
    ...common,
    id: "add-participant",
    title: "Add a participant's claim",
    summary: "Stage 2 of 2: a key of the claim issuer signs the wallet's type, and an agent adds it.",
    fields(state, typed) {
      const wallet = accountChoiceField("Wallet", walletsOf(state));
      const type = enumField("Type", USER_TYPES);
      const participant = find(state, wallet.schema.safeParse(typed.wallet).data);
      const claim = {
        wallet: {
          ...wallet,
          schema: wallet.schema.refine(() => participant?.identity, {
            error: "The manager does not return this wallet's identity.",
          }),
        },
        type: {
          ...type,
          schema: type.schema.refine((each) => !participant?.types.includes(each), {
            error: "It has this type already.",
          }),
        },
        uri: textField("Claim URI", {
          optional: true,
          help: "Optional: where the off-chain evidence is kept. It becomes public.",
        }),
      };
      const input = parsedSoFar(claim, typed);
      const identity = participant?.identity;
      const to = state.address;
      const signature = triedSignatureField(
        "a claim key of the protocol's claim issuer",
        input && identity
          ? {
              hashCall: {
                to,
                data: encodeFunctionData({
                  abi: permissionsAbi,
                  functionName: "getClaimMsgHash",
                  args: [identity, input.type],
                }),
              },
              trial: (tried) => ({
                to,
                from: state.owner ?? undefined,
                data: write(to, "addUser", [identity, input.type, tried, input.uri]).data,
              }),
            }
          : undefined,
      );
      return { ...claim, signature };
    },
    authority: (state, { type }) => senderFor(state, type === TREASURY_USER),
    plan: (state, { wallet, type, uri, signature }) => ({
      calls: [
        write(state.address, "addUser", [find(state, wallet)?.identity as Address, type, signature, uri]),
      ],
    }),
    resume(state, kept) {
      const participant = find(state, kept.wallet);
      if (!participant) return "waiting";
      return participant.types.includes(Number(kept.type)) ? "done" : kept;
    },
  }),
  action({
    ...common,
    id: "remove-participant",
    title: "Remove a participant",
    summary: "Take away a wallet's registration and all of its types.",
    fields: (state) => ({ wallet: accountChoiceField("Wallet", walletsOf(state)) }),
    authority: (state, { wallet }) => senderFor(state, find(state, wallet)?.types.includes(TREASURY_USER)),
    plan: (state, { wallet }) => ({
      calls: [write(state.address, "removeUser", [wallet])],
      notes: [say`It keeps the tokens that it holds, but can receive no more.`],
    }),
  }),
];
