import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zeroAddress, zeroHash } from "viem";
import { expect, test, vi } from "vitest";
import { IS_ON_POSTGRES, useFreshStore } from "@/test/data-dir";
import { harmless } from "@/test/safe-proposals";
import { claimDelivery, countDeliveries } from "./deliveries";
import { DRAFT_LIMITS, loadSharedDraft, saveSharedDraft } from "./drafts";
import { holdLease } from "./leases";
import { loadStream, saveStream } from "./log-streams";
import { moveToPostgres } from "./move-to-postgres";
import { findProposal, saveProposal } from "./proposals";
import { countRecordingRequests, findRecording, insertRecording, updateRecording } from "./recordings";
import { loadLatestSnapshot, saveWatch } from "./watch";

useFreshStore();
const inStore = (file) => join(process.env.AMBIT_DATA_DIR, file);
const chunk = (block) => ({
  from: block,
  to: block,
  logs: [
    {
      address: zeroAddress,
      topics: ["0x01"],
      data: "0x",
      blockNumber: block,
      logIndex: 0,
      transactionHash: "0x02",
    },
  ],
});
const streamOf = (chunks, revision) => ({
  revision,
  chunks,
  coverage: { checkpoints: [], ranges: chunks.map(({ from, to }) => ({ from, to })) },
});

test("a draft comes back as it was, under an id that depends on its content alone", async () => {
  const json = '{"title":"\'; drop table drafts; -- ✓"}';
  const [id, again, other] = await Promise.all([json, json, "{}"].map(saveSharedDraft));
  expect([again === id, other === id]).toEqual([true, false]);
  expect(await loadSharedDraft(id)).toBe(json);
  expect(await loadSharedDraft("0".repeat(40))).toBeUndefined();
});

test("a full store refuses new drafts and keeps the old", async ({ onTestFinished }) => {
  const limits = { ...DRAFT_LIMITS };
  onTestFinished(() => Object.assign(DRAFT_LIMITS, limits));
  DRAFT_LIMITS.count = 1;
  const id = await saveSharedDraft("1");
  await expect(saveSharedDraft("2")).rejects.toMatchObject({ code: "store-full" });
  await expect(saveSharedDraft(" ".repeat(5 * 2 ** 20))).rejects.toMatchObject({ code: "too-large" });
  expect([await saveSharedDraft("1"), await loadSharedDraft(id)]).toEqual([id, "1"]);
});

test("read-only mode stores no draft", async () => {
  vi.stubEnv("AMBIT_READ_ONLY", "1");
  await expect(saveSharedDraft("{}")).rejects.toMatchObject({ code: "read-only" });
  expect(readdirSync(process.env.AMBIT_DATA_DIR)).toEqual([]);
});

test.skipIf(IS_ON_POSTGRES)(
  "a damaged cache starts afresh, but damaged user data is left alone",
  async () => {
    const garbage = "not a database ".repeat(100);
    for (const file of ["cache.db", "data.db"]) writeFileSync(inStore(file), garbage);
    expect(await loadStream("s", zeroAddress)).toBeUndefined();
    await expect(saveSharedDraft("{}")).rejects.toMatchObject({ code: "store-unavailable" });
    expect(readFileSync(inStore("data.db"), "utf8")).toBe(garbage);
  },
);

test("two writers of one stream never mix their logs", async () => {
  const mine = await saveStream("s", streamOf([chunk(1)]), [chunk(1)]);
  await saveStream("s", streamOf([chunk(7)]), [chunk(7)]);
  const stream = streamOf([chunk(1), chunk(2)], mine);
  const revision = await saveStream("s", stream, [chunk(2)]);
  expect(await loadStream("s", zeroAddress)).toEqual({ ...stream, revision });
});

test("writers that race leave one whole stream", async () => {
  const streams = [1, 2, 3, 4].map((block) => streamOf([chunk(block), chunk(9)]));
  const revisions = await Promise.all(streams.map((stream) => saveStream("s", stream, stream.chunks)));
  const stored = await loadStream("s", zeroAddress);
  expect(stored).toEqual({ ...streams[revisions.indexOf(stored.revision)], revision: stored.revision });
});

test.runIf(IS_ON_POSTGRES)("users' data moves from SQLite whole, and only once", async () => {
  const url = process.env.DATABASE_URL;
  vi.stubEnv("DATABASE_URL", "");
  const ids = await Promise.all(Array.from({ length: 25 }, (_, index) => saveSharedDraft(`${index}`)));
  const proposal = {
    safe: zeroAddress,
    safeTxHash: zeroHash,
    transaction: harmless(3),
    proposer: zeroAddress,
    delegate: null,
    origin: "✓",
  };
  await saveProposal(1, proposal, [{ owner: zeroAddress, signature: "0x01" }], "0");
  const snapshots = [{ address: zeroAddress, block: 0, body: "baseline" }];
  await saveWatch(1, watchWrite(0, { snapshots, deliveries: [delivery("a")] }));
  await insertRecording("id", "", "{}", Date.now());
  const before = await findProposal(1, zeroHash);
  vi.stubEnv("DATABASE_URL", url);
  expect([await findProposal(1, zeroHash), await moveToPostgres(), await moveToPostgres()]).toEqual([
    undefined,
    31,
    0,
  ]);
  expect([await findProposal(1, zeroHash), await loadSharedDraft(ids[24])]).toEqual([before, "24"]);
  expect([await loadLatestSnapshot(1, zeroAddress), (await claimDelivery("slack 1", () => 0)).id]).toEqual([
    "baseline",
    "a",
  ]);
});

const watchWrite = (revision, more) => ({
  revision,
  progress: "{}",
  snapshots: [],
  oldestBlock: 0,
  deliveries: [],
  ...more,
});
const delivery = (id) => ({ destination: "slack 1", id, body: "{}" });

test("of watchers that race, one is stored with its alerts, and a rollback restores the earlier snapshot", async () => {
  const at = (block, body) => [{ address: zeroAddress, block, body }];
  await saveWatch(1, watchWrite(0, { snapshots: at(0, "baseline") }));
  const racing = ["a", "b", "c"].map((id) =>
    saveWatch(1, watchWrite(1, { snapshots: at(5, "five"), deliveries: [delivery(id)] })),
  );
  expect((await Promise.allSettled(racing)).filter(({ status }) => status === "fulfilled")).toHaveLength(1);
  const claims = await Promise.all([1, 2, 3].map(() => claimDelivery("slack 1", () => 3_600_000)));
  expect([claims.filter(Boolean).length, await countDeliveries()]).toEqual([1, new Map([["slack 1", 1]])]);
  await saveWatch(1, watchWrite(2, { snapshots: at(9, "nine"), oldestBlock: 6 }));
  await saveWatch(1, watchWrite(3, { rollBackTo: 6 }));
  expect(await loadLatestSnapshot(1, zeroAddress)).toBe("five");
});

test("a lease has one holder until it runs out", async () => {
  const hold = (holder, durationMs = 3_600_000) => holdLease("alerts", holder, durationMs);
  expect([await hold("a"), await hold("b"), await hold("a", -1), await hold("b"), await hold("a")]).toEqual([
    true,
    false,
    true,
    true,
    false,
  ]);
});

test("of two writes to a recording's revision, one is stored", async () => {
  await insertRecording("id", "", "first", Date.now());
  const stored = await findRecording("id");
  const written = await Promise.all(["a", "b"].map((body) => updateRecording("id", { ...stored, body })));
  expect((await findRecording("id")).body).toBe(written[0] ? "a" : "b");
  expect([written.filter(Boolean).length, await countRecordingRequests("id", 3)]).toEqual([1, 3]);
  await expect(updateRecording("id", { ...stored, body: " ".repeat(2 ** 21) })).rejects.toThrow(
    "at most 1 MiB",
  );
});
