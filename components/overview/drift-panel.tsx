import type { ReactNode } from "react";
import { Words } from "@/components/text/words";
import { Row } from "@/components/ui/card";
import { readDrift } from "@/lib/desired-state/drift";
import { plural } from "@/lib/model/format";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { Panel, partList, Where } from "./panel";

export function DriftPanel({ path }: { path: string }): ReactNode {
  async function render(): Promise<ReactNode> {
    const contracts = await readDrift(path, { logWaitMs: HISTORY_WAIT_MS });
    const part = {
      items: contracts.flatMap(({ address, differences, names }) =>
        differences.map((text) => ({ address, text, names })),
      ),
      gaps: contracts.flatMap(({ gaps }) => gaps),
    };
    const matches = `The chain matches all that the file says of ${plural(contracts.length, "contract")}.`;
    return partList(part, matches, ({ address, text, names }, index) => (
      <Row key={index}>
        <Words sentence={text} names={names} />
        <Where contract={address} names={names} />
      </Row>
    ));
  }
  return (
    <Panel
      isShort
      title="Drift"
      note="Where the chain differs from the desired-state file."
      render={render}
    />
  );
}
