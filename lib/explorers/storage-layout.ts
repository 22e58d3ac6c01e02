import { z } from "zod";

const label = z.string().regex(/^[\w$]{1,100}$/);
const variable = z.object({
  label,
  slot: z.string().regex(/^\d{1,78}$/),
  offset: z.int().min(0).max(31),
  type: z.string(),
});

/** The `storageLayout` that solc outputs. */
export const storageLayoutSchema = z.object({
  storage: z.array(variable),
  types: z
    .record(
      z.string(),
      z.object({
        label: z.string(),
        numberOfBytes: z.string().regex(/^\d{1,78}$/),
        /** Of a mapping. */
        value: z.string().optional(),
        /** Of an array. */
        base: z.string().optional(),
        /** Of a struct. */
        members: z.array(variable).optional(),
      }),
    )
    .nullable(),
});

export type StorageLayout = z.infer<typeof storageLayoutSchema>;
