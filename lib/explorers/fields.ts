import { type Abi, type Address, getAddress, isAddress } from "viem";
import { z } from "zod";
import { isIdentifier, readParameters } from "@/lib/abi/read-parameters";

export const addressField = z
  .string()
  .refine((text) => isAddress(text, { strict: false }))
  .transform((text): Address => getAddress(text));

export const blockField = z
  .string()
  .regex(/^\d{1,15}$/)
  .transform(Number);

/** Whoever verifies a contract chooses its name, so only a Solidity name is let through. */
export const nameField = z.string().refine(isIdentifier).optional().catch(undefined);

const itemSchema = z.object({
  type: z.enum(["function", "event", "error"]).default("function"),
  name: z.string().refine(isIdentifier),
  inputs: z.unknown().default([]),
  outputs: z.unknown().default([]),
  anonymous: z.boolean().default(false),
  stateMutability: z.enum(["pure", "view", "nonpayable", "payable"]).optional(),
  // Compilers before 0.4.16 wrote only these two.
  constant: z.boolean().optional(),
  payable: z.boolean().optional(),
});

/** Functions, events and errors. One with a type that cannot be decoded is left out: its calls show as unexplained. */
export const abiField = z.array(z.unknown()).transform((items): Abi => items.flatMap(readItem));

function readItem(input: unknown): Abi {
  try {
    const { type, name, anonymous, constant, payable, ...item } = itemSchema.parse(input);
    const inputs = readParameters(item.inputs);
    if (type === "event") return [{ type, name, inputs, anonymous }];
    if (type === "error") return [{ type, name, inputs }];
    const stateMutability = item.stateMutability ?? (constant ? "view" : payable ? "payable" : "nonpayable");
    return [{ type, name, inputs, outputs: readParameters(item.outputs), stateMutability }];
  } catch {
    return [];
  }
}
