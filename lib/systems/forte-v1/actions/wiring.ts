import type { Address } from "viem";
import { type Action, actionsFor, type Field, FieldError } from "@/lib/kernel/action";
import { addressField, choiceField, parsedBy } from "@/lib/kernel/fields";
import { account, quote, say } from "@/lib/model/sentence";
import { type AppState, DATA_KINDS, type DataKind, type HandlerState, PROVIDERS } from "../state";
import { appAdmins, write } from "./parts";

const action = actionsFor<AppState>();
const group = "Providers and migration";

const providerFields = (): { data: Field<DataKind>; provider: Field<Address> } => ({
  data: choiceField(
    "Data",
    DATA_KINDS.map((data) => ({ value: data, label: [PROVIDERS[data].noun] })),
  ),
  provider: addressField("New provider", { help: "It must have been deployed for this manager." }),
});

function assertNew({ providers }: AppState, provider: Address): void {
  const used = providers.find(({ address }) => address === provider);
  if (used) throw new FieldError("provider", `It already holds the ${PROVIDERS[used.data].noun}.`);
}

const nameField: Field<string> = {
  kind: "text",
  label: "Name",
  schema: parsedBy((text) => {
    if (text === "" || text.length > 200) throw new Error("Enter a name of at most 200 characters.");
    return text;
  }),
};

export const wiringActions: Action<AppState>[] = [
  action({
    id: "register-token",
    title: "Register a token",
    summary: "Also renames a token, and registers its new handler after a swap.",
    group: "Tokens",
    fields: ({ tokens }) => ({
      token: addressField("Token", {
        help: "Connect its handler first: only that one is registered.",
        suggest: tokens.map(({ address }) => address),
      }),
      name: nameField,
    }),
    authority: appAdmins,
    plan({ address, tokens }, { token, name }) {
      if (tokens.some((each) => each.name === name && each.address !== token && each.ownsName))
        throw new FieldError("name", "Another token has this name, and could then not be deregistered.");
      const known = tokens.find((each) => each.address === token);
      const register = write(address, "registerToken", [name, token]);
      if (known?.handler?.isRegistered !== false)
        return { calls: known?.name === name && known.ownsName ? [] : [register] };
      return {
        calls: [
          ...(known.ownsName && known.name === name ? [] : [register]),
          write(address, "deregisterToken", [name]),
          register,
        ],
        notes: [
          say`Only a first registration registers the handler, so the token is deregistered and registered again.`,
        ],
      };
    },
  }),
  action({
    id: "deregister-token",
    title: "Deregister a token",
    summary: "Remove a token and its handler from the application.",
    group: "Tokens",
    available: ({ tokens }) => tokens.length > 0,
    fields: ({ tokens }) => ({
      token: choiceField(
        "Token",
        tokens.map(({ address, name }) => ({
          value: address,
          label: say`${quote(name)}, ${account(address)}`,
        })),
      ),
    }),
    authority: appAdmins,
    plan({ address, tokens }, { token }) {
      const known = tokens.find((each) => each.address === token);
      if (!known?.ownsName)
        throw new FieldError(
          "token",
          "Its name now resolves to another token. Register it under a unique name first.",
        );
      return {
        calls: [write(address, "deregisterToken", [known.name])],
        notes: [
          say`While its handler follows this manager, transfers of ${account(token)} will revert, except a treasury account's.`,
        ],
      };
    },
  }),
  action({
    id: "propose-provider",
    title: "Propose a data provider",
    summary: "The first of two steps to replace the store of levels, scores or tags.",
    group,
    fields: providerFields,
    authority: appAdmins,
    plan(state, { data, provider }) {
      assertNew(state, provider);
      return {
        calls: [write(state.address, PROVIDERS[data].propose, [provider])],
        notes: [
          say`The proposal has no event and no getter, so no change shows until it is confirmed. Both steps may share a batch.`,
        ],
      };
    },
  }),
  action({
    id: "confirm-provider",
    title: "Confirm a data provider",
    summary: "The second step, sent to the proposed provider.",
    group,
    fields: providerFields,
    authority: appAdmins,
    plan(state, { data, provider }) {
      assertNew(state, provider);
      return {
        calls: [write(provider, "confirmDataProvider", [PROVIDERS[data].type])],
        created: [provider],
        notes: [
          say`The present ${PROVIDERS[data].noun} are not copied. Export them first, and import them afterwards.`,
        ],
      };
    },
  }),
  action({
    id: "propose-migration",
    title: "Offer the data to a new manager",
    summary: "The first of two steps to move levels, scores, tags and pause windows.",
    group,
    available: ({ providers }) => providers.length > 0,
    fields: () => ({ newManager: addressField("New manager") }),
    authority: appAdmins,
    plan({ address }, { newManager }) {
      const note =
        newManager === address
          ? say`An offer to this manager itself withdraws any other.`
          : say`Roles, tokens and the trading allowlist do not move, and each handler must be moved by itself.`;
      return { calls: [write(address, "proposeDataContractMigration", [newManager])], notes: [note] };
    },
  }),
  action({
    id: "confirm-migration",
    title: "Take over an old manager's data",
    summary: "The second step, sent to the new manager.",
    group,
    fields: () => ({ oldManager: addressField("Old manager") }),
    authority: appAdmins,
    plan({ address, providers }, { oldManager }) {
      if (oldManager === address) throw new FieldError("oldManager", "This is the new manager itself.");
      return {
        calls: [write(address, "confirmDataContractMigration", [oldManager])],
        notes:
          providers.length > 0 ? [say`This manager's own levels, scores and tags will be replaced.`] : [],
      };
    },
  }),
  action({
    id: "confirm-handler",
    title: "Take over a handler",
    summary: "Accept a token handler that has been offered to this manager.",
    group,
    fields: () => ({ handler: addressField("Handler") }),
    authority: appAdmins,
    plan: ({ address }, { handler }) => ({
      calls: [write(address, "confirmAppManager", [handler])],
      notes: [say`Its token must be registered here too, or its transfers will revert.`],
    }),
  }),
];

export const moveHandler = actionsFor<HandlerState>()({
  id: "propose-manager",
  title: "Offer the handler to a new manager",
  summary: "The new manager then takes it over.",
  group: "Migration",
  fields: () => ({ newManager: addressField("New manager") }),
  authority: (state) => ({ accounts: state.appAdmins, who: say`an app admin of its manager` }),
  plan: ({ address }, { newManager }) => ({
    calls: [write(address, "proposeAppManagerAddress", [newManager])],
  }),
});
