import type { ReactNode } from "react";
import { FormLink } from "@/components/contract/form-link";
import { ListLinks } from "@/components/contract/list-links";
import { labelOf } from "@/components/contract/page-input";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card, CardBody, Row, Rows } from "@/components/ui/card";
import { matchesSearch, Pager, pageOf, SearchForm } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { countryName } from "@/lib/model/country";
import { groupDigits, plural } from "@/lib/model/format";
import { account, say } from "@/lib/model/sentence";
import { noIssuerVouches, whyUnverified } from "@/lib/systems/erc3643/claims";
import type { Erc3643State, Investor } from "@/lib/systems/erc3643/state";
import type { ViewProps } from "../types";

export async function investorsCard({
  state,
  view,
  reading,
  query,
}: ViewProps<Erc3643State>): Promise<ReactNode> {
  const investors = state.registry?.investors;
  if (!investors) return null;
  const isMatch = ({ wallet, identity, country, verified }: Investor): boolean =>
    matchesSearch(
      [
        wallet,
        identity,
        countryName(country),
        labelOf({ chainId: view.chainId, address: wallet }),
        !verified && "unverified",
      ].join(" "),
      query.q,
    );
  const paged = pageOf(query.q ? investors.filter(isMatch) : investors, query, 25);
  const reasons = await Promise.all(
    paged.items.map(({ verified, identity }) =>
      verified ? undefined : whyUnverified(view, state, identity),
    ),
  );
  const names = await resolveNames(view, [paged.items, reasons]);
  const form = (action: string, label: string, wallet?: string): ReactNode => (
    <FormLink
      contract={reading}
      system="erc3643"
      action={action}
      values={wallet ? { wallet } : {}}
      quiet={wallet !== undefined}
    >
      {label}
    </FormLink>
  );
  return (
    <Card
      title="Investors"
      note={`${plural(investors.length, "registered wallet")}, ${groupDigits(investors.filter(({ verified }) => verified).length)} verified. Only a verified one can receive tokens.`}
      actions={
        <>
          {form("register-investor", "Register")}
          <ListLinks reading={reading} system="erc3643" list="investors" />
        </>
      }
    >
      {(investors.length > paged.size || query.q) && (
        <CardBody>
          <SearchForm query={query} label="Search by address, country or “unverified”" />
        </CardBody>
      )}
      <Rows empty="None found.">
        {paged.items.map(({ wallet, identity, country, unvouched }, index) => {
          const reason = reasons[index];
          const aside = (
            <>
              {unvouched ? (
                <Badge tone="bad">No trusted claim</Badge>
              ) : (
                <Badge tone={reason ? "warn" : "good"}>{reason ? "Not verified" : "Verified"}</Badge>
              )}
              {reason && form("add-claim", "Add a claim", wallet)}
              {form("remove-investor", "Remove", wallet)}
            </>
          );
          return (
            <Row key={wallet} aside={aside}>
              <Account address={wallet} names={names} full />
              <p className="text-xs text-muted">
                <Words sentence={say`${countryName(country)}; identity ${account(identity)}`} names={names} />
              </p>
              {reason && <Words sentence={say`Not verified, because ${reason}.`} names={names} />}
              {unvouched && (
                <Words
                  sentence={say`The registry verifies it, but ${noIssuerVouches(unvouched)}.`}
                  names={names}
                />
              )}
            </Row>
          );
        })}
      </Rows>
      <Pager paged={paged} query={query} />
    </Card>
  );
}
