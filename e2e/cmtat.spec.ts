import { cmtatAbi } from "@/lib/systems/cmtat/abi";
import { roleId } from "@/lib/systems/cmtat/state";
import { accounts } from "@/sandbox";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { addToBatch, card, field, throughSafe } from "./support/steps";

test("CMTAT: the admin is shown in every role, and a pauser is appointed", async ({ page, ownDemo }) => {
  const { url, chain, addresses } = await ownDemo({ seed: false });
  await page.goto(`${url}/31337:${addresses.cmtat}`);
  const pausers = page.getByRole("listitem").filter({ hasText: "pauses and unpauses" });
  await expect(pausers).toContainText(/Treasury Safe.*As a default admin/);
  await look(page, "cmtat");
  await pausers.getByRole("link", { name: "Grant" }).click();
  await field(page, "Account").fill(accounts.outsider);
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText("Outsider holds PAUSER_ROLE");
  await throughSafe(page);
  const args = [roleId("PAUSER_ROLE"), accounts.outsider] as const;
  expect(
    await chain.client.readContract({
      address: addresses.cmtat,
      abi: cmtatAbi,
      functionName: "hasRole",
      args,
    }),
  ).toBe(true);
});
