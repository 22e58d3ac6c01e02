import { inactive, type Statement, setting } from "@/lib/model/fact";
import { account, quote, say } from "@/lib/model/sentence";
import { textOfRole, textRole } from "../shared/text-role";
import {
  ADMIN,
  delegatesWith,
  hasKycData,
  type Investor,
  isActive,
  OPERATOR,
  type PermissionManager,
  type PolymathState,
  type Rules,
  TRANSFER_TYPES,
  whyGrantInactive,
} from "./state";
import { defaultsText, flagText, issuanceText, kycText, requirementsText } from "./words";

export function moduleFacts({ modules, frozen, token }: PolymathState): Statement[] {
  return [
    setting(
      "transfers-frozen",
      frozen,
      say`Transfers of ${account(token)} are ${frozen ? "frozen" : "not frozen"}`,
    ),
    ...modules.map(
      ({ address, name, type, archived }): Statement => ({
        kind: "control",
        power: `${type}-module`,
        account: address,
        text: say`${account(address)}, ${quote(name)}, is a ${type} module`,
        ...inactive(archived && "It is archived."),
      }),
    ),
  ];
}

export function ruleFacts(
  state: PolymathState,
  { paused, requirements, defaults, issuanceAddress }: Rules,
): Statement[] {
  return [
    setting("paused", paused, [
      paused ? "The module is paused, and approves no transfer" : "The module is not paused",
    ]),
    ...requirements.map((needs, type) =>
      setting(`requirements/${TRANSFER_TYPES[type]}`, needs, requirementsText(type, needs)),
    ),
    setting("defaults", defaults, defaultsText(defaults)),
    setting("issuance-address", issuanceAddress, issuanceText(issuanceAddress)),
  ].map((fact) => ({
    ...fact,
    ...inactive(!isActive(state, state.address) && "The token does not consult this module."),
  }));
}

function investorFacts(record: Investor): Statement[] {
  const { investor, flags, ...times } = record;
  return [
    ...(hasKycData(record) ? [setting(`kyc/${investor}`, times, kycText(record))] : []),
    ...flags.map((flag) =>
      setting(`flag/${investor}/${flag}`, true, say`${account(investor)} has ${flagText(flag)}`),
    ),
  ];
}

/** The owner and the module's factory pass every permission check. */
export function controllerFacts({ owner, modules, address }: PolymathState): Statement[] {
  const factory = modules.find((module) => module.address === address)?.factory;
  const holder = (power: string, who: typeof owner, title: string): Statement => ({
    kind: "control",
    power,
    account: who,
    text: say`${account(who)} has every permission here, as ${title}`,
  });
  return [
    holder("token-owner", owner, "the token's owner"),
    ...(factory ? [holder("factory", factory, "the module's factory")] : []),
  ];
}

export function managerFacts(manager: PermissionManager): Statement[] {
  return [
    ...manager.delegates.map(
      ({ address, details }): Statement => ({
        kind: "member",
        role: "delegate",
        account: address,
        details,
        text: say`${account(address)} is a delegate, described as ${quote(textOfRole(details) ?? details)}`,
      }),
    ),
    ...manager.grants.map(
      (grant): Statement => ({
        kind: "member",
        role: `${grant.module}/${grant.permission}`,
        account: grant.delegate,
        text: say`${account(grant.delegate)} is granted ${textRole(grant.permission)} on ${account(grant.module)}`,
        ...inactive(whyGrantInactive(manager, grant)),
      }),
    ),
  ];
}

export function polymathFacts(state: PolymathState): Statement[] {
  const { gtm, address, managers } = state;
  if (state.part === "token") return moduleFacts(state);
  if (!gtm)
    return [
      ...controllerFacts(state),
      ...managers.filter((each) => each.address === address).flatMap(managerFacts),
    ];
  const members = [ADMIN, OPERATOR].flatMap((role) =>
    delegatesWith(state, address, role).map(
      (delegate): Statement => ({
        kind: "member",
        role,
        account: delegate,
        text: say`${account(delegate)} may ${role === ADMIN ? "change KYC, flags and transfer rules" : "sign KYC changes"}, as ${textRole(role)}`,
      }),
    ),
  );
  return [
    ...controllerFacts(state),
    ...members,
    ...ruleFacts(state, gtm),
    ...gtm.investors.flatMap(investorFacts),
  ];
}
