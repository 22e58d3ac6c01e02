import { toFunctionSelector } from "viem";
import { accounts } from "@/sandbox";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { button, card, field } from "./support/steps";

test("whatever is pasted leads to the contract, or to the reason why not", async ({ page, demo }) => {
  const { treasurySafe } = demo.addresses;
  const open = async (text) => {
    await page.goto(`${demo.url}/go`);
    await field(page, "Address or link").fill(text);
    await button(page, "Open").click();
  };
  for (const text of [`31337:${treasurySafe}`, `https://app.safe.global/home?safe=31337:${treasurySafe}`]) {
    await open(text);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Treasury Safe");
  }
  await open(` ${demo.addresses.bond.toLowerCase()} `);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Harbour Bond");
  await open(treasurySafe);
  await expect(card(page, "On which chain?").getByText("A contract is here")).toHaveCount(2);
  await open(`https://etherscan.io/address/${treasurySafe}`);
  await expect(page.getByRole("main").getByRole("alert")).toContainText("Set AMBIT_RPC_1");
  await open("0x1234");
  await expect(page.getByRole("main").getByRole("alert")).toContainText("address");
  await expect(field(page, "Address or link")).toHaveValue("0x1234");
  await open(accounts.outsider);
  await page.getByRole("link", { name: "Local chain", exact: true }).click();
  await expect(page.getByText("No contract at this address")).toBeVisible();
});

test("a role reads as sentences, marks what has no effect, and can be searched", async ({ page, demo }) => {
  const scripts = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text()));
  await page.goto(`${demo.url}/31337:${demo.addresses.roles}/roles/MANAGER`);
  const permissions = card(page, "Permissions");
  await expect(permissions).toContainText(/\d\d live function permissions, 1 dormant/);
  await expect(permissions).toContainText("onBehalfOf is the avatar");
  await expect(permissions).toContainText("Dormant: the target is not scoped");
  await expect(
    card(page, "Members").getByRole("listitem").filter({ hasText: accounts.formerManager }),
  ).toContainText("Disabled");
  await look(page, "role");
  expect(scripts.length).toBeGreaterThan(0);
  expect((await Promise.all(scripts)).filter((code) => code.includes("eth_requestAccounts"))).toEqual([]);

  await page.getByRole("searchbox").fill("BORROW");
  await button(page, "Search").click();
  await expect(page).toHaveURL(/q=BORROW/);
  await expect(permissions).toContainText("may call borrow");
  await expect(permissions).not.toContainText("may call approve");
});

test("a visitor's own ABI and label name things for that visitor alone", async ({
  page,
  demo,
  serve,
  newVisitor,
}) => {
  const { roles, router } = demo.addresses;
  const { url } = await serve({ chains: demo.chains });
  const abi = demo.config.abis[`31337:${router}`];
  const role = `${url}/31337:${roles}/roles/MANAGER?q=${router}`;
  const fn = abi.find(({ name }) => name === "batchSwap");
  await page.goto(role);
  await expect(card(page, "Permissions")).toContainText(`may call ${toFunctionSelector(fn)}`);
  await expect(card(page, "Permissions")).toContainText("parameter 1");

  await page.goto(`${url}/names?contract=31337:${router}`);
  await field(page, "Label").fill("My router");
  await field(page, "ABI").fill("[{");
  await button(page, "Save").click();
  await expect(page.getByText("Nothing was saved")).toBeVisible();
  await expect(field(page, "Label")).toHaveValue("My router");
  await field(page, "ABI").fill(JSON.stringify({ abi }));
  await button(page, "Save").click();
  await expect(card(page, "Saved")).toContainText("My router");
  await look(page, "names");

  await page.goto(role);
  await expect(card(page, "Permissions")).toContainText(`may call ${fn.name} on My router`);
  const other = await newVisitor();
  await other.goto(role);
  await expect(card(other, "Permissions")).toContainText(`may call ${toFunctionSelector(fn)}`);
  await expect(other.getByText("My router")).toHaveCount(0);
});
