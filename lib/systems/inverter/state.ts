import { type Address, type Hex, zeroHash } from "viem";
import type { Decimal } from "@/lib/model/call";
import { account, role, type Sentence, say } from "@/lib/model/sentence";

export const BURN_ROLE: Hex = `0x${"f".repeat(64)}`;

/** What a generated id was made from. The scope is a module, or the orchestrator for a global role. */
export interface Origin {
  scope: Address;
  name: string;
}

export interface InverterRole {
  id: Hex;
  admin: Hex;
  /** Token contracts, when the role is gated. */
  members: Address[];
  origin: Origin | null;
  /** The balance needed, by token. Null unless the role is token-gated. */
  thresholds: Record<Address, Decimal> | null;
}

export interface WorkflowModule {
  address: Address;
  title: string | null;
  removed: boolean;
  /**
   * Always true in v1. In the 2023 version, a module that is not self-managed uses the global role of the
   * same number.
   */
  selfManaged: boolean;
}

export interface Workflow {
  part: "authorizer" | "orchestrator" | "module";
  generation: "v1" | "2023";
  orchestrator: Address;
  /** The authorizer that the orchestrator currently uses. */
  authorizer: Address;
}

/** Only an authorizer has roles and modules. The other parts point to it. */
export interface InverterState extends Workflow {
  address: Address;
  canGate: boolean;
  /** The role that cannot be emptied: v1's admin, or 2023's owner. */
  topRole: Hex;
  modules: WorkflowModule[];
  roles: InverterRole[];
}

const indexes = new WeakMap<InverterRole[], Map<string, InverterRole>>();

export function findRole({ roles }: InverterState, id: string): InverterRole | undefined {
  if (!indexes.has(roles)) indexes.set(roles, new Map(roles.map((each) => [each.id, each])));
  return indexes.get(roles)?.get(id);
}

/** A role that nothing has touched is empty, and under the default admin. */
export function roleOf(state: InverterState, id: Hex): InverterRole {
  return findRole(state, id) ?? { id, admin: zeroHash, members: [], origin: null, thresholds: null };
}

export const isAuthorizer = ({ part }: InverterState): boolean => part === "authorizer";
export const isReplaced = (state: InverterState): boolean =>
  isAuthorizer(state) && state.authorizer !== state.address;

export function moduleOf(state: InverterState, { origin }: InverterRole): WorkflowModule | undefined {
  return state.modules.find(({ address }) => address === origin?.scope);
}

export function roleInWords(state: InverterState, id: Hex): Sentence {
  const { origin } = roleOf(state, id);
  if (!origin) return [role(id, id === BURN_ROLE ? "BURN_ADMIN_ROLE" : undefined)];
  const named = role(id, /^\d+$/.test(origin.name) ? `role ${origin.name}` : origin.name);
  return origin.scope === state.orchestrator
    ? say`the global ${named}`
    : say`${named} of ${account(origin.scope)}`;
}

/** Why holding the role gives nothing. A removed module still asks the authorizer, so its roles do count. */
export function whyRoleInactive(state: InverterState, each: InverterRole): string | undefined {
  if (isReplaced(state)) return "the orchestrator uses another authorizer";
  if (moduleOf(state, each)?.selfManaged === false && !state.roles.some(({ admin }) => admin === each.id))
    return "the module is not self-managed, and uses the global role of the same number";
  return undefined;
}
