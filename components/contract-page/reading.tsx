import { notFound } from "next/navigation";
import { Fragment, type ReactNode, Suspense } from "react";
import { AUDIT_PAGES, type AuditProps } from "@/components/audit/pages";
import { FindingList } from "@/components/facts/findings";
import { Gaps, IndexNotes, NameProblems } from "@/components/facts/gaps";
import { ReloadAfterScan } from "@/components/facts/scan-progress";
import { functionsPage } from "@/components/functions/function-table";
import { SYSTEM_PAGES } from "@/components/systems/registry";
import { Card, Empty } from "@/components/ui/card";
import { Loading } from "@/components/ui/loading";
import { Notice } from "@/components/ui/notice";
import { Pager, pageOf, type Query } from "@/components/ui/paging";
import type { ChainView } from "@/lib/chain/view";
import { chainInfo } from "@/lib/config/chains";
import type { ContractId } from "@/lib/config/contract-id";
import { getSettings } from "@/lib/config/settings";
import { auditContract } from "@/lib/inspect/context-checks";
import { readContract } from "@/lib/inspect/read-contract";
import { resolveNames } from "@/lib/inspect/resolve-names";
import type { Reading } from "@/lib/kernel/reading";
import { guarded } from "./guarded";

interface ReadingProps {
  contract: ContractId;
  view: ChainView;
  /** The segments after the address. */
  path: string[];
  query: Query;
}

async function findingsCard(reading: Reading, view: ChainView, query: Query): Promise<ReactNode> {
  if (reading.checks.length === 0) return null;
  const paged = pageOf(reading.findings, query, 50, "findings");
  const names = await resolveNames(view, paged.items, [reading.address]);
  const titles = (ran: boolean): string =>
    reading.checks
      .filter((check) => check.ran === ran)
      .map(({ title }) => title)
      .join("; ");
  const note = [
    titles(true) && `Looked for: ${titles(true)}.`,
    titles(false) && `Could not check: ${titles(false)}.`,
  ];
  return (
    <>
      <Card title="Findings" note={note.join(" ")}>
        {reading.findings.length > 0 ? (
          <FindingList findings={paged.items} names={names} withFixes={!getSettings().readOnly} />
        ) : (
          <Empty>None from these checks. That does not make the contract safe.</Empty>
        )}
        <Pager paged={paged} query={query} />
      </Card>
      <NameProblems problems={names.problems} />
    </>
  );
}

function Functions(props: AuditProps): Promise<ReactNode> {
  return guarded("Its functions could not be read", () => functionsPage(props));
}

function nothingToShow(
  { address, hasCode, chainId, gaps }: Reading,
  view: ChainView,
  query: Query,
): ReactNode {
  if (!hasCode)
    return (
      <Notice tone="info" title="No contract at this address">
        On {chainInfo(chainId).name} it is an EOA, or a contract that is not deployed yet. “What it can do”
        lists its powers.
      </Notice>
    );
  if (gaps.length > 0) return null;
  return (
    <>
      <Notice tone="info" title="Ambit has no reader for this kind of contract">
        What follows comes from running its bytecode.
      </Notice>
      <Suspense fallback={<Loading>Running its functions</Loading>}>
        <Functions view={view} address={address} query={query} />
      </Suspense>
    </>
  );
}

async function body(reading: Reading, { view, path, query }: ReadingProps): Promise<ReactNode> {
  const [section = "", ...rest] = path;
  const pages = reading.systems.flatMap(({ name, state }) => {
    const views = SYSTEM_PAGES[name]?.views ?? {};
    const page = Object.hasOwn(views, section) ? views[section] : undefined;
    return page ? [{ name, render: () => page({ state, reading, view, path: rest, query }) }] : [];
  });
  if (pages.length === 0)
    return section && reading.gaps.length === 0 ? notFound() : nothingToShow(reading, view, query);
  const rendered = await Promise.all(
    pages.map(async ({ name, render }) => <Fragment key={name}>{await render()}</Fragment>),
  );
  return (
    <>
      {rendered}
      {section === "" && (await findingsCard(reading, view, query))}
    </>
  );
}

/** Reads the contract, and shows the page that its systems have for the path. */
export function ContractReading(props: ReadingProps): Promise<ReactNode> {
  return guarded("This contract could not be read", async () => {
    const {
      view,
      contract: { address },
      path: [section = ""],
      query,
    } = props;
    const page = AUDIT_PAGES.get(section);
    if (page) return page({ view, address, query });
    const reading = await (section === "" ? auditContract : readContract)(view, address);
    // Labels alone, which need nothing from a node that may be the cause of the gaps.
    const names = await resolveNames(view, reading.gaps, [], { forPlainText: true });
    return (
      <>
        <Gaps gaps={reading.gaps} subject="This answer" names={names} />
        {reading.gaps.some(({ pending }) => pending) && <ReloadAfterScan {...props.contract} />}
        <IndexNotes indexes={reading.indexes} />
        {await body(reading, props)}
      </>
    );
  });
}
