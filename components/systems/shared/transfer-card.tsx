import type { ReactNode } from "react";
import type { Address } from "viem";
import { Words } from "@/components/text/words";
import { Card, CardBody } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { Query } from "@/components/ui/paging";
import { QueryForm } from "@/components/ui/query-form";
import { parseAmount } from "@/lib/abi/units";
import type { ChainView } from "@/lib/chain/view";
import { describeRevert } from "@/lib/inspect/describe-revert";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { parsedBy } from "@/lib/kernel/fields";
import { escapeControls } from "@/lib/model/format";
import { addressSchema, parseInput, uintSchema } from "@/lib/model/schemas";
import { account, amount, say } from "@/lib/model/sentence";
import type { TransferAnswer, TransferQuestion } from "@/lib/systems/shared/transfer-question";

interface TransferCardProps {
  view: ChainView;
  token: Address;
  query: Query;
  ask(question: TransferQuestion): Promise<TransferAnswer>;
}

async function answerNotice(
  { view, token, ask }: TransferCardProps,
  question: TransferQuestion,
): Promise<ReactNode> {
  const { result, reasons } = await ask(question);
  // Some tokens refuse by returning false.
  const passes = result.ok && (result.data === "0x" || BigInt(result.data.slice(0, 66)) !== 0n);
  const title = say`${account(question.from)} ${passes ? "can" : "cannot"} send ${amount(question.units, token)} to ${account(question.to)}`;
  const own = say`The token's own answer: ${result.ok ? "false" : describeRevert(result.data)}.`;
  const names = await resolveNames(view, [title, reasons, own]);
  return (
    <Notice tone={passes ? "good" : "bad"} title={<Words sentence={title} names={names} />}>
      {passes ? (
        "The token's real transfer succeeds at this block."
      ) : (
        <>
          <ul className="list-disc pl-4">
            {reasons.map((reason) => (
              <li key={JSON.stringify(reason)}>
                <Words sentence={say`Because ${reason}.`} names={names} />
              </li>
            ))}
          </ul>
          <p className="text-xs">
            <Words sentence={own} names={names} />
          </p>
        </>
      )}
    </Notice>
  );
}

/** "Can A send this amount to B?", as a plain form whose answer has a URL. */
export async function transferCard(props: TransferCardProps): Promise<ReactNode> {
  const { view, token, query } = props;
  const unit = (await resolveNames(view, [token])).tokens[token];
  const [from, to] = [addressSchema.safeParse(query.from ?? ""), addressSchema.safeParse(query.to ?? "")];
  const units = parsedBy((text) =>
    BigInt(parseInput(uintSchema, parseAmount(text, unit?.decimals ?? 0), "The amount")),
  ).safeParse(query.amount ?? "");
  const inputs = [
    { name: "from", label: "From", error: from.error?.issues[0]?.message, width: 2 },
    { name: "to", label: "To", error: to.error?.issues[0]?.message, width: 2 },
    {
      name: "amount",
      label: unit ? `Amount in ${escapeControls(unit.symbol)}` : "Amount",
      error: units.error?.issues[0]?.message,
    },
  ];
  return (
    <Card title="Can they transfer?" note="Simulates the transfer on the token. Nothing is sent.">
      <CardBody>
        <QueryForm query={query} inputs={inputs} submit="Ask" />
        {from.data &&
          to.data &&
          units.success &&
          (await answerNotice(props, { from: from.data, to: to.data, units: units.data }))}
      </CardBody>
    </Card>
  );
}
