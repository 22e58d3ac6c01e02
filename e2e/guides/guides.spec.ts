// Each test takes the steps of one guide in docs/guides, in its order and by its words.
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "@/e2e/support/fixtures";
import { actAs, addToBatch, button, card, field, goAhead } from "@/e2e/support/steps";
import { start, stopCommands } from "@/scripts/install-proof/command";
import { serve } from "@/test/loopback";

async function shoot(page, name, part = page) {
  await expect(page.locator("[data-loading]:visible")).toHaveCount(0);
  await page.mouse.move(0, 0);
  await part.screenshot({ path: `docs/guides/${name}.png` });
}
const openPinned = (page, name) =>
  card(page, "Pinned contracts").getByRole("link", { name, exact: true }).click();
const openTab = (page, name) =>
  page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name }).click();
async function goHome(page) {
  await page.getByRole("banner").getByRole("link", { name: "Ambit" }).click();
  await page.waitForURL(({ pathname }) => pathname === "/");
}

test("review a proposal as a signer", async ({ page, demo }) => {
  await page.goto(demo.url);
  await page.getByRole("heading", { name: "What needs attention" }).evaluate((heading) => {
    heading.scrollIntoView();
    scrollBy(0, -16);
  });
  await shoot(page, "overview");
  await card(page, "Waiting proposals")
    .getByRole("link", { name: /partner rewards/ })
    .click();
  await expect(card(page, "Verdict").getByRole("heading")).toHaveText("Danger");
  await expect(card(page, "What leaves the Safe")).toContainText("480,000 EURC");
  await shoot(page, "hostile-proposal");

  await goHome(page);
  await card(page, "Waiting proposals")
    .getByRole("link", { name: /wstETH vault/ })
    .click();
  await expect(card(page, "Verdict").getByRole("heading")).toHaveText("Clear");
  await actAs(page, "Signer 2");
  await expect(card(page, "Hashes")).toBeVisible();
  await shoot(page, "clear-proposal");
  await button(page, "Sign").click();
  await goAhead(page, "Execute");
  await expect(page.getByText("This proposal has been executed")).toBeVisible();
});

test("make a change as an operator", async ({ page, demo }) => {
  await page.goto(demo.url);
  await openPinned(page, "Governance token");
  await card(page, "Roles")
    .getByRole("listitem")
    .filter({ hasText: "PAUSER_ROLE" })
    .getByRole("link", { name: "Grant" })
    .click();
  await field(page, "Account").pressSequentially("contributor");
  await page.getByRole("option", { name: /^Contributor 0x/ }).click();
  await expect(page.getByRole("main")).toContainText("unpause");
  await shoot(page, "grant-form");
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText("Contributor holds PAUSER_ROLE");
  await field(page, "Title").fill("Let Contributor pause the token");
  await actAs(page, "Signer 1");
  await expect(card(page, "Verdict").getByRole("heading")).toHaveText("Clear");
  await shoot(page, "batch");
  await button(page, "Sign and propose").click();
  await expect(page.getByText("1 of 2 signatures")).toBeVisible();
});

test("audit a protocol", async ({ page, demo }) => {
  await page.goto(demo.url);
  await openPinned(page, "Price desk");
  await expect(card(page, "Functions")).toContainText("and perhaps others");
  await shoot(page, "functions");

  await goHome(page);
  await openPinned(page, "Governance token");
  await openTab(page, "Control");
  await expect(card(page, "Who ultimately controls it")).toContainText(/2 of the owners of Treasury Safe/);
  await shoot(page, "control");
  await card(page, "Who ultimately controls it").getByRole("link", { name: "Treasury Safe" }).first().click();
  await openTab(page, "Overview");
  await expect(card(page, "Findings")).toContainText("Roles v1");
  await openTab(page, "What it can do");
  await expect(card(page, "Directly")).toContainText("DEFAULT_ADMIN_ROLE");
  await openTab(page, "History");
  await expect(card(page, "History")).toContainText("sent by");
  const report = page.waitForEvent("download");
  await page.getByRole("link", { name: "Markdown" }).click();
  expect((await report).suggestedFilename()).toMatch(/\.md$/);
});

test("run Ambit for a team", async ({ page, demo }, testInfo) => {
  const folder = testInfo.outputPath();
  const safe = `31337:${demo.addresses.treasurySafe}`;
  const edit = (file, change) =>
    writeFileSync(join(folder, file), change(readFileSync(join(folder, file), "utf8")));
  const command = (...args) =>
    start(folder, process.execPath, [resolve("scripts/ambit.mjs"), ...args], { AMBIT_OFFLINE: "1" });
  async function ambit(code, ...args) {
    const outcome = await command(...args).ended;
    expect(outcome, args[0]).toMatchObject({ code });
    return outcome.stdout;
  }
  const messages = [];
  const slack = await serve(async (request) => {
    messages.push(await request.text());
    return new Response("ok");
  });
  writeFileSync(
    join(folder, ".env"),
    `AMBIT_RPC_31337=${demo.chain.url}\nPORT=0\nSLACK_WEBHOOK_URL=${slack.url}\n`,
  );
  await ambit(0, "doctor");
  await ambit(0, "init", safe);
  edit("ambit.config.json", (text) => text.replace(/"label": "Safe [^"]*"/, '"label": "Treasury Safe"'));
  const server = command("serve");
  try {
    const url = await server.printed(/(http:\/\/127\.0\.0\.1:\d+)\s/);
    writeFileSync(join(folder, "ambit.state.yaml"), await ambit(0, "snapshot", safe));
    await ambit(0, "verify", "ambit.state.yaml");
    edit("ambit.config.json", (text) => text.replace("{", '{ "desiredState": "ambit.state.yaml",'));
    await page.goto(url);
    await expect(card(page, "Drift")).toContainText("The chain matches");
    edit("ambit.state.yaml", (text) => text.replace("threshold: 2", "threshold: 3"));
    await ambit(1, "verify", "ambit.state.yaml");
    await page.reload();
    await expect(card(page, "Drift")).toContainText("3");
    await shoot(page, "drift", card(page, "Drift"));
    writeFileSync(join(folder, "batch.json"), await ambit(0, "plan", "ambit.state.yaml", "--safe", safe));
    expect(await ambit(0, "review", "batch.json")).toMatch(/needs 3 signatures/);
    edit("ambit.config.json", (text) =>
      text.replace("{", `{ "alerts": [{ "to": "slack", "url": "\${SLACK_WEBHOOK_URL}" }],`),
    );
    await ambit(0, "doctor", "--test-alerts");
    expect(messages).toHaveLength(1);
  } finally {
    stopCommands();
    await slack.stop();
  }
});
