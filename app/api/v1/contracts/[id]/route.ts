import { json, parseBlock, queryOf, route } from "@/lib/api/http";
import { presentFact } from "@/lib/api/present";
import { namesForReading, readingResponse } from "@/lib/api/reading-response";
import { formatOf, reportResponse } from "@/lib/api/report-response";
import { scanProgress } from "@/lib/chain/scan-progress";
import { parseContractId } from "@/lib/config/contract-id";
import { auditContract } from "@/lib/inspect/context-checks";
import { readGetterFacts } from "@/lib/inspect/getter-facts";
import { openContract } from "@/lib/inspect/open-contract";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { contractReport } from "@/lib/report/report";

const BRIEF_WAIT_MS = 300;

export const GET = route<{ id: string }>(async (request, { id }) => {
  const { chainId, address } = parseContractId(id);
  const format = formatOf(request);
  const view = await openContract(chainId, address, {
    block: parseBlock(queryOf(request, "block")),
    logWaitMs: queryOf(request, "wait") === "0" ? BRIEF_WAIT_MS : undefined,
  });
  const reading = await auditContract(view, address);
  if (reading.gaps.some(({ pending }) => pending)) {
    const facts = await readGetterFacts(view, address);
    const names = await resolveNames(view, facts, [address]);
    return json(
      {
        block: view.block.number,
        complete: false,
        gaps: reading.gaps,
        progress: scanProgress(chainId, address),
        knownFacts: facts.map((fact) => presentFact(fact, names)),
      },
      202,
    );
  }
  if (!format) return readingResponse(reading, await namesForReading(view, reading));
  const names = await resolveNames(view, [reading.facts, reading.findings], [address]);
  return reportResponse(contractReport(reading, names), format, `${address}-${view.block.number}`);
});
