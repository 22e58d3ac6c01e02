import type { ReactNode } from "react";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { matchesSearch, Pager, pageOf, SearchForm } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { countryName } from "@/lib/model/country";
import { account, amount, say } from "@/lib/model/sentence";
import { OFFER_STATUSES, PENDING, TOKEN_KINDS, USER_TYPES } from "@/lib/systems/frictionless/state";
import { rate, termOf, trade } from "@/lib/systems/frictionless/words";
import { formLink, formLinks, type Props } from "./parts";

export async function participantsCard(props: Props): Promise<ReactNode> {
  const { state, query, view } = props;
  const found = (state.participants ?? []).filter(({ wallet, country, types }) =>
    matchesSearch(
      [wallet, country === null ? "" : countryName(country), ...types.map((type) => USER_TYPES[type])].join(
        " ",
      ),
      query.q,
    ),
  );
  const paged = pageOf(found, query, 50, "participants");
  const names = await resolveNames(view, paged.items);
  return (
    <Card
      title="Participants"
      note="A wallet is registered first, and then given a signed claim for each of its types."
      actions={
        <>
          <SearchForm query={query} label="Address, type or country" />
          {formLink(props, "register-participant", "Register a participant")}
        </>
      }
    >
      <Rows empty="None found.">
        {paged.items.map(({ wallet, identity, country, types }) => (
          <Row
            key={wallet}
            aside={[
              formLink(props, "add-participant", "Add a claim", { values: { wallet } }),
              formLink(props, "remove-participant", "Remove", { values: { wallet } }),
            ]}
          >
            <div className="flex flex-wrap items-center gap-1.5">
              <Account address={wallet} names={names} />
              {types.map((type) => (
                <Badge key={type} tone="info">
                  {USER_TYPES[type]}
                </Badge>
              ))}
              {types.length === 0 && <Badge tone="warn">No valid claim</Badge>}
            </div>
            <p className="text-muted">
              <Words
                sentence={say`${country === null ? "Country not known" : countryName(country)}; identity ${identity ? account(identity) : "not known"}`}
                names={names}
              />
            </p>
          </Row>
        ))}
      </Rows>
      <Pager paged={paged} query={query} />
    </Card>
  );
}

export async function offersCard(props: Props): Promise<ReactNode> {
  const newest = (props.state.transfers?.offers ?? []).toReversed();
  const paged = pageOf(
    newest.sort((left, right) => Number(right.status === PENDING) - Number(left.status === PENDING)),
    props.query,
    25,
    "offers",
  );
  const names = await resolveNames(props.view, paged.items);
  return (
    <Card
      title="Offers"
      actions={formLinks(props, {
        "create-offer": "Create an offer",
        exchange: "Exchange",
        redeem: "Redeem",
      })}
    >
      <Rows empty="No offer was found.">
        {paged.items.map(({ id, legs, bps, status }) => (
          <Row
            key={id}
            aside={
              status === PENDING && [
                formLink(props, "confirm-offer", "Confirm", { values: { offer: id } }),
                formLink(props, "cancel-offer", "Cancel", { values: { offer: id } }),
              ]
            }
          >
            <Badge tone={status === PENDING ? "info" : "neutral"}>{termOf(OFFER_STATUSES, status)}</Badge>{" "}
            <Words sentence={say`Offer ${id}: ${trade(legs)}`} names={names} />
            <p className="text-muted">
              <Words
                sentence={say`Fees stored with it: ${rate(bps[0])} on ${account(legs[0].token)}, ${rate(bps[1])} on ${account(legs[1].token)}`}
                names={names}
              />
            </p>
          </Row>
        ))}
      </Rows>
      <Pager paged={paged} query={props.query} />
    </Card>
  );
}

export async function tokensCard(props: Props): Promise<ReactNode> {
  const paged = pageOf(props.state.tokens, props.query, 25, "tokens");
  const names = await resolveNames(props.view, paged.items);
  const isTreasury = props.state.part === "treasury";
  const supplyForms = { mint: "Mint", transfer: "Transfer", burn: "Burn" };
  return (
    <Card
      title={isTreasury ? "Tokens" : "Token data"}
      actions={
        isTreasury &&
        formLinks(props, {
          "create-deposit": "New deposit token",
          "create-asset": "New asset",
          "create-security": "New security",
        })
      }
    >
      <Rows empty="No token was found.">
        {paged.items.map(({ address, kind, supply, data }) => (
          <Row
            key={address}
            aside={
              isTreasury &&
              Object.entries(supplyForms).map(([action, label]) =>
                formLink(props, action, label, { values: { token: address } }),
              )
            }
          >
            <Account address={address} names={names} /> <Badge>{termOf(TOKEN_KINDS, kind)}</Badge>
            <dl className="mt-1 grid gap-x-4 gap-y-1 sm:grid-cols-2 lg:grid-cols-4">
              {[{ label: "Supply", value: [amount(supply, address)] }, ...data].map(({ label, value }) => (
                <div key={label} className="min-w-0">
                  <dt className="text-xs text-muted">{label}</dt>
                  <dd>
                    <Words sentence={value} names={names} />
                  </dd>
                </div>
              ))}
            </dl>
          </Row>
        ))}
      </Rows>
      <Pager paged={paged} query={props.query} />
    </Card>
  );
}
