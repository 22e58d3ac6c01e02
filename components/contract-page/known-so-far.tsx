import { setTimeout as sleep } from "node:timers/promises";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { Words } from "@/components/text/words";
import { Card, Empty, Row, Rows } from "@/components/ui/card";
import { scanProgress } from "@/lib/chain/scan-progress";
import type { ChainView } from "@/lib/chain/view";
import { readGetterFacts } from "@/lib/inspect/getter-facts";
import { readContract } from "@/lib/inspect/read-contract";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { isAmbitError } from "@/lib/model/errors";
import { factKey } from "@/lib/model/fact";

const SLOW_AFTER_MS = 1_000;
const MOST_SHOWN = 50;

/** What a contract's getters tell, shown only while a slow reading of its history runs. */
export async function KnownSoFar({
  view,
  address,
}: {
  view: ChainView;
  address: Address;
}): Promise<ReactNode> {
  try {
    // The page has already started this same read, so this adds no RPC requests.
    const reading = readContract(view, address);
    do {
      if (await Promise.race([reading, sleep(SLOW_AFTER_MS)])) return null;
    } while (scanProgress(view.chainId, address).length === 0);
    const facts = await readGetterFacts(view, address);
    if (facts.length === 0) return null;
    const shown = facts.slice(0, MOST_SHOWN);
    const names = await resolveNames(view, shown, [address]);
    return (
      <Card
        title="Known so far"
        note="Read from the contract's getters. Anything known only from its events is still loading."
      >
        <Rows>
          {shown.map((fact) => (
            <Row key={factKey(fact)}>
              <Words sentence={fact.text} names={names} />
            </Row>
          ))}
        </Rows>
        {facts.length > shown.length && <Empty>And {facts.length - shown.length} more.</Empty>}
      </Card>
    );
  } catch (error) {
    // The full reading reports the failure.
    if (isAmbitError(error)) return null;
    throw error;
  }
}
