import type { ChangeCheck, Check } from "@/lib/kernel/system";
import { account, say } from "@/lib/model/sentence";
import { noOwnerCheck } from "../shared/ownership";
import { riskyRoleJoined } from "../shared/zodiac/joining";
import { faultyMastercopyCheck, unknownMastercopyCheck } from "../shared/zodiac/modifier";
import { permissionChecks } from "../shared/zodiac/permission-checks";
import { callee, whyPermissionsInactive } from "../shared/zodiac/roles";
import {
  LEGACY_MULTISEND_UNWRAPPER,
  MASTERCOPY_VERSIONS,
  MULTISEND_SELECTOR,
  MULTISEND_UNWRAPPER,
  MULTISENDS,
  ROLES_2_1_0,
} from "./addresses";
import { allowedWords, isFree } from "./conditions/allowed-values";
import { Operator } from "./conditions/model";
import { keyPhrase } from "./keys";
import type { RolesState } from "./state";

const checksOfPermissions = permissionChecks({ nameOf: keyPhrase, isFree, allowedWords, hasForms: true });

const missingUnwrapper: Check<RolesState> = {
  code: "missing-unwrapper",
  title: "No unwrapper for MultiSend",
  needsFullHistory: true,
  run: ({ address, unwrappers, roles }) =>
    roles.length > 0 && !unwrappers.some(({ selector }) => selector === MULTISEND_SELECTOR)
      ? [
          {
            severity: "low",
            text: say`${account(address)} has no unwrapper, so it cannot check a batch call by call, and refuses it.`,
            evidence: { unwrappers: unwrappers.length },
            subject: {},
            remedy: "Set one. Never allow a delegatecall to MultiSend instead, which would allow everything.",
            fix: { system: "zodiac-roles", action: "set-unwrapper", values: { target: MULTISENDS[1] ?? "" } },
          },
        ]
      : [],
};

const legacyUnwrapper: Check<RolesState> = {
  code: "legacy-unwrapper",
  title: "A legacy unwrapper",
  needsFullHistory: true,
  run: ({ unwrappers }) =>
    unwrappers
      .filter(({ adapter }) => adapter === LEGACY_MULTISEND_UNWRAPPER)
      .map(({ to, adapter }) => ({
        severity: "medium",
        text: say`Batches for ${account(to)} are split by ${account(adapter)}, an older unwrapper that its makers have replaced.`,
        evidence: { to, adapter },
        remedy: "Set the current unwrapper.",
        fix: {
          system: "zodiac-roles",
          action: "set-unwrapper",
          values: { target: to, adapter: MULTISEND_UNWRAPPER },
        },
      })),
};

const arraySome: Check<RolesState> = {
  code: "array-some-first-only",
  title: "A list condition that looks only at the first item",
  needsFullHistory: true,
  run: ({ roles }) =>
    roles.flatMap(({ key, targets }) =>
      targets.flatMap((target) =>
        (whyPermissionsInactive(target) ? [] : target.functions)
          .filter(({ conditions }) => conditions?.some(({ operator }) => operator === Operator.ArraySome))
          .map(({ selector }) => ({
            severity: "medium",
            text: say`The condition of ${keyPhrase(key)} on ${callee(target.address, selector)} uses ArraySome. The contract looks only at the first item, and leaves the others free.`,
            evidence: { role: key, target: target.address, selector },
            remedy: "Use a condition on every item instead.",
          })),
      ),
    ),
};

export const rolesChecks: Check<RolesState>[] = [
  noOwnerCheck,
  faultyMastercopyCheck(
    ROLES_2_1_0,
    "Roles 2.1.0",
    "Move the roles to a new modifier on the patched 2.1.1 mastercopy.",
  ),
  unknownMastercopyCheck(MASTERCOPY_VERSIONS, "Roles v2", "2.1"),
  ...checksOfPermissions,
  missingUnwrapper,
  legacyUnwrapper,
  arraySome,
];

export const rolesChangeChecks: ChangeCheck<RolesState>[] = [riskyRoleJoined(checksOfPermissions, keyPhrase)];
