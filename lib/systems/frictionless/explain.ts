import { type Address, decodeErrorResult, type Hex } from "viem";
import { explainer } from "@/lib/kernel/explainer";
import { countryName } from "@/lib/model/country";
import { groupDigits } from "@/lib/model/format";
import { account, amount, code, joined, listOf, quote, type Sentence, say, time } from "@/lib/model/sentence";
import { frictionlessAbi } from "./abi";
import { toLeg } from "./read/trading";
import { OFFER_STATUSES } from "./state";
import { bankAccount, direction, kindName, period, rate, TERMS, termOf, trade, userType } from "./words";

type FeeInfo = { feeInBps: bigint; feeRecipientAddr: Address };
type TokenFee = { tokenAddr: Address; feeInfo: FeeInfo; feeAbsoluteLimit?: bigint };
type ModuleUpdate = {
  complianceInfo: { maxModulesCount: bigint; modules: readonly Address[] };
  isAdding: boolean;
};

const paid = ({ feeInBps, feeRecipientAddr }: FeeInfo): Sentence =>
  say`${rate(feeInBps)} to ${account(feeRecipientAddr)}`;

function charged({ tokenAddr, feeInfo, feeAbsoluteLimit: limit }: TokenFee): Sentence {
  return say`on ${account(tokenAddr)}, ${paid(feeInfo)}${limit === undefined ? "" : say` with an absolute limit of ${amount(limit, tokenAddr)}`}`;
}

function moduleUpdates<Update extends ModuleUpdate>(
  updates: readonly Update[],
  subjectOf: (update: Update) => Sentence,
): Sentence {
  const parts = updates.map((update) => {
    const { maxModulesCount, modules } = update.complianceInfo;
    const change = say`${update.isAdding ? "add" : "remove"} ${listOf(modules.map(account))}, and `;
    return say`For ${subjectOf(update)}, ${modules.length > 0 ? change : ""}set the limit on modules to ${String(maxModulesCount)}`;
  });
  return parts.length > 0 ? joined(parts, ". ") : say`Update no compliance modules`;
}

/** `pause` and `unpause` are left to their own names: a token has them too. */
export const explainFrictionlessCall = explainer(frictionlessAbi, {
  registerIdentity: ([user, country]) =>
    say`Register ${account(user)} from ${countryName(country)}, and create its identity`,
  addUser: ([identity, type, , uri]) =>
    say`Add the holder of the identity ${account(identity)} as ${userType(type)}${uri ? say`, citing ${quote(uri)}` : ""}`,
  removeUser: ([user]) => say`Remove the participant ${account(user)}`,
  setTransferFees: ([first, second]) =>
    say`Set a pair's transfer fees: ${charged(first)}; ${charged(second)}`,
  setSwapFees: ([first, second]) => say`Set a pair's FX fees: ${charged(first)}; ${charged(second)}`,
  setTokenFee: ([key, fee]) => say`Set the fee under the key ${code(key)}: ${charged(fee)}`,
  setConvertTokensFees: ([erc20, deposit, fee]) =>
    say`Set the fee on ${direction("converter", [erc20, deposit])}: ${paid(fee)}`,
  setConvertTokensFee: ([key, fee]) => say`Set the conversion fee under the key ${code(key)}: ${paid(fee)}`,
  setFXDeskFeeAddr: ([desk]) => say`Make ${account(desk)} the FX desk`,
  updateMinRedeemAmount: ([units]) =>
    say`Set the minimum redemption to ${groupDigits(units)} of a token's smallest unit`,
  exchangeTokens: ([first, second]) => say`Exchange ${trade([toLeg(first), toLeg(second)])}`,
  createTransferOffer: ([first, second]) => say`Offer ${trade([toLeg(first), toLeg(second)])}`,
  confirmTransferOffer: ([id]) => say`Confirm offer ${String(id)}, which settles it`,
  cancelTransferOffer: ([id]) => say`Cancel offer ${String(id)}`,
  redeemTokens: ([token, units]) => say`Redeem ${amount(units, token)} of the sender's`,
  redeemTokensFrom: ([token, user, units]) => say`Redeem ${amount(units, token)} from ${account(user)}`,
  redeemERC20Tokens: ([erc20, deposit, units]) =>
    say`Redeem ${amount(units, erc20)} of the sender's as ${account(deposit)}`,
  redeemERC20TokensFrom: ([erc20, deposit, user, units]) =>
    say`Redeem ${amount(units, erc20)} from ${account(user)} as ${account(deposit)}`,
  addFrictionlessTokensConvertInfo: ([pairs]) =>
    say`Allow ${listOf(pairs.map((pair) => say`${direction("converter", [pair.erc20Token, pair.fundDepositToken])} (held by ${account(pair.treasuryAddress)})`))}`,
  removeFrictionlessTokensConvertInfo: (pair) => say`End ${direction("converter", pair)}`,
  convertFromERC20: ([erc20, deposit, to, units]) =>
    say`Convert ${amount(units, erc20)} into ${account(deposit)} for ${account(to)}`,
  convertToERC20: ([erc20, deposit, to, units]) =>
    say`Convert ${amount(units, deposit)} into ${account(erc20)} for ${account(to)}`,
  swapTokens: ([selling, buying, sender, to, units, price]) =>
    say`Buy ${amount(units, buying)} for ${account(to)} with ${account(selling)} from ${account(sender)}, at the raw rate ${code(price)}`,
  updateAttestationToken: ([token, iban, currency]) =>
    say`Register ${account(token)} as the token of the ${bankAccount({ currency, iban })}`,
  confirmAttestation: ([report]) =>
    say`Attest ${amount(report.balance, report.tokenAddr)} in the ${bankAccount(report)} ${period(report.reportStart, report.reportEnd)}, up to ${quote(report.lastTxHash)}`,
  addModules: ([modules]) => say`Add the compliance modules ${listOf(modules.map(account))}`,
  removeModules: ([modules]) => say`Remove the compliance modules ${listOf(modules.map(account))}`,
  updateMaxModulesCount: ([limit]) => say`Set the limit on compliance modules to ${String(limit)}`,
  setPermissionsManager: ([manager]) => say`Look participants up in ${account(manager)}`,
  setComplianceFactory: ([factory]) => say`Use the compliance factory ${account(factory)}`,
  setTreasuryManager: ([manager], factory) =>
    say`Let only ${account(manager)} deploy through ${account(factory)}`,
  updateModularComplianceImpl: ([next], factory) =>
    say`Upgrade the compliance contracts of ${account(factory)} to the code of ${account(next)}`,
  updateSupportedComplianceData: ([updates]) =>
    moduleUpdates(updates, ({ tokenType }) => say`new ${kindName(tokenType)} tokens`),
  updateModularComplianceData: ([updates]) =>
    moduleUpdates(updates, ({ modularCompliance }) => [account(modularCompliance)]),
  mintFundDepositForTreasury: ([{ currency, fundIBAN }, to, units]) =>
    say`Create a deposit token for the ${bankAccount({ currency, iban: fundIBAN })}, and mint ${groupDigits(units)} of its smallest unit to ${account(to)}`,
  mintDigitalSecurity: ([init, { maturesOn }, units, to]) =>
    say`Create a ${termOf(TERMS.security, init.tokenType).toLowerCase()} security in ${code(init.baseCurrency)} on ${account(init.onChainAssetAddress)} that matures at ${time(Number(maturesOn))}, and mint ${groupDigits(units)} of its smallest unit to ${account(to)}`,
  mintOnChainAsset: ([spec, { isin }, { total }, to]) =>
    say`Create the on-chain asset ${quote(spec.name)} (${code(isin)}), with a total of ${groupDigits(total)} of its smallest unit, for ${account(to)}`,
  mintTokenForUser: ([token, to, units]) => say`Mint ${amount(units, token)} to ${account(to)}`,
  transferToken: ([token, from, to, units]) =>
    say`Move ${amount(units, token)} from ${account(from)} to ${account(to)}`,
  burnToken: ([token, from, units]) => say`Burn ${amount(units, token)} held by ${account(from)}`,
});

/** Throws for an error that is not Frictionless's. */
function reasonOf(data: Hex): Sentence | undefined {
  const { errorName, args } = decodeErrorResult({ abi: frictionlessAbi, data });
  switch (errorName) {
    case "FrictionlessAttestationManagerInvalidAttestationSigner":
      return say`it reads the signature as one by ${account(args[0])}, which is not a fund accountant`;
    case "FrictionlessAttestationManagerNotEnoughPermissions":
      return say`the sender is not a fund accountant`;
    case "FrictionlessAttestationManagerDuplicateLastTxHash":
      return say`the reference ${quote(args[0])} has been attested before`;
    case "FrictionlessAttestationManagerInvalidReport":
      return say`the report ${period(args[0].reportStart, args[0].reportEnd)} is not valid; its window may be too short or too long`;
    case "FrictionlessAttestationManagerBalanceTooLow":
      return say`the balance is below the minimum`;
    case "FrictionlessAttestationManagerInvalidToken":
      return say`this is not the token registered for the ${bankAccount({ iban: args[0], currency: args[1] })}`;
    case "FrictionlessTransferManagerNotEnoughTokens":
      return say`${account(args[1])} holds less than ${amount(args[2], args[0])}`;
    case "FrictionlessTransferManagerCannotTransferToken":
      return say`${account(args[1])} may not send ${amount(args[3], args[0])} to ${account(args[2])}`;
    case "FrictionlessTransferManagerInvalidTransferStatus":
      return say`the offer's status is ${termOf(OFFER_STATUSES, args[1]).toLowerCase()}`;
    default:
      return undefined;
  }
}

export function explainFrictionlessRevert(data: Hex): Sentence | undefined {
  try {
    return reasonOf(data);
  } catch {
    return undefined;
  }
}
