import type { Address, Hex } from "viem";
import { explainer } from "@/lib/kernel/explainer";
import { plural } from "@/lib/model/format";
import { account, quote, type Sentence, say } from "@/lib/model/sentence";
import { textOfRole, textRole } from "../shared/text-role";
import { polymathAbi } from "./abi";
import { defaultsText, flagText, issuanceText, kycText, requirementsText, timeText } from "./words";

const SHOWN = 5;
type Cells<Columns extends readonly (readonly unknown[])[]> = {
  [Index in keyof Columns]: Columns[Index][number];
};

/** Parallel arrays, row by row. Uneven ones stay unexplained. */
function rows<const Columns extends readonly (readonly unknown[])[]>(
  lead: Sentence,
  columns: Columns,
  describe: (...row: Cells<Columns>) => Sentence,
): Sentence | undefined {
  const count = columns[0]?.length ?? 0;
  if (columns.some(({ length }) => length !== count)) return undefined;
  const shown = Array.from(
    { length: Math.min(count, SHOWN) },
    (_, index) => say`. ${describe(...(columns.map((column) => column[index]) as Cells<Columns>))}`,
  );
  return say`${lead}, in ${plural(count, "row")}${shown.flat()}${count > SHOWN ? `. And ${count - SHOWN} more` : ""}`;
}

const kyc = (investor: Address, canSendAfter: bigint, canReceiveAfter: bigint, expiry: bigint): Sentence =>
  kycText({ investor, canSendAfter, canReceiveAfter, expiry });
const flag = (investor: Address, bit: number, value: boolean): Sentence =>
  say`${value ? "Set" : "Clear"} ${flagText(bit)} of ${account(investor)}`;
const needs = (type: number, ...requirements: [boolean, boolean, boolean, boolean]): Sentence =>
  requirementsText(type, requirements);
const grant = (delegate: Address, module: Address, permission: Hex, valid: boolean): Sentence =>
  say`${valid ? "Grant" : "Revoke"} ${textRole(permission)} on ${account(module)} ${valid ? "to" : "from"} ${account(delegate)}`;
const signed = (opens: bigint, closes: bigint): Sentence =>
  say`Set KYC by a signature valid ${opens > 0n ? say`from ${timeText(opens)} ` : ""}until ${timeText(closes)}`;

export const explainPolymathCall = explainer(polymathAbi, {
  modifyKYCData: (args) => say`Set KYC: ${kyc(...args)}`,
  modifyKYCDataMulti: (args) => rows(["Set KYC"], args, kyc),
  modifyKYCDataSigned: ([investor, send, receive, expiry, opens, closes]) =>
    say`${signed(opens, closes)}: ${kyc(investor, send, receive, expiry)}`,
  modifyKYCDataSignedMulti: ([investors, send, receive, expiry, opens, closes]) =>
    rows(signed(opens, closes), [investors, send, receive, expiry], kyc),
  modifyInvestorFlag: (args) => flag(...args),
  modifyInvestorFlagMulti: (args) => rows(["Change flags"], args, flag),
  modifyTransferRequirements: (args) => say`Set requirements: ${needs(...args)}`,
  modifyTransferRequirementsMulti: (args) => rows(["Set requirements"], args, needs),
  changeDefaults: ([canSendAfter, canReceiveAfter]) =>
    say`Set the defaults: ${defaultsText({ canSendAfter, canReceiveAfter })}`,
  changeIssuanceAddress: ([address]) => say`Set the issuance address: ${issuanceText(address)}`,
  pause: (_, module) => say`Pause ${account(module)}`,
  unpause: (_, module) => say`Resume ${account(module)}`,
  addDelegate: ([delegate, details]) =>
    say`Add ${account(delegate)} as a delegate, described as ${quote(textOfRole(details) ?? details)}`,
  deleteDelegate: ([delegate]) => say`Remove ${account(delegate)} as a delegate`,
  changePermission: (args) => grant(...args),
  changePermissionMulti: ([delegate, ...columns]) =>
    rows(["Change permissions"], columns, (...row) => grant(delegate, ...row)),
});
