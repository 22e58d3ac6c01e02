import { erc20Abi, parseEther } from "viem";
import { accounts, encodeCall } from "@/sandbox";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { addToBatch, button, card, field, throughSafe } from "./support/steps";

test("a policy is created and applied from a name and an amount in tokens", async ({ page, ownDemo }) => {
  const { url, chain, addresses } = await ownDemo({ seed: false });
  const { contributor: holder, manager1: receiver, outsider: spender } = accounts;
  const sentence = "It refuses the call unless the amount is at most 1,000 KRYPT.";

  await page.goto(`${url}/31337:${addresses.krypt}`);
  await page.getByRole("link", { name: "Create from a template" }).click();
  await expect(page.getByText("in a simulation, each asked the engine")).toBeVisible();
  await expect(page.getByRole("combobox", { name: "Unit" })).toBeVisible();
  await field(page, "Policy name").fill("Retail cap");
  await field(page, "Largest transfer").fill("1000");
  await expect(card(page, "What this adds to the batch")).toContainText(sentence);
  await look(page, "policy-template");
  await addToBatch(page);
  await throughSafe(page);

  await button(page, "Continue").click();
  await expect(card(page, "What this adds to the batch")).toContainText("Apply policies 1 and 3");
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText(`${sentence} In code: unless value <= 1000e18`);
  await look(page, "policy-template-review");
  await throughSafe(page);

  const send = (from, name, ...args) =>
    chain.send({ from, ...encodeCall(addresses.krypt, erc20Abi, name, args) });
  const cap = parseEther("1000");
  await send(holder, "approve", spender, 3n * cap);
  await expect(send(holder, "transfer", receiver, cap + 1n)).rejects.toThrow("above the cap");
  await expect(send(spender, "transferFrom", holder, receiver, cap + 1n)).rejects.toThrow("above the cap");
  expect((await send(holder, "transfer", receiver, cap)).status).toBe("success");
  expect((await send(spender, "transferFrom", holder, receiver, cap)).status).toBe("success");

  await page.goto(`${url}/31337:${addresses.engine}/policies/3`);
  await expect(card(page, "Rules for transferFrom")).toContainText(sentence);
  await look(page, "policy-sentences");
});
