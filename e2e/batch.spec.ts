import { readFileSync } from "node:fs";
import { encodeFunctionData, keccak256, stringToBytes, zeroHash } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { safeAbi } from "@/contracts-abi/safe";
import { accounts } from "@/sandbox";
import { installBrowserWallet } from "./support/browser-wallet";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, addToBatch, button, card, field } from "./support/steps";

async function grant(page, { url, addresses }, role, account) {
  await page.goto(
    `${url}/31337:${addresses.token}/edit/access-control/grant-role?role=${role}&account=${account}`,
  );
  await addToBatch(page);
}

test("a batch is reordered, edited, shared, exported and imported", async ({ page, demo, newVisitor }) => {
  const { url, addresses } = demo;
  await page.goto(
    `${url}/31337:${addresses.token}/edit/access-control/revoke-role?role=${zeroHash}&account=${addresses.treasurySafe}`,
  );
  await addToBatch(page);
  await expect(card(page, "Warnings")).toContainText("Nobody holds DEFAULT_ADMIN_ROLE");
  await expect(card(page, "Warnings")).toContainText("The sender, Treasury Safe, loses DEFAULT_ADMIN_ROLE");
  await grant(page, demo, "PAUSER_ROLE", accounts.outsider);
  await expect(page.getByText("It would fail at call 2")).toBeVisible();
  await expect(page.getByText("Treasury Safe does not hold DEFAULT_ADMIN_ROLE")).toBeVisible();
  await look(page, "batch-fails");

  await button(page, "Move call 2 up").click();
  await expect(page.getByText("It would succeed")).toBeVisible();
  await button(page, "Remove call 2").click();
  await button(page, "Undo").click();
  await expect(card(page, "Warnings")).toBeVisible();
  await look(page, "batch-warnings");
  await button(page, "Remove call 2").click();

  await page.getByRole("link", { name: "Edit call 1" }).click();
  await field(page, "Account").fill("0x12");
  // That is the start of a labelled address, so its suggestion is dismissed first.
  await page.keyboard.press("Escape");
  await button(page, "Save to batch").click();
  await expect(page.getByText("An address is 0x")).toBeVisible();
  await page.reload();
  await expect(field(page, "Account")).toHaveValue("0x12");
  await field(page, "Account").fill(accounts.contributor);
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText("Contributor holds PAUSER_ROLE");
  await expect(card(page, "What changes")).not.toContainText("Outsider");
  const hash = (of) => of.locator('[data-hash="Safe transaction hash"]');
  const expected = await hash(page).innerText();

  await button(page, "Share").click();
  const other = await newVisitor();
  await other.goto(await page.getByRole("link", { name: /\/shared\// }).innerText());
  await expect(card(other, "What changes")).toContainText("Contributor holds PAUSER_ROLE");
  await look(other, "shared");
  await button(other, "Add to my batch").click();
  await other.waitForURL(/\/batch\//);
  await expect(hash(other)).toHaveText(expected);

  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Export").click()]);
  const saved = readFileSync(await download.path(), "utf8");
  const upload = (text) =>
    field(page, "Import a file").setInputFiles({
      name: "batch.json",
      mimeType: "application/json",
      buffer: Buffer.from(text),
    });
  await upload(saved.replace(accounts.contributor, "0x12"));
  await expect(page.getByRole("main").getByRole("alert")).toContainText(/not imported.*account/);
  await upload(saved.replace('"31337"', '"100"'));
  await expect(page.getByRole("main").getByRole("alert")).toContainText("It is for Gnosis");
  await expect(hash(page)).toHaveText(expected);
  await button(page, "Clear").click();
  await upload(saved);
  await expect(page.getByText("Imported 1 call")).toBeVisible();
  await expect(page.getByText(/checksum/)).toHaveCount(0);
  await expect(hash(page)).toHaveText(expected);
});

test("a wrong network, a refused signature and a failed execution lose nothing", async ({
  page,
  ownDemo,
  newVisitor,
}) => {
  const demo = await ownDemo({ seed: false });
  const { chain, addresses } = demo;
  const wallet = await installBrowserWallet(page, chain, accounts.signer1);
  await grant(page, demo, "PAUSER_ROLE", accounts.outsider);
  await button(page, "Connect a wallet to propose").click();
  await page.getByRole("dialog").getByRole("button", { name: "Browser Wallet" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  wallet.chainId = 1;
  await page.reload();
  await expect(page.getByText("The wallet is on Ethereum, and this is for Local chain")).toBeVisible();
  await button(page, "Switch to Local chain").click();

  wallet.refuses = true;
  await button(page, "Sign and propose").click();
  await expect(page.getByText("The request was refused in the wallet")).toBeVisible();
  await expect(card(page, "Calls")).toContainText("Grant PAUSER_ROLE");
  wallet.refuses = false;
  await button(page, "Sign and propose").click();
  await page.waitForURL(/\/queue\/0x/);

  const second = await newVisitor();
  await second.goto(page.url());
  await actAs(second, "Outsider");
  await expect(second.getByText("not an owner of this Safe")).toBeVisible();
  await actAs(second, "Signer 2");
  await button(second, "Sign").click();
  await expect(second.getByText("2 of 2 signatures")).toBeVisible();

  // Between the preview and the block, the Safe loses the right that the proposal needs.
  const renounce = encodeFunctionData({
    abi: accessControlAbi,
    functionName: "renounceRole",
    args: [zeroHash, addresses.treasurySafe],
  });
  wallet.beforeSending = () =>
    chain.send({ from: addresses.treasurySafe, to: addresses.token, data: renounce });
  await page.reload();
  await button(page, "Execute").click();
  await expect(page.getByText("Not executed. The proposal is kept.")).toBeVisible();
  await expect(page.getByText("It would fail at call 1")).toBeVisible();
  await expect(button(page, "Execute")).toBeDisabled();
  const pauser = keccak256(stringToBytes("PAUSER_ROLE"));
  expect(
    await chain.client.readContract({
      address: addresses.token,
      abi: accessControlAbi,
      functionName: "hasRole",
      args: [pauser, accounts.outsider],
    }),
  ).toBe(false);
});

test("a rejection cancels the proposal that has its nonce", async ({ page, ownDemo }) => {
  const { url, chain, addresses } = await ownDemo();
  const nonce = () =>
    chain.client.readContract({ address: addresses.treasurySafe, abi: safeAbi, functionName: "nonce" });
  const before = await nonce();
  await page.goto(`${url}/31337:${addresses.treasurySafe}/queue`);
  await page.getByRole("link", { name: /^Nonce/ }).click();
  await actAs(page, "Signer 2");
  await button(page, "Reject").click();
  await expect(page.getByRole("heading", { name: "Rejection of nonce" })).toBeVisible();
  await actAs(page, "Signer 3");
  await button(page, "Approve and execute at once").click();
  await expect(page.getByText("This proposal has been executed")).toBeVisible();
  expect(await nonce()).toBe(before + 1n);
  await page.getByRole("link", { name: "Queue" }).click();
  await expect(card(page, "Waiting")).toContainText("No proposal is waiting");
  await expect(card(page, "Settled")).toContainText("Replaced");
});
