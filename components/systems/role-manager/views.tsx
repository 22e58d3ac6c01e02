import type { ReactNode } from "react";
import { FormLink } from "@/components/contract/form-link";
import { Words } from "@/components/text/words";
import { Card, Row, Rows } from "@/components/ui/card";
import { Pager, pageOf } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { plural } from "@/lib/model/format";
import { account, listOf, say } from "@/lib/model/sentence";
import { type RoleManagerState, thresholdText } from "@/lib/systems/role-manager/state";
import { textOfRole, textRole } from "@/lib/systems/shared/text-role";
import { type RoleEntry, roleTable } from "../shared/role-table";
import type { SystemViews, ViewProps } from "../types";

type Props = ViewProps<RoleManagerState>;

async function votesCard({ state: { voting }, view, reading, query }: Props): Promise<ReactNode> {
  if (!voting) return null;
  const paged = pageOf(voting.requests, query, 25, "votes");
  const names = await resolveNames(view, paged.items);
  const form = (action: string, label: string, candidate: string): ReactNode => (
    <FormLink contract={reading} system="role-manager" action={action} values={{ candidate }} quiet>
      {label}
    </FormLink>
  );
  const source =
    voting.threshold && voting.threshold.least === voting.threshold.most
      ? "as its history shows"
      : "and only a completed vote would tell exactly";
  return (
    <Card
      title="Open votes"
      note={`A change of governors takes ${thresholdText(voting.threshold)} votes, ${source}. Votes never expire.`}
    >
      <Rows empty="None found.">
        {paged.items.map(({ candidate, removes, voters }) => (
          <Row
            key={candidate}
            aside={
              <>
                {form(removes ? "vote-remove-governor" : "vote-add-governor", "Confirm", candidate)}
                {form("withdraw-vote", "Withdraw", candidate)}
              </>
            }
          >
            <Words
              sentence={say`${removes ? "Remove" : "Add"} ${account(candidate)} as a governor`}
              names={names}
            />
            <p className="text-muted">
              <Words
                sentence={say`${plural(voters.length, "vote")}: ${listOf(voters.map(account))}`}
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

async function overview(props: Props): Promise<ReactNode> {
  const { roles, governorRole, voting } = props.state;
  const entries = roles.map(({ id, members }): RoleEntry => {
    const entry = {
      key: id,
      title: [textRole(id)],
      members,
      note: id === governorRole ? say`grants and revokes the other roles` : undefined,
    };
    if (id === governorRole && voting)
      return {
        ...entry,
        add: { action: "vote-add-governor", label: "Vote to add" },
        remove: (candidate) => ({
          action: "vote-remove-governor",
          label: "Vote to remove",
          values: { candidate },
        }),
      };
    return {
      ...entry,
      depth: id === governorRole ? 0 : 1,
      add: { action: "grant-role", label: "Grant", values: { role: textOfRole(id) ?? id } },
      remove: (member) => ({ action: "revoke-role", label: "Revoke", values: { role: id, account: member } }),
    };
  });
  const [table, votes] = await Promise.all([
    roleTable(props, { system: "role-manager", roles: entries }),
    votesCard(props),
  ]);
  return (
    <>
      {votes}
      {table}
    </>
  );
}

export const roleManagerViews: SystemViews<RoleManagerState> = { "": overview };
