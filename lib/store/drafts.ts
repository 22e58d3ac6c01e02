import { createHash } from "node:crypto";
import { assertWritable } from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";
import { userDatabase } from "./user-database";

export const DRAFT_LIMITS = { count: 50_000, totalBytes: 1024 ** 3 };

/** The id is a hash of the content, so a link can never come to mean another batch. */
export async function saveSharedDraft(json: string): Promise<string> {
  assertWritable();
  const bytes = Buffer.byteLength(json);
  if (bytes > LIMITS.bodyBytes) {
    throw new AmbitError(
      "too-large",
      `A shared batch may take at most ${LIMITS.bodyBytes / 2 ** 20} MiB.`,
      413,
    );
  }
  const id = createHash("sha256").update(json).digest("hex").slice(0, 40);
  const db = await userDatabase();
  await db.transaction().execute(async (tx) => {
    const { numInsertedOrUpdatedRows } = await tx
      .insertInto("drafts")
      .values({ id, body: json, bytes, created_at: new Date().toISOString() })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirstOrThrow();
    if (!numInsertedOrUpdatedRows) return;
    const stored = await tx
      .selectFrom("drafts")
      .select(({ fn }) => [fn.countAll().as("count"), fn.sum("bytes").as("bytes")])
      .executeTakeFirstOrThrow();
    if (Number(stored.count) > DRAFT_LIMITS.count || Number(stored.bytes) > DRAFT_LIMITS.totalBytes) {
      throw new AmbitError(
        "store-full",
        "This console has no room for more shared batches. Export a file instead.",
        507,
      );
    }
  });
  return id;
}

export async function loadSharedDraft(id: string): Promise<string | undefined> {
  if (!/^[0-9a-f]{40}$/i.test(id)) return undefined;
  const db = await userDatabase();
  const row = await db
    .selectFrom("drafts")
    .select("body")
    .where("id", "=", id.toLowerCase())
    .executeTakeFirst();
  return row?.body;
}
