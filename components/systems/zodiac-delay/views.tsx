import type { ReactNode } from "react";
import { CallRow } from "@/components/batch/call-view";
import { FormLink } from "@/components/contract/form-link";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card, Columns, Row, Rows } from "@/components/ui/card";
import { Pager, pageOf } from "@/components/ui/paging";
import { withInnerCalls } from "@/lib/batch/inner-calls";
import { say } from "@/lib/model/sentence";
import { resolveNames } from "@/lib/names/resolve";
import { detectSystems } from "@/lib/systems/read-contract";
import { type DelayState, timingOf } from "@/lib/systems/zodiac-delay/state";
import type { SystemViews, ViewProps } from "../types";
import { detachedNotice, enabledRows, factRows, settingsIn, setUpCard, wiringOf } from "../zodiac/modifier";

const STATUS_LABELS = { waiting: "Waiting", ready: "Wait is over", expired: "Expired" } as const;
/** Past this, calls are explained from their ABI alone. */
const MAX_DETECTIONS = 50;

async function overview(props: ViewProps<DelayState>): Promise<ReactNode> {
  const { state, reading, view, query } = props;
  const paged = pageOf(state.queue, query);
  const calls = withInnerCalls(paged.items.flatMap(({ call }) => call ?? []));
  const [names, detected] = await Promise.all([
    resolveNames(view, [wiringOf(state), state.modules, calls]),
    Promise.all(
      [...new Set(calls.map(({ to }) => to))]
        .slice(0, MAX_DETECTIONS)
        .map(async (to) => [to, (await detectSystems(view, to)).found.map(({ system }) => system.name)]),
    ),
  ]);
  const systems = Object.fromEntries(detected);
  const form = (action: string, label: string, values?: Record<string, string>): ReactNode => (
    <FormLink
      contract={reading}
      system="zodiac-delay"
      action={action}
      values={values}
      quiet={Boolean(values)}
    >
      {label}
    </FormLink>
  );
  return (
    <>
      {detachedNotice(state, names)}
      <Card title="Queue" note="Anyone may execute these, strictly in order. Only the owner can cancel them.">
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
                  <Badge tone="warn">{STATUS_LABELS[status]}</Badge>{" "}
                  <Words sentence={say`It ${text}.`} names={names} />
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

export const delayViews: SystemViews<DelayState> = { "": overview };
