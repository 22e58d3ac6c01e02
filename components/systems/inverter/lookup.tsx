import type { ReactNode } from "react";
import { Words } from "@/components/text/words";
import { Card, CardBody } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { QueryForm } from "@/components/ui/query-form";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { addressSchema } from "@/lib/model/schemas";
import { account, listOf, say } from "@/lib/model/sentence";
import { at } from "@/lib/systems/inverter/detect";
import { type InverterState, roleInWords } from "@/lib/systems/inverter/state";
import type { ViewProps } from "../types";

/** A gated role's holders cannot be listed, but the contract answers for one account. */
export async function gatedLookupCard({ state, view, query }: ViewProps<InverterState>): Promise<ReactNode> {
  const gated = state.roles.filter(({ thresholds }) => thresholds);
  if (gated.length === 0) return null;
  const { data: holder, error } = addressSchema.safeParse(query.account ?? "");
  const holds = holder
    ? await Promise.all(gated.map(({ id }) => at(view, state.address).get("checkForRole", [id, holder])))
    : [];
  const held = gated.filter((_, index) => holds[index]).map(({ id }) => roleInWords(state, id));
  const answer =
    holder && say`${account(holder)} holds ${held.length > 0 ? listOf(held) : "no token-gated role"}.`;
  const names = await resolveNames(view, answer ?? []);
  return (
    <Card
      title="Who has enough tokens?"
      note="The holders of a token-gated role cannot be listed. Ask about one account."
    >
      <CardBody>
        <QueryForm
          query={query}
          inputs={[{ name: "account", label: "Account", error: error?.issues[0]?.message }]}
          submit="Ask"
        />
        {answer && <Notice tone="info" title={<Words sentence={answer} names={names} />} />}
      </CardBody>
    </Card>
  );
}
