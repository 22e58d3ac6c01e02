import type { ReactNode } from "react";
import { FactView } from "@/components/facts/fact";
import { Gaps } from "@/components/facts/gaps";
import { Account } from "@/components/text/account";
import { Card, Columns, Row, Rows } from "@/components/ui/card";
import type { Gap } from "@/lib/chain/view";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { factKey } from "@/lib/model/fact";
import { findProtocol } from "@/lib/systems/frictionless/read/protocol";
import {
  chargesFees,
  type FrictionlessState,
  PART_TITLES,
  type Part,
} from "@/lib/systems/frictionless/state";
import type { SystemViews } from "../types";
import { accountCards } from "./attestations";
import { feesCard } from "./fees";
import { offersCard, participantsCard, tokensCard } from "./lists";
import { formLinks, type Props } from "./parts";

const SETTING_FORMS: Partial<Record<Part, Record<string, string>>> = {
  transfers: { "set-min-redemption": "Set the minimum" },
  converter: {
    convert: "Convert",
    "add-pair": "Add a pair",
    "remove-pair": "Remove a pair",
    "pause-converter": "Pause or resume",
  },
  fx: { swap: "Swap", "set-fx-desk": "Set the desk" },
  attestations: { "register-account": "Register an account's token" },
  compliance: { "set-module-limit": "Set the limit" },
  module: { "set-permissions-manager": "Change" },
  complianceFactory: {
    "set-default-modules": "Modules of new tokens",
    "set-treasury-manager": "Set the treasury manager",
  },
  tokenFactory: { "set-treasury-manager": "Set the treasury manager" },
};

/** Keys of the facts that have a card of their own. */
const SHOWN_ELSEWHERE = /^(fee|offer|attestation):/;

async function settingsCard(props: Props): Promise<ReactNode> {
  const forms = SETTING_FORMS[props.state.part];
  if (!forms) return null;
  const facts = props.reading.facts.filter(
    (fact) => fact.system === "frictionless" && fact.kind === "setting" && !SHOWN_ELSEWHERE.test(fact.key),
  );
  const names = await resolveNames(props.view, facts);
  return (
    <Card title="Settings" actions={formLinks(props, forms)}>
      <Rows empty="None found.">
        {facts.map((fact) => (
          <Row key={factKey(fact)}>
            <FactView fact={fact} names={names} />
          </Row>
        ))}
      </Rows>
    </Card>
  );
}

async function managersCard({ state, view }: Props): Promise<ReactNode> {
  const gaps: Gap[] = [];
  const { managers } =
    state.part === "token" ? await findProtocol({ view, gaps }, state.address, [state.address]) : state;
  const others = managers.filter(({ address }) => address !== state.address);
  if (others.length + gaps.length === 0) return null;
  const names = await resolveNames(view, others);
  return (
    <Card
      title="The protocol's other contracts"
      note="Found through its tokens. No contract points to the attestation manager, so it is not listed."
    >
      <Gaps gaps={gaps} subject="This list" names={names} />
      <Rows>
        {others.map(({ part, address }) => (
          <Row key={address}>
            <span className="inline-block first-letter:uppercase">{PART_TITLES[part]}</span>:{" "}
            <Account address={address} names={names} />
          </Row>
        ))}
      </Rows>
    </Card>
  );
}

async function overview(props: Props): Promise<ReactNode> {
  const { part } = props.state;
  const [fees, offers, accounts, participants, tokens, settings, managers] = await Promise.all([
    chargesFees(part) && feesCard(props),
    part === "transfers" && offersCard(props),
    part === "attestations" && accountCards(props),
    part === "permissions" && participantsCard(props),
    (part === "treasury" || part === "token") && tokensCard(props),
    settingsCard(props),
    managersCard(props),
  ]);
  return (
    <>
      {fees}
      {offers}
      {accounts}
      {participants}
      {tokens}
      {(settings ?? managers) && (
        <Columns>
          {settings}
          {managers}
        </Columns>
      )}
    </>
  );
}

export const frictionlessViews: SystemViews<FrictionlessState> = { "": overview };
