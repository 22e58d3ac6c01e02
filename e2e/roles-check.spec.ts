import { erc20Abi } from "viem";
import { encodeMultiSend } from "@/lib/safe/multisend";
import { accounts, encodeCall } from "@/sandbox";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { addToBatch, button, card, field } from "./support/steps";

const failing = (page) => card(page, "Answer").locator("[data-failing]");
const approve = (token, spender) => encodeCall(token, erc20Abi, "approve", [spender, 1n]);

test("a denial shows the failing value, travels as a link, and becomes a draft that allows the call", async ({
  page,
  demo,
  newVisitor,
}) => {
  const { roles, managerSafe, usdc, router } = demo.addresses;
  await page.goto(`${demo.url}/31337:${roles}`);
  await page.getByRole("link", { name: "Check a call" }).click();
  await field(page, "Account").fill(managerSafe);
  await field(page, "Role").fill("MANAGER");
  await field(page, "To").fill(usdc);
  await field(page, "Function").fill("approve(address spender, uint256 amount)");
  await page.getByLabel(/^spender/).fill(router);
  await page
    .getByLabel(/^amount/)
    .first()
    .fill("5");
  await button(page, "Check").click();
  const answer = card(page, "Answer");
  await expect(answer).toContainText("Allowed");

  await page.getByLabel(/^spender/).fill(accounts.outsider);
  await expect(answer).not.toContainText("Allowed");
  await button(page, "Check").click();
  await expect(answer).toContainText("OrViolation");
  await expect(failing(page)).toHaveText(/spender is .* or .*Given: /);
  await look(page, "check-denied");

  const link = page.url();
  const visitor = await newVisitor();
  await visitor.goto(link);
  await expect(failing(visitor)).toContainText("Given: ");
  await expect(visitor.getByLabel(/^spender/)).toHaveValue(accounts.outsider);

  await page.getByRole("link", { name: "Turn into a draft permission" }).click();
  await addToBatch(page);
  await page.goto(link);
  await expect(answer).toContainText("Denied");
  await page.getByLabel("After my current draft").check();
  await expect(answer).toContainText("Allowed");
  await expect(answer).toContainText("after your draft");
});

test("a pasted batch names the call at fault, and the parent that refuses it", async ({ page, demo }) => {
  const { subRoles, usdc, wsteth, router } = demo.addresses;
  await page.goto(`${demo.url}/31337:${subRoles}/check?account=${accounts.manager2}&role=SWAPPER`);
  await page.getByLabel("Enter raw calldata").check();
  await field(page, "Calldata").fill(encodeMultiSend([approve(usdc, router), approve(wsteth, router)]));
  await button(page, "Check").click();
  const answer = card(page, "Answer");
  await expect(answer.getByRole("alert")).toHaveText(/refuses call 2 of the batch from .* as MANAGER/);
  await expect(answer.getByRole("link", { name: "Turn into a draft permission" })).toHaveAttribute(
    "href",
    new RegExp(`^/31337:${demo.addresses.roles}/`),
  );

  await page.reload();
  await expect(failing(page)).toContainText("Given: ");
  await look(page, "check-batch");
  await card(page, "Call 2").getByRole("button", { name: "Remove" }).click();
  await button(page, "Check").click();
  await expect(answer).toContainText("Allowed");
});
