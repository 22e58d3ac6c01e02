import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import { scrubberFor } from "@/lib/config/scrub";
import { count } from "@/lib/monitoring/counters";
import { type HttpReply, postJson } from "./http-post";
import { errorFromReply, isExecutionFailure, isRpcError, RpcError } from "./rpc-error";

export interface RpcRequest {
  method: string;
  params: readonly unknown[];
}

export type Outcome = { result: unknown; error?: undefined } | { result?: undefined; error: RpcError };

export const MAX_BATCH = 100;
const CONNECTIONS = 16;
const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 10_000;
const REST_AFTER_FAILURE_MS = 30_000;

/** One RPC URL, with its observed limits and health. */
export class Endpoint {
  readonly #url: string;
  readonly #scrub: (text: string) => string;
  readonly #connections = pLimit(CONNECTIONS);
  #batchSize = MAX_BATCH;
  #verified: Promise<RpcError | undefined> | undefined;
  #pausedUntil = 0;
  #restingUntil = 0;

  constructor(
    url: string,
    private readonly chainId: number,
    /** Its position among the chain's endpoints, from 1. Metrics name it by this, since its URL is a secret. */
    private readonly number: number,
  ) {
    this.#url = url;
    this.#scrub = scrubberFor(url);
  }

  /** It failed lately, so the others are tried first. */
  get resting(): boolean {
    return Date.now() < this.#restingUntil;
  }

  /** Runs the requests in order, and never rejects. `retries` is how often to wait out throttling. */
  async send(requests: readonly RpcRequest[], retries: number): Promise<Outcome[]> {
    this.#verified ??= this.#verify(retries);
    const error = await this.#verified;
    const outcomes: Outcome[] = error
      ? requests.map(() => ({ error }))
      : await this.#sendWithRetries(requests, retries);
    // A different node may answer at this URL after an outage, so the chain id is checked again.
    if (error || outcomes.some((outcome) => outcome.error?.failure === "unreachable"))
      this.#verified = undefined;
    if (
      error ||
      outcomes.some((outcome) => /unreachable|timeout|throttled/.test(outcome.error?.failure ?? ""))
    ) {
      this.#restingUntil = Date.now() + REST_AFTER_FAILURE_MS;
    }
    return outcomes;
  }

  async #verify(retries: number): Promise<RpcError | undefined> {
    const [outcome] = await this.#sendWithRetries([{ method: "eth_chainId", params: [] }], retries);
    if (outcome?.error?.failure === "refused")
      return new RpcError("unreachable", `answered: ${outcome.error.detail}`);
    if (outcome?.error) return outcome.error;
    const served = Number(outcome?.result);
    if (served === this.chainId) return undefined;
    return new RpcError(
      "wrong-chain",
      `serves chain ${served}, not ${this.chainId}. Check AMBIT_RPC_${this.chainId}.`,
    );
  }

  async #sendWithRetries(requests: readonly RpcRequest[], retries: number): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    let open = requests.map((request, index) => ({ request, index }));
    let [attempt, batchSize] = [0, MAX_BATCH];
    for (let isFirst = true; ; isFirst = false) {
      const answers = await this.#sendInBatches(
        open.map(({ request }) => request),
        batchSize,
      );
      for (const [position, { index }] of open.entries()) outcomes[index] = answers[position] as Outcome;
      const throttled = answers.filter(({ error }) => error?.failure === "throttled").length;
      // A rate-limited plan serves part of a batch each second, so only a round with no progress counts as a
      // retry.
      if (throttled < answers.length) attempt = 0;
      // A plan may also refuse every batch that costs more than a second's allowance.
      else if (attempt > 0) batchSize = Math.ceil(Math.min(batchSize, throttled) / 3);
      // A dropped connection gets one more try: idle ones are often closed just as they are reused.
      open = open.filter(({ index }) => {
        const failure = outcomes[index]?.error?.failure;
        return (failure === "throttled" && attempt < retries) || (failure === "unreachable" && isFirst);
      });
      if (open.length === 0) return outcomes;
      if (throttled > 0) this.#pause(FIRST_PAUSE_MS * 2 ** attempt++);
    }
  }

  #pause(ms: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, Date.now() + Math.min(ms, LONGEST_PAUSE_MS));
  }

  async #sendInBatches(requests: readonly RpcRequest[], size: number): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    while (outcomes.length < requests.length) {
      const batch = requests.slice(outcomes.length, outcomes.length + Math.min(size, this.#batchSize));
      const answers = await this.#connections(() => this.#post(batch));
      this.#count(batch, answers);
      if (answers) outcomes.push(...answers);
      else this.#batchSize = Math.min(this.#batchSize, batch.length > 10 ? 10 : batch.length > 3 ? 3 : 1);
    }
    return outcomes;
  }

  #count(batch: readonly RpcRequest[], answers: Outcome[] = []): void {
    const labels = { chain: this.chainId, endpoint: this.number };
    for (const { method } of batch) count("ambit_rpc_calls_total", { ...labels, method });
    for (const { error } of answers)
      if (error && error.failure !== "refused")
        count("ambit_rpc_failures_total", { ...labels, failure: error.failure });
  }

  /** Undefined when the endpoint rejects the JSON-RPC batch as a whole. */
  async #post(batch: readonly RpcRequest[]): Promise<Outcome[] | undefined> {
    while (Date.now() < this.#pausedUntil) await sleep(this.#pausedUntil - Date.now());
    const messages = batch.map(({ method, params }, id) => ({ jsonrpc: "2.0", id, method, params }));
    let reply: HttpReply;
    try {
      reply = await postJson(this.#url, batch.length === 1 ? messages[0] : messages);
    } catch (error) {
      if (!isRpcError(error)) throw error;
      return batch.map(() => ({ error }));
    }
    if (reply.status === 429) this.#pause(reply.retryAfterMs);

    if (batch.length === 1) return [this.#outcomeOf(reply.json, reply)];
    if (!Array.isArray(reply.json)) {
      const error = this.#outcomeOf(reply.json, reply).error;
      if (!error || error.failure === "refused" || /batch/i.test(reply.excerpt)) return undefined;
      return batch.map(() => ({ error }));
    }
    const byId = new Map(reply.json.map((message) => [Number(message?.id ?? Number.NaN), message]));
    if (messages.some(({ id }) => !byId.has(id))) return undefined;
    const outcomes = messages.map(({ id }) => this.#outcomeOf(byId.get(id), reply));
    return outcomes.some(({ error }) => error && refusesBatch(error)) ? undefined : outcomes;
  }

  #outcomeOf(message: unknown, { status, excerpt }: HttpReply): Outcome {
    const { result, error } = (message ?? {}) as { result?: unknown; error?: unknown };
    if (result !== undefined && !error) return { result };
    if (status === 429)
      return { error: new RpcError("throttled", "is limiting the request rate (HTTP 429).") };
    if (error) return { error: errorFromReply(error, this.#scrub) };
    if (status === 408 || status === 504)
      return { error: new RpcError("timeout", "did not answer in time.") };
    if ([400, 403, 405, 413, 422].includes(status)) {
      return {
        error: errorFromReply(`HTTP ${status} ${excerpt.startsWith("<") ? "" : excerpt}`, this.#scrub),
      };
    }
    return { error: new RpcError("unreachable", `gave no JSON-RPC answer (HTTP ${status}).`) };
  }
}

function refusesBatch(error: RpcError): boolean {
  return !isExecutionFailure(error) && /\bbatch|^response too large/i.test(error.detail);
}
