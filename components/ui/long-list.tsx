import type { ReactNode } from "react";
import { ShowMore } from "./show-more";

interface LongListProps<Item> {
  items: Item[];
  pageSize: number;
  /** Orders a list of several pages, so that what matters most is on the first. */
  compare: (left: Item, right: Item) => number;
  render: (page: Item[]) => ReactNode;
  /** Counts the items that are not shown yet. */
  tally: (rest: Item[]) => string;
  /** For the line that gives that count. */
  className: string;
}

/** Pages a list that has no URL of its own, as in a review. `Pager` is for those that have one. */
export function LongList<Item>({
  items,
  pageSize,
  compare,
  render,
  tally,
  className,
}: LongListProps<Item>): ReactNode {
  if (items.length <= pageSize) return render(items);
  const sorted = items.toSorted(compare);
  const pages = Array.from({ length: Math.ceil(sorted.length / pageSize) }, (_, index) => {
    const end = (index + 1) * pageSize;
    return {
      content: render(sorted.slice(end - pageSize, end)),
      rest: `Not shown yet: ${tally(sorted.slice(end))}.`,
    };
  });
  return <ShowMore pages={pages} className={className} />;
}
