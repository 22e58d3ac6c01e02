import type { ReactNode } from "react";
import { Gaps } from "@/components/facts/gaps";
import { contractPath, withQuery } from "@/components/paths";
import { Words } from "@/components/text/words";
import { ButtonLink } from "@/components/ui/button";
import { Card, Row, Rows } from "@/components/ui/card";
import { readGraphOfHolder } from "@/lib/audit/function-graph";
import { powersBelow } from "@/lib/audit/graph";
import { getSettings } from "@/lib/config/settings";
import { holderOf } from "@/lib/inspect/powers";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { factKey } from "@/lib/model/fact";
import { plural } from "@/lib/model/format";
import { account, say } from "@/lib/model/sentence";
import { findSystem } from "@/lib/systems/registry";
import type { AuditProps } from "./pages";
import { powerList } from "./power-list";
import { extraContracts, searchedCard } from "./searched";

export async function accountPage({ view, address, query }: AuditProps): Promise<ReactNode> {
  const { chainId } = view;
  const graph = await readGraphOfHolder(view, address, extraContracts(query));
  const powers = powersBelow(graph, address);
  const direct = powers.filter(({ holder }) => holder === address);
  const dormant = [...graph.readings.values()]
    .flatMap(({ facts }) => facts)
    .filter((fact) => holderOf(fact) === address && fact.active === false);
  const roles = powers.flatMap(({ fact }) => {
    const count = graph.readings
      .get(fact.contract)
      ?.facts.filter(
        (each) => each.kind === "permission" && each.role === fact.role && each.active !== false,
      ).length;
    const system = findSystem(fact.system);
    const path = fact.kind === "member" && system?.modifier && system.rolePath?.(fact.role);
    return path ? [{ fact, path, count: count ?? 0 }] : [];
  });
  const names = await resolveNames(view, [roles, graph.gaps]);
  return (
    <>
      <Gaps gaps={graph.gaps} subject="This list" names={names} />
      {direct.length + dormant.length > 0 && !getSettings().readOnly && (
        <p>
          <ButtonLink href={contractPath({ chainId, address }, "offboard") + withQuery({ also: query.also })}>
            Offboard or replace this account
          </ButtonLink>
        </p>
      )}
      {await powerList(view, query, "Directly", "What it holds itself.", direct)}
      {
        await powerList(
          view,
          query,
          "Through others",
          "Powers of the accounts that it can act through. A Safe owner still needs the other signatures, and a role's limits still apply.",
          powers.filter(({ holder }) => holder !== address),
        )
      }
      {roles.length > 0 && (
        <Card title="What those roles allow">
          <Rows>
            {roles.map(({ fact, path, count }) => (
              <Row
                key={factKey(fact)}
                aside={
                  <a
                    className="link"
                    href={
                      contractPath({ chainId, address: fact.contract }, ...path) +
                      withQuery({ block: query.block })
                    }
                  >
                    {plural(count, "permission")}
                  </a>
                }
              >
                <Words sentence={say`${fact.text} on ${account(fact.contract)}`} names={names} />
              </Row>
            ))}
          </Rows>
        </Card>
      )}
      {dormant.length > 0 &&
        (await powerList(
          view,
          query,
          "Without effect",
          "These are still stored on chain, and could become active again.",
          dormant.map((fact) => ({ fact, reach: "limited" })),
        ))}
      {await searchedCard(view, graph, query)}
    </>
  );
}
