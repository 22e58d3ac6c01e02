import type { ChainView } from "@/lib/chain/view";
import { resolveNames } from "@/lib/inspect/resolve-names";
import type { Reading } from "@/lib/kernel/reading";
import { inTurns } from "@/lib/model/in-turns";
import type { Names } from "@/lib/names/names";
import { presentFact, presentReading } from "./present";

export function namesForReading(view: ChainView, { address, facts, findings }: Reading): Promise<Names> {
  const sentences = [facts, findings].map((list) => list.map(({ text }) => text));
  return resolveNames(view, sentences, [address], { forPlainText: true });
}

async function* jsonParts(reading: Reading, names: Names): AsyncGenerator<string> {
  const { facts: _, ...rest } = presentReading({ ...reading, facts: [] }, names);
  yield `${JSON.stringify(rest).slice(0, -1)},"facts":[`;
  let separator = "";
  for await (const facts of inTurns(reading.facts)) {
    yield separator + JSON.stringify(facts.map((fact) => presentFact(fact, names))).slice(1, -1);
    separator = ",";
  }
  yield "]}";
}

/** Streamed, because the JSON text of a large contract would take more memory than its facts. */
export function readingResponse(reading: Reading, names: Names): Response {
  const parts = jsonParts(reading, names);
  const body = new ReadableStream({
    async pull(controller): Promise<void> {
      const { done, value } = await parts.next();
      if (done) controller.close();
      else controller.enqueue(Buffer.from(value));
    },
  });
  return new Response(body, { headers: { "content-type": "application/json", "cache-control": "no-store" } });
}
