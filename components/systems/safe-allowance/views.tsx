import { Fragment, type ReactNode } from "react";
import type { Address } from "viem";
import { FormLink, formLinks } from "@/components/contract/form-link";
import { Holder } from "@/components/contract/holder";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Pager, pageOf } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { formatDuration } from "@/lib/model/format";
import { account, amount, type Sentence, say, time } from "@/lib/model/sentence";
import {
  type AllowanceState,
  type Limit,
  type ModuleUse,
  remainingAt,
  tokenOf,
} from "@/lib/systems/safe-allowance/state";
import { ratePhrase } from "@/lib/systems/safe-allowance/words";
import type { SystemViews, ViewProps } from "../types";

type Props = ViewProps<AllowanceState>;

function remainder(limit: Limit, now: number): Sentence {
  const left = remainingAt(limit, now);
  const isRenewing = limit.period > 0 && left < BigInt(limit.amount);
  return say`${amount(left, tokenOf(limit.token))} left${isRenewing ? say` until ${time(limit.periodStart + limit.period)}` : ""}`;
}

async function limitsCard({ state, reading, view, query }: Props, use: ModuleUse): Promise<ReactNode> {
  const module = use.address;
  const paged = pageOf(use.delegates, query, 25, `delegates-${module}`);
  const names = await resolveNames(view, [module, paged.items]);
  const form = formLinks(reading, "safe-allowance");
  const limitRow = (delegate: Address, limit: Limit): ReactNode => (
    <div
      key={limit.token}
      className="mt-1.5 flex flex-wrap items-center justify-between gap-x-3 border-l-2 pl-3"
    >
      <p>
        <Words sentence={ratePhrase(limit.amount, limit.token, limit.period)} names={names} />
        <span className="block text-xs text-muted">
          <Words sentence={remainder(limit, state.now)} names={names} />
        </span>
      </p>
      <span className="flex gap-1.5">
        {form("set-limit", "Change", {
          module,
          delegate,
          token: limit.token,
          amount: limit.amount,
          period: limit.period ? formatDuration(limit.period) : "0",
        })}
        {remainingAt(limit, state.now) < BigInt(limit.amount) &&
          form("reset-limit", "Reset", { module, delegate, token: limit.token })}
        {form("delete-limit", "Delete", { module, delegate, token: limit.token })}
      </span>
    </div>
  );
  return (
    <Card
      title="Spending limits"
      note={
        <Words
          sentence={say`Through ${account(module)}, a delegate can send this much to anyone, with no signatures.`}
          names={names}
        />
      }
      actions={
        <>
          {!use.enabled && <Badge tone="warn">Not in force: the module is not enabled</Badge>}
          <FormLink contract={reading} system="safe-allowance" action="set-limit" values={{ module }}>
            Set a limit
          </FormLink>
        </>
      }
    >
      <Rows empty="The Safe has no delegates.">
        {paged.items.map(({ address: delegate, limits }) => (
          <Row key={delegate} aside={form("remove-delegate", "Remove", { module, delegate })}>
            <Holder address={delegate} view={view} names={names} />
            {limits.length === 0 && (
              <p className="text-xs text-muted">It has no limit, so it can spend nothing.</p>
            )}
            {limits.map((limit) => limitRow(delegate, limit))}
          </Row>
        ))}
      </Rows>
      <Pager paged={paged} query={query} />
    </Card>
  );
}

async function overview(props: Props): Promise<ReactNode> {
  if (props.state.kind === "module")
    return (
      <Notice tone="info" title="An Allowance module, which any number of Safes can share">
        Each Safe sets its own delegates and spending limits in it. Open a Safe to see them.
      </Notice>
    );
  return Promise.all(
    props.state.modules.map(async (use) => (
      <Fragment key={use.address}>{await limitsCard(props, use)}</Fragment>
    )),
  );
}

export const allowanceViews: SystemViews<AllowanceState> = { "": overview };
