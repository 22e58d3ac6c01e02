import type { ReactNode } from "react";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card, Empty } from "@/components/ui/card";
import { Pager, pageOf } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { escapeControls, formatDuration, formatTime } from "@/lib/model/format";
import { account, amount, type Phrase, quote, type Sentence, say } from "@/lib/model/sentence";
import { amountText } from "@/lib/names/names";
import { suppliesAt } from "@/lib/systems/frictionless/read/supply";
import {
  type BankAccount,
  type FrictionlessState,
  isStale,
  latestOf,
} from "@/lib/systems/frictionless/state";
import { BackingChart } from "./chart";
import { formLink, type Props, Table } from "./parts";

const HOUR = 3_600;
const MOST_POINTS = 400;

function freshness(state: FrictionlessState, bank: BankAccount): ReactNode {
  const latest = latestOf(bank);
  if (!latest) return <Badge tone="warn">Never attested</Badge>;
  const age = state.now - latest.end;
  if (age < 0) return <Badge tone="warn">The last report ends in the future</Badge>;
  const ago = `${age < HOUR ? "under an hour" : formatDuration(age - (age % HOUR))} ago`;
  return isStale(state, latest) ? (
    <Badge tone="warn">Stale: last report ended {ago}</Badge>
  ) : (
    <Badge tone="good">Last report ended {ago}</Badge>
  );
}

async function accountCard(props: Props, bank: BankAccount, position: number): Promise<ReactNode> {
  const { currency, iban, token, history } = bank;
  const [supplies, names] = await Promise.all([
    suppliesAt(props.view, bank),
    resolveNames(props.view, [token, history.map((each) => each.token)]),
  ]);
  const words = (sentence: Sentence | Phrase): ReactNode => (
    <Words sentence={say`${sentence}`} names={names} />
  );
  const reports = history
    .map((report, index) => ({ ...report, supply: supplies[index] ?? null }))
    .sort((left, right) => left.end - right.end);
  const paged = pageOf(reports.toReversed(), props.query, 20, `reports-${position}`);
  const points = reports
    .filter((report) => report.token === token)
    .slice(-MOST_POINTS)
    .map(({ end, balance, supply }) => ({
      time: end,
      balance: BigInt(balance),
      supply: supply === null ? null : BigInt(supply),
    }));
  const title = escapeControls(`${currency} ${iban}`);
  return (
    <Card
      key={title}
      title={title}
      note={words(
        say`Backs ${account(token)}${bank.supply === null ? "" : say`, of which ${amount(bank.supply, token)} exist now`}.`,
      )}
      actions={
        <>
          {freshness(props.state, bank)}
          {formLink(props, "attest", "Attest", { values: { currency, iban } })}
        </>
      }
    >
      <BackingChart points={points} format={(units) => amountText(String(units), token, names)} />
      {reports.length === 0 ? (
        <Empty>No attestation was found.</Empty>
      ) : (
        <Table
          label={`Attestations of ${title}`}
          columns={["From", "To", "Attested balance", "Supply when confirmed", "Last bank transaction"]}
          rows={paged.items.map(({ start, end, balance, supply, reference, token: counted }) => [
            formatTime(start),
            formatTime(end),
            words(amount(balance, counted)),
            supply === null ? (
              "Could not be worked out"
            ) : (
              <>
                {words(amount(supply, counted))}{" "}
                {BigInt(supply) > BigInt(balance) && <Badge tone="bad">Not covered</Badge>}
              </>
            ),
            words(quote(reference)),
          ])}
        />
      )}
      <Pager paged={paged} query={props.query} />
    </Card>
  );
}

export async function accountCards(props: Props): Promise<ReactNode> {
  const paged = pageOf(props.state.attestations?.accounts ?? [], props.query, 10, "accounts");
  return (
    <>
      {await Promise.all(paged.items.map((bank, index) => accountCard(props, bank, index)))}
      <Pager paged={paged} query={props.query} />
    </>
  );
}
