import type { ReactNode } from "react";
import { FormLink } from "@/components/contract/form-link";
import { ListLinks } from "@/components/contract/list-links";
import { labelOf } from "@/components/contract/page-input";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card, CardBody, Row, Rows } from "@/components/ui/card";
import { matchesSearch, Pager, pageOf, SearchForm } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { groupDigits } from "@/lib/model/format";
import { kycCells } from "@/lib/systems/polymath-gtm/actions/fields";
import { kycProblem, lockProblem } from "@/lib/systems/polymath-gtm/can-send";
import type { Investor, PolymathState } from "@/lib/systems/polymath-gtm/state";
import { flagText, kycText } from "@/lib/systems/polymath-gtm/words";
import type { ViewProps } from "../types";

export async function kycCard({
  state: { gtm, now },
  view,
  reading,
  query,
}: ViewProps<PolymathState>): Promise<ReactNode> {
  if (!gtm) return null;
  const statusOf = (record: Investor): string => {
    if (kycProblem(record, now)) return record.expiry === "0" ? "No KYC" : "Expired";
    const locks = (["send", "receive"] as const).filter((verb) => lockProblem(record, gtm, verb, now));
    return locks.length > 0 ? `Locked: ${locks.join(", ")}` : "Valid";
  };
  const searchText = (record: Investor): string =>
    [
      record.investor,
      labelOf({ chainId: view.chainId, address: record.investor }),
      statusOf(record),
      ...record.flags.map(flagText),
    ].join(" ");
  const paged = pageOf(
    query.q ? gtm.investors.filter((record) => matchesSearch(searchText(record), query.q)) : gtm.investors,
    query,
    25,
  );
  const names = await resolveNames(view, paged.items);
  const valid = gtm.investors.filter((record) => !kycProblem(record, now));
  const target = { contract: reading, system: "polymath-gtm" } as const;
  return (
    <Card
      title="KYC list"
      note={`${groupDigits(gtm.investors.length)} listed, ${groupDigits(valid.length)} with valid KYC. An address never leaves the list.`}
      actions={
        <>
          <FormLink {...target} action="set-kyc">
            Add
          </FormLink>
          <FormLink {...target} action="set-kyc-signed">
            Add by signature
          </FormLink>
          <ListLinks reading={reading} system="polymath-gtm" list="kyc" />
        </>
      }
    >
      {(gtm.investors.length > paged.size || query.q) && (
        <CardBody>
          <SearchForm query={query} label="Search by address, flag, “expired” or “locked”" />
        </CardBody>
      )}
      <Rows empty="None found.">
        {paged.items.map((record) => (
          <Row
            key={record.investor}
            aside={
              <>
                <Badge tone={statusOf(record) === "Valid" ? "good" : "warn"}>{statusOf(record)}</Badge>
                <FormLink {...target} action="set-kyc" values={kycCells(record)} quiet>
                  Edit
                </FormLink>
                <FormLink {...target} action="set-flag" values={{ investor: record.investor }} quiet>
                  Flags
                </FormLink>
              </>
            }
          >
            <Words sentence={kycText(record)} names={names} />
            {record.flags.length > 0 && (
              <p className="text-xs text-muted">Has {record.flags.map(flagText).join(", ")}</p>
            )}
          </Row>
        ))}
      </Rows>
      <Pager paged={paged} query={query} />
    </Card>
  );
}
