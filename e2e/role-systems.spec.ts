import { fractionAbi } from "@/lib/systems/fraction/abi";
import { roleManagerAbi } from "@/lib/systems/role-manager/abi";
import { parseTextRole } from "@/lib/systems/shared/text-role";
import { accounts } from "@/sandbox";
import { PURCHASER } from "@/sandbox/scenarios/fraction";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { addToBatch, button, card, field, throughSafe } from "./support/steps";

test("Fraction: a campaign role is granted, and packets are worked out and encoded", async ({
  page,
  ownDemo,
}) => {
  const { url, chain, addresses } = await ownDemo({ seed: false });
  await page.goto(
    `${url}/31337:${addresses.fraction}?packets=400&account=${accounts.manager2}&packet=${addresses.token} 0`,
  );
  await expect(card(page, "Reward packets")).toContainText(/400 packets pay 1,000 .*must be above zero/);
  await expect(card(page, "Ask the contract")).toContainText(
    "Manager 2 holds no role on the platform, and handles PURCHASER_ROLE",
  );
  await look(page, "fraction");
  await field(page, "A new packet: each token and its amount").fill(`${addresses.token} 1`);
  await button(page, "Encode").click();
  await expect(card(page, "Reward packets")).toContainText((10n ** 18n).toString(16));

  await page
    .getByRole("listitem")
    .filter({ hasText: "in campaign 1" })
    .getByRole("link", { name: "Grant" })
    .click();
  await field(page, "Account").fill(accounts.outsider);
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText("Outsider holds PURCHASER_ROLE in campaign 1");
  await throughSafe(page);
  expect(
    await chain.client.readContract({
      address: addresses.fraction,
      abi: fractionAbi,
      functionName: "hasRoleForId",
      args: [1n, PURCHASER, accounts.outsider],
    }),
  ).toBe(true);
});

test("RoleManager: the Safe's vote completes a request for a governor", async ({ page, ownDemo }) => {
  const { url, chain, addresses } = await ownDemo({ seed: false });
  await page.goto(`${url}/31337:${addresses.roleManager}`);
  await expect(card(page, "Open votes")).toContainText(
    /between 2 and 3 votes.*Add Manager 3 as a governor.*1 vote: Manager 1/,
  );
  await look(page, "role-manager");
  await page.getByRole("link", { name: "Confirm" }).click();
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText("Manager 3 holds governor");
  await throughSafe(page);
  expect(
    await chain.client.readContract({
      address: addresses.roleManager,
      abi: roleManagerAbi,
      functionName: "hasRole",
      args: [accounts.manager3, parseTextRole("governor")],
    }),
  ).toBe(true);
});
