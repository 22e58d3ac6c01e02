import { readFileSync } from "node:fs";
import { getAddress, keccak256, stringToBytes } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { safeAbi } from "@/contracts-abi/safe";
import { modifierAbi } from "@/contracts-abi/zodiac";
import { accounts, encodeCall, roleKey, rolesCall } from "@/sandbox";
import { openBatch } from "./support/batches";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { button, card, field, throughSafe } from "./support/steps";

const tab = (page, name) =>
  page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name, exact: true });

test("a reviewer compares signers, spots the old module, and learns what a role key can do, with no wallet", async ({
  page,
  demo,
}) => {
  const { treasurySafe, roles, token } = demo.addresses;
  await page.goto(`${demo.url}/31337:${treasurySafe}`);
  await expect(card(page, "Findings")).toContainText(
    /Roles v1 modifier.*Signer 3 signs only here and Former manager signs only there/,
  );
  await look(page, "safe-findings");
  await page.getByRole("link", { name: "Compare" }).click();
  await page.getByRole("group", { name: "Second" }).getByLabel("Contract").fill(`31338:${treasurySafe}`);
  await button(page, "Compare").click();
  await expect(card(page, "Differences")).toContainText(/3 differences.*Signer 3 is an owner/);
  await page.goto(`${demo.url}/compare?a=31337:${roles}&b=31338:${roles}&roleA=MANAGER`);
  await expect(card(page, "Differences")).toContainText(/2 differences.*may call borrow/);
  await look(page, "compare");

  await expect(async () => {
    await page.keyboard.press("/");
    await expect(field(page, "Go to an address or link")).toBeFocused({ timeout: 500 });
  }).toPass();
  await page.keyboard.type("guardian\n");
  await expect(card(page, "Results")).toContainText("GUARDIAN on Treasury Roles");
  await look(page, "search");
  await page.getByRole("link", { name: "Open on Local chain" }).first().click();
  await expect(page.getByText("may call").first()).toBeVisible();

  await page.goto(`${demo.url}/31337:${token}/control`);
  await expect(card(page, "Who ultimately controls it")).toContainText(
    /2 of the owners of Treasury Safe.*2 signatures.*At once/,
  );
  await look(page, "control");
  await page.goto(`${demo.url}/31337:${roles}`);
  await tab(page, "History").click();
  await expect(card(page, "History")).toContainText(/sent by.*Former manager is a member of MANAGER/);
  await look(page, "history");
  await page
    .getByRole("link", { name: /^state at block/ })
    .first()
    .click();
  await page.getByRole("link", { name: "Manager Safe" }).first().click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Manager Safe");
  await expect(page.getByText(/This is the state at block \d+/)).toBeVisible();

  const api = async (path) => (await page.request.get(`${demo.url}/api/v1/${path}`)).text();
  const feed = await api(`contracts/31337:${roles}/history?format=atom`);
  const titles = await page.evaluate(
    (xml) =>
      [...new DOMParser().parseFromString(xml, "application/xml").querySelectorAll("entry > title")].map(
        (title) => title.textContent,
      ),
    feed,
  );
  expect(titles[0]).toMatch(/changes in block/);
  expect(await api(`contracts/31337:${roles}?format=markdown`)).toMatch(
    /MANAGER may call approve on .*\n {2}- spender is/,
  );
  expect(Object.keys(JSON.parse(await api("openapi.json")).paths)).toContain("/api/v1/check");
});

test("a review saves as Markdown, and an address that imitates a known one is called out", async ({
  page,
  demo,
}) => {
  const { treasurySafe, token } = demo.addresses;
  const imitation = (address) =>
    getAddress(`${address.slice(0, 6)}${"0".repeat(32)}${address.slice(-4)}`.toLowerCase());
  const friend = getAddress(`0x${"ab".repeat(20)}`);
  await page.goto(`${demo.url}/names`);
  await expect(async () => {
    await field(page, "Import an address book").setInputFiles({
      name: "book.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(`address,name,chainId\n${friend},Auditor,31337`),
    });
    await expect(page.getByText("0 rows left out")).toBeVisible({ timeout: 1_000 });
  }).toPass();
  await look(page, "address-book");
  const grant = (account) =>
    encodeCall(token, accessControlAbi, "grantRole", [
      keccak256(stringToBytes("MINTER_ROLE")),
      imitation(account),
    ]);
  await openBatch(page, demo, treasurySafe, [grant(accounts.manager1), grant(friend)]);
  await expect(card(page, "What changes")).toContainText(
    /looks like Manager 1, but is not.*Not your “Auditor”/,
  );
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Markdown").click()]);
  expect(readFileSync(await download.path(), "utf8")).toMatch(
    /## Calls\n\n- \*\*1\*\*: Grant MINTER\\_ROLE.*\n- \*\*2\*\*/,
  );
});

test("an account with power in three systems is offboarded", async ({ page, ownDemo }) => {
  const demo = await ownDemo({ seed: false });
  const { treasurySafe, token, roles } = demo.addresses;
  const leaver = getAddress(`0x${"cd".repeat(20)}`);
  const minter = keccak256(stringToBytes("MINTER_ROLE"));
  const guardian = roleKey("GUARDIAN");
  for (const call of [
    encodeCall(token, accessControlAbi, "grantRole", [minter, leaver]),
    encodeCall(treasurySafe, safeAbi, "addOwnerWithThreshold", [leaver, 2n]),
    rolesCall(roles, "assignRoles", [leaver, [guardian], [true]]),
  ])
    await demo.chain.send({ ...call, from: treasurySafe });
  const read = (address, abi, functionName, ...args) =>
    demo.chain.client.readContract({ address, abi, functionName, args });
  const holds = () =>
    Promise.all([
      read(token, accessControlAbi, "hasRole", minter, leaver),
      read(treasurySafe, safeAbi, "isOwner", leaver),
      read(roles, modifierAbi, "isModuleEnabled", leaver),
    ]);
  expect(await holds()).toEqual([true, true, true]);

  await page.goto(`${demo.url}/31337:${leaver}/powers`);
  for (const held of ["is an owner", "is a member of GUARDIAN", "holds MINTER_ROLE"])
    await expect(card(page, "Directly")).toContainText(held);
  await expect(card(page, "Through others")).toContainText("Treasury Safe is the owner");
  await look(page, "account");
  await page.getByRole("link", { name: "Offboard or replace" }).click();
  await expect(page.getByText("Afterwards it holds nothing")).toBeVisible();
  await look(page, "offboard");
  await button(page, "Review in my batch").click();
  await throughSafe(page);
  expect(await holds()).toEqual([false, false, false]);
});
