import type { ReactNode } from "react";
import { formLinks } from "@/components/contract/form-link";
import { contractPath, withQuery } from "@/components/paths";
import { CallRow } from "@/components/review/call-view";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card, Columns, Row, Rows } from "@/components/ui/card";
import { Countdown } from "@/components/ui/countdown";
import { Pager, pageOf } from "@/components/ui/paging";
import { identify } from "@/lib/inspect/identify";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { say } from "@/lib/model/sentence";
import { withInnerCalls } from "@/lib/safe/inner-calls";
import { type DelayState, timingOf } from "@/lib/systems/zodiac-delay/state";
import { waitingCallsPage } from "../shared/waiting-calls";
import {
  detachedNotice,
  enabledRows,
  factRows,
  settingsIn,
  setUpCard,
  wiringOf,
} from "../shared/zodiac/modifier";
import type { SystemViews, ViewProps } from "../types";

async function overview(props: ViewProps<DelayState>): Promise<ReactNode> {
  const { state, reading, view, query } = props;
  const paged = pageOf(state.queue, query, 25);
  const calls = withInnerCalls(paged.items.flatMap(({ call }) => call ?? []));
  const [names, systems] = await Promise.all([
    resolveNames(view, [wiringOf(state), state.modules, calls]),
    identify(view, [...new Set(calls.map(({ to }) => to))]),
  ]);
  const form = formLinks(reading, "zodiac-delay");
  return (
    <>
      {detachedNotice(state, names)}
      <Card
        title="Queue"
        note="Anyone may execute these, strictly in order. Only the owner can cancel them."
        actions={state.queue.length > 0 && form("execute-next", "Execute the next")}
      >
        <Rows empty="Nothing is queued.">
          {paged.items.map((queued) => {
            const { nonce, call, hash } = queued;
            const { status, text } = timingOf(state, queued);
            return (
              <Row key={nonce} aside={form("skip-transactions", "Cancel", { through: nonce })}>
                {call ? (
                  <CallRow call={call} number={Number(nonce)} names={names} systems={systems} />
                ) : (
                  <p>
                    {nonce}. Its call could not be read. Its hash is <span className="hex">{hash}</span>.
                  </p>
                )}
                <p className="mt-1 pl-7 text-xs text-muted">
                  <Badge tone="warn">
                    {status === "expired" ? (
                      "Expired"
                    ) : (
                      <Countdown seconds={queued.createdAt + Number(state.cooldown) - state.now} />
                    )}
                  </Badge>{" "}
                  <Words sentence={say`It ${text}.`} names={names} />{" "}
                  {call && (
                    <a
                      className="link"
                      href={contractPath(reading, "queued", nonce) + withQuery({ block: query.block })}
                    >
                      What it changes
                    </a>
                  )}
                </p>
              </Row>
            );
          })}
        </Rows>
        <Pager paged={paged} query={query} />
      </Card>
      <Card title="Timing" actions={form("set-timing", "Change")}>
        <Rows>{factRows(settingsIn(reading.facts, "cooldown", "expiration"), names)}</Rows>
      </Card>
      <Columns>
        <Card
          title="Members"
          note="Each may queue any call."
          actions={form("enable-member", "Enable a member")}
        >
          <Rows empty="None.">{enabledRows(props, "zodiac-delay", names)}</Rows>
        </Card>
        {setUpCard(props, "zodiac-delay", names)}
      </Columns>
    </>
  );
}

export const delayViews: SystemViews<DelayState> = {
  "": overview,
  queued({ state, view, path }) {
    const call = state.queue.find(({ nonce }) => nonce === path[0])?.call;
    return waitingCallsPage(view, state.avatar, call ? [call] : undefined);
  },
};
