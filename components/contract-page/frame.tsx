import { Fragment, type ReactNode } from "react";
import { labelOf } from "@/components/contract/page-input";
import { contractPath, idOf, withQuery } from "@/components/paths";
import { ownKey } from "@/components/storage/own-key";
import { SYSTEM_PAGES } from "@/components/systems/registry";
import { OwnLabel } from "@/components/text/own-name";
import { Badge } from "@/components/ui/badge";
import { CopyButton } from "@/components/ui/copy-button";
import type { ChainView } from "@/lib/chain/view";
import { chainInfo } from "@/lib/config/chains";
import type { ContractId } from "@/lib/config/contract-id";
import { getSettings } from "@/lib/config/settings";
import { detectSystems } from "@/lib/inspect/read-contract";
import { escapeControls, formatTime, groupDigits, shortHex } from "@/lib/model/format";

interface FrameProps {
  contract: ContractId;
  view: ChainView;
  /** The first path segment after the address. */
  section: string;
  /** A past block, which the tabs' links carry along. */
  block?: number;
  children: ReactNode;
}

/** The heading and tabs that every page of a contract shares. */
export async function contractFrame({
  contract,
  view,
  section,
  block,
  children,
}: FrameProps): Promise<ReactNode> {
  const { chainId, address } = contract;
  const hasCode = (await view.code(address)) !== "0x";
  const { found } = hasCode ? await detectSystems(view, address) : { found: [] };
  const chain = chainInfo(chainId);
  const hasForms = found.some(({ system }) => system.actions.length > 0);
  const tabs = [
    { section: "", label: "Overview" },
    ...found.flatMap(({ system }) => SYSTEM_PAGES[system.name]?.tabs ?? []),
    ...(hasCode
      ? [
          { section: "functions", label: "Functions" },
          { section: "control", label: "Control" },
        ]
      : []),
    ...(found.length > 0 ? [{ section: "history", label: "History" }] : []),
    { section: "powers", label: "What it can do" },
    ...(hasForms ? [{ section: "edit", label: "Make a change", admin: true }] : []),
  ].filter((tab) => !("admin" in tab && getSettings().readOnly));
  const current = tabs.some((tab) => tab.section === section) ? section : "";

  return (
    <>
      <header>
        <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1">
          <h1 className="text-xl font-semibold tracking-tight">
            {labelOf(contract) ?? (
              <>
                <OwnLabel id={ownKey(chainId, address)} />
                {shortHex(address)}
              </>
            )}
          </h1>
          {found.map(({ system, version }) => (
            <Badge key={system.name} tone="info">
              {system.title} {escapeControls(version ?? "")}
            </Badge>
          ))}
        </div>
        <p className="flex items-center gap-1 text-muted">
          <span className="hex">{address}</span>
          <CopyButton text={address} label="Copy the address" />
        </p>
        <p className="text-xs text-muted">
          {chain.name}, at block {groupDigits(view.block.number)} ({formatTime(view.block.timestamp)}) ·{" "}
          <a className="link" href={`/names?contract=${idOf(contract)}`}>
            Add a label or ABI
          </a>{" "}
          ·{" "}
          {hasCode && (
            <>
              <a className="link" href={`/pins?from=${idOf(contract)}`}>
                Pin
              </a>{" "}
              ·{" "}
            </>
          )}
          <a className="link" href={`/compare?a=${idOf(contract)}`}>
            Compare
          </a>
          {Object.entries({ json: "JSON", csv: "CSV", markdown: "Markdown" }).map(([format, label]) => (
            <Fragment key={format}>
              {" · "}
              <a
                className="link"
                href={`/api/v1/contracts/${idOf(contract)}?block=${view.block.number}&format=${format}`}
              >
                {label}
              </a>
            </Fragment>
          ))}
          {chain.explorer && (
            <>
              {" · "}
              <a className="link" href={`${chain.explorer}/address/${address}`} rel="noreferrer">
                Block explorer
              </a>
            </>
          )}
        </p>
        <nav aria-label="Sections" className="mt-3 flex flex-wrap gap-x-5 border-b">
          {tabs.map((tab) => (
            <a
              key={tab.section}
              href={
                contractPath(contract, ...(tab.section ? [tab.section] : [])) +
                ("admin" in tab ? "" : withQuery({ block }))
              }
              aria-current={tab.section === current ? "page" : undefined}
              className="-mb-px border-b-2 border-transparent py-2 font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
            >
              {tab.label}
            </a>
          ))}
        </nav>
      </header>
      {children}
    </>
  );
}
