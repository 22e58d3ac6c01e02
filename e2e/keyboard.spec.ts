import { accounts } from "@/sandbox";
import { expect, test } from "./support/fixtures";
import { button, card, field } from "./support/steps";

const MOST_TABS = 120;

/** Tabs to the control, which must then show that it has the focus. */
async function reach(page, control) {
  await expect(control).toBeEnabled();
  const isFocused = () => control.evaluate((element) => element === document.activeElement);
  for (let tabs = 0; tabs < MOST_TABS && !(await isFocused()); tabs++) await page.keyboard.press("Tab");
  await expect(control).toBeFocused({ timeout: 1_000 });
  await expect(control).not.toHaveCSS("outline-style", "none", { timeout: 1_000 });
}

async function press(page, control) {
  await reach(page, control);
  await page.keyboard.press("Enter");
}

test("a role is granted and proposed with the keyboard alone", async ({ page, ownDemo }) => {
  const { url, addresses } = await ownDemo({ seed: false });
  await page.goto(`${url}/go`);
  await reach(page, field(page, "Address or link"));
  await page.keyboard.type(`31337:${addresses.token}\n`);
  const pausers = card(page, "Roles").getByRole("listitem").filter({ hasText: "PAUSER_ROLE" });
  await press(page, pausers.getByRole("link", { name: "Grant" }));
  await reach(page, field(page, "Account"));
  await page.keyboard.type(accounts.outsider);
  await press(page, button(page, "Add to batch"));
  await expect(card(page, "What changes")).toContainText("Outsider holds PAUSER_ROLE");
  await press(page, page.getByRole("banner").getByRole("button", { name: "Connect wallet" }));
  await press(page, page.getByRole("dialog").getByRole("button", { name: "Signer 1" }));
  await expect(page.getByRole("dialog")).toBeHidden();
  await press(page, button(page, "Sign and propose"));
  await expect(card(page, "Signatures")).toContainText("1 of 2");
});
