import type { ReactNode } from "react";
import { FormLink } from "@/components/contract/form-link";
import { FactView } from "@/components/facts/fact";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { Card, Columns, Row, Rows } from "@/components/ui/card";
import { resolveNames } from "@/lib/inspect/resolve-names";
import type { Fact } from "@/lib/model/fact";
import { account, listOf, say } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import { canSend } from "@/lib/systems/erc3643/can-send";
import { erc3643Facts } from "@/lib/systems/erc3643/facts";
import { type Erc3643State, PART_TITLES, type PartName } from "@/lib/systems/erc3643/state";
import { factCard } from "../shared/fact-card";
import { transferCard } from "../shared/transfer-card";
import type { SystemViews, ViewProps } from "../types";
import { investorsCard } from "./investors";

type Props = ViewProps<Erc3643State>;

const OWNED_PARTS = ["token", "registry", "storage", "issuers", "topics", "compliance"] as const;

/** The facts of any contract of the suite, as its own page would state them. */
function factsOf(state: Erc3643State, part: PartName): Fact[] {
  return erc3643Facts({ ...state, part, upgrader: null }).map((statement) => ({
    ...statement,
    contract: state.address,
    system: "erc3643",
  }));
}

function formLink({ reading }: Props, action: string, label: string): ReactNode {
  return (
    <FormLink key={action} contract={reading} system="erc3643" action={action}>
      {label}
    </FormLink>
  );
}

function suiteFacts(
  props: Props,
  title: string,
  facts: Fact[],
  empty: string,
  forms: Record<string, string>,
): Promise<ReactNode> {
  return factCard(props, { system: "erc3643", title, facts, empty, forms });
}

function suiteCard(props: Props, names: Names): ReactNode {
  const { state, reading } = props;
  const upgrade = reading.facts.find(
    (fact) => fact.system === "erc3643" && fact.kind === "control" && fact.power === "upgrade",
  );
  const rows = OWNED_PARTS.flatMap((name) => {
    const part = state[name];
    if (!part) return [];
    const agents =
      "agents" in part
        ? say`; agents: ${part.agents.length > 0 ? listOf(part.agents.map(account)) : "none found"}`
        : "";
    const transfer = (
      <FormLink
        contract={{ chainId: reading.chainId, address: part.address }}
        system="ownable"
        action="transfer-ownership"
        quiet
      >
        Transfer ownership
      </FormLink>
    );
    return (
      <Row key={name} aside={part.owner && transfer}>
        <span className="inline-block first-letter:uppercase">{PART_TITLES[name]}</span>:{" "}
        <Account address={part.address} names={names} />
        <p className="text-muted">
          <Words
            sentence={say`Owner: ${part.owner ? account(part.owner) : "not stated"}${agents}`}
            names={names}
          />
        </p>
      </Row>
    );
  });
  const hasAgents = state.token ?? state.registry ?? state.storage;
  return (
    <Card
      title="Owners and agents"
      note="Each contract has its own owner and agents. An owner appoints agents, but does not have their powers."
      actions={
        hasAgents && [
          formLink(props, "add-agent", "Add an agent"),
          formLink(props, "remove-agent", "Remove an agent"),
        ]
      }
    >
      <Rows>
        {upgrade
          ? [
              ...rows,
              <Row key="upgrade">
                <FactView fact={upgrade} names={names} />
              </Row>,
            ]
          : rows}
      </Rows>
    </Card>
  );
}

async function overview(props: Props): Promise<ReactNode> {
  const { state, view, query } = props;
  if (state.identity)
    return suiteFacts(props, "Keys and claims", factsOf(state, "identity"), "None found.", {
      "add-key": "Add a key",
      ...(state.identity.isIssuer && { "revoke-claim": "Revoke a claim" }),
    });
  const controllers = OWNED_PARTS.map((name) => state[name]).map(
    (part) => part && [part.address, part.owner, "agents" in part && part.agents],
  );
  const names = await resolveNames(view, [controllers, state.upgrader]);
  const settings = (part: PartName, keys: RegExp): Fact[] =>
    factsOf(state, part).filter((fact) => fact.kind === "setting" && keys.test(fact.key));
  const claimRules = [...factsOf(state, "topics"), ...factsOf(state, "issuers")];
  const claimForms = {
    ...(state.topics && { "require-topic": "Require a topic" }),
    ...(state.issuers && { "trust-issuer": "Trust an issuer" }),
  };
  const [transfer, investors, ...cards] = await Promise.all([
    state.token &&
      transferCard({ view, token: state.address, query, ask: (question) => canSend(view, state, question) }),
    investorsCard(props),
    (state.topics ?? state.issuers) &&
      suiteFacts(props, "Required claims and trusted issuers", claimRules, "None.", claimForms),
    state.compliance &&
      suiteFacts(props, "Compliance modules", factsOf(state, "compliance"), "None.", {
        "add-module": "Add a module",
      }),
    state.token &&
      suiteFacts(props, "Pause and freezes", settings("token", /^(paused|frozen)/), "None.", {
        "set-paused": state.token.paused ? "Resume" : "Pause",
        freeze: "Freeze",
      }),
    state.part === "storage" &&
      suiteFacts(props, "Registries", settings("storage", /^registry/), "None is bound.", {
        "bind-registry": "Bind or unbind",
      }),
  ]);
  return (
    <>
      {transfer}
      {investors}
      <Columns>
        {suiteCard(props, names)}
        <div className="min-w-0 space-y-4">
          {cards[0]}
          {cards[1]}
          {cards[2]}
          {cards[3]}
        </div>
      </Columns>
    </>
  );
}

export const erc3643Views: SystemViews<Erc3643State> = { "": overview };
