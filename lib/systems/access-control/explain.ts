import { decodeErrorResult, type Hex } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { explainer } from "@/lib/kernel/explainer";
import { formatDuration } from "@/lib/model/format";
import { account, role, type Sentence, say, time } from "@/lib/model/sentence";

export const explainAccessControlCall = explainer(accessControlAbi, {
  grantRole: ([id, holder], contract) => say`Grant ${role(id)} on ${account(contract)} to ${account(holder)}`,
  revokeRole: ([id, holder], contract) =>
    say`Revoke ${role(id)} on ${account(contract)} from ${account(holder)}`,
  renounceRole: ([id, holder], contract) =>
    say`Renounce ${role(id)} on ${account(contract)} as ${account(holder)}`,
  beginDefaultAdminTransfer: ([next], contract) =>
    say`Begin to hand the default admin of ${account(contract)} to ${account(next)}`,
  cancelDefaultAdminTransfer: (_, contract) => say`Cancel the default admin transfer on ${account(contract)}`,
  acceptDefaultAdminTransfer: (_, contract) => say`Become the default admin of ${account(contract)}`,
  changeDefaultAdminDelay: ([delay], contract) =>
    say`Change the wait for a new default admin of ${account(contract)} to ${formatDuration(delay)}`,
  rollbackDefaultAdminDelay: (_, contract) => say`Cancel the pending change of delay on ${account(contract)}`,
});

export function explainAccessControlRevert(data: Hex): Sentence | undefined {
  const error = decodeErrorResult({ abi: accessControlAbi, data });
  switch (error.errorName) {
    case "AccessControlUnauthorizedAccount":
      return say`${account(error.args[0])} does not hold ${role(error.args[1])}`;
    case "AccessControlBadConfirmation":
      return say`an account can renounce only its own roles`;
    case "AccessControlEnforcedDefaultAdminRules":
      return say`the default admin changes only by a transfer in two steps`;
    case "AccessControlEnforcedDefaultAdminDelay":
      return error.args[0] === 0
        ? say`no transfer is pending`
        : say`the delay runs until ${time(error.args[0])}`;
    case "AccessControlInvalidDefaultAdmin":
      return say`${account(error.args[0])} is not the pending default admin`;
    default:
      return undefined;
  }
}
