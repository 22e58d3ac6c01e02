import { z } from "zod";
import { rolesEndpoints } from "@/lib/systems/endpoints";
import { ANSWERS } from "./answers";
import { formatSchema } from "./report-response";

interface Operation {
  summary: string;
  query?: Record<string, z.ZodType>;
  body?: z.ZodType;
  /** A schema for JSON, or else a media type. */
  answer: z.ZodType | string;
}

const block = z.int().nonnegative().optional().describe("The head by default");
const alone = z.literal("1").optional().describe("Leave out the proposals with earlier nonces");
const file = (name: string): z.ZodType => z.looseObject({}).describe(name);

const OPERATIONS: Record<string, Operation> = {
  "get /contracts": { summary: "The pinned contracts", answer: ANSWERS.contracts },
  "get /contracts/{id}": {
    summary: "A contract's facts and findings",
    query: {
      block,
      wait: z.literal("0").optional().describe("Answer 202 with the progress while a scan runs"),
      format: formatSchema.optional(),
    },
    answer: ANSWERS.contract,
  },
  "get /contracts/{id}/functions": {
    summary: "Who may call each function",
    query: { block },
    answer: ANSWERS.functions,
  },
  "get /contracts/{id}/history": {
    summary: "Its changes, newest first",
    query: {
      until: block,
      q: z.string().optional().describe("An address, label or role"),
      format: z.enum(["json", "atom"]).optional(),
    },
    answer: ANSWERS.history,
  },
  "get /contracts/{id}/roles/{role}": { summary: "A Roles v2 role", answer: file("A role file") },
  "get /contracts/{id}/policies/{policy}": { summary: "A Forte policy", answer: file("A policy file") },
  "get /contracts/{id}/lists/{list}": {
    summary: "A list, such as members",
    query: { block, system: z.string().optional() },
    answer: "text/csv",
  },
  "get /review": {
    summary: "The review of a queued proposal",
    query: {
      safe: z.string().describe("{chain}:{address}"),
      safeTxHash: z.string(),
      alone,
      format: formatSchema.optional(),
    },
    answer: ANSWERS.review,
  },
  "post /review": {
    summary: "The preview of a batch",
    query: {
      safe: z.string().optional().describe("{chain}:{address}"),
      nonce: z.string().optional(),
      alone,
      format: formatSchema.optional(),
    },
    body: file("A Safe Transaction Builder file"),
    answer: ANSWERS.review,
  },
  "post /check": {
    summary: "Whether an account may make a call through a role",
    body: rolesEndpoints.check.body,
    answer: ANSWERS.check,
  },
  "post /forte/compile": {
    summary: "The calls that fill an empty Forte policy",
    query: { policyId: z.string() },
    body: file("A policy file"),
    answer: ANSWERS.compiled,
  },
  "get /openapi.json": { summary: "This description", answer: file("OpenAPI 3.1") },
};

function schemaOf(schema: z.ZodType): object {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  return rest;
}

const contentOf = (answer: Operation["answer"]): object =>
  typeof answer === "string" ? { [answer]: {} } : { "application/json": { schema: schemaOf(answer) } };

export function openApiDescription(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [key, { summary, query = {}, body, answer }] of Object.entries(OPERATIONS)) {
    const [method = "", path = ""] = key.split(" ");
    const parameters = [
      ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
        name,
        in: "path",
        required: true,
        schema: { type: "string" },
      })),
      ...Object.entries(query).map(([name, schema]) => ({
        name,
        in: "query",
        required: !schema.safeParse(undefined).success,
        schema: schemaOf(schema),
      })),
    ];
    const responses = {
      200: { description: summary, content: contentOf(answer) },
      default: { description: "An error", content: contentOf(ANSWERS.error) },
    };
    const requestBody = body && { required: true, content: contentOf(body) };
    const url = `/api/v1${path}`;
    paths[url] = { ...paths[url], [method]: { summary, parameters, requestBody, responses } };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Ambit", version: "1", description: "An id is {chain}:{address}." },
    paths,
  };
}
