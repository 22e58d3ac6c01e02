import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, button, card } from "./support/steps";

test("a claim of rewards that would empty the Safe is exposed before anyone signs", async ({
  page,
  demo,
}) => {
  await page.goto(demo.url);
  await page.getByRole("link", { name: /Catch a hostile proposal/ }).click();
  await card(page, "Waiting")
    .getByRole("link", { name: /partner rewards/ })
    .click();
  await expect(card(page, "Calls")).toContainText("claimRewards");
  await expect(card(page, "Verdict").getByRole("heading")).toHaveText("Danger");
  await expect(card(page, "Warnings")).toContainText(/same first and last digits as Contributor/);
  await expect(card(page, "What leaves the Safe")).toContainText(
    /loses 480,000 EURC.*all of its balance.*gains 120 RWD/,
  );
  for (const fold of await card(page, "Trace").locator("summary").all()) await fold.click();
  await expect(card(page, "Trace")).toContainText(/transferFrom on EURC stand-in.*Transfer.*balanceOf/);
  await actAs(page, "Signer 2");
  await expect(button(page, "Sign")).toBeDisabled();
  await look(page, "hostile-proposal");
});

test("Sign waits for the verdict, and a review that breaks off counts as none", async ({ page, demo }) => {
  await page.addInitScript(() => {
    // Passes the stream's first line on, and ends the stream when the test says so.
    const { fetch } = window;
    window.fetch = async (url, init) => {
      const response = await fetch(url, init);
      if (url !== "/api/console/preview") return response;
      const [first] = (await response.text()).split("\n");
      const start = (stream) => {
        stream.enqueue(new TextEncoder().encode(`${first}\n`));
        addEventListener("break-off", () => stream.close(), { once: true });
      };
      return new Response(new ReadableStream({ start }), { headers: response.headers });
    };
  });
  await page.goto(`${demo.url}/31337:${demo.addresses.treasurySafe}/queue`);
  await page.locator("main a[href*='/queue/0x']").first().click();
  await actAs(page, "Signer 2");
  await expect(card(page, "What changes")).toContainText("Added");
  await expect(card(page, "Verdict")).toContainText("The verdict follows");
  await expect(button(page, "Sign")).toBeDisabled();
  await page.evaluate(() => dispatchEvent(new Event("break-off")));
  await expect(page.getByText("The preview could not be made")).toBeVisible();
  await expect(button(page, "Sign")).toBeDisabled();
});
