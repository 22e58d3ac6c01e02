import type { Address, Hex } from "viem";
import type { Decimal } from "@/lib/model/call";
import { type Sentence, say } from "@/lib/model/sentence";
import { textRole } from "../shared/text-role";

/** Campaign ids start at 1, so 0 stands for the whole platform. */
export const PLATFORM: Decimal = "0";

export interface ScopedRole {
  id: Hex;
  campaign: Decimal;
}

export interface RewardPacket {
  campaign: Decimal;
  parts: { token: Address; units: Decimal }[];
}

export interface FractionState {
  address: Address;
  /** Null when it cannot be established. */
  admin: Address | null;
  /** Roles that cannot be granted. Their ids are not documented, so they are known by how they behave. */
  reserved: { id: Hex; heldBy: "admin" | "everyone" }[];
  roles: (ScopedRole & { members: Address[] })[];
  handlers: { id: Hex; account: Address }[];
  /** Null when no event names one, which does not mean that there is none. */
  forwarder: Address | null;
  packets: RewardPacket[];
}

/** A fact's `role`, and a role in a list. */
export function roleKey({ id, campaign }: { id: string; campaign: Decimal }): string {
  return campaign === PLATFORM ? id : `${id}@${campaign}`;
}

export function roleInWords({ id, campaign }: ScopedRole): Sentence {
  return campaign === PLATFORM ? [textRole(id)] : say`${textRole(id)} in campaign ${campaign}`;
}

export function membersOf({ roles }: FractionState, { id, campaign }: ScopedRole): Address[] {
  return roles.find((role) => role.id === id && role.campaign === campaign)?.members ?? [];
}

export function handlersOf({ handlers }: FractionState, id: string | undefined): Address[] {
  return handlers.filter((handler) => handler.id === id).map(({ account }) => account);
}
