import { polymathGtm } from "@/lib/systems/polymath-gtm";
import { accounts, localAccount } from "@/sandbox";
import { deployShares } from "@/sandbox/scenarios/polymath";
import type { Generator } from "./generator";

/** Signs what a form asks to have signed. */
export async function signForm(id, state, values, signer = accounts.signer3) {
  const { hash } = polymathGtm.actions.find((action) => action.id === id).fields(state, values).signature as {
    hash?: `0x${string}`;
  };
  return hash && localAccount(signer).signMessage({ message: { raw: hash } });
}

export const polymath: Generator = async (chain, safe) => {
  const { outsider, contributor } = accounts;
  return {
    contracts: Object.values(await deployShares(chain, safe)),
    typed: {
      canSendAfter: ["0", "2041-01-01"],
      canReceiveAfter: ["0", "2020-01-01"],
      expiry: ["0", "2050-01-01"],
      flag: ["accredited", "255"],
      validFrom: ["0"],
      validTo: ["2090-01-01"],
      nonce: ["", "7"],
      details: ["Transfer agent"],
      signature: async (state, values) => [
        (await signForm(values.rows ? "set-kyc-list-signed" : "set-kyc-signed", state, values)) ?? "",
      ],
      rows: [
        `Investor,Can send after,Can receive after,KYC expires\n${outsider},0,0,2050-01-01\n${contributor},0,0,0`,
        `Investor,Flag,Set\n${outsider},2,yes\n${contributor},accredited,no`,
      ],
    },
  };
};
