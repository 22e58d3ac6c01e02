import { numberToHex } from "viem";
import { serve } from "./loopback";
import type { Behaviour, Forward } from "./rpc-proxy";

const EMPTY_BLOOM = `0x${"00".repeat(256)}`;

/**
 * Makes a short chain look long: its block n becomes block n × `factor`, with empty blocks between. The head is
 * the last of them. Put it last among a proxy's behaviours, since it does not change what `Backend` reports.
 */
export function stretchedBy(factor: number): Behaviour {
  const stretch = (number) => numberToHex(Number(number) * factor);
  const below = (number) => numberToHex(Math.floor(Number(number) / factor));
  const stretchLog = (log) => ({ ...log, blockNumber: stretch(log.blockNumber) });

  async function header(block: string, next: Forward) {
    const params = [block === "latest" ? block : below(block), false];
    const { result } = await next({ method: "eth_getBlockByNumber", params });
    if (!result || block === "latest" || Number(block) % factor === 0)
      return result && { ...result, number: stretch(result.number) };
    return {
      ...result,
      number: block,
      hash: numberToHex(Number(block), { size: 32 }),
      logsBloom: EMPTY_BLOOM,
    };
  }

  return async (call, next) => {
    const [first, second] = call.params;
    if (call.method === "eth_blockNumber") return { result: stretch((await next(call)).result) };
    if (call.method === "eth_getBlockByNumber") return { result: await header(first, next) };
    if (call.method === "eth_getCode" && typeof second === "string")
      return next({ ...call, params: [first, below(second)] });
    if (call.method !== "eth_getLogs") return next(call);
    if (first.blockHash) return { result: (await next(call)).result.map(stretchLog) };
    const [fromBlock, toBlock] = [below(Number(first.fromBlock) + factor - 1), below(first.toBlock)];
    if (Number(fromBlock) > Number(toBlock)) return { result: [] };
    const { result } = await next({ ...call, params: [{ ...first, fromBlock, toBlock }] });
    return { result: result.map(stretchLog) };
  };
}

/**
 * The log API of Etherscan (https://docs.etherscan.io/api-reference/endpoint/getlogs.md) or Blockscout, over the
 * node at `nodeUrl`. Tests may change the fields of what it returns.
 */
export async function startLogIndex(kind: "Etherscan" | "Blockscout", nodeUrl: string) {
  const index = {
    requests: [] as URL[],
    pageSize: 1_000,
    /** How many blocks it is behind the node. */
    lag: 0,
    /** How many of the next requests it refuses for their rate. */
    throttles: 0,
    isBackfilling: false,
    distort: (logs) => logs,
  };
  async function ask(method: string, ...params: unknown[]) {
    const response = await fetch(nodeUrl, {
      method: "POST",
      body: JSON.stringify({ id: 0, method, params }),
    });
    return (await response.json()).result;
  }

  const server = await serve(async (request) => {
    const url = new URL(request.url);
    const query = Object.fromEntries(url.searchParams);
    index.requests.push(url);
    if (index.throttles-- > 0)
      return kind === "Etherscan"
        ? Response.json({ status: "0", message: "NOTOK", result: "Max rate limit reached" })
        : new Response("", { status: 429 });
    if (url.pathname.endsWith("/indexing-status"))
      return Response.json({ finished_indexing_blocks: !index.isBackfilling });
    const head = Number(await ask("eth_blockNumber")) - index.lag;
    if (query.action === "eth_blockNumber") return Response.json({ result: numberToHex(head) });
    if (query.action === "getblocknobytime") return Response.json({ status: "1", result: `${head}` });
    if (query.action !== "getLogs")
      return Response.json({ status: "0", message: "No data found", result: null });
    const logs = await ask("eth_getLogs", {
      address: query.address,
      topics: query.topic0 ? [query.topic0] : [],
      fromBlock: numberToHex(Number(query.fromBlock)),
      toBlock: numberToHex(Math.min(head, Number(query.toBlock))),
    });
    const result = index.distort(logs).slice(0, index.pageSize);
    const empty = kind === "Etherscan" ? "No records found" : "No logs found";
    return Response.json(
      result.length > 0 ? { status: "1", message: "OK", result } : { status: "0", message: empty, result },
    );
  });
  return Object.assign(index, server);
}
