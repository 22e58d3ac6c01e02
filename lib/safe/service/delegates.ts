import { z } from "zod";
import { assertWritable } from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import type { Delegate } from "@/lib/model/safe-records";
import { addressSchema } from "@/lib/model/schemas";
import { isCurrent } from "../delegates";
import { openSafe } from "../settlement";
import type { DelegateBook } from "../types";
import { checkedAnswer } from "./answers";
import { SERVICE_LIMITS } from "./request";
import type { Send } from "./send";

const pageSchema = z.object({
  next: z.string().nullish(),
  results: z.array(
    z.object({
      safe: addressSchema.nullable(),
      delegate: addressSchema,
      delegator: addressSchema,
      label: z.string(),
      expiryDate: z.string().nullable().default(null),
    }),
  ),
});

export function serviceDelegates(chainId: number, send: Send): DelegateBook {
  async function list(filter: Record<string, string>): Promise<Delegate[]> {
    const found: Delegate[] = [];
    for (let page = 0; page < SERVICE_LIMITS.pages; page++) {
      const query = new URLSearchParams({ ...filter, limit: "100", offset: String(found.length) });
      const { next, results } = checkedAnswer(pageSchema, await send("GET", `/v2/delegates/?${query}`));
      found.push(...results);
      if (!next) return found;
    }
    throw new AmbitError(
      "queue-too-long",
      `The delegates fill more than ${SERVICE_LIMITS.pages} pages.`,
      502,
    );
  }
  return {
    async delegates(safe, delegate) {
      const [{ info }, all] = await Promise.all([
        openSafe(chainId, safe),
        list(delegate ? { delegate } : { safe }),
      ]);
      return all.filter(
        (each) => (each.safe ?? safe) === safe && info.owners.includes(each.delegator) && isCurrent(each),
      );
    },
    async addDelegate(input) {
      assertWritable();
      await send("POST", "/v2/delegates/", input);
    },
    async removeDelegate({ delegate, ...body }) {
      assertWritable();
      await send("DELETE", `/v2/delegates/${delegate}/`, body);
    },
  };
}
