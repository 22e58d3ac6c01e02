import { expect, type Page } from "@playwright/test";

export const card = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

/** On an admin page: becomes that demo wallet, whoever was connected. */
export async function actAs(page: Page, wallet: string) {
  const header = page.getByRole("banner");
  const current = header.getByRole("button", { name: wallet, exact: true });
  const dialog = page.getByRole("dialog");
  // The header's button works only once the page has hydrated and the last wallet has reconnected.
  await expect(async () => {
    if (await current.isVisible()) return;
    if (!(await dialog.isVisible()))
      await header.getByRole("button", { name: /^(Connect|Switch) wallet$/ }).click({ timeout: 2_000 });
    await dialog.getByRole("button", { name: wallet }).click({ timeout: 2_000 });
    await expect(current).toBeVisible({ timeout: 3_000 });
  }).toPass({ timeout: 30_000 });
  await expect(dialog).toBeHidden();
}

export async function addToBatch(page: Page) {
  await page.getByRole("button", { name: /^(Add|Save) to batch$/ }).click();
  await page.waitForURL(/\/batch\/\w+$/);
}

/** Presses a button that signs or sends, accepting any warnings. It accepts no failing or incomplete review. */
export async function goAhead(page: Page, name: string) {
  const tick = page.getByLabel(/^Go ahead despite the [^,]*$/);
  await expect(async () => {
    if (await tick.isVisible()) await tick.check({ timeout: 2_000 });
    await expect(button(page, name)).toBeEnabled({ timeout: 300 });
  }).toPass({ timeout: 40_000, intervals: [100] });
  await button(page, name).click();
}

export async function propose(page: Page, wallet: string) {
  await expect(page.getByText("It would succeed")).toBeVisible();
  await actAs(page, wallet);
  await goAhead(page, "Sign and propose");
  await page.waitForURL(/\/queue\/0x/);
}

export async function signAndExecute(page: Page, wallet: string) {
  await actAs(page, wallet);
  await goAhead(page, "Sign");
  await goAhead(page, "Execute");
  await expect(page.getByText("This proposal has been executed")).toBeVisible();
}

/** From the batch page to the chain, through a 2-of-n Safe whose queue is empty. */
export async function throughSafe(page: Page, owners = ["Signer 1", "Signer 2"]) {
  await propose(page, owners[0]);
  await signAndExecute(page, owners[1]);
}
