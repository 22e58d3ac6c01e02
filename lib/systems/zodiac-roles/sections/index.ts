import { type Hex, zeroHash } from "viem";
import type { Section } from "@/lib/kernel/section";
import { ownerSection } from "../../shared/owner-section";
import { rolesMemberSection } from "../../shared/zodiac/member-section";
import { write } from "../actions/fields";
import { keyInFile, keyPhrase, parseKey } from "../keys";
import type { RolesState } from "../state";
import { allowanceSection } from "./allowances";
import { permissionSection } from "./permissions";

export const rolesSections: Section<RolesState>[] = [
  ownerSection,
  rolesMemberSection<Hex, RolesState>({
    parse: parseKey,
    text: keyInFile,
    phrase: keyPhrase,
    reserved: zeroHash,
    assign: (modifier, ...args) => write(modifier, "assignRoles", args),
  }),
  permissionSection,
  allowanceSection,
];
