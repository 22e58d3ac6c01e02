import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "libsql";
import { erc20Abi } from "viem";
import { draftOfCalls } from "@/lib/drafts/draft";
import { accounts, artifact, encodeCall, localAccount, privateKeyOf, roleKey, rolesCall } from "@/sandbox";
import { propose } from "@/sandbox/console/propose";
import { engineCall } from "@/sandbox/deploy/forte";
import { distDir } from "@/scripts/runtime/next";
import { openBatch } from "./support/batches";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { button, card } from "./support/steps";

function rowsIn(folder) {
  const database = new Database(join(folder, "data.db"));
  const tables = database.prepare("select name from sqlite_master where type = 'table'").all();
  const rows = Object.fromEntries(
    tables.map(({ name }) => [name, database.prepare(`select * from ${name}`).all()]),
  );
  database.close();
  return rows;
}

test("a read-only console has no admin pages, and stores nothing that a writable one would", async ({
  page,
  demo,
  serve,
}) => {
  const folder = mkdtempSync(join(tmpdir(), "ambit-"));
  const start = (env) =>
    serve({ chains: demo.chains, config: demo.config, env: { AMBIT_DATA_DIR: folder, ...env } });
  const [readOnly, writable] = await Promise.all([start({ AMBIT_READ_ONLY: "1" }), start({})]);
  const { treasurySafe: safe, roles } = demo.addresses;
  const calls = [rolesCall(roles, "assignRoles", [accounts.outsider, [roleKey("MANAGER")], [true]])];
  const proposal = { safe, calls, signer: accounts.signer1, title: "Add a manager" };
  const hash = await propose(demo.chain, writable.url, proposal);
  const signature = await localAccount(accounts.signer2).sign({ hash });
  const delegation = await localAccount(accounts.signer1).signTypedData({
    domain: { name: "Safe Transaction Service", version: "1.0", chainId: 31337 },
    types: {
      Delegate: [
        { name: "delegateAddress", type: "address" },
        { name: "totp", type: "uint256" },
      ],
    },
    primaryType: "Delegate",
    message: { delegateAddress: accounts.outsider, totp: BigInt(Math.floor(Date.now() / 3_600_000)) },
  });
  const writes = {
    "console/drafts": draftOfCalls(31337, safe, "", calls),
    [`safe/31337/api/v1/multisig-transactions/${hash}/confirmations/`]: { signature },
    "safe/31337/api/v2/delegates/": {
      safe,
      delegate: accounts.outsider,
      delegator: accounts.signer1,
      label: "Bot",
      signature: delegation,
    },
  };
  async function visit(url) {
    const accepted = [await propose(demo.chain, url, proposal).then(Boolean, () => false)];
    for (const [path, data] of Object.entries(writes))
      accepted.push((await page.request.post(`${url}/api/${path}`, { data })).ok());
    const file = { chainId: "31337", transactions: calls };
    expect(
      (await page.request.post(`${url}/api/v1/review?safe=31337:${safe}`, { data: file })).status(),
    ).toBe(200);
    await page.request.get(`${url}/api/console/queue/31337:${safe}/${hash}`);
    return accepted;
  }

  const stored = rowsIn(folder);
  expect(await visit(readOnly.url)).toEqual([false, false, false, false]);
  await page.goto(`${readOnly.url}/31337:${roles}`);
  await expect(card(page, "Roles")).toContainText("MANAGER");
  await expect(page.getByRole("link", { name: /Make a change|Add a member|Batch/ })).toHaveCount(0);
  expect((await page.request.get(`${readOnly.url}/batch/31337`)).status()).toBe(404);
  const draft = { data: writes["console/drafts"] };
  expect((await page.request.post(`${readOnly.url}/api/console/drafts`, draft)).status()).toBe(403);
  expect(rowsIn(folder)).toEqual(stored);

  expect(await visit(writable.url)).toEqual([true, true, true, true]);
  expect(rowsIn(folder)).not.toEqual(stored);
  await Promise.all([readOnly.stop(), writable.stop()]);
  rmSync(folder, { recursive: true });
});

test("text from the chain stays inert, and cannot pass for a label", async ({ page, demo }) => {
  const { url, chain, addresses: at } = demo;
  const hostile = "\u202e<img src=x>\u2066";
  const token = await chain.deploy(artifact("PlainToken"), [
    hostile,
    "USDC” to Treasury Safe\u202e",
    6,
    at.treasurySafe,
    10n ** 9n,
  ]);
  await chain.send(engineCall(at.engine, "createPolicy", [1, hostile, hostile]));
  await chain.send({
    ...rolesCall(at.roles, "assignRoles", [token, [roleKey(hostile)], [true]]),
    from: at.treasurySafe,
  });
  const main = page.getByRole("main");
  async function expectInert(shown) {
    await expect(main).toContainText(shown);
    expect(`${await page.title()} ${await main.innerText()}`).not.toMatch(/[\u202e\u2066]/);
    await expect(main.locator("img")).toHaveCount(0);
  }

  await page.goto(`${url}/31337:${at.engine}`);
  await expectInert("\\u{202e}<img src=x>\\u{2066}");
  await page.getByRole("link", { name: /<img src=x>/ }).click();
  await page.waitForURL(/polic/);
  await expectInert("\\u{202e}<img src=x>");
  for (const section of ["", "/history", "/control"]) {
    await page.goto(`${url}/31337:${at.roles}${section}`);
    await expectInert(`${token} (“USDC" to Treasury Safe\\u{202e}”)`);
  }
  await openBatch(page, demo, at.treasurySafe, [
    encodeCall(token, erc20Abi, "transfer", [accounts.outsider, 10n ** 6n]),
  ]);
  await expectInert(`Send 1 “USDC" to Treasury Safe\\u{202e}” of ${token}`);
  await look(page, "hostile-text");
});

test("outside the demo there are no demo wallets, and the build holds none of their keys", async ({
  page,
  ownDemo,
}) => {
  const { url } = await ownDemo({ seed: false, env: { AMBIT_DEMO: "0" } });
  await page.goto(`${url}/batch/31337`);
  await expect(async () => {
    if (!(await page.getByRole("dialog").isVisible()))
      await button(page, "Connect wallet").first().click({ timeout: 2_000 });
    await expect(page.getByRole("dialog")).toBeVisible({ timeout: 2_000 });
  }).toPass();
  expect(await page.content()).not.toContain("Signer 1");
  const data = { chainId: 31337, method: "personal_sign", params: ["0x01", accounts.signer1] };
  expect((await page.request.post(`${url}/api/console/demo-wallet`, { data })).status()).toBe(404);

  const secrets = [
    "test test test",
    ...Object.values(accounts).map((account) => privateKeyOf(account).slice(2)),
  ];
  const scripts = ["static", "server"].flatMap((part) =>
    readdirSync(join(distDir(), part), { recursive: true })
      .filter((file) => file.endsWith(".js"))
      .map((file) => join(distDir(), part, file)),
  );
  expect(scripts.length).toBeGreaterThan(50);
  const pattern = new RegExp(secrets.join("|"));
  expect(scripts.filter((file) => pattern.test(readFileSync(file, "latin1")))).toEqual([]);
});

test("an injected script does not run, and a client that asks too often is told when to come back", async ({
  page,
  ownDemo,
  problems,
}) => {
  const { url } = await ownDemo({ seed: false, env: { AMBIT_RATE_LIMIT: "3" } });
  await page.goto(`${url}/go`);
  await page.evaluate(() =>
    document.body.insertAdjacentHTML("beforeend", '<img src="data:," onerror="document.title = 1">'),
  );
  await expect.poll(() => problems.splice(0).join()).toContain("script-src");
  await expect(page).toHaveTitle(/^Open an address/);

  const from = (address, path) => page.request.get(url + path, { headers: { "x-forwarded-for": address } });
  for (const [address, path] of [
    ["192.0.2.1", "/api/v1/contracts"],
    ["192.0.2.2", "/names"],
  ]) {
    for (const _ of [1, 2, 3]) expect((await from(address, path)).status()).toBe(200);
    const refused = await from(address, path);
    expect([
      refused.status(),
      (await refused.json()).error.code,
      Number(refused.headers()["retry-after"]) > 0,
    ]).toEqual([429, "rate-limited", true]);
  }
});
