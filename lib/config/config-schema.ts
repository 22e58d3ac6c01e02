import { type Abi, parseAbi } from "viem";
import { z } from "zod";
import { formatContractId, parseAddress, parseContractId } from "./contract-id";

/** Turns what `parse` throws into an issue at the value's own path. */
function parsedBy<Input, Output>(
  parse: (input: Input) => Output,
): (input: Input, context: z.RefinementCtx) => Output {
  return (input, context) => {
    try {
      return parse(input);
    } catch (error) {
      context.addIssue({ code: "custom", message: (error as Error).message.split("\n")[0] });
      return z.NEVER;
    }
  };
}

const parameter: z.ZodType = z.looseObject({
  type: z.string(),
  components: z.lazy(() => z.array(parameter)).optional(),
});

const abiItem = z
  .looseObject({
    type: z.enum(["function", "event", "error", "constructor", "fallback", "receive"]).default("function"),
    name: z.string().optional(),
    inputs: z.array(parameter).default([]),
    outputs: z.array(parameter).optional(),
  })
  .refine((item) => item.name || !["function", "event", "error"].includes(item.type), "needs a name")
  .transform((item) => (item.type === "function" ? { ...item, outputs: item.outputs ?? [] } : item));

const abi = z.array(z.unknown()).transform((items, context): Abi => {
  if (items.every((item) => typeof item === "string")) {
    return parsedBy((lines: string[]): Abi => parseAbi(lines))(items, context);
  }
  const result = z.array(abiItem).safeParse(items);
  for (const { path, message } of result.error?.issues ?? [])
    context.addIssue({ code: "custom", path, message });
  return (result.data ?? []) as Abi;
});

function keyedByContract<Value>(entries: Record<string, Value>): Map<string, Value> {
  const map = new Map<string, Value>();
  for (const [key, value] of Object.entries(entries)) {
    const id = formatContractId(parseContractId(key));
    if (map.has(id)) throw new Error(`${id} is listed twice.`);
    map.set(id, value);
  }
  return map;
}

function byContract<Value>(value: z.ZodType<Value>): z.ZodType<Map<string, Value>> {
  return z
    .record(z.string(), value)
    .default({})
    .transform(parsedBy(keyedByContract<Value>));
}

const label = z.string().trim().min(1).max(200);

/** `url` and `secret` may hold `${NAME}`, so they are checked when used: see alert-destinations.ts. */
const alertDestination = z.strictObject({
  to: z.enum(["webhook", "slack", "discord", "telegram"]),
  url: z.string().min(1),
  secret: z.string().min(1).optional(),
});

export const configFileSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1, "this release reads version 1 only").optional(),
  contracts: z
    .array(
      z.strictObject({
        id: z.string().transform(parsedBy(parseContractId)),
        label,
        description: z.string().optional(),
        group: label.optional(),
      }),
    )
    .default([]),
  labels: byContract(label),
  tokenLists: z
    .array(z.string().regex(/^(?![a-z]+:\/\/)./i, "give the path of a file: download the list first"))
    .default([]),
  desiredState: z.string().min(1).optional(),
  alerts: z.array(alertDestination).max(20).default([]),
  abis: byContract(abi),
  roleNames: z.array(z.string().min(1)).default([]),
  startBlocks: byContract(z.int().min(0)),
  demo: z
    .strictObject({
      wallets: z
        .array(z.strictObject({ label, address: z.string().transform(parsedBy(parseAddress)) }))
        .default([]),
      suggestions: z
        .array(z.strictObject({ title: label, description: z.string(), href: z.string() }))
        .default([]),
    })
    .optional(),
});

export type ConfigFile = z.output<typeof configFileSchema>;
