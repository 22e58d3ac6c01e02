"use client";

import { Fragment, type ReactNode, useState } from "react";
import { Button } from "./button";

export interface ListPage {
  content: ReactNode;
  /** Says what is left after this page. */
  rest: string;
}

/** Shows the first page, and adds each further one below it on request. */
export function ShowMore({ pages, className }: { pages: ListPage[]; className: string }): ReactNode {
  const [count, setCount] = useState(1);
  return (
    <>
      {pages.slice(0, count).map(({ content }, index) => (
        <Fragment key={index}>{content}</Fragment>
      ))}
      {count < pages.length && (
        <div className={`flex flex-wrap items-center gap-x-3 gap-y-1.5 ${className}`}>
          <p role="status" className="grow font-medium">
            {pages[count - 1]?.rest}
          </p>
          <Button onClick={() => setCount(count + 1)}>Show more</Button>
          <Button onClick={() => setCount(Infinity)}>Show all</Button>
        </div>
      )}
    </>
  );
}
