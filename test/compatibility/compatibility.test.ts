import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { updateOwnNames } from "@/components/storage/own-names";
import { updateDraft } from "@/components/storage/use-draft";
import { keepStages } from "@/components/storage/use-stages";
import { safeAbi } from "@/contracts-abi/safe";
import { getConfig } from "@/lib/config/config-file";
import { parseContractId } from "@/lib/config/contract-id";
import { parseDraft } from "@/lib/drafts/draft";
import { joinSignatures } from "@/lib/safe/signatures";
import { cacheDatabase } from "@/lib/store/cache-database";
import { loadSharedDraft } from "@/lib/store/drafts";
import { userDatabase } from "@/lib/store/user-database";
import { findSystem } from "@/lib/systems/registry";
import { encodeCall } from "@/sandbox";
import { type DemoChains, startDemoChains } from "@/sandbox/scenarios/deploy";
import { SCENARIOS } from "@/sandbox/scenarios/registry";
import { useFreshStore } from "../data-dir";
import { planWith } from "../forms";
import { head } from "../local-chain";
import { differences } from "./differences";
import { request } from "./request";

const fixture = (name) => join(import.meta.dirname, "1a4c78e", name);
const saved = (name) => JSON.parse(readFileSync(fixture(name), "utf8"));
const ANSWERS = saved("answers.json");
const STORAGE = saved("local-storage.json");
const DRAFT = JSON.parse(STORAGE["ambit.draft.31337"]);
const { stages: STAGES } = JSON.parse(STORAGE["ambit.stages.31337"]);
/** How many scenarios the demo had then. Later ones would add blocks. */
const SCENARIO_COUNT = 12;

const inStore = (name) => join(process.env.AMBIT_DATA_DIR, name);
const answerTo = (name) => ANSWERS.find((each) => each.name === name).answer;
const detailOf = async ({ safe, safeTxHash }) =>
  (await request(`/api/console/queue/31337:${safe}/${safeTxHash}`)).answer;

let demo: DemoChains;
useFreshStore();
beforeAll(async () => {
  demo = await startDemoChains(SCENARIOS.slice(0, SCENARIO_COUNT));
});
beforeEach(() => {
  for (const name of ["data.db", "cache.db"]) copyFileSync(fixture(name), inStore(name));
  vi.stubEnv("AMBIT_CONFIG", fixture("ambit.config.json"));
  for (const { chainId, url } of demo.chains) vi.stubEnv(`AMBIT_RPC_${chainId}`, url);
});
afterAll(() => demo.stop());

/** Undoes the test's transactions when it ends. */
async function borrowChain() {
  const snapshot = await demo.chain.snapshot();
  onTestFinished(() => demo.chain.revert(snapshot));
  return demo.chain;
}

describe("the API", () => {
  test.for(ANSWERS)("still answers with $name", async ({ path, body, status, type, answer }) => {
    expect(differences({ status, type, answer }, await request(path, body))).toEqual([]);
  });

  test("is compared strictly but for additions and wording", () => {
    const old = { complete: true, gaps: [], findings: [{ code: "a", message: "Old" }] };
    const findings = [{ code: "b" }, { code: "a", message: "New" }];
    expect(differences(old, { ...old, findings, verdict: "clear" })).toEqual([]);
    for (const change of [
      { complete: false },
      { gaps: [{}] },
      { gaps: undefined },
      { findings: [{ code: "a" }] },
    ])
      expect(differences(old, { ...old, ...change })).toHaveLength(1);
  });
});

describe("the store", () => {
  test.for([
    ["data.db", userDatabase],
    ["cache.db", cacheDatabase],
  ])("keeps every row of %s through the migrations", async ([name, open]) => {
    const old = new Database(inStore(name));
    const tables = old
      .prepare("select name from sqlite_master where type = 'table' and name not like 'kysely%'")
      .all()
      .map(({ name }) => [name, old.prepare(`select * from ${name}`).all()]);
    old.close();
    const db = await open();
    expect(tables.length).toBeGreaterThan(1);
    for (const [table, rows] of tables) {
      expect(rows).not.toEqual([]);
      expect(await db.selectFrom(table).selectAll().execute()).toMatchObject(rows);
    }
  });

  test("opens its shared draft, and a proposal's second stage", async () => {
    expect(parseDraft(JSON.parse(await loadSharedDraft("84efe8a011fc895c50aaddc613cdfc757e0dfbb1")))).toEqual(
      DRAFT,
    );
    expect((await detailOf(answerTo("a proposal with a second stage"))).stages).toEqual(STAGES);
  });

  test.for(["a fully signed proposal", "a delegate's proposal", "a proposal with a second stage"])(
    "warns that the effect of %s has changed only if its digest differs",
    async (name) => {
      const { safe, safeTxHash } = answerTo(name);
      const codes = async () =>
        (await request(`/api/v1/review?safe=31337:${safe}&safeTxHash=${safeTxHash}`)).answer.findings.map(
          ({ code }) => code,
        );
      expect(await codes()).not.toContain("effect-changed");
      await (await userDatabase()).updateTable("effects").set({ digest: "0x" }).execute();
      expect(await codes()).toContain("effect-changed");
    },
  );

  test("holds signatures that the Safe accepts", async () => {
    const { proposal } = await detailOf(answerTo("a fully signed proposal"));
    const { to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver } =
      proposal.transaction;
    const fields = [to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver];
    const chain = await borrowChain();
    await chain.send(
      encodeCall(proposal.safe, safeAbi, "execTransaction", [
        ...fields,
        joinSignatures(proposal.confirmations),
      ]),
    );
    expect((await detailOf(proposal)).proposal.status).toBe("executed");
  });
});

describe("the browser's data", () => {
  test("is read whole, and written back without loss", () => {
    const written = {};
    vi.stubGlobal("window", new EventTarget());
    vi.stubGlobal("localStorage", {
      getItem: (key) => STORAGE[key] ?? null,
      setItem: (key, text) => Object.assign(written, { [key]: JSON.parse(text) }),
    });
    onTestFinished(() => vi.unstubAllGlobals());

    updateDraft(31337, (draft) => draft);
    updateOwnNames((names) => names);
    keepStages(31337, [DRAFT.items[2].nextStage]);
    expect(written).toMatchObject({
      "ambit.draft-chain": JSON.parse(STORAGE["ambit.draft-chain"]),
      "ambit.draft.31337": DRAFT,
      "ambit.names": JSON.parse(STORAGE["ambit.names"]),
      "ambit.stages.31337": { stages: [...STAGES, DRAFT.items[2].nextStage] },
    });
  });

  test.for(DRAFT.items)(
    "reopens the form $origin.action, which makes the same calls",
    async ({ origin, calls }) => {
      const plan = await planWith(findSystem(origin.system), origin.contract, origin.action, origin.values);
      expect(plan.calls).toEqual(calls);
    },
  );

  test("resumes a second stage once the first has executed", async () => {
    const [{ system, contract, action, values }] = STAGES;
    const { read, actions } = findSystem(system);
    const resume = async () =>
      actions.find(({ id }) => id === action).resume((await read(await head(), contract)).state, values);
    expect(await resume()).toBe("waiting");
    const { safe, to, data } = answerTo("a proposal with a second stage");
    await (await borrowChain()).send({ from: safe, to, data });
    expect(await resume()).toMatchObject(values);
  });
});

test("the configuration is read whole", () => {
  const file = saved("ambit.config.json");
  const config = getConfig();
  const readBy = (entries, read) =>
    Object.fromEntries(Object.keys(entries).map((id) => [id, read(parseContractId(id))]));
  const { router, usdcVault } = demo.addresses;
  expect(config).toMatchObject({
    contracts: file.contracts.map(({ id, ...words }) => ({ ...parseContractId(id), ...words })),
    roleNames: file.roleNames,
    demo: file.demo,
  });
  expect(readBy(file.labels, config.labelOf)).toEqual(file.labels);
  expect(readBy(file.startBlocks, config.startBlockOf)).toEqual(file.startBlocks);
  expect(readBy(file.abis, config.abiOf)).toMatchObject({
    [`31337:${router}`]: file.abis[`31337:${router}`],
    [`31337:${usdcVault}`]: [{ name: "deposit", inputs: [{ type: "uint256" }, { type: "address" }] }],
  });
});
