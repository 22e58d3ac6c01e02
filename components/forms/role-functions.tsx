import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { fetchJson } from "@/components/data/fetch-json";
import { useNames } from "@/components/data/use-names";
import { idOf } from "@/components/paths";
import { Words } from "@/components/text/words";
import { Card, Empty, Row, Rows } from "@/components/ui/card";
import type { RoleFunctions } from "@/lib/functions/role-functions";
import { listFunctions } from "@/lib/functions/words";
import { account, say } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";

/** What an account will be able to call once it holds `role`. */
export function RoleFunctionsCard({
  keeper,
  role,
  names: known,
}: {
  keeper: Address;
  role: string;
  names: Names;
}): ReactNode {
  const id = idOf({ chainId: known.chainId, address: keeper });
  const { data, error } = useQuery({
    queryKey: ["role functions", id],
    queryFn: () => fetchJson<RoleFunctions[]>(`/api/console/functions/${id}?by=role`),
    staleTime: 60_000,
  });
  const found = data?.filter((each) => each.role === role) ?? [];
  const names = useNames(
    known.chainId,
    found.map(({ contract }) => contract),
    known,
  );
  return (
    <Card title="What the role can call">
      {data ? (
        <Rows empty="No function was found that asks for it, here or on a pinned contract. Other contracts may.">
          {found.map(({ contract, functions }) => (
            <Row key={contract}>
              <Words sentence={say`${listFunctions(functions)} on ${account(contract)}`} names={names} />
            </Row>
          ))}
        </Rows>
      ) : (
        <Empty>
          {error ? `This could not be worked out. ${error.message}` : "Running the contract's functions…"}
        </Empty>
      )}
    </Card>
  );
}
