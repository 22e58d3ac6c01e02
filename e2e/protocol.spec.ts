import { readFileSync } from "node:fs";
import { unpack } from "@/lib/safe/inner-calls";
import { importTxBuilder } from "@/lib/tx-builder";
import { accounts } from "@/sandbox";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, addToBatch, button, card, field, throughSafe } from "./support/steps";

const link = (scope, name) => scope.getByRole("link", { name, exact: true });

test("an AccessManager's role is granted with a delay, and shows on the contract that it manages", async ({
  page,
  ownDemo,
}) => {
  const { url, addresses } = await ownDemo({ seed: false });
  await page.goto(`${url}/31337:${addresses.accessManager}`);
  await expect(card(page, "Targets")).toContainText(/Market.*role 2 Pauser may call pause and unpause/);
  await expect(card(page, "Scheduled operations")).toContainText(/Manager 1.* can run it from.*setFee/);
  await look(page, "access-manager");
  await link(card(page, "Roles"), "Grant").last().click();
  await field(page, "Account").fill(accounts.manager3);
  await field(page, "Execution delay").fill("2 hours");
  await look(page, "access-manager-grant");
  await addToBatch(page);
  await expect(page.getByRole("main")).toContainText(/Manager 3 may call pause and unpause.*2 hours ahead/);
  await throughSafe(page);
  await page.goto(`${url}/31337:${addresses.market}`);
  await expect(card(page, "Roles in its manager")).toContainText(/Manager 3.*2 hours ahead/);
  await look(page, "access-managed");
});

test("a change of a Compound timelock's delay is queued through its admin", async ({ page, ownDemo }) => {
  const { url, addresses } = await ownDemo({ seed: false });
  const timelock = `${url}/31337:${addresses.compoundTimelock}`;
  await page.goto(timelock);
  await link(page, "Change the delay").click();
  await field(page, "Delay").fill("5 days");
  await addToBatch(page);
  await actAs(page, "Signer 1");
  await expect(
    page.getByRole("radio", { name: /^you → Protocol Safe → Rewards timelock.*must reach/ }),
  ).toBeChecked();
  await expect(page.getByRole("region", { name: "Later", exact: true })).toContainText("at least 5 days");
  await look(page, "route-compound-timelock");
  await throughSafe(page);
  await page.goto(timelock);
  await expect(card(page, "Queued transactions")).toContainText(/Hand ownership.*wait at least 5 days/);
  await look(page, "compound-timelock");
});

test("a Governor's rule is previewed as its timelock, exported and proposed", async ({ page, ownDemo }) => {
  const { url, addresses } = await ownDemo({ seed: false });
  const governor = `${url}/31337:${addresses.governor}`;
  await page.goto(`${url}/31337:${addresses.market}/control`);
  await expect(card(page, "Who ultimately controls it")).toContainText(
    /A vote of Demo DAO.*4% of the supply.*After 2 days/,
  );
  await look(page, "control-governor");
  await page.goto(governor);
  await link(page, "Quorum").click();
  await field(page, "Quorum").fill("10");
  await addToBatch(page);
  await expect(page.getByRole("main")).toContainText("The quorum is 10% of the supply");
  await field(page, "Description").fill("Raise the quorum");
  await field(page, "Proposer").fill(addresses.protocolSafe);
  await look(page, "batch-governor");

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Export the propose call").click(),
  ]);
  const { safe, calls } = importTxBuilder(readFileSync(await download.path()));
  expect({ safe, calls }).toMatchObject({
    safe: addresses.protocolSafe,
    calls: [{ to: addresses.governor }],
  });
  expect(unpack(calls[0]).calls).toMatchObject([{ to: addresses.governor }]);

  await button(page, "Continue as the proposer").click();
  await expect(page.getByRole("region", { name: "Later", exact: true })).toContainText("The quorum is 10%");
  await look(page, "batch-proposal");
  await throughSafe(page);
  await page.goto(governor);
  await expect(card(page, "Open proposals")).toContainText(/Raise the quorum.*Retire the team's admin role/);
  await look(page, "governor");
});

test("a spending limit is changed from its Safe's page", async ({ page, ownDemo }) => {
  const { url, addresses } = await ownDemo({ seed: false });
  const safe = `${url}/31337:${addresses.expensesSafe}`;
  await page.goto(safe);
  await link(card(page, "Spending limits"), "Change").first().click();
  await field(page, "Renews every").fill("2 weeks");
  await addToBatch(page);
  await throughSafe(page);
  await page.goto(safe);
  await expect(card(page, "Spending limits")).toContainText("2,000 EURD every 14 days");
  await look(page, "spending-limits");
});
