import type { ReactNode } from "react";
import { labelOf } from "@/components/contract/page-input";
import { ChangeList } from "@/components/facts/diff";
import { Gaps } from "@/components/facts/gaps";
import { contractPath, withQuery } from "@/components/paths";
import { ButtonLink } from "@/components/ui/button";
import { Card, CardBody, Empty } from "@/components/ui/card";
import { Pager, pageOf, type Query } from "@/components/ui/paging";
import { parseBlock } from "@/lib/api/http";
import { compareFacts, findRoleId } from "@/lib/audit/compare";
import { openView } from "@/lib/chain/open-view";
import { chainInfo } from "@/lib/config/chains";
import { parseContractId } from "@/lib/config/contract-id";
import { LONG_DIFF, tallyOf } from "@/lib/inspect/describe-change";
import { readContract } from "@/lib/inspect/read-contract";
import { resolveNames } from "@/lib/inspect/resolve-names";
import type { Reading } from "@/lib/kernel/reading";
import { mayWiden } from "@/lib/model/diff";
import { AmbitError } from "@/lib/model/errors";
import { groupDigits, plural, shortHex } from "@/lib/model/format";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import type { Names } from "@/lib/names/names";

interface Side {
  reading: Reading;
  names: Names;
  role?: string;
}

async function readSide(id: string, block: string | undefined, typedRole: string | undefined): Promise<Side> {
  const { chainId, address } = parseContractId(id);
  const view = await openView(chainId, { block: parseBlock(block || undefined), logWaitMs: HISTORY_WAIT_MS });
  const reading = await readContract(view, address);
  const names = await resolveNames(view, reading.facts, [address]);
  const role = typedRole ? findRoleId(reading.facts, names, typedRole.trim()) : undefined;
  if (typedRole && !role)
    throw new AmbitError("unknown-role", `${id} has no role of that name or id. Letter case counts.`, 404);
  return { reading, names, role };
}

function heading({ reading }: Side): ReactNode {
  return (
    <>
      <a
        className="link font-medium"
        href={contractPath(reading) + withQuery({ block: reading.block.number })}
      >
        {labelOf(reading) ?? shortHex(reading.address)}
      </a>{" "}
      <span className="text-muted">
        on {chainInfo(reading.chainId).name}, at block {groupDigits(reading.block.number)}
        {reading.systems.length === 0 && ", where Ambit reads nothing"}
      </span>
    </>
  );
}

/** Two contracts, two roles, or one contract at two blocks. */
export async function comparison(query: Query): Promise<ReactNode> {
  const { a = "", b, blockA, blockB, roleA, roleB } = query;
  const [left, right] = await Promise.all([
    readSide(a, blockA, roleA || roleB),
    readSide(b || a, blockB, roleB || roleA),
  ]);
  const { changes, same } = compareFacts(
    [left.reading.facts, right.reading.facts],
    left.role && right.role ? [left.role, right.role] : undefined,
  );
  const isFiltered = query.only === "wider";
  const paged = pageOf(isFiltered ? changes.filter(mayWiden) : changes, query, 50);
  return (
    <>
      <Gaps gaps={[...left.reading.gaps, ...right.reading.gaps]} subject="This comparison" />
      <Card
        title="Differences"
        note={`${plural(changes.length, "difference")}; ${plural(same, "fact")} the same. Addresses are compared literally, although the same address can hold different contracts on two chains.`}
        actions={
          (isFiltered || changes.length >= LONG_DIFF) && (
            <ButtonLink
              small
              href={`/compare${withQuery({ ...query, page: undefined, only: isFiltered ? undefined : "wider" })}`}
            >
              {isFiltered ? "Show all" : "Only what may widen"}
            </ButtonLink>
          )
        }
      >
        <CardBody>
          <p>
            From {heading(left)} to {heading(right)}.
          </p>
          {changes.length >= LONG_DIFF && <p className="font-medium">{tallyOf(changes)}.</p>}
          <ChangeList changes={paged.items} names={right.names} earlierNames={left.names} />
        </CardBody>
        {changes.length === 0 && <Empty>No differences in the roles and settings that Ambit reads.</Empty>}
        <Pager paged={paged} query={query} />
      </Card>
    </>
  );
}
