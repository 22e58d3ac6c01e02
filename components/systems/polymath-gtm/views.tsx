import type { ReactNode } from "react";
import { FormLink } from "@/components/contract/form-link";
import { FactView } from "@/components/facts/fact";
import { Card, Columns, Row, Rows } from "@/components/ui/card";
import type { Statement } from "@/lib/model/fact";
import { resolveNames } from "@/lib/names/resolve";
import { canSend } from "@/lib/systems/polymath-gtm/can-send";
import { controllerFacts, managerFacts, moduleFacts, ruleFacts } from "@/lib/systems/polymath-gtm/facts";
import type { PolymathState } from "@/lib/systems/polymath-gtm/state";
import { transferCard } from "../shared/transfer-card";
import type { SystemViews, ViewProps } from "../types";
import { kycCard } from "./investors";

type Props = ViewProps<PolymathState>;

async function statementCard(
  { view, reading }: Props,
  title: string,
  statements: Statement[],
  forms: Record<string, string> = {},
): Promise<ReactNode> {
  const names = await resolveNames(view, statements);
  const links = Object.entries(forms).map(([action, label]) => (
    <FormLink key={action} contract={reading} system="polymath-gtm" action={action}>
      {label}
    </FormLink>
  ));
  return (
    <Card title={title} actions={links}>
      <Rows empty="None.">
        {statements.map((statement) => (
          <Row key={JSON.stringify(statement)}>
            <FactView
              fact={{ ...statement, contract: reading.address, system: "polymath-gtm" }}
              names={names}
            />
          </Row>
        ))}
      </Rows>
    </Card>
  );
}

async function overview(props: Props): Promise<ReactNode> {
  const { state, view, query } = props;
  const { gtm, managers, part, token } = state;
  const [transfer, kyc, rules, access, modules] = await Promise.all([
    part !== "permissions" &&
      transferCard({ view, token, query, ask: (question) => canSend(view, state, question) }),
    kycCard(props),
    gtm &&
      statementCard(props, "Transfer rules", ruleFacts(state, gtm), {
        "set-requirements": "Requirements",
        "set-defaults": "Defaults",
        "set-issuance-address": "Issuance",
        "set-paused": gtm.paused ? "Resume" : "Pause",
      }),
    statementCard(
      props,
      "Owner and delegates",
      [...(part === "token" ? [] : controllerFacts(state)), ...managers.flatMap(managerFacts)],
      managers.length > 0
        ? { "add-delegate": "Add a delegate", "set-permission": "Permissions", "remove-delegate": "Remove" }
        : {},
    ),
    statementCard(props, "The token and its modules", moduleFacts(state)),
  ]);
  return (
    <>
      {transfer}
      {kyc}
      <Columns>
        {rules ?? modules}
        {access}
      </Columns>
      {rules && modules}
    </>
  );
}

export const polymathViews: SystemViews<PolymathState> = { "": overview };
