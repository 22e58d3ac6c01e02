import { type Address, decodeErrorResult, type Hex } from "viem";
import { explainer } from "@/lib/kernel/explainer";
import { plural } from "@/lib/model/format";
import { account, listOf, type Sentence, say } from "@/lib/model/sentence";
import { textRole } from "../shared/text-role";
import { fractionAbi } from "./abi";

const NAMED_AT_MOST = 5;

function change(
  verb: "Grant" | "Revoke",
  contract: Address,
  id: Hex,
  accounts: readonly Address[],
  campaign?: bigint,
): Sentence {
  const who =
    accounts.length > NAMED_AT_MOST || accounts.length === 0
      ? plural(accounts.length, "account")
      : listOf(accounts.map(account));
  return say`${verb} ${textRole(id)} ${campaign === undefined ? "on" : `in campaign ${campaign} of`} ${account(contract)} ${verb === "Grant" ? "to" : "from"} ${who}`;
}

export const explainFractionCall = explainer(fractionAbi, {
  grantRole: ([id, holder], contract) => change("Grant", contract, id, [holder]),
  grantRoleForId: ([campaign, id, holder], contract) => change("Grant", contract, id, [holder], campaign),
  grantRoleMultiple: ([id, holders], contract) => change("Grant", contract, id, holders),
  grantRoleMultipleForId: ([campaign, id, holders], contract) =>
    change("Grant", contract, id, holders, campaign),
  revokeRole: ([id, holder], contract) => change("Revoke", contract, id, [holder]),
  revokeRoleForId: ([campaign, id, holder], contract) => change("Revoke", contract, id, [holder], campaign),
  revokeRoleMultiple: ([id, holders], contract) => change("Revoke", contract, id, holders),
  revokeRoleMultipleForId: ([campaign, id, holders], contract) =>
    change("Revoke", contract, id, holders, campaign),
  addRoleHandler: ([id, handler], contract) =>
    say`Let ${account(handler)} grant and revoke ${textRole(id)} on ${account(contract)} and in all its campaigns`,
  removeRoleHandler: ([id, handler], contract) =>
    say`Stop ${account(handler)} from granting and revoking ${textRole(id)} on ${account(contract)}`,
  changeAdmin: ([admin], contract) =>
    say`Make ${account(admin)} the only admin of ${account(contract)}, at once`,
  updateTrustedForwarder: ([forwarder], contract) =>
    say`Trust ${account(forwarder)} to relay anyone's calls to ${account(contract)}`,
});

export function explainFractionRevert(data: Hex): Sentence | undefined {
  const error = decodeErrorResult({ abi: fractionAbi, data });
  switch (error.errorName) {
    case "RestrictedAdminRole":
      return say`${account(error.args[0])} is not the admin`;
    case "UnauthorizedRoleHandling":
      return say`${account(error.args[0])} is neither the admin nor a handler of ${textRole(error.args[1])}`;
    case "RestrictedDefaultRole":
    case "CannotHandleAdminRole":
      return say`the admin role and the open role cannot be granted, revoked or handled`;
    default:
      return undefined;
  }
}
