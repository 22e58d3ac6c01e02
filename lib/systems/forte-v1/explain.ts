import type { Address } from "viem";
import { explainer } from "@/lib/kernel/explainer";
import { plural } from "@/lib/model/format";
import { account, listOf, quote, type Sentence, say } from "@/lib/model/sentence";
import { forteV1Abi } from "./abi";
import { type GrantedRole, namedRole, roleById } from "./roles";
import {
  actionsText,
  ORACLE,
  type PeriodType,
  RULES,
  type RuleType,
  ruleName,
  type Terms,
  termsText,
} from "./rules";
import { type DataKind, PROVIDERS } from "./state";
import { feeText, payers, tagPhrase } from "./values";

type Explain<Args extends unknown[]> = (args: Readonly<Args>, contract: Address) => Sentence;
type Actions = readonly number[];

const some = (accounts: readonly Address[]): Sentence =>
  accounts.length > 0 && accounts.length <= 5
    ? listOf(accounts.map(account))
    : [plural(accounts.length, "account")];

const grant =
  (name: GrantedRole): Explain<[Address | readonly Address[]]> =>
  ([to], app) =>
    say`Grant ${namedRole(name)} on ${account(app)} to ${some([to].flat())}`;
const grade =
  (noun: string): Explain<[Address | readonly Address[], number]> =>
  ([to, value], app) =>
    say`Give ${some([to].flat())} ${noun} ${value} in ${account(app)}`;
const propose =
  (data: DataKind): Explain<[Address]> =>
  ([provider], app) =>
    say`Propose ${account(provider)} as the provider of ${PROVIDERS[data].noun} for ${account(app)}`;

const create = (terms: Terms): Sentence =>
  say`Create a new ${RULES[terms.type].noun} rule: ${termsText(terms)}`;
const createPeriodic = (
  type: PeriodType,
  bps: number,
  hours: number,
  start: bigint,
  supply: bigint,
): Sentence => create({ type, bps, hours, start: String(start), supply: String(supply) });

const bind =
  (type: RuleType): Explain<[Actions, number]> =>
  ([actions, id], handler) =>
    say`Bind ${ruleName({ type, id })} to ${actionsText(actions)} on ${account(handler)}, and activate it`;
const bindOnly =
  (type: RuleType): Explain<[Actions, number | readonly number[]]> =>
  ([actions, ids], handler) => {
    const pairs = actions.map(
      (action, index) =>
        say`rule ${typeof ids === "number" ? ids : (ids[index] ?? "?")} to ${actionsText([action])}`,
    );
    return say`Clear every ${RULES[type].noun} rule of ${account(handler)}, then bind ${pairs.length > 0 ? listOf(pairs) : "nothing"}`;
  };
const toggle =
  (type: RuleType): Explain<[Actions, boolean]> =>
  ([actions, on], handler) => {
    const trap = on && type === "TokenMaxTradingVolume" ? ", which replaces the bound rule with rule 0" : "";
    return say`${on ? "Activate" : "Deactivate"} the ${RULES[type].noun} rule for ${actionsText(actions)} on ${account(handler)}${trap}`;
  };

export const explainForteV1 = explainer(forteV1Abi, {
  addAppAdministrator: grant("APP_ADMIN_ROLE"),
  addMultipleAppAdministrator: grant("APP_ADMIN_ROLE"),
  addRuleAdministrator: grant("RULE_ADMIN_ROLE"),
  addMultipleRuleAdministrator: grant("RULE_ADMIN_ROLE"),
  addAccessLevelAdmin: grant("ACCESS_LEVEL_ADMIN_ROLE"),
  addMultipleAccessLevelAdmins: grant("ACCESS_LEVEL_ADMIN_ROLE"),
  addRiskAdmin: grant("RISK_ADMIN_ROLE"),
  addMultipleRiskAdmin: grant("RISK_ADMIN_ROLE"),
  addTreasuryAccount: grant("TREASURY_ACCOUNT"),
  addMultipleTreasuryAccounts: grant("TREASURY_ACCOUNT"),
  revokeRole: ([id, holder], app) => say`Revoke ${roleById(id)} on ${account(app)} from ${account(holder)}`,
  renounceRole: ([id, holder], app) => say`Give up ${roleById(id)} on ${account(app)}, as ${account(holder)}`,
  proposeNewSuperAdmin: ([nominee], app) =>
    say`Propose ${account(nominee)} as the super admin of ${account(app)}`,
  confirmSuperAdmin: (_, app) => say`Become the super admin of ${account(app)}, in place of the present one`,

  addAccessLevel: grade("access level"),
  addAccessLevelToMultipleAccounts: grade("access level"),
  addMultipleAccessLevels: ([accounts], app) =>
    say`Set the access levels of ${some(accounts)} in ${account(app)}`,
  removeAccessLevel: ([holder], app) => say`Remove the access level of ${account(holder)} in ${account(app)}`,
  addRiskScore: grade("risk score"),
  addRiskScoreToMultipleAccounts: grade("risk score"),
  addMultipleRiskScores: ([accounts], app) =>
    say`Set the risk scores of ${some(accounts)} in ${account(app)}`,
  removeRiskScore: ([holder], app) => say`Remove the risk score of ${account(holder)} in ${account(app)}`,
  addTag: ([holder, tag], app) => say`Tag ${account(holder)} as ${tagPhrase(tag)} in ${account(app)}`,
  addTagToMultipleAccounts: ([accounts, tag], app) =>
    say`Tag ${some(accounts)} as ${tagPhrase(tag)} in ${account(app)}`,
  addMultipleTagToMultipleAccounts: ([accounts], app) =>
    say`Add ${plural(accounts.length, "tag")} to ${some([...new Set(accounts)])} in ${account(app)}`,
  removeTag: ([holder, tag], app) =>
    say`Remove the tag ${tagPhrase(tag)} from ${account(holder)} in ${account(app)}`,
  approveAddressToTradingRuleAllowlist: ([holder, exempt], app) =>
    say`${exempt ? "Exempt" : "Stop exempting"} ${account(holder)} from the trading rules of ${account(app)}`,

  proposeAccessLevelsProvider: propose("levels"),
  proposeRiskScoresProvider: propose("scores"),
  proposeTagsProvider: propose("tags"),
  confirmDataProvider: ([type], provider) =>
    say`Confirm ${account(provider)} as its manager's provider of ${Object.values(PROVIDERS).find((each) => each.type === type)?.noun ?? `type ${type}`}`,
  proposeOwner: ([owner], provider) => say`Offer the data in ${account(provider)} to ${account(owner)}`,
  proposeDataContractMigration: ([next], app) =>
    say`Offer the data providers of ${account(app)} to ${account(next)}`,
  confirmDataContractMigration: ([old], app) =>
    say`Move the data providers of ${account(old)} to ${account(app)}`,
  proposeAppManagerAddress: ([next], handler) =>
    say`Offer control of ${account(handler)} to the manager ${account(next)}`,
  confirmAppManager: ([handler], app) => say`Make ${account(app)} the manager of ${account(handler)}`,
  registerToken: ([name, token], app) => say`Register ${account(token)} as ${quote(name)} in ${account(app)}`,
  updateRegisteredToken: ([name, token, type], app) =>
    say`Register ${account(token)} as ${quote(name)} in ${account(app)}, and log its type as ${["ERC-20", "ERC-721"][type] ?? type}`,
  deregisterToken: ([name], app) => say`Deregister the token ${quote(name)} from ${account(app)}`,

  addTokenMinTxSize: ([, minSize]) => create({ type: "TokenMinTxSize", minSize: String(minSize) }),
  addAccountApproveDenyOracle: ([, oracleType, oracle]) =>
    oracleType > 1 ? undefined : create({ type: ORACLE, oracleType, oracle }),
  addTokenMaxTradingVolume: ([, ...terms]) => createPeriodic("TokenMaxTradingVolume", ...terms),
  addTokenMaxSupplyVolatility: ([, ...terms]) => createPeriodic("TokenMaxSupplyVolatility", ...terms),
  addTokenMaxBuySellVolume: ([, bps, hours, supply, start]) =>
    createPeriodic("TokenMaxBuySellVolume", bps, hours, start, supply),
  setTokenMinTxSizeId: bind("TokenMinTxSize"),
  setTokenMinTxSizeIdFull: bindOnly("TokenMinTxSize"),
  activateTokenMinTxSize: toggle("TokenMinTxSize"),
  setTokenMaxTradingVolumeId: bind("TokenMaxTradingVolume"),
  setTokenMaxTradingVolumeIdFull: bindOnly("TokenMaxTradingVolume"),
  activateTokenMaxTradingVolume: toggle("TokenMaxTradingVolume"),
  setTokenMaxSupplyVolatilityId: bind("TokenMaxSupplyVolatility"),
  setTokenMaxSupplyVolatilityIdFull: bindOnly("TokenMaxSupplyVolatility"),
  activateTokenMaxSupplyVolatility: toggle("TokenMaxSupplyVolatility"),
  setTokenMaxBuySellVolumeId: bind("TokenMaxBuySellVolume"),
  setTokenMaxBuySellVolumeIdFull: bindOnly("TokenMaxBuySellVolume"),
  activateTokenMaxBuySellVolume: toggle("TokenMaxBuySellVolume"),
  setAccountApproveDenyOracleId: bind(ORACLE),
  setAccountApproveDenyOracleIdFull: bindOnly(ORACLE),
  activateAccountApproveDenyOracle: ([actions, on, id], handler) =>
    say`${on ? "Activate" : "Deactivate"} oracle rule ${id} for ${actionsText(actions)} on ${account(handler)}`,
  removeAccountApproveDenyOracle: ([actions, id], handler) =>
    say`Remove oracle rule ${id} from ${actionsText(actions)} on ${account(handler)}, or the first oracle where that one is not bound`,

  addFee: ([tag, min, max, bps, sink], handler) =>
    say`Set ${feeText({ tag, bps, minBalance: String(min), maxBalance: String(max), sink })} on ${account(handler)}, and switch all fees on`,
  removeFee: ([tag], handler) => say`Remove the fee for ${payers(tag)} on ${account(handler)}`,
  setFeeActivation: ([on], handler) => say`Switch the fees of ${account(handler)} ${on ? "on" : "off"}`,
});
