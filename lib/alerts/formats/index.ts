import type { DestinationKind } from "@/lib/config/alert-destinations";
import { discord, slack, telegram } from "./chats";
import type { Format } from "./format";
import { webhook } from "./webhook";

export const FORMATS: Record<DestinationKind, Format> = { webhook, slack, discord, telegram };
