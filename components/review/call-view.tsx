import { memo, type ReactNode } from "react";
import { Account } from "@/components/text/account";
import { DetailsView } from "@/components/text/details-view";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Disclosure } from "@/components/ui/details";
import { type DescribedCall, describeCall, type SystemsByAddress } from "@/lib/inspect/describe-call";
import type { Clause } from "@/lib/kernel/details";
import { type Call, DELEGATECALL } from "@/lib/model/call";
import { escapeControls } from "@/lib/model/format";
import type { Names } from "@/lib/names/names";
import { findSystem } from "@/lib/systems/registry";

function Arguments({ described, names }: { described: DescribedCall; names: Names }): ReactNode {
  return (
    <dl className="grid gap-x-3 text-xs sm:grid-cols-[minmax(6rem,max-content)_1fr]">
      {described.arguments.map(({ name, type, value }) => (
        <div key={name} className="contents">
          <dt className="hex text-muted" title={type}>
            {escapeControls(name)}
          </dt>
          <dd className="min-w-0">
            <Words sentence={value} names={names} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Bytes({ data }: { data: string }): ReactNode {
  return <p className="hex rounded bg-sunken p-2 text-xs break-all">{data}</p>;
}

/** Longer conditions are folded, since the diff shows what is new in them. */
const MOST_UNFOLDED = 12;

const sizeOf = (clauses: Clause[]): number =>
  clauses.reduce((total, { choice, children }) => total + (choice?.values.length ?? 1) + sizeOf(children), 0);

function Described({ described, names }: { described: DescribedCall; names: Names }): ReactNode {
  const { call, summary, explained, system, fn, trailing, inner, isSpelledOut, claimedBy } = described;
  const details = system && fn ? findSystem(system)?.callDetails?.(fn, described.args, names) : undefined;
  return (
    <div className="min-w-0 space-y-1">
      <div>
        {call.operation === DELEGATECALL && (
          <>
            <Badge tone="warn">Delegatecall</Badge>{" "}
          </>
        )}
        {!explained && (
          <>
            <Badge tone="warn">{claimedBy ? "Unverified name" : "Unexplained"}</Badge>{" "}
          </>
        )}
        <Words sentence={summary} names={names} />
        {details && sizeOf(details.clauses) > MOST_UNFOLDED ? (
          <Disclosure summary="Its conditions">
            <DetailsView details={details} names={names} />
          </Disclosure>
        ) : (
          <DetailsView details={details} names={names} />
        )}
      </div>
      {!explained && !claimedBy && <Bytes data={call.data} />}
      {!isSpelledOut && inner.length === 0 && <Arguments described={described} names={names} />}
      {trailing && (
        <p className="text-xs text-warn">
          Extra bytes follow the arguments: <span className="hex">{trailing}</span>
        </p>
      )}
      {inner.length > 0 && (
        <ol className="space-y-1.5 border-l-2 pl-3">
          {inner.map((each, position) => (
            <li key={position}>
              <Described described={each} names={names} />
            </li>
          ))}
        </ol>
      )}
      <Disclosure
        summary={
          <>
            {fn ? escapeControls(fn.name) : "Call"} on{" "}
            {names.labels[call.to] ?? <span className="hex">{call.to}</span>}
          </>
        }
      >
        <div className="space-y-1.5 text-xs">
          <p>
            To <Account address={call.to} names={names} full /> with a value of {call.value} wei
          </p>
          {(isSpelledOut || inner.length > 0) && <Arguments described={described} names={names} />}
          {(explained || claimedBy) && <Bytes data={call.data} />}
        </div>
      </Disclosure>
    </div>
  );
}

interface CallRowProps {
  call: Call;
  /** From 1. */
  number: number;
  names: Names;
  systems: SystemsByAddress;
  fails?: boolean;
}

export const CallRow = memo(function CallRow({
  call,
  number,
  names,
  systems,
  fails,
}: CallRowProps): ReactNode {
  return (
    <div className="grid grid-cols-[1.75rem_1fr]">
      <span className="text-muted tabular-nums">{number}.</span>
      <div className="min-w-0">
        {fails && <Badge tone="bad">This call fails</Badge>}
        <Described described={describeCall(call, names, systems)} names={names} />
      </div>
    </div>
  );
});

interface CallListProps {
  calls: Call[];
  names: Names;
  systems: SystemsByAddress;
  failedCall?: number | null;
}

export function CallList({ calls, names, systems, failedCall }: CallListProps): ReactNode {
  return (
    <ol className="divide-y">
      {calls.map((call, index) => (
        <li key={index} className="px-4 py-2.5">
          <CallRow
            call={call}
            number={index + 1}
            names={names}
            systems={systems}
            fails={index === failedCall}
          />
        </li>
      ))}
    </ol>
  );
}
