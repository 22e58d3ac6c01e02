import { accounts } from "@/sandbox";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { addToBatch, card, throughSafe } from "./support/steps";

test("the powers of an unknown contract are read, and one is handed over through its Safe", async ({
  page,
  ownDemo,
}) => {
  const demo = await ownDemo({ seed: false });
  const desk = `${demo.url}/31337:${demo.addresses.priceDesk}`;
  await page.goto(demo.url);
  await page.getByRole("link", { name: /Read a contract with no source/ }).click();
  await expect(card(page, "Privileged accounts")).toContainText(/Manager 1.*Can call setPaused/);
  await expect(card(page, "Roles and guards")).toContainText(
    "Whoever is listed in operators can call setPrice",
  );
  await expect(card(page, "Functions")).toContainText("Manager 2, and perhaps others");
  await look(page, "functions");

  await page.goto(`${desk}/control`);
  await expect(card(page, "Who ultimately controls it")).toContainText(
    /owners of Issuer Safe.*is governance\(\)/,
  );
  await expect(page.getByText(/^Missing: .* of Price desk\./)).toBeVisible();
  await look(page, "functions-control");

  await page.goto(`${desk}/functions`);
  await card(page, "Functions")
    .getByRole("listitem")
    .filter({ hasText: "setGuardian" })
    .getByRole("link", { name: "Call" })
    .click();
  await expect(page.getByRole("radio", { name: /Issuer Safe/ })).toBeChecked();
  await page.getByLabel(/^account/).fill(accounts.contributor);
  await look(page, "functions-form");
  await addToBatch(page);
  await expect(card(page, "Who gains or loses a function")).toContainText(
    /Contributor can call setPaused on Price desk.*Manager 1 can no longer call setPaused/,
  );
  await expect(card(page, "Other changes")).toContainText("guardian goes from Manager 1 to Contributor");
  await look(page, "functions-review");
  await throughSafe(page);

  await page.goto(`${demo.url}/31337:${accounts.contributor}/powers`);
  await expect(card(page, "Directly")).toContainText("Contributor is guardian(), so it can call setPaused");
});

test("a grant's form says what the role can call", async ({ page, demo }) => {
  await page.goto(
    `${demo.url}/31337:${demo.addresses.token}/edit/access-control/grant-role?role=PAUSER_ROLE`,
  );
  await expect(card(page, "What the role can call")).toContainText(/pause.* on Governance token/);
  await look(page, "role-functions");
});
