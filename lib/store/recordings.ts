import { assertWritable } from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import { userDatabase } from "./user-database";

export const RECORDING_STORE_LIMITS = {
  perClient: 20,
  total: 2_000,
  bytes: 1024 * 1024,
  /** How long an ended recording waits for its browser to collect the last calls. */
  keptMs: 24 * 3_600_000,
};

export interface StoredRecording {
  body: string;
  /** Counts the writes. */
  revision: number;
  /** Unix milliseconds. */
  expiresAt: number;
}

function checkSize(body: string): void {
  const { bytes } = RECORDING_STORE_LIMITS;
  if (Buffer.byteLength(body) > bytes) {
    const message = `A recording holds at most ${bytes / 2 ** 20} MiB, counting the batch so far and the logs.`;
    throw new AmbitError("recording-too-large", message, 413);
  }
}

/** `client` stands for the visitor's address, and is empty for loopback, which has no quota of its own. */
export async function insertRecording(
  id: string,
  client: string,
  body: string,
  expiresAt: number,
): Promise<void> {
  assertWritable();
  checkSize(body);
  const { perClient, total, keptMs } = RECORDING_STORE_LIMITS;
  await (await userDatabase()).transaction().execute(async (tx) => {
    await tx
      .deleteFrom("recordings")
      .where("expires_at", "<", Date.now() - keptMs)
      .execute();
    const all = tx.selectFrom("recordings").select(({ fn }) => fn.countAll().as("count"));
    const count = async (rows: typeof all): Promise<number> =>
      Number((await rows.executeTakeFirstOrThrow()).count);
    if (client && (await count(all.where("client", "=", client))) >= perClient) {
      const message = `One address may leave ${perClient} recordings open. Stop one, or try again tomorrow.`;
      throw new AmbitError("too-many-recordings", message, 429);
    }
    if ((await count(all)) >= total)
      throw new AmbitError("store-full", "This console has no room for more recordings.", 507);
    await tx
      .insertInto("recordings")
      .values({ id, client, body, expires_at: expiresAt, revision: 0, minute: 0, requests: 0 })
      .execute();
  });
}

export async function findRecording(id: string): Promise<StoredRecording | undefined> {
  const row = await (await userDatabase())
    .selectFrom("recordings")
    .selectAll()
    .where("id", "=", id)
    .executeTakeFirst();
  return row && { body: row.body, revision: row.revision, expiresAt: Number(row.expires_at) };
}

/** False, with nothing written, if another request has written since `revision` was read. */
export async function updateRecording(
  id: string,
  { body, revision, expiresAt }: StoredRecording,
): Promise<boolean> {
  checkSize(body);
  const { numUpdatedRows } = await (await userDatabase())
    .updateTable("recordings")
    .set({ body, revision: revision + 1, expires_at: expiresAt })
    .where("id", "=", id)
    .where("revision", "=", revision)
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0n;
}

export async function deleteRecording(id: string): Promise<void> {
  await (await userDatabase()).deleteFrom("recordings").where("id", "=", id).execute();
}

/** Adds to this minute's count, which all instances share, and gives it. */
export async function countRecordingRequests(id: string, requests: number): Promise<number> {
  const minute = Math.floor(Date.now() / 60_000);
  const row = await (await userDatabase())
    .updateTable("recordings")
    .set((row) => ({
      minute,
      requests: row(
        row.case().when("minute", "=", minute).then(row.ref("requests")).else(0).end(),
        "+",
        requests,
      ),
    }))
    .where("id", "=", id)
    .returning("requests")
    .executeTakeFirst();
  return row?.requests ?? 0;
}
