import { getAddress, keccak256, toFunctionSelector, toHex } from "viem";
import { accounts, deployRoles, execAsSafe, roleKey, rolesCall } from "@/sandbox";
import { anything, calldata, flatten, oneOf } from "@/sandbox/deploy/conditions";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, addToBatch, card, field, goAhead, propose } from "./support/steps";

const ROLE = roleKey("MANAGER");
const APPROVE = toFunctionSelector("approve(address,uint256)");
const addresses = (name: string, count: number) =>
  Array.from({ length: count }, (_, at) => getAddress(keccak256(toHex(`${name} ${at}`)).slice(0, 42)));

test("a long permission update shows its difference, names its calls for other signers, and stays readable once executed", async ({
  page,
  ownDemo,
}) => {
  const { url, chain, addresses: demo } = await ownDemo();
  const safe = demo.managerSafe;
  const roles = await deployRoles(chain, { owner: safe });
  const [tokens, kept, added] = [addresses("token", 6), addresses("kept", 14), addresses("added", 4)];
  const spenders = (token, list) =>
    rolesCall(roles, "scopeFunction", [ROLE, token, APPROVE, flatten(calldata(oneOf(...list), anything)), 0]);
  await execAsSafe(
    chain,
    safe,
    tokens.flatMap((token) => [rolesCall(roles, "scopeTarget", [ROLE, token]), spenders(token, kept)]),
  );
  const transactions = [
    ...tokens.map((token, at) => spenders(token, at === 0 ? kept.slice(1) : [...kept, ...added].sort())),
    {
      to: accounts.outsider,
      value: "0",
      contractMethod: { name: "registerFarm", inputs: [{ name: "farmKind", type: "string" }] },
      contractInputsValues: { farmKind: "Orchard" },
    },
  ];
  const file = { chainId: "31337", meta: { createdFromSafeAddress: safe }, transactions };

  await page.goto(`${url}/batch/31337`);
  await field(page, "Import a file").setInputFiles({
    name: "update.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(file)),
  });
  await expect(page.getByText("it makes 6 changes: 5 widen, 1 narrows")).toBeInViewport();
  const diff = card(page, "What changes");
  await expect(diff.getByText("4 more values for")).toHaveCount(5);
  await expect(diff.locator(`a[href*="${kept[1]}"]:visible`)).toHaveCount(0);
  await look(page, "long-diff");
  await diff.getByLabel("Only what may widen").check();
  await expect(diff.getByText("1 fewer value for")).toBeHidden();

  await propose(page, "Manager 1");
  await expect(card(page, "Calls")).toContainText(
    /registerFarm \(the file's name for it\).*farmKind.*Orchard/,
  );
  await expect(card(page, "Warnings")).toContainText("Call 7");
  await actAs(page, "Manager 2");
  await goAhead(page, "Approve and execute at once");
  await expect(card(page, "What changed").getByText("4 more values for")).toHaveCount(5);
  await expect(card(page, "Signatures").getByRole("listitem")).toHaveText(["Manager 1", "Manager 2"]);
  await look(page, "executed");

  await page.goto(`${url}/31337:${roles}/roles/MANAGER`);
  await page.getByRole("link", { name: "Pay named recipients" }).click();
  await field(page, "Token").fill(demo.usdc);
  await expect(field(page, "Unit")).toContainText("USDC");
  await field(page, "Recipients").fill(accounts.contributor);
  await field(page, "Budget").fill("2500.5");
  await look(page, "payments-template");
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText("has 2,500.5 USDC left");
});

test("labels are searched, raw values open by keyboard, and the graph picks out a path", async ({
  page,
  demo,
}) => {
  const { token, roles } = demo.addresses;
  await page.goto(`${demo.url}/31337:${token}`);
  const pauser = card(page, "Roles")
    .locator("[data-raw]", { hasText: /^PAUSER_ROLE$/ })
    .first();
  await expect(async () => {
    await pauser.press("Enter");
    await expect(page.getByRole("dialog", { name: "Role id" })).toContainText(
      keccak256(toHex("PAUSER_ROLE")),
      { timeout: 2_000 },
    );
  }).toPass();
  await look(page, "raw-value");
  await page.keyboard.press("Escape");
  await expect(pauser).toBeFocused();

  await card(page, "Roles")
    .getByRole("listitem")
    .filter({ hasText: "PAUSER_ROLE" })
    .getByRole("link", { name: "Grant" })
    .click();
  await field(page, "Account").pressSequentially("treasury sa");
  await expect(page.getByRole("option", { name: /^Treasury Safe/ })).toBeVisible();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  await expect(field(page, "Account")).toHaveValue("treasury sa");
  await page.keyboard.type("f");
  await page.getByRole("option", { name: /^Treasury Safe/ }).click();
  await expect(field(page, "Account")).toHaveValue(demo.addresses.treasurySafe);
  await field(page, "Account").fill("contribu");
  await expect(page.getByRole("option", { name: /^Contributor 0x/ })).toBeVisible();
  const lowerCase = demo.addresses.treasurySafe.toLowerCase();
  await field(page, "Account").fill(lowerCase.slice(0, -1));
  await expect(page.getByRole("option")).toHaveCount(1);
  await page.keyboard.type(lowerCase.slice(-1));
  await expect(page.getByRole("option")).toHaveCount(0);

  await page.goto(`${demo.url}/31337:${roles}/control`);
  const graph = card(page, "Graph");
  await expect(graph.getByRole("link").filter({ hasText: "Treasury Safe" })).toContainText("Signer 1");
  await expect(async () => {
    await graph.getByLabel("Pick out the path of").selectOption({ label: "Signer 1" });
    await expect(graph.locator("[data-picked]")).toContainText(["owner"], { timeout: 1_000 });
  }).toPass();
  await expect(page).toHaveURL(new RegExp(`path=${accounts.signer1}`));
  await look(page, "control-path");
  const widthNow = async () => (await graph.getByLabel("The control graph").boundingBox()).width;
  const fitted = await widthNow();
  await graph.getByRole("button", { name: "Zoom in" }).click();
  expect(await widthNow()).toBeGreaterThan(fitted);
});
