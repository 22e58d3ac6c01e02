import type { SystemName } from "@/lib/model/system-name";
import type { SystemDetails } from "./types";
import { delayDetails } from "./zodiac-delay/details";
import { rolesDetails } from "./zodiac-roles/details";
import { rolesV1Details } from "./zodiac-roles-v1/details";

export const SYSTEM_DETAILS: Partial<Record<SystemName, SystemDetails>> = {
  "zodiac-roles": rolesDetails,
  "zodiac-roles-v1": rolesV1Details,
  "zodiac-delay": delayDetails,
};
