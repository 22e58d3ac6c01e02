import type { ReactNode } from "react";
import { Gaps } from "@/components/facts/gaps";
import { Words } from "@/components/text/words";
import { Card, Empty } from "@/components/ui/card";
import { Pager, pageOf } from "@/components/ui/paging";
import type { Gap } from "@/lib/chain/view";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { isAmbitError } from "@/lib/model/errors";
import { account, code, type Sentence, say } from "@/lib/model/sentence";
import { readFrictionless } from "@/lib/systems/frictionless/read";
import {
  chargesFees,
  FEE_TITLES,
  type FeePart,
  type FrictionlessState,
} from "@/lib/systems/frictionless/state";
import { direction, percent } from "@/lib/systems/frictionless/words";
import { formLink, type Props, Table } from "./parts";
import { workedFee } from "./worked-fee";

async function readChargers({ state, view }: Props): Promise<{ states: FrictionlessState[]; gaps: Gap[] }> {
  const others = state.managers.filter(({ part, address }) => chargesFees(part) && address !== state.address);
  const reads = await Promise.all(
    others.map(({ address }) =>
      readFrictionless(view, address).catch((error: unknown) => {
        if (!isAmbitError(error)) throw error;
        return { state: undefined, gaps: [{ part: `the fees of ${address}`, reason: error.message }] };
      }),
    ),
  );
  return {
    states: [state, ...reads.flatMap((read) => read.state ?? [])].filter(({ fees }) => fees),
    gaps: reads.flatMap(({ gaps }) => gaps),
  };
}

/** The fees of every manager that can be found from this one, in one table. */
export async function feesCard(props: Props): Promise<ReactNode> {
  const { states, gaps } = await readChargers(props);
  const all = states.flatMap(({ part, fees = [] }) => fees.map((fee) => ({ ...fee, part: part as FeePart })));
  const paged = pageOf(all, props.query, 50, "fees");
  const names = await resolveNames(props.view, paged.items);
  const words = (sentence: Sentence): ReactNode => <Words sentence={sentence} names={names} />;
  const missing = Object.entries(FEE_TITLES).filter(([part]) => !states.some((each) => each.part === part));
  return (
    <Card
      title="Fees"
      note={`FX fees also have an absolute limit, which cannot be read.${missing.length > 0 ? ` No contract for ${missing.map(([, title]) => title).join(" or ")} fees was found from here.` : ""}`}
      actions={states.map(({ part, address }) =>
        formLink(props, "set-fees", `Edit ${FEE_TITLES[part as FeePart]} fees`, { on: address }),
      )}
    >
      <Gaps gaps={gaps} subject="This table" names={names} />
      {all.length === 0 ? (
        <Empty>No fee was found.</Empty>
      ) : (
        <Table
          label="Fees by pair and direction"
          columns={["Kind", "Charged on", "Basis points", "Per cent", "For example", "Paid to"]}
          rows={paged.items.map(({ part, key, pair, bps, recipient }) => [
            FEE_TITLES[part].replace(/^./, (first) => first.toUpperCase()),
            words(pair ? direction(part, pair) : say`an unidentified pair, with the key ${code(key)}`),
            bps,
            percent(bps),
            pair && words(workedFee(bps, pair[0], names)),
            words([account(recipient)]),
          ])}
        />
      )}
      <Pager paged={paged} query={props.query} />
    </Card>
  );
}
