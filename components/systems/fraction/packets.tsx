import type { ReactNode } from "react";
import { Words } from "@/components/text/words";
import { Card, CardBody, Row, Rows } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { Notice } from "@/components/ui/notice";
import { Pager, pageOf } from "@/components/ui/paging";
import { QueryForm } from "@/components/ui/query-form";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { amountField, parsedBy } from "@/lib/kernel/fields";
import { groupDigits } from "@/lib/model/format";
import { say } from "@/lib/model/sentence";
import { encodePacket, packetParts, parsePacketEntries, payoutOf } from "@/lib/systems/fraction/packets";
import type { FractionState } from "@/lib/systems/fraction/state";
import type { ViewProps } from "../types";

export async function packetsCard({ state, view, query }: ViewProps<FractionState>): Promise<ReactNode> {
  const paged = pageOf(state.packets, query, 25, "campaigns");
  const count = amountField("Packets").schema.safeParse(query.packets ?? "1");
  const names = await resolveNames(view, [
    paged.items,
    parsedBy(parsePacketEntries).safeParse(query.packet ?? "").data,
  ]);
  const typed = parsedBy((text) => packetParts(text, (token) => names.tokens[token]?.decimals)).safeParse(
    query.packet ?? "",
  );
  const packets = count.data ?? 1n;
  return (
    <Card
      title="Reward packets"
      note="A campaign's packet is set when the campaign is created, and cannot be changed."
    >
      <Rows empty="No event names a packet.">
        {paged.items.map(({ campaign, parts }) => (
          <Row key={campaign}>
            <Words sentence={say`Campaign ${campaign}: a packet is ${payoutOf(parts, 1n)}`} names={names} />
            {packets !== 1n && (
              <p>
                <Words
                  sentence={say`${groupDigits(packets)} packets pay ${payoutOf(parts, packets)}`}
                  names={names}
                />
              </p>
            )}
          </Row>
        ))}
      </Rows>
      <Pager paged={paged} query={query} />
      <CardBody>
        {state.packets.length > 0 && (
          <QueryForm
            query={query}
            submit="Work out"
            inputs={[{ name: "packets", label: "Number of packets", error: count.error?.issues[0]?.message }]}
          />
        )}
        <QueryForm
          query={query}
          submit="Encode"
          inputs={[
            {
              name: "packet",
              label: "A new packet: each token and its amount",
              placeholder: "0xToken 1.5; 0xOther 20",
              error: typed.error?.issues[0]?.message,
            },
          ]}
        />
        {typed.data && (
          <Notice
            tone="good"
            title={<Words sentence={say`A packet of ${payoutOf(typed.data, 1n)}`} names={names} />}
          >
            <p>
              Pass this as the reward setter's element of dataToExecute in createCampaign. Its position
              depends on the platform.
            </p>
            <p className="hex break-all text-xs">
              {encodePacket(typed.data)}{" "}
              <CopyButton text={encodePacket(typed.data)} label="Copy the packet" />
            </p>
          </Notice>
        )}
      </CardBody>
    </Card>
  );
}
