import { readFileSync } from "node:fs";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { addToBatch, button, card, field, throughSafe } from "./support/steps";

test("a token leads to its policy, which is read as text and exported", async ({ page, demo }) => {
  const { url, addresses } = demo;
  await page.goto(`${url}/31337:${addresses.krypt}`);
  await expect(card(page, "Rules engine")).toContainText("Issuer Safe");
  await look(page, "forte-token");
  await card(page, "Policies").getByRole("link", { name: "Policy 1: Transfer limits" }).click();
  await expect(card(page, "Rules for Transfer")).toContainText(
    /Rule 1 \(Cap on one transfer.*TR:largestTransfer/,
  );
  await expect(card(page, "Trackers")).toContainText(/TR:transferCount.*1 \(it began at 0\)/);
  await expect(card(page, "Findings")).toContainText("transferFrom");
  await look(page, "forte-policy");
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Export JSON" }).click();
  const saved = JSON.parse(readFileSync(await (await download).path(), "utf8"));
  expect([saved.Policy, saved.Rules.length]).toEqual(["Transfer limits", 3]);

  await page.goto(`${url}/31337:${addresses.engine}`);
  await expect(card(page, "Restricted oracles")).toContainText("Manager 2");
  await look(page, "forte-engine");
  await card(page, "Policies").getByRole("searchbox").fill("accredited");
  await button(page, "Search").click();
  await expect(card(page, "Policies")).not.toContainText("Transfer limits");
  await card(page, "Policies")
    .getByRole("link", { name: /Policy 2/ })
    .click();
  await expect(card(page, "Policy admin")).toContainText(/Stale nominee.*Former manager/);
  await look(page, "forte-closed-policy");
});

test("closing a policy subscribes the token's admin first", async ({ page, ownDemo }) => {
  const { url, addresses } = await ownDemo();
  const policyPage = `${url}/31337:${addresses.engine}/policies/1`;
  await page.goto(policyPage);
  await page.getByRole("link", { name: "Close", exact: true }).click();
  const subscribe = page.getByRole("checkbox", { name: /First subscribe/ });
  await subscribe.uncheck();
  await expect(page.getByText("This freezes")).toBeVisible();
  await subscribe.check();
  await addToBatch(page);
  await expect(page.getByText("Policy 1 is closed")).toBeVisible();
  await look(page, "forte-close-preview");
  await throughSafe(page);

  await page.goto(policyPage);
  await expect(card(page, "Subscribers")).toContainText("Issuer Safe");
  await page.getByRole("link", { name: "Cement", exact: true }).click();
  await field(page, "Type CEMENT to confirm").fill("CEMENT");
  await addToBatch(page);
  await expect(page.getByText("The batch cements")).toBeVisible();
});
