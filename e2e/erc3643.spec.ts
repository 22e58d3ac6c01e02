import { erc20Abi } from "viem";
import { accounts, encodeCall } from "@/sandbox";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, addToBatch, button, card, field, throughSafe } from "./support/steps";

test("an investor is registered, gets a claim, and can then receive tokens", async ({ page, ownDemo }) => {
  const { url, chain, addresses } = await ownDemo({ seed: false });
  const { bond, outsiderIdentity } = addresses;
  const { contributor, outsider } = accounts;
  const question = `${url}/31337:${bond}?from=${contributor}&to=${outsider}&amount=12.5`;
  const answer = card(page, "Can they transfer?");

  await page.goto(question);
  await expect(answer).toContainText(/cannot send 12.5 HB30.*registered/);
  await look(page, "erc3643");
  await card(page, "Investors").getByRole("link", { name: "Register" }).click();
  await field(page, "Wallet").fill(outsider);
  await field(page, "Identity").fill(outsiderIdentity);
  await field(page, "Country").fill("Japan");
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText(/Outsider is an investor from Japan.*Not verified/);
  await throughSafe(page);

  await page.goto(question);
  await expect(answer).toContainText("no claim on topic 1 from KYC claim issuer");
  await page
    .getByRole("listitem")
    .filter({ hasText: "Outsider's identity" })
    .getByRole("link", { name: "Add a claim" })
    .click();
  await actAs(page, "Signer 3");
  await button(page, "Sign with this wallet").click();
  await expect(page.getByText("Signed by Signer 3")).toBeVisible();
  await actAs(page, "Outsider");
  await expect(card(page, "What changes")).toContainText("It holds a claim on topic 1");
  await look(page, "erc3643-claim");
  await button(page, "Send from this wallet").click();
  await expect(page.getByText("Sent, and now on chain")).toBeVisible();

  await page.goto(question);
  await expect(answer).toContainText("Contributor can send 12.5 HB30 to Outsider");
  await chain.send({ ...encodeCall(bond, erc20Abi, "transfer", [outsider, 1250n]), from: contributor });
  expect(
    await chain.client.readContract({
      address: bond,
      abi: erc20Abi,
      functionName: "balanceOf",
      args: [outsider],
    }),
  ).toBe(1250n);
});
