import { readFileSync } from "node:fs";
import { parseUnits } from "viem";
import { write } from "@/lib/systems/polymath-gtm/actions/fields";
import { accounts } from "@/sandbox";
import { spendCall } from "@/sandbox/deploy/allowance";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, button, card, field } from "./support/steps";

test("the overview shows what needs attention, and who holds what", async ({ page, demo }) => {
  const { url, chain, addresses } = demo;
  const { expensesSafe, euro, sharesGtm, issuerSafe, treasurySafe, priceDesk } = addresses;
  const spend = spendCall(expensesSafe, accounts.manager3, euro, parseUnits("1400", 6));
  await chain.send({ ...spend, from: accounts.manager3 });
  const soon = (await chain.client.getBlock()).timestamp + 86_400n;
  await chain.send({
    ...write(sharesGtm, "modifyKYCData", [accounts.contributor, 0n, 0n, soon]),
    from: issuerSafe,
  });
  await page.goto(`${url}/batch/31337`);
  await actAs(page, "Signer 2");

  await page.goto(url);
  const proposals = card(page, "Waiting proposals").getByRole("listitem");
  await expect(proposals.filter({ hasText: "partner rewards" })).toContainText(
    /Payroll Safe.*Danger at block/,
  );
  await expect(proposals.first()).toContainText("Needs your signature");
  await expect(
    card(page, "Scheduled operations").getByRole("listitem").filter({ hasText: "Timelock" }).first(),
  ).toContainText(/Fee collector.*1 d [\d:]+ left/);
  await expect(card(page, "Findings").getByRole("listitem").first()).toContainText(/^(Critical|High)/);
  await expect(card(page, "Recent changes")).toContainText(/Quay transfer manager.*Contributor/);
  await expect(card(page, "Running out")).toContainText("Manager 3 has 150 EURD left of its limit");
  await expect(card(page, "Running out")).toContainText("The KYC of Contributor expires");
  await expect(
    card(page, "Who holds what")
      .getByRole("row")
      .filter({ hasText: /^Signer 1/ })
      .first(),
  ).toContainText("owner");
  await look(page, "overview");

  const wide = page.viewportSize();
  await page.setViewportSize({ width: 390, height: 844 });
  const lastOfRow = card(page, "Who holds what")
    .getByRole("row")
    .filter({ hasText: /^Signer 1/ })
    .first()
    .getByRole("cell")
    .last();
  await expect(lastOfRow).toHaveText(/^On \w.*owner$/);
  const { x, width } = await lastOfRow.boundingBox();
  expect(x + width, "a power must not be out of sight").toBeLessThanOrEqual(390);
  await page.setViewportSize(wide);

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Export as CSV" }).click();
  const csv = readFileSync(await (await download).path(), "utf8");
  expect(csv).toContain(`${accounts.signer1},Signer 1,${treasurySafe},Treasury Safe,signer,0,`);
  expect(csv).toMatch(new RegExp(`${accounts.manager1},Manager 1,${priceDesk},.*setPaused`));
});

test("with nothing pinned, a visitor pins what controls a contract, and a dead chain spoils only its own part", async ({
  page,
  demo,
  serve,
  newVisitor,
}) => {
  const { token, treasurySafe, roles } = demo.addresses;
  const { url } = await serve({ chains: [demo.chain] });
  await page.goto(url);
  await look(page, "home-empty");
  await field(page, "Your Safes or contracts").fill(accounts.outsider);
  await button(page, "Find contracts").click();
  await expect(card(page, "Found")).toContainText("No contract was found");
  await expect(field(page, "Your Safes or contracts")).toHaveValue(accounts.outsider);
  await field(page, "Your Safes or contracts").fill(token.toLowerCase());
  await button(page, "Find contracts").click();
  for (const address of [token, treasurySafe, roles])
    await expect(page.getByRole("checkbox", { name: address })).toBeChecked();
  await look(page, "pins");
  await page.getByRole("checkbox", { name: roles }).uncheck();
  await button(page, "Pin these").click();
  const pinned = card(page, "Pinned contracts");
  await expect(pinned.getByTitle(treasurySafe)).toBeVisible();
  await expect(pinned.getByTitle(roles)).toHaveCount(0);
  await expect(card(page, "Waiting proposals")).toContainText("No proposal is waiting");

  const pin = (site) =>
    page.request.post(`${url}/api/console/pins`, {
      form: { pin: `424242:${token}` },
      headers: { "sec-fetch-site": site },
      maxRedirects: 0,
    });
  expect([(await pin("cross-site")).status(), (await pin("same-origin")).status()]).toEqual([403, 303]);
  await page.reload();
  await expect(card(page, "Waiting proposals")).toContainText(
    /incomplete.*424242.*None in what could be read/,
  );
  await expect(card(page, "Who holds what")).toContainText("MINTER_ROLE");
  await page.getByRole("link", { name: "Pin your own" }).click();
  await button(page, `Unpin 31337:${token}`).click();
  await expect(button(page, `Unpin 31337:${token}`)).toHaveCount(0);

  const other = await newVisitor();
  await other.goto(url);
  await expect(card(other, "Set up an overview")).toBeVisible();
});
