import type { ReactNode } from "react";
import { Words } from "@/components/text/words";
import { Card, CardBody } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { QueryForm } from "@/components/ui/query-form";
import { gettersOf } from "@/lib/chain/read";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { parsedBy } from "@/lib/kernel/fields";
import { addressSchema } from "@/lib/model/schemas";
import { account, listOf, type Phrase, type Sentence, say } from "@/lib/model/sentence";
import { fractionAbi } from "@/lib/systems/fraction/abi";
import { holdersOf, rolesOf } from "@/lib/systems/fraction/members";
import { knownRoles, parseCampaign, parseRole } from "@/lib/systems/fraction/role-names";
import { type FractionState, PLATFORM, roleInWords } from "@/lib/systems/fraction/state";
import { textRole } from "@/lib/systems/shared/text-role";
import type { ViewProps } from "../types";

const SHOWN = 200;

function some(items: Phrase[], none: string): Sentence {
  if (items.length === 0) return [none];
  return listOf(items.length > SHOWN ? [...items.slice(0, SHOWN), `${items.length - SHOWN} more`] : items);
}

/** Looks up a role or an account through the getters, for those that appear in no event. */
export async function lookupCard({ state, view, query }: ViewProps<FractionState>): Promise<ReactNode> {
  const contract = gettersOf(view, state.address, fractionAbi);
  const role = query.role
    ? parsedBy((text) => parseRole(text, knownRoles(state))).safeParse(query.role)
    : undefined;
  const holder = query.account ? addressSchema.safeParse(query.account) : undefined;
  const campaign = parsedBy(parseCampaign).safeParse(query.campaign ?? "");
  const answers: Sentence[] = [];
  if (campaign.success && role?.data) {
    const holders = await holdersOf(contract, campaign.data, role.data);
    answers.push(
      say`${roleInWords({ id: role.data, campaign: campaign.data })} is held by ${some(holders.map(account), "no listed account")}.`,
    );
  }
  if (campaign.success && holder?.data) {
    const [held, handled] = await Promise.all([
      rolesOf(contract, campaign.data, holder.data),
      contract.get("getHandledRolesOf", [holder.data]),
    ]);
    const where = campaign.data === PLATFORM ? "on the platform" : `in campaign ${campaign.data}`;
    answers.push(
      say`${account(holder.data)} holds ${some(held.map(textRole), "no role")} ${where}, and handles ${some(handled.map(textRole), "none")}.`,
    );
  }
  const names = await resolveNames(view, answers, [state.address]);
  const inputs = [
    { name: "role", label: "Role", error: role?.error?.issues[0]?.message, width: 2 },
    { name: "account", label: "Account", error: holder?.error?.issues[0]?.message, width: 2 },
    {
      name: "campaign",
      label: "Campaign",
      error: campaign.error?.issues[0]?.message,
      placeholder: "Platform",
    },
  ];
  return (
    <Card
      title="Ask the contract"
      note="The contract has no getter that lists its roles, campaigns or handlers, so those above were found from events. Look up any other here."
    >
      <CardBody>
        <QueryForm query={query} inputs={inputs} submit="Ask" />
        {answers.map((answer) => (
          <Notice
            key={JSON.stringify(answer)}
            tone="info"
            title={<Words sentence={answer} names={names} />}
          />
        ))}
      </CardBody>
    </Card>
  );
}
