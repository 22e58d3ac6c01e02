import { type Address, erc20Abi } from "viem";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import { account, amount, code, type Phrase, quote, time } from "@/lib/model/sentence";
import { ASSET, DEPOSIT, SECURITY, type Token } from "../state";
import { TERMS, termOf } from "../words";
import { contractAt } from "./detect";

type Data = Record<string, Phrase | undefined>;
type Contract = ReturnType<typeof contractAt>;

async function securityData({ probe }: Contract): Promise<Data> {
  const [currency, type, asset, matures] = await Promise.all([
    probe("getCurrency"),
    probe("getTokenType"),
    probe("getOnChainAssetAddress"),
    probe("getMaturesOn"),
  ]);
  return {
    Currency: currency === undefined ? undefined : code(currency),
    Type: type === undefined ? undefined : termOf(TERMS.security, type),
    Asset: asset && account(asset),
    Matures: matures === undefined ? undefined : time(Number(matures)),
  };
}

async function assetData({ probe }: Contract, token: Address): Promise<Data> {
  const [spec, issuance, update] = await Promise.all([
    probe("getSpecificationData"),
    probe("getIssuanceData"),
    probe("getUpdateData"),
  ]);
  return {
    Currency: spec && code(spec.baseCurrency),
    Issued: spec && time(Number(spec.issuedOn)),
    Term: spec && `${spec.maturityDays} days`,
    Schedule: spec && termOf(TERMS.schedule, spec.schedule),
    Payments: spec && termOf(TERMS.frequency, spec.paymentFrequency),
    "Yield type": spec && termOf(TERMS.yieldType, spec.yieldType),
    "Strip total": spec && amount(spec.stripTotal, token),
    Auctioned: issuance && time(Number(issuance.auctionedOn)),
    Priced: issuance && termOf(TERMS.price, issuance.priceQuoteStatus),
    ISIN: issuance && code(issuance.isin),
    Class: issuance && quote(issuance.assetClass),
    "Asset id": issuance && code(issuance.onChainAssetUUID),
    "Issuer id": issuance && code(issuance.issuerUUID),
    Documents: issuance && (issuance.issuanceDocs ? quote(issuance.issuanceDocs) : "none"),
    Matures: update && time(Number(update.maturesOn)),
    Total: update && amount(update.total, token),
    Status: update && termOf(TERMS.status, update.status),
    "Yield, as stored": update && code(update.yield),
    "Risk grade": update && termOf(TERMS.grade, update.riskGrade),
    "Pull to par, as stored": update && code(update.pullToParValue),
    Custodian: update && account(update.custodianAddress),
  };
}

const listed = (data: Data): Token["data"] =>
  Object.entries(data).map(([label, value]) => ({ label, value: [value ?? "not readable"] }));

/** Undefined for a token that is not one of Frictionless's. */
export async function readToken(view: ChainView, address: Address): Promise<Token | undefined> {
  const contract = contractAt(view, address);
  const kind = await contract.probe("getFrictionlessTokenType");
  if (kind === undefined) return undefined;
  const erc20 = gettersOf(view, address, erc20Abi);
  const [supply, symbol = ""] = await Promise.all([erc20.get("totalSupply"), erc20.probe("symbol")]);
  const token = { address, kind, symbol, supply: String(supply) };
  if (kind === SECURITY) return { ...token, data: listed(await securityData(contract)) };
  if (kind === ASSET) return { ...token, data: listed(await assetData(contract, address)) };
  if (kind !== DEPOSIT) return { ...token, data: [] };
  const [currency, iban, description] = await Promise.all([
    contract.probe("getCurrency"),
    contract.probe("getFundIBAN"),
    contract.probe("getDescription"),
  ]);
  return {
    ...token,
    ...(currency && iban ? { account: { currency, iban } } : {}),
    data: listed({
      Currency: currency && code(currency),
      IBAN: iban && code(iban),
      Description: description && quote(description),
    }),
  };
}
