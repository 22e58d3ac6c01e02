import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zeroAddress } from "viem";
import { expect, test, vi } from "vitest";
import { useFreshStore } from "@/test/data-dir";
import { DRAFT_LIMITS, loadSharedDraft, saveSharedDraft } from "./drafts";
import { loadStream, saveStream } from "./log-streams";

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

test("a damaged cache starts afresh, but damaged user data is left alone", async () => {
  const garbage = "not a database ".repeat(100);
  for (const file of ["cache.db", "data.db"]) writeFileSync(inStore(file), garbage);
  expect(await loadStream("s", zeroAddress)).toBeUndefined();
  await expect(saveSharedDraft("{}")).rejects.toMatchObject({ code: "store-unavailable" });
  expect(readFileSync(inStore("data.db"), "utf8")).toBe(garbage);
});

test("two writers of one stream never mix their logs", async () => {
  const mine = await saveStream("s", streamOf([chunk(1)]), [chunk(1)]);
  await saveStream("s", streamOf([chunk(7)]), [chunk(7)]);
  const stream = streamOf([chunk(1), chunk(2)], mine);
  const revision = await saveStream("s", stream, [chunk(2)]);
  expect(await loadStream("s", zeroAddress)).toEqual({ ...stream, revision });
});
