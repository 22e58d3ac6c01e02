import { zeroHash } from "viem";
import { inverterAbi } from "@/lib/systems/inverter/abi";
import { parseRole } from "@/lib/systems/inverter/role-ids";
import { accounts } from "@/sandbox";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { addToBatch, card, field, throughSafe } from "./support/steps";

test("Inverter: a module's role is granted by its name", async ({ page, ownDemo }) => {
  const { url, chain, addresses } = await ownDemo({ seed: false });
  await page.goto(`${url}/31337:${addresses.inverter}?account=${accounts.outsider}`);
  await expect(card(page, "Who has enough tokens?")).toContainText("Outsider holds no token-gated role");
  await look(page, "inverter");
  await card(page, "Roles").getByRole("link", { name: "Grant" }).first().click();
  await expect(field(page, "Role")).toHaveValue(zeroHash);
  await page.goBack();
  await page
    .getByRole("listitem")
    .filter({ hasText: "BOUNTY_ISSUER" })
    .getByRole("link", { name: "Grant" })
    .click();
  await field(page, "Account").fill(accounts.outsider);
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText("Outsider holds BOUNTY_ISSUER of Bounties");
  await look(page, "inverter-batch");
  await throughSafe(page);
  const args = [parseRole(`${addresses.inverterBounties}:BOUNTY_ISSUER`), accounts.outsider] as const;
  expect(
    await chain.client.readContract({
      address: addresses.inverter,
      abi: inverterAbi,
      functionName: "checkForRole",
      args,
    }),
  ).toBe(true);
});
