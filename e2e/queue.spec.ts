import { callTo, DELEGATECALL } from "@/lib/model/call";
import { accounts } from "@/sandbox";
import { serve as serveLoopback } from "@/test/loopback";
import { deploySafeRelease, installSafeReleases } from "@/test/safe-releases";
import { handOver, openBatch } from "./support/batches";
import { installBrowserWallet } from "./support/browser-wallet";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, button, card, field, goAhead } from "./support/steps";

test("on Safe 1.1.1, a wallet without the chain or typed data proposes, deletes, restores and executes", async ({
  page,
  ownDemo,
}) => {
  const demo = await ownDemo({ seed: false });
  const { chain } = demo;
  await installSafeReleases(chain);
  const safe = await deploySafeRelease(chain, "1.1.1", [accounts.signer1], 1);
  const { call, isDone } = await handOver(demo, safe);
  const wallet = await installBrowserWallet(page, chain, accounts.signer1);
  await openBatch(page, demo, safe, [call]);
  await button(page, "Connect a wallet to propose").click();
  await page.getByRole("dialog").getByRole("button", { name: "Browser Wallet" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();

  Object.assign(wallet, { chainId: 1, lacksChain: true, lacksTypedData: true });
  await page.reload();
  await button(page, "Switch to Local chain").click();
  await field(page, "RPC URL for Local chain").fill("https://rpc.example");
  await look(page, "add-network");
  await button(page, "Add Local chain to the wallet").click();
  await goAhead(page, "Sign and propose");
  await page.waitForURL(/\/queue\/0x/);
  expect(wallet.added).toMatchObject([{ chainId: "0x7a69", rpcUrls: ["https://rpc.example"] }]);
  const proposal = page.url();
  await expect(page.getByText("1 of 1 signatures")).toBeVisible();
  await expect(card(page, "Delete it")).toBeVisible();
  await look(page, "old-safe-proposal");

  await button(page, "Delete the proposal").click();
  await expect(page.getByText("No proposal is waiting.")).toBeVisible();
  await openBatch(page, demo, safe, [call]);
  await goAhead(page, "Sign and propose");
  await page.waitForURL(proposal);

  await goAhead(page, "Execute");
  await expect(page.getByText("This proposal has been executed")).toBeVisible();
  expect([await isDone(), wallet.sent]).toMatchObject([true, [{ gas: expect.stringMatching(/^0x/) }]]);
});

test("a delegatecall that the service may refuse is pointed out before signing", async ({
  page,
  ownDemo,
}) => {
  const service = await serveLoopback(() => Response.json({ next: null, results: [] }));
  const demo = await ownDemo({ seed: false, env: { AMBIT_SAFE_SERVICE_31337: `${service.url}/api` } });
  const plain = callTo(accounts.outsider, "0x");
  const notice = page.getByText("The Safe Transaction Service may refuse this proposal");
  await openBatch(page, demo, demo.addresses.treasurySafe, [plain, plain]);
  await actAs(page, "Signer 1");
  await expect(button(page, "Sign and propose")).toBeEnabled();
  await expect(notice).toBeHidden();
  await openBatch(page, demo, demo.addresses.treasurySafe, [plain, { ...plain, operation: DELEGATECALL }]);
  await expect(notice).toBeVisible();
  await look(page, "service-may-refuse");
  await service.stop();
});

// A built-in name. Those of the configuration come with the form itself.
const NAMED_LATE = "0x9641d764fc13c8B624c04430C7356C1C7C8102e2";
const FORMS = [
  [
    "a role's form",
    ({ token }) => `31337:${token}/edit/access-control/grant-role?role=PAUSER_ROLE`,
    { Account: NAMED_LATE },
  ],
  ["a raw call's form", () => "batch/31337/call", { To: NAMED_LATE, Function: "pause()" }],
];
for (const [form, path, values] of FORMS)
  test(`names that arrive late do not move Add to batch on ${form}`, async ({ page, ownDemo }) => {
    const demo = await ownDemo({ seed: false });
    let release = () => {};
    const released = new Promise((resolve) => {
      release = resolve;
    });
    await page.route("**/api/console/names", (route) => released.then(() => route.continue()));
    await page.goto(`${demo.url}/${path(demo.addresses)}`);
    for (const [label, value] of Object.entries(values)) await field(page, label).fill(value);
    const [calls, add] = [card(page, "What this adds to the batch"), button(page, "Add to batch")];
    await expect(calls.getByRole("listitem")).toHaveCount(1);
    await expect(calls).not.toContainText("MultiSendCallOnly");
    await expect(add).toBeEnabled();
    const before = await add.boundingBox();
    await page.mouse.move(before.x + 5, before.y + 5);
    release();
    await expect(calls).toContainText("MultiSendCallOnly");
    expect(await add.boundingBox()).toEqual(before);
    await page.mouse.down();
    await page.mouse.up();
    await page.waitForURL(/\/batch\/\w+$/);
  });
