import { z } from "zod";
import { openView } from "@/lib/chain/open-view";
import { parseContractId } from "@/lib/config/contract-id";
import type { Endpoint } from "@/lib/kernel/endpoint";
import { AmbitError } from "@/lib/model/errors";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { addressSchema, parseInput, uintSchema } from "@/lib/model/schemas";
import { fillPolicy } from "./policy/plan";
import { parsePolicyFile } from "./policy/source";
import { readPolicyContent } from "./read";
import { identifyEngine } from "./read/detect";
import { probeToken } from "./templates/probe-token";
import { trialRequestSchema } from "./trial/request";
import { tryCall } from "./trial/try-call";
import { caveatsOf, textOf } from "./words";

const policyIdSchema = uintSchema.refine((id) => id !== "0", { error: "Policy ids start at 1." });

const compile: Endpoint = {
  async answer({ query, bytes }) {
    const policyId = parseInput(policyIdSchema, query("policyId"), "policyId");
    const { data, warnings } = fillPolicy(parsePolicyFile(await bytes()), policyId);
    return {
      calls: data.map((each) => ({ data: each })),
      warnings: warnings.map(({ path, message }) => ({ path, message })),
    };
  },
};

const policyFile: Endpoint<{ id: string; policy: string }> = {
  isFile: true,
  async answer({ params, block }) {
    const { chainId, address } = parseContractId(params.id);
    const id = parseInput(uintSchema, params.policy, "The policy id");
    const view = await openView(chainId, { block: block() });
    if (!(await identifyEngine(view, address))?.isSupported)
      throw new AmbitError("not-a-rules-engine", `${address} is not a Forte Rules Engine 0.9.`, 404);
    const content = await readPolicyContent(view, address, id);
    const caveats = caveatsOf(content);
    return { ...textOf(content).source, ...(caveats.length > 0 && { Caveats: caveats }) };
  },
};

const trial: Endpoint = {
  async answer({ json }, services) {
    const request = parseInput(trialRequestSchema, await json(), "The request");
    return tryCall(await openView(request.chainId, { logWaitMs: HISTORY_WAIT_MS }), request, services);
  },
};

const tokenRequestSchema = z.object({ chainId: z.int().positive(), token: addressSchema });

const tokenCalls: Endpoint = {
  async answer({ json }) {
    const { chainId, token } = parseInput(tokenRequestSchema, await json(), "The request");
    return probeToken(await openView(chainId), token);
  },
};

export const forteEndpoints = { compile, policyFile, trial, tokenCalls };
