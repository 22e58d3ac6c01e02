import { zeroAddress } from "viem";
import { REORG_MARGIN } from "@/lib/chain/logs/fetch-range";
import type { BlockRef } from "@/lib/chain/view";
import { scrubberFor } from "@/lib/config/scrub";
import { getSettings } from "@/lib/config/settings";
import { abiServices, logIndexesFor } from "@/lib/explorers";
import { groupDigits } from "@/lib/model/format";
import { askService } from "@/lib/safe/service/request";
import { plainSender } from "@/lib/safe/service/send";
import { serviceUrlFor } from "@/lib/safe/service/url";
import { attempt, type CheckResult, limited, ok } from "./result";

function adviceAbout(service: string, chainId: number): { advice: string } {
  const settings: Record<string, string> = {
    Sourcify: "AMBIT_SOURCIFY_URL",
    Etherscan: "ETHERSCAN_API_KEY and AMBIT_ETHERSCAN_URL",
    Blockscout: `AMBIT_BLOCKSCOUT_${chainId}`,
    Safe: `AMBIT_SAFE_SERVICE_${chainId} and SAFE_API_KEY`,
  };
  return { advice: `Check ${settings[service]}.` };
}

/** `head` is undefined if no endpoint gave one. */
export function checkIndexes(chainId: number, head: BlockRef | undefined): Promise<CheckResult[]> {
  return Promise.all(
    logIndexesFor(chainId).map((index) =>
      attempt(
        `${index.name} log index`,
        async () => {
          const through = Math.max(
            0,
            await index.indexedThrough(head?.timestamp ?? Math.floor(Date.now() / 1_000)),
          );
          await index.firstLogs(zeroAddress, through, through);
          const reach = `Indexed up to block ${groupDigits(through)}`;
          const lag = (head?.number ?? through) - through;
          return lag > REORG_MARGIN
            ? limited(`${reach}. The ${groupDigits(lag)} blocks since then are read from the node.`)
            : ok(`${reach}.`);
        },
        adviceAbout(index.name, chainId),
      ),
    ),
  );
}

export function checkAbiServices(chainId: number): Promise<CheckResult[]> {
  return Promise.all(
    [...abiServices()].map(([name, service]) =>
      attempt(
        `${name} ABIs`,
        () => service.contract(chainId, zeroAddress).then(() => ok("Answers lookups.")),
        adviceAbout(name, chainId),
      ),
    ),
  );
}

export function checkSafeService(chainId: number): Promise<CheckResult> {
  return attempt(
    "Safe queue",
    async () => {
      const url = serviceUrlFor(chainId);
      if (!url) return ok("Proposals are kept in the built-in queue.");
      const { safeApiKey } = getSettings();
      // This list exists for any address, so a 404 means a wrong URL.
      const path = `/v2/delegates/?safe=${zeroAddress}`;
      await askService(() => plainSender(url, safeApiKey)("GET", path), scrubberFor(url, safeApiKey));
      return !safeApiKey && new URL(url).host === "api.safe.global"
        ? limited("The Safe Transaction Service answers on its small keyless tier. Set SAFE_API_KEY.")
        : ok("The Safe Transaction Service answers.");
    },
    adviceAbout("Safe", chainId),
  );
}
