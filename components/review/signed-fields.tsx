import type { ReactNode } from "react";
import { zeroAddress } from "viem";
import { Words } from "@/components/text/words";
import { Card } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { DELEGATECALL } from "@/lib/model/call";
import { groupDigits, plural } from "@/lib/model/format";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { account, amount, type Sentence, say } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";

/** The fields that are not zero, with the names that a hardware wallet gives them. */
function fieldsOf(transaction: SafeTransaction): [name: string, value: Sentence][] {
  const { to, value, data, operation, gasPrice, gasToken, nonce } = transaction;
  const fields: [string, Sentence | false][] = [
    ["to", say`${account(to)}`],
    ["value", value !== "0" && say`${amount(value, "native")}`],
    ["data", data !== "0x" && say`${plural((data.length - 2) / 2, "byte")}`],
    ["operation", operation === DELEGATECALL && say`1 (delegatecall)`],
    ...(["safeTxGas", "baseGas"] as const).map((name): [string, Sentence | false] => [
      name,
      transaction[name] !== "0" && say`${groupDigits(transaction[name])}`,
    ]),
    [
      "gasPrice",
      gasPrice !== "0" &&
        say`${amount(gasPrice, gasToken === zeroAddress ? "native" : gasToken)} a unit of gas`,
    ],
    ...(["gasToken", "refundReceiver"] as const).map((name): [string, Sentence | false] => [
      name,
      transaction[name] !== zeroAddress && say`${account(transaction[name])}`,
    ]),
    ["nonce", say`${nonce}`],
  ];
  return fields.flatMap(([name, shown]) => (shown ? [[name, shown]] : []));
}

export function SignedFieldsCard({
  transaction,
  names,
}: {
  transaction: SafeTransaction;
  names: Names;
}): ReactNode {
  return (
    <Card title="Signed fields" note="Fields that are not listed are zero.">
      <dl className="spelled-out grid grid-cols-[max-content_1fr] items-baseline gap-x-3 gap-y-1 px-4 py-3 text-xs">
        {fieldsOf(transaction).map(([name, value]) => (
          <div key={name} className="contents">
            <dt className="hex text-muted">{name}</dt>
            <dd className="min-w-0">
              <Words sentence={value} names={names} />
              {name === "data" && <CopyButton text={transaction.data} label="Copy the calldata" />}
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
