import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type PageProps, readQuery } from "@/components/contract/page-input";
import { DiscoverForm } from "@/components/overview/discover-form";
import { PartGaps, Streamed } from "@/components/overview/panel";
import { PinName } from "@/components/overview/pin-name";
import { ownPins } from "@/components/overview/visitor";
import { idOf } from "@/components/paths";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { Button } from "@/components/ui/button";
import { Card, CardBody, Row, Rows } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageTitle } from "@/components/ui/page-title";
import { chainInfo } from "@/lib/config/chains";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { discover } from "@/lib/organisation/discover";
import { MOST_PINS } from "@/lib/organisation/pins";

export const metadata: Metadata = { title: "My pins" };

const PINS_ROUTE = "/api/console/pins";

async function found(from: string): Promise<ReactNode> {
  const { contracts, gaps } = await discover(from.split(/[\s,;]+/).filter(Boolean), HISTORY_WAIT_MS);
  return (
    <form method="post" action={PINS_ROUTE}>
      <input type="hidden" name="from" value={from} />
      <PartGaps gaps={gaps} />
      <Rows>
        {contracts.map((contract) => {
          const { chainId, address, kind, reason, names } = contract;
          return (
            <Row
              key={idOf(contract)}
              aside={<span className="text-xs text-muted">{chainInfo(chainId).name}</span>}
            >
              <label className="font-medium">
                <input
                  type="checkbox"
                  name="pin"
                  value={idOf(contract)}
                  defaultChecked
                  className="mr-2 size-4 align-[-3px] accent-accent"
                />
                {kind}
                <span className="sr-only"> {address}</span>
              </label>{" "}
              <Account address={address} names={names} />
              {reason && (
                <p className="text-xs text-muted">
                  <Words sentence={reason} names={names} />
                </p>
              )}
            </Row>
          );
        })}
      </Rows>
      <CardBody>
        <Button type="submit" variant="primary">
          Pin these
        </Button>
      </CardBody>
    </form>
  );
}

export default async function Pins({ searchParams }: PageProps<unknown>): Promise<ReactNode> {
  const { from = "", full } = await readQuery(searchParams);
  const pins = await ownPins();
  return (
    <>
      <PageTitle title="My pins">
        The overview shows these beside the contracts that the operator has pinned.
      </PageTitle>
      {full && (
        <Notice tone="bad" title="Nothing was pinned">
          A browser can pin {MOST_PINS} contracts. Choose fewer, or pin them in ambit.config.json.
        </Notice>
      )}
      {pins.length > 0 && (
        <Card title="Pinned in this browser">
          <form method="post" action={PINS_ROUTE}>
            <Rows>
              {pins.map((pin) => (
                <Row
                  key={idOf(pin)}
                  aside={
                    <Button
                      small
                      type="submit"
                      name="unpin"
                      value={idOf(pin)}
                      aria-label={`Unpin ${idOf(pin)}`}
                    >
                      Unpin
                    </Button>
                  }
                >
                  <PinName pin={pin} />{" "}
                  <span className="text-xs text-muted">{chainInfo(pin.chainId).name}</span>
                </Row>
              ))}
            </Rows>
          </form>
        </Card>
      )}
      <DiscoverForm text={from} />
      {from.trim() && (
        <Card title="Found">
          <Streamed render={() => found(from)} />
        </Card>
      )}
    </>
  );
}
