import type { SystemName } from "@/lib/model/system-name";
import type { SystemDetails } from "./types";
import { rolesDetails } from "./zodiac-roles/details";

export const SYSTEM_DETAILS: Partial<Record<SystemName, SystemDetails>> = {
  "zodiac-roles": rolesDetails,
};
