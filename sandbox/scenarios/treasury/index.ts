import { accounts } from "@/sandbox/chain/accounts";
import { propose } from "@/sandbox/console/propose";
import { execAsSafe } from "@/sandbox/deploy/safe";
import { DEMO_CHAIN_ID, type Scenario } from "../scenario";
import { deployContracts, type TreasuryAddresses } from "./contracts";
import { queueGrants } from "./delay";
import { history, pendingProposal } from "./governance";
import { showcase } from "./showcase";
import { setUpSubRoles } from "./sub-roles";

/** A DAO whose treasury is run by a manager, within a Zodiac role. */
export const treasury: Scenario<TreasuryAddresses> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain) {
    const addresses = await deployContracts(chain);
    const safe = addresses.treasurySafe;
    for (const calls of history(addresses)) await execAsSafe(chain, safe, calls);
    await execAsSafe(chain, addresses.managerSafe, setUpSubRoles(addresses));
    await queueGrants(chain, addresses);
    return {
      addresses,
      showcase: showcase(addresses),
      async seed(consoleUrl) {
        await propose(chain, consoleUrl, { safe, signer: accounts.signer1, ...pendingProposal(addresses) });
      },
    };
  },
};
