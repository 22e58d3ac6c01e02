import type { SystemName } from "@/lib/model/system-name";
import { accessControl } from "./access-control";
import type { Generator } from "./generator";
import { ownable } from "./ownable";
import { proxy } from "./proxy";
import { safe } from "./safe";
import { zodiacRoles } from "./zodiac-roles";

/** One for each registered system. */
export const GENERATORS: Partial<Record<SystemName, Generator>> = {
  safe,
  "zodiac-roles": zodiacRoles,
  "access-control": accessControl,
  ownable,
  proxy,
};
