import { readFileSync } from "node:fs";
import { rolesAbi } from "@/lib/systems/zodiac-roles/abi";
import { roleKey } from "@/sandbox";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { addToBatch, button, card, field, throughSafe } from "./support/steps";

const MANAGERS = ["Manager 1", "Manager 2"];

test("an allowance is changed in token units", async ({ page, ownDemo }) => {
  const { url, chain, addresses } = await ownDemo();
  await page.goto(`${url}/31337:${addresses.subRoles}`);
  await expect(card(page, "Allowances")).toContainText(/has 100,000 USDC left.*Next refill/);
  await look(page, "sub-roles-overview");
  await card(page, "Allowances").getByRole("link", { name: "Change" }).click();
  await expect(page.getByText("The contract already has these settings")).toBeVisible();
  await field(page, "Balance").fill("2500.5");
  await look(page, "set-allowance");
  await addToBatch(page);
  await throughSafe(page, MANAGERS);
  const [refill, , , balance] = await chain.client.readContract({
    address: addresses.subRoles,
    abi: rolesAbi,
    functionName: "allowances",
    args: [roleKey("DAILY_SWAPS")],
  });
  expect([balance, refill]).toEqual([2_500_500_000n, 100_000_000_000n]);
});

test("a role is exported, copied to another modifier and then needs no call, and a v1 role is moved", async ({
  page,
  ownDemo,
}) => {
  const { url, addresses } = await ownDemo();
  await page.goto(`${url}/31337:${addresses.roles}/roles/GUARDIAN`);
  const download = page.waitForEvent("download");
  await card(page, "As a file").getByRole("link", { name: "Export" }).click();
  const saved = readFileSync(await (await download).path(), "utf8");

  await field(page, "Modifier to copy this role to").fill(addresses.subRoles);
  await button(page, "Copy there").click();
  await expect(field(page, "Role file")).toHaveValue(saved.trim());
  await look(page, "import-role");
  await addToBatch(page);
  await throughSafe(page, MANAGERS);

  await page.goto(`${url}/31337:${addresses.subRoles}/edit/zodiac-roles/import-role?role=GUARDIAN`);
  const buffer = Buffer.from(`\uFEFF${saved}`, "utf16le");
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "role.json", mimeType: "application/json", buffer });
  await expect(page.getByText("The contract already has these settings")).toBeVisible();

  await page.goto(`${url}/31337:${addresses.rolesV1}`);
  await field(page, "Modifier to copy this role to").fill(addresses.roles);
  await button(page, "Copy there").click();
  await expect(page.getByText(/Left out: it is the default role of Manager Safe/).last()).toBeVisible();
  await field(page, "Role").fill("LENDER");
  await expect(card(page, "What this adds to the batch")).toContainText(
    /LENDER call approve.*Lending pool stand-in.*Swap router stand-in.*Add Manager Safe to LENDER/,
  );
  await look(page, "move-role");
});

test("Roles v1 and a Delay's queue are read in words, and a queued payment is cancelled", async ({
  page,
  ownDemo,
}) => {
  const { url, addresses } = await ownDemo();
  await page.goto(`${url}/31337:${addresses.rolesV1}`);
  await expect(card(page, "Role 1")).toContainText(
    /spender is Lending pool stand-in.* or Swap router stand-in/,
  );
  await look(page, "roles-v1");

  await page.goto(`${url}/31337:${addresses.delay}`);
  await expect(card(page, "Queue")).toContainText(/1\.5 ETH.*can run from.*2,500 USDC/);
  await look(page, "delay");
  await card(page, "Queue").getByRole("link", { name: "Cancel" }).first().click();
  await addToBatch(page);
  await expect(page.getByText("It would succeed")).toBeVisible();
  await expect(page.getByText("Queued transaction 0")).toBeVisible();
  await expect(page.getByText("Queued transaction 1")).toBeHidden();
});
