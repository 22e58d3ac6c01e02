import type { ReactNode } from "react";
import type { Address } from "viem";
import { Columns } from "@/components/ui/card";
import type { Fact, Statement } from "@/lib/model/fact";
import { canSend } from "@/lib/systems/polymath-gtm/can-send";
import { controllerFacts, managerFacts, moduleFacts, ruleFacts } from "@/lib/systems/polymath-gtm/facts";
import type { PolymathState } from "@/lib/systems/polymath-gtm/state";
import { factCard } from "../shared/fact-card";
import { transferCard } from "../shared/transfer-card";
import type { SystemViews, ViewProps } from "../types";
import { kycCard } from "./investors";

type Props = ViewProps<PolymathState>;

const factsOn = (contract: Address, statements: Statement[]): Fact[] =>
  statements.map((statement) => ({ ...statement, contract, system: "polymath-gtm" }));

async function overview(props: Props): Promise<ReactNode> {
  const { state, view, query } = props;
  const { gtm, managers, part, token } = state;
  const card = (title: string, facts: Fact[], forms?: Record<string, string>): Promise<ReactNode> =>
    factCard(props, { system: "polymath-gtm", title, facts, forms });
  const holders = [
    ...factsOn(state.address, part === "token" ? [] : controllerFacts(state)),
    ...managers.flatMap((manager) => factsOn(manager.address, managerFacts(manager))),
  ];
  const [transfer, kyc, rules, access, modules] = await Promise.all([
    part !== "permissions" &&
      transferCard({ view, token, query, ask: (question) => canSend(view, state, question) }),
    kycCard(props),
    gtm &&
      card("Transfer rules", factsOn(state.address, ruleFacts(state, gtm)), {
        "set-requirements": "Requirements",
        "set-defaults": "Defaults",
        "set-issuance-address": "Issuance",
        "set-paused": gtm.paused ? "Resume" : "Pause",
      }),
    card(
      "Owner and delegates",
      holders,
      managers.length > 0
        ? { "add-delegate": "Add a delegate", "set-permission": "Permissions", "remove-delegate": "Remove" }
        : {},
    ),
    card("The token and its modules", factsOn(token, moduleFacts(state))),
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
