import { join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

const PHONE = { width: 390, height: 844 };

/** Checks the page with axe, and that it fits a phone. AMBIT_SCREENSHOTS names a folder for pictures of both. */
export async function look(page: Page, name: string) {
  const folder = process.env.AMBIT_SCREENSHOTS;
  const shoot = (suffix: string) =>
    folder && page.screenshot({ path: join(folder, `${name}${suffix}.png`), fullPage: true });
  await expect(page.locator("[data-loading]:visible")).toHaveCount(0);
  await shoot("");
  // The legacy mode spares a second tab for each check.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html} ${nodes[0]?.failureSummary}`)).toEqual([]);

  const wide = page.viewportSize();
  await page.setViewportSize(PHONE);
  await page.emulateMedia({ colorScheme: "dark" });
  await shoot("-phone");
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth),
    `${name} on a phone`,
  ).toBeLessThanOrEqual(PHONE.width);
  await page.emulateMedia({ colorScheme: "light" });
  if (wide) await page.setViewportSize(wide);
}
