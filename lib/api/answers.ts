import { z } from "zod";
import { ACCESS_KINDS } from "@/lib/functions/types";
import { SEVERITIES } from "@/lib/model/finding";
import { VERDICTS } from "@/lib/review/verdict";

// The public answers. They may gain fields, so none is strict.

const hex = z.string().regex(/^0x[0-9a-fA-F]*$/);
const address = z.string().regex(/^0x[0-9a-fA-F]{40}$/);
const decimal = z.string().regex(/^\d+$/).describe("An integer, in decimal");
const completeness = {
  complete: z.boolean(),
  gaps: z.array(z.looseObject({ part: z.string(), reason: z.string() })),
};

const common = {
  contract: address,
  system: z.string(),
  summary: z.string(),
  active: z.literal(false).optional(),
};
const fact = z.discriminatedUnion("kind", [
  z.looseObject({ ...common, kind: z.literal("member"), role: z.string(), account: address }),
  z.looseObject({
    ...common,
    kind: z.literal("permission"),
    role: z.string(),
    target: address,
    selector: hex.optional(),
  }),
  z.looseObject({ ...common, kind: z.literal("control"), power: z.string(), account: address }),
  z.looseObject({ ...common, kind: z.literal("setting"), key: z.string(), value: z.unknown() }),
]);
const findings = z.array(
  z.looseObject({
    code: z.string(),
    severity: z.enum(SEVERITIES),
    message: z.string(),
    evidence: z.looseObject({}),
    remedy: z.string(),
    contract: address,
  }),
);
const asset = { token: z.union([address, z.literal("native")]), id: decimal.optional() };
const changes = z.array(z.looseObject({ before: fact.optional(), after: fact.optional() }));

export const ANSWERS = {
  error: z.looseObject({ error: z.looseObject({ code: z.string(), message: z.string() }) }),
  contracts: z.looseObject({ contracts: z.array(z.looseObject({ id: z.string(), label: z.string() })) }),
  contract: z.looseObject({
    block: z.int(),
    ...completeness,
    indexes: z
      .array(z.looseObject({ index: z.string(), address, fromBlock: z.int(), toBlock: z.int() }))
      .describe("Where a block explorer's index said which blocks hold events"),
    systems: z.array(z.string()),
    facts: z.array(fact),
    findings,
    checks: z.array(z.looseObject({ title: z.string(), ran: z.boolean() })),
  }),
  functions: z.looseObject({
    block: z.int(),
    ...completeness,
    functions: z.array(
      z.looseObject({
        selector: hex,
        signature: z.string().optional(),
        access: z.enum(ACCESS_KINDS),
        callers: z.array(z.looseObject({ account: address, through: z.string().optional() })),
        callersComplete: z.boolean(),
      }),
    ),
  }),
  history: z.looseObject({
    ...completeness,
    next: z.int().optional().describe("The next page's until"),
    entries: z.array(
      z.looseObject({
        block: z.int(),
        time: z.int(),
        after: z.int().optional(),
        transactions: z.array(z.looseObject({ hash: hex, from: address.nullable() })),
        changes,
        events: z.array(z.string()).optional(),
      }),
    ),
  }),
  review: z.looseObject({
    block: z.int(),
    ...completeness,
    verdict: z.enum(VERDICTS),
    onTopOf: z.array(decimal).describe("The nonces that were simulated first"),
    calls: z.array(z.looseObject({ to: address, value: decimal, data: hex })),
    safeTxHash: hex,
    simulation: z.looseObject({ status: z.enum(["success", "reverted", "unavailable"]) }),
    changes,
    transfers: z.array(z.looseObject({ ...asset, from: address, to: address, amount: decimal })),
    balances: z
      .array(z.looseObject({ ...asset, holder: address, before: decimal, after: decimal }))
      .describe("Of the sender, and of each Safe that acts"),
    approvals: z.array(
      z.looseObject({ token: address, owner: address, spender: address, amount: decimal.optional() }),
    ),
    writes: z
      .array(
        z.looseObject({
          contract: address,
          slot: hex,
          before: hex,
          after: hex,
          explained: z.boolean(),
          summary: z.string(),
        }),
      )
      .describe("Every storage slot whose value differs afterwards"),
    findings,
    cleared: findings,
    later: z.array(z.looseObject({ through: address, sender: address, changes, findings })),
  }),
  check: z.looseObject({
    verdict: z.enum(["allowed", "denied", "unknown"]),
    status: z.string().optional(),
    reason: z.string(),
    ...completeness,
  }),
  compiled: z.looseObject({
    calls: z.array(z.looseObject({ data: hex })),
    warnings: z.array(z.looseObject({ path: z.string(), message: z.string() })),
  }),
};
