import { type Address, type Hex, zeroHash } from "viem";
import { type Action, type Field, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, parsedBy } from "@/lib/kernel/fields";
import type { Call } from "@/lib/model/call";
import { quote, say } from "@/lib/model/sentence";
import { GUESSED_NAMES, generateId, shortName } from "../role-ids";
import { findRole, type InverterState, isAuthorizer, isReplaced, type Origin, roleOf } from "../state";
import { action, adminOf, grantNotes, holdersOf, whyGrantFails, write } from "./shared";

type Input = { module?: Address; name: string; account: Address };
type Verb = "grant" | "revoke";

function nameField(state: InverterState, scope: string | undefined): Field<string> {
  const names = state.roles.flatMap(({ origin }) => (origin && origin.scope === scope ? [origin.name] : []));
  return {
    kind: "text",
    label: "Role name",
    help:
      state.generation === "v1"
        ? "The constant's value, such as BOUNTY_ISSUER, and not its getter's name."
        : "A number from 0 to 255.",
    choices: names.map((name) => ({ value: name, label: [quote(name)] })),
    schema: parsedBy((name) => {
      if (name === "") throw new Error("Enter a role's name.");
      if (findRole(state, name.toLowerCase()))
        throw new Error("This is a generated id, which would be hashed again. Enter its name.");
      generateId(state.generation, { scope: state.orchestrator, name });
      const meant = names.find((known) => known === name.toUpperCase().replace(/_ROLE$/, ""));
      if (meant && !names.includes(name)) throw new Error(`The contract spells this role ${meant}.`);
      return name;
    }),
  };
}

/**
 * Prefers v1's functions that take a role's name, since a signer can read them. Otherwise the generated id is
 * sent.
 */
function callFor(state: InverterState, verb: Verb, origin: Origin, account: Address): Call {
  if (state.generation === "v1" && origin.scope === state.orchestrator)
    return write(state.address, `${verb}GlobalRole`, [shortName(origin.name), account]);
  // A module would pass the call on to the authorizer that is in use.
  if (state.generation === "v1" && !isReplaced(state))
    return write(origin.scope, `${verb}ModuleRole`, [shortName(origin.name), account]);
  return write(state.address, `${verb}Role`, [generateId(state.generation, origin), account]);
}

function byName(verb: Verb, kind: "module" | "global"): Action<InverterState> {
  const idOf = (state: InverterState, module: Address | undefined, name: string): Hex =>
    generateId(state.generation, { scope: module ?? state.orchestrator, name });
  return action<Input>({
    id: `${verb}-${kind}-role`,
    title: `${verb === "grant" ? "Grant" : "Revoke"} a ${kind} role`,
    summary:
      kind === "module"
        ? "By its module and name. The id is worked out."
        : "By name, for the whole workflow.",
    group: "Roles by name",
    // In 2023, the general form revokes, under the last-owner rule.
    available: (state) => isAuthorizer(state) && (verb === "grant" || state.generation === "v1"),
    fields(state, typed) {
      const scope = kind === "module" ? typed.module : state.orchestrator;
      const held = state.roles.find(
        ({ origin }) => origin && origin.scope === scope && origin.name === typed.name,
      );
      const modules = state.modules.filter(({ removed }) => !removed).map(({ address }) => address);
      return {
        ...(kind === "module" && { module: accountChoiceField("Module", modules) }),
        name: nameField(state, scope),
        account: addressField("Account", { suggest: verb === "revoke" ? held?.members : undefined }),
      };
    },
    authority(state, { module, name }) {
      if (kind === "global" && state.generation === "v1") return holdersOf(state, zeroHash);
      return name && (module || kind === "global")
        ? adminOf(state, { role: idOf(state, module, name) })
        : undefined;
    },
    plan(state, { module, name, account }) {
      const origin = { scope: module ?? state.orchestrator, name };
      const id = idOf(state, module, name);
      const calls = [callFor(state, verb, origin, account)];
      if (verb === "revoke") {
        if (!roleOf(state, id).members.includes(account))
          throw new FieldError("account", "This account does not hold the role.");
        return { calls };
      }
      const refusal = whyGrantFails(state, id, account);
      if (refusal) throw new FieldError("account", refusal);
      const notes = grantNotes(state, { ...roleOf(state, id), origin });
      if (state.generation === "v1" && !findRole(state, id)) {
        notes.push(
          say`${quote(name)} has never been used here. Any name is accepted, so a misspelt one grants nothing.`,
        );
        if (!GUESSED_NAMES.includes(name))
          notes.push(say`The chain keeps only its hash, so it will be listed by id.`);
      }
      return { calls, notes };
    },
  });
}

export const byNameActions: Action<InverterState>[] = [
  byName("grant", "module"),
  byName("revoke", "module"),
  byName("grant", "global"),
  byName("revoke", "global"),
];
