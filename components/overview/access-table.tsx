import type { ReactNode } from "react";
import type { Address } from "viem";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { ButtonLink } from "@/components/ui/button";
import { Card, Empty } from "@/components/ui/card";
import { chainInfo } from "@/lib/config/chains";
import type { Power } from "@/lib/inspect/powers";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { plural } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import type { Sentence } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import { type ContractAccess, readAccess } from "@/lib/organisation/access";
import type { Pin } from "@/lib/organisation/pins";
import type { Organisation } from "@/lib/organisation/read";
import { inGroups } from "./groups";
import { PartGaps, Streamed } from "./panel";
import { PinName } from "./pin-name";

const MOST = { columns: 5, rows: 25, inCell: 3 };
const RANK: Record<Power["reach"], number> = { full: 0, signer: 1, limited: 2 };

/** The role or power alone where it has a plain name, and otherwise its sentence without the holder. */
function shortNameOf({ fact, holder }: Power): Sentence {
  const role = fact.text.find(
    (phrase) => typeof phrase === "object" && "role" in phrase && phrase.role === fact.role,
  );
  if (role) return [role];
  if (fact.kind === "control" && /^[a-z-]+$/.test(fact.power)) return [fact.power.replaceAll("-", " ")];
  const [first, ...rest] = fact.text;
  return typeof first === "object" && "account" in first && first.account === holder ? rest : fact.text;
}

function Cell({ pin, powers, names }: { pin: Pin; powers: Power[]; names: Names }): ReactNode {
  const distinct = [...new Map(powers.map((power) => [JSON.stringify(shortNameOf(power)), power]))];
  const hasFull = powers.some(({ reach }) => reach === "full");
  return (
    <td
      className={`px-4 py-1.5 text-xs max-lg:block max-lg:empty:hidden lg:px-3 ${hasFull ? "bg-warn-soft" : ""}`}
    >
      {powers.length > 0 && (
        <p className="lg:hidden">
          On <PinName pin={pin} />
        </p>
      )}
      {distinct.slice(0, MOST.inCell).map(([key, power]) => (
        <p key={key}>
          <Words sentence={shortNameOf(power)} names={names} />
          {power.reach === "full" && <span className="font-semibold text-warn"> (full)</span>}
        </p>
      ))}
      {distinct.length > MOST.inCell && (
        <p className="text-muted">and {distinct.length - MOST.inCell} more</p>
      )}
    </td>
  );
}

/** Contracts of one chain. A narrow screen lists the cells under each account, since a column out of sight reads as no power. */
async function tableOf(title: string, contracts: [ContractAccess, ...ContractAccess[]]): Promise<ReactNode> {
  const strongestFirst = contracts
    .flatMap(({ powers }) => powers)
    .sort((left, right) => RANK[left.reach] - RANK[right.reach]);
  const accounts = [...groupBy(strongestFirst, ({ holder }): Address => holder)];
  const rows = accounts.slice(0, MOST.rows);
  const names = await resolveNames(
    contracts[0].view,
    rows.map(([holder, powers]) => [holder, powers.map(shortNameOf)]),
    contracts.map(({ pin }) => pin.address),
  );
  return (
    <section key={title} aria-label={title} className="border-t">
      <table className="w-full text-left wrap-anywhere max-lg:block">
        <thead className="bg-sunken align-bottom max-lg:block">
          <tr>
            <th scope="col" className="px-4 py-2 text-xs font-semibold text-muted uppercase lg:w-56">
              {title}
            </th>
            {contracts.map(({ pin, mayHaveMore }) => (
              <th key={pin.address} scope="col" className="w-44 px-3 py-2 text-xs max-lg:hidden">
                <PinName pin={pin} />
                {mayHaveMore && <span className="block font-normal text-muted">Functions not run</span>}
              </th>
            ))}
            <td className="max-lg:hidden" />
          </tr>
        </thead>
        <tbody className="align-top max-lg:block">
          {rows.map(([holder, powers]) => (
            <tr key={holder} className="border-t max-lg:block">
              <th scope="row" className="px-4 py-1.5 font-normal max-lg:block lg:w-56">
                <Account address={holder} names={names} />
              </th>
              {contracts.map(({ pin }) => (
                <Cell
                  key={pin.address}
                  pin={pin}
                  powers={powers.filter(({ fact }) => fact.contract === pin.address)}
                  names={names}
                />
              ))}
              <td className="max-lg:hidden" />
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length === 0 && <Empty>No account was found.</Empty>}
      {accounts.length > rows.length && (
        <Empty>The CSV file has {plural(accounts.length - rows.length, "more account")}.</Empty>
      )}
    </section>
  );
}

function tablesOf(contracts: ContractAccess[]): Promise<ReactNode>[] {
  return inGroups(contracts, ({ pin }) => pin).flatMap(([group, members]) => {
    const chains = [...groupBy(members, ({ pin }) => pin.chainId)];
    return chains.flatMap(([chainId, own]) => {
      const title = chains.length > 1 ? `${group}, ${chainInfo(chainId).name}` : group;
      const count = Math.ceil(own.length / MOST.columns);
      const pieces = [...groupBy([...own.entries()], ([index]) => Math.floor((index * count) / own.length))];
      return pieces.map(([piece, entries]) =>
        tableOf(
          pieces.length > 1 ? `${title} (${piece + 1} of ${pieces.length})` : title,
          entries.map(([, contract]) => contract) as [ContractAccess],
        ),
      );
    });
  });
}

export function AccessTable({
  organisation,
  runsFunctions,
}: {
  organisation: Promise<Organisation>;
  runsFunctions: boolean;
}): ReactNode {
  async function render(): Promise<ReactNode> {
    const { items, gaps } = await readAccess(await organisation, runsFunctions);
    const { length } = items.filter(({ mayHaveMore }) => mayHaveMore);
    return (
      <>
        <PartGaps gaps={gaps} />
        {length > 0 && (
          <Empty>
            For {plural(length, "contract")}, only roles, owners and upgraders are shown, and others may have
            powers too.{" "}
            <a className="link" href="/?functions=1#access">
              Run their functions to find them
            </a>
            , as the CSV file does.
          </Empty>
        )}
        {await Promise.all(tablesOf(items))}
      </>
    );
  }
  const exporting = (
    <ButtonLink small href="/api/console/access">
      Export as CSV
    </ButtonLink>
  );
  const note = "Direct powers. A full one can act as the contract, or decide who may.";
  return (
    <div id="access">
      <Card title="Who holds what" note={note} actions={exporting}>
        <Streamed render={render} />
      </Card>
    </div>
  );
}
