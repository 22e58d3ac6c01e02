import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, type Page, test } from "@playwright/test";
import type { Address } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { watch } from "@/e2e/support/watch";
import { exportTxBuilder } from "@/lib/tx-builder";
import { startChain } from "@/sandbox";
import { encodeCall } from "@/sandbox/artifacts/artifact";
import { accounts, signers } from "@/sandbox/chain/accounts";
import { deployCrowd } from "@/sandbox/deploy/crowd";
import { startDemoChains } from "@/sandbox/scenarios/deploy";
import { PROJECT_ROOT } from "@/scripts/runtime/layout";
import { COMMANDS } from "../help.mjs";
import { ambit, type Running, start, stopCommands } from "./command";
import { copyRepository, filesIn, installIn, outputOf, packageContents } from "./project";

const queueOf = (safe: Address): string => `/api/safe/31337/api/v2/safes/${safe}/multisig-transactions/`;

const DEMO_ONLY =
  /(^|\/)(@foundry-rs|solc|@gnosis\.pm|@tokenysolutions|@onchain-id|@uniswap|@openzeppelin|zodiac-roles-sdk)\//;

let root: string;
let repository: string;
let tarball: Promise<string> | undefined;

test.beforeAll(async () => {
  root = mkdtempSync(join(tmpdir(), "ambit-install-"));
  repository = join(root, "repository");
  mkdirSync(repository);
  await copyRepository(repository);
});
test.afterEach(stopCommands);
test.afterAll(() => rmSync(root, { recursive: true, force: true }));

async function timed<Result>(label: string, job: () => Promise<Result>): Promise<Result> {
  const start = performance.now();
  const result = await job();
  console.log(`    ${label}: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  return result;
}

function packed(): Promise<string> {
  tarball ??= timed("npm pack in a fresh clone", async () => {
    const file = join(repository, await outputOf(repository, "npm", "pack", "--silent"));
    console.log(`    The tarball: ${(statSync(file).size / 1e6).toFixed(1)} MB`);
    return file;
  });
  return tarball;
}

/** Gives the line, for its advice. */
async function expectOneLine(command: Running, pattern: RegExp): Promise<string> {
  const { code, stdout, stderr } = await command.ended;
  expect({ code, stdout, lines: stderr.trim().split("\n") }).toEqual({
    code: 2,
    stdout: "",
    lines: [expect.stringMatching(pattern)],
  });
  return stderr;
}

async function checkHelp(project: string): Promise<void> {
  const { version } = JSON.parse(readFileSync(join(PROJECT_ROOT, "package.json"), "utf8"));
  expect(await ambit(project, ["--version"]).ended).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
  const help = await ambit(project, ["--help"]).ended;
  for (const name of COMMANDS.keys()) {
    expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining(`\n  ${name} `) });
    expect((await ambit(project, [name, "--help"]).ended).stdout).toContain(`Usage: ambit ${name}`);
  }
}

/** Gives the treasury Safe, found as a visitor finds it. */
async function checkDemo(page: Page, url: string): Promise<Address> {
  const problems: string[] = [];
  const loaded = new Set<string>();
  watch(page.context(), problems);
  page.on("response", (response) => {
    if (response.status() >= 400) problems.push(`${response.status()} for ${response.url()}`);
    else loaded.add(response.request().resourceType());
  });
  await page.goto(url);
  await page
    .getByRole("region", { name: "Pinned contracts" })
    .getByRole("link", { name: "Treasury Safe" })
    .click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Treasury Safe");
  await expect(page.getByRole("main")).toContainText("Signer 3");
  const safe = page.url().split(":").at(-1) as Address;
  await page.goto(`${page.url()}/queue`);
  await page.getByRole("link", { name: /Let MANAGER use the wstETH vault/ }).click();
  await expect(page.getByRole("main")).toContainText("may call borrow");
  expect([...loaded]).toEqual(expect.arrayContaining(["document", "script", "stylesheet", "font"]));
  expect(problems).toEqual([]);
  await page.close();

  for (const path of ["/icon.svg", "/manifest.json"]) expect((await fetch(url + path)).status).toBe(200);
  const queue = await fetch(url + queueOf(safe));
  expect(await queue.json()).toMatchObject({ results: [{ confirmations: [{ owner: accounts.signer1 }] }] });
  return safe;
}

/** Serve, inspect and review, set up by files in the project's folder alone. */
async function checkOnChain(project: string, rpcUrl: string, safe: Address): Promise<void> {
  const id = `31337:${safe}`;
  const contracts = [{ id, label: "Our own Safe" }];
  writeFileSync(join(project, ".env"), `AMBIT_RPC_31337=${rpcUrl}\nPORT=0\n`);
  writeFileSync(join(project, "ambit.config.json"), JSON.stringify({ contracts }));
  const owners = expect.arrayContaining(
    signers.map((account) => expect.objectContaining({ kind: "control", power: "owner", account })),
  );

  const serve = ambit(project, ["serve"]);
  const url = await serve.printed(/(http:\/\/127\.0\.0\.1:\d+)\s/);
  const get = (path: string): Promise<Response> => fetch(url + path);
  expect(await (await get("/api/v1/contracts")).json()).toMatchObject({ contracts });
  expect(await (await get(`/api/v1/contracts/${id}`)).json()).toMatchObject({
    complete: true,
    facts: owners,
  });
  expect(await (await get(`/${id}`)).text()).toContain("Our own Safe");
  expect(await (await get(`/api/v1/contracts/${id}/functions`)).json()).toHaveProperty("functions.0.access");
  expect(await (await get(queueOf(safe))).json()).toMatchObject({ results: [] });
  expect(readdirSync(join(project, ".ambit"))).toContain("data.db");
  await expectOneLine(ambit(project, ["serve"], { PORT: new URL(url).port }), /^Port \d+ is in use\./);
  await serve.interrupt();
  await expectOneLine(ambit(project, ["serve"], { AMBIT_RPC_1: "node.example" }), /^AMBIT_RPC_1 holds/);

  const inspected = await ambit(project, ["inspect", id, "--json"]).ended;
  expect(inspected).toMatchObject({ code: 0, stderr: "" });
  expect(JSON.parse(inspected.stdout)).toMatchObject({ systems: ["safe"], facts: owners });

  const snapshot = await ambit(project, ["snapshot", id]).ended;
  writeFileSync(join(project, "state.yaml"), snapshot.stdout);
  for (const args of [["verify", "state.yaml"], ["plan", "state.yaml", "--safe", id], ["doctor"]])
    expect(await ambit(project, args).ended, args[0]).toMatchObject({ code: 0 });
  expect(await ambit(project, ["init", id], { AMBIT_CONFIG: "new.json" }).ended).toMatchObject({ code: 0 });

  const calls = [encodeCall(safe, safeAbi, "addOwnerWithThreshold", [accounts.outsider, 2n])];
  writeFileSync(join(project, "batch.json"), exportTxBuilder({ chainId: 31337, safe, calls }));
  const reviewed = await ambit(project, ["review", "batch.json", "--fail-on", "none", "--json"]).ended;
  expect(reviewed).toMatchObject({ code: 0, stderr: "" });
  expect(JSON.parse(reviewed.stdout)).toMatchObject({
    simulation: { status: "success" },
    changes: expect.arrayContaining([
      expect.objectContaining({ after: expect.objectContaining({ account: accounts.outsider }) }),
    ]),
  });
}

/** A long history loads code that a short one does not. */
async function checkLongHistory(project: string): Promise<void> {
  const chain = await startChain();
  try {
    const id = `31337:${await deployCrowd(chain, 2_000)}`;
    const inspected = await ambit(project, ["inspect", id, "--json"], { AMBIT_RPC_31337: chain.url }).ended;
    expect(inspected).toMatchObject({ code: 0, stderr: "" });
    expect(JSON.parse(inspected.stdout).facts).toHaveLength(2_001);
  } finally {
    await chain.stop();
  }
}

const SOURCES: Record<string, () => Promise<string>> = {
  "a tarball": packed,
  "a git URL": async () => `git+${pathToFileURL(repository)}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, every command works`, async ({ page }) => {
    const project = join(root, name);
    const spec = await source();
    await timed(`npm install from ${name}`, () => installIn(project, spec));
    const contents = packageContents(project);
    const unwanted = /\.(test|spec)\.|\.(tsx?|map)$|^e2e|\.next\/cache/;
    const own = Object.keys(contents).filter((path) => !path.startsWith("node_modules"));
    expect(own.filter((path) => unwanted.test(path))).toEqual([]);
    const installed = filesIn(join(project, "node_modules"));
    const megabytes = installed.reduce((sum, { bytes }) => sum + bytes / 1e6, 0);
    console.log(`    Installed: ${megabytes.toFixed(0)} MB`);
    expect(installed.filter(({ path }) => DEMO_ONLY.test(path))).toEqual([]);
    await checkHelp(project);

    const demo = ambit(project, ["demo"], { PORT: "0", AMBIT_CACHE_DIR: join(root, "cache") });
    const url = await timed("ambit demo", () => demo.printed(/demo is at (\S+)\s/));
    const safe = await checkDemo(page, url);
    await expectOneLine(ambit(project, ["demo"], { PORT: new URL(url).port }), /^Port \d+ is in use\./);
    await checkOnChain(project, await demo.printed(/Chain 31337 answers at (\S+)\s/), safe);
    await demo.interrupt();
    await checkLongHistory(project);
    expect(packageContents(project)).toEqual(contents);
  });
}

test("without optional packages, each command works or says what to install", async () => {
  const project = join(root, "lean");
  const spec = await packed();
  await timed("npm install --omit=optional", () => installIn(project, "--omit=optional", spec));
  const follow = (advice: string): Promise<string> =>
    outputOf(project, "npm", ...(/"npm (.*)"/.exec(advice)?.[1]?.split(" ") ?? []));
  await checkHelp(project);
  await follow(await expectOneLine(ambit(project, ["serve"]), /^SQLite's binary is missing/));

  const sandbox = await startDemoChains();
  try {
    await checkOnChain(project, sandbox.chain.url, sandbox.addresses.treasurySafe);
  } finally {
    await sandbox.stop();
  }

  const offline = {
    PORT: "0",
    AMBIT_CACHE_DIR: join(root, "empty-cache"),
    npm_config_offline: "true",
    npm_config_cache: join(root, "empty-npm"),
  };
  expect(await ambit(project, ["demo"], offline).ended).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^The demo's packages could not be fetched\. npm said/),
  });
  expect(readdirSync(offline.AMBIT_CACHE_DIR)).toEqual([]);
  const demo = ambit(project, ["demo"], { PORT: "0", AMBIT_CACHE_DIR: join(root, "cache") });
  await demo.printed(/demo is at/);
  await demo.interrupt();
});

test("a built clone serves without its development dependencies", async () => {
  await packed();
  await outputOf(repository, "npm", "prune", "--omit=dev");
  const server = start(repository, "npm", ["start"], { PORT: "0" });
  const url = await server.printed(/(http:\/\/127\.0\.0\.1:\d+)\s/);
  expect(await (await fetch(url)).text()).toContain("Set up an overview");
  await server.interrupt();
});
