import type { Address, Hex } from "viem";
import type { z } from "zod";
import type { ChainView } from "@/lib/chain/view";
import type { PendingCalls } from "@/lib/model/pending-calls";
import type { Sentence } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import type { Reading } from "./reading";

export interface DraftView {
  view: ChainView;
  /** Set when the draft could not be applied, so that `view` is the chain as it is. */
  draftProblem?: string;
}

/** Functions from higher layers, passed in because a system cannot import them. */
export interface Services {
  readContract(view: ChainView, address: Address): Promise<Reading>;
  viewAfterDraft(base: ChainView, draft: PendingCalls | undefined): Promise<DraftView>;
  resolveNames(view: ChainView, subject: unknown): Promise<Names>;
  describeRevert(data: Hex): Sentence;
}

export interface EndpointRequest<Params> {
  params: Params;
  query(name: string): string | undefined;
  /** The `block` in the query, if any. */
  block(): number | undefined;
  json(): Promise<unknown>;
  bytes(): Promise<Uint8Array>;
}

/** An HTTP endpoint that only one system has. It runs on the server alone. */
export interface Endpoint<Params = Record<string, never>> {
  /** For the OpenAPI description. */
  body?: z.ZodType;
  /** The answer is a file that people keep and edit, so its JSON is indented. */
  isFile?: true;
  answer(request: EndpointRequest<Params>, services: Services): Promise<unknown>;
}
