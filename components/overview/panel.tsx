import { type ReactNode, Suspense } from "react";
import type { Address } from "viem";
import { Gaps } from "@/components/facts/gaps";
import { Account } from "@/components/text/account";
import { Card, Empty } from "@/components/ui/card";
import { Loading } from "@/components/ui/loading";
import { ErrorNotice } from "@/components/ui/notice";
import { errorAnswer } from "@/lib/api/http";
import { chainInfo } from "@/lib/config/chains";
import { groupDigits } from "@/lib/model/format";
import type { Names } from "@/lib/names/names";
import type { Part } from "@/lib/organisation/read";

const MOST_ROWS = 50;
const MOST_GAPS = 10;

async function Settled({ render }: { render: () => Promise<ReactNode> }): Promise<ReactNode> {
  try {
    return await render();
  } catch (error) {
    return (
      <div className="p-3">
        <ErrorNotice title="This part could not be read" error={errorAnswer(error).error.message} />
      </div>
    );
  }
}

/** Streams in on its own, and shows its own failure. */
export function Streamed({ render }: { render: () => Promise<ReactNode> }): ReactNode {
  const waiting = (
    <div className="px-4 py-1">
      <Loading>Reading…</Loading>
    </div>
  );
  return (
    <Suspense fallback={waiting}>
      <Settled render={render} />
    </Suspense>
  );
}

interface PanelProps {
  title: string;
  note: string;
  isShort?: boolean;
  render: () => Promise<ReactNode>;
}

/** Its height is fixed, so that nothing on the page moves when its content arrives. */
export function Panel({ title, note, isShort, render }: PanelProps): ReactNode {
  return (
    <Card title={title} note={note}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must be reachable by keyboard */}
      <div tabIndex={0} className={`relative overflow-y-auto rounded-b-xl ${isShort ? "h-44" : "h-80"}`}>
        <Streamed render={render} />
      </div>
    </Card>
  );
}

export function PartGaps({ gaps }: Pick<Part<unknown>, "gaps">): ReactNode {
  if (gaps.length === 0) return null;
  const rest = {
    part: `${groupDigits(gaps.length - MOST_GAPS)} more`,
    reason: "Each contract's page lists its own.",
  };
  return (
    <div className="p-3">
      <Gaps gaps={gaps.length > MOST_GAPS ? [...gaps.slice(0, MOST_GAPS), rest] : gaps} subject="This part" />
    </div>
  );
}

/** `empty` is a claim, and is made only when nothing is missing. `row` gives a list item. */
export function partList<Item>(
  { items, gaps }: Part<Item>,
  empty: string,
  row: (item: Item, index: number) => ReactNode,
): ReactNode {
  return (
    <>
      <PartGaps gaps={gaps} />
      {items.length > 0 && <ul className="divide-y">{items.slice(0, MOST_ROWS).map(row)}</ul>}
      {items.length === 0 && <Empty>{gaps.length > 0 ? "None in what could be read." : empty}</Empty>}
      {items.length > MOST_ROWS && (
        <Empty>{groupDigits(items.length - MOST_ROWS)} more are on the contracts' own pages.</Empty>
      )}
    </>
  );
}

export function Where({
  contract,
  names,
  children,
}: {
  contract: Address;
  names: Names;
  children?: ReactNode;
}): ReactNode {
  return (
    <p className="text-xs text-muted">
      <Account address={contract} names={names} /> · {chainInfo(names.chainId).name}
      {children}
    </p>
  );
}
