import { encodeFunctionData, parseAbi, parseUnits } from "viem";
import { erc20Abi } from "@/contracts-abi/erc20";
import { rolesAbi } from "@/lib/systems/zodiac-roles/abi";
import { accounts, roleKey } from "@/sandbox";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { addToBatch, button, card, field, throughSafe } from "./support/steps";

const condition = (page, name) => field(page, `Condition on ${name}`);
const planned = (page) => card(page, "What this adds to the batch");

test("BIP-842's demonstration: a sub-role may approve one token to one spender", async ({
  page,
  ownDemo,
}) => {
  const { url, chain, addresses } = await ownDemo({ seed: false });
  const { roles, managerSafe, treasurySafe, wsteth, usdc, pool } = addresses;
  const harvester = accounts.contributor;

  await page.goto(`${url}/31337:${roles}/edit`);
  await page.getByRole("link", { name: "Create a sub-roles modifier" }).click();
  await field(page, "Parent role").selectOption({ label: "MANAGER" });
  await field(page, "Owner of the new modifier").fill(managerSafe);
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText("Manager Safe is the owner");
  await throughSafe(page);
  const [[subRoles]] = await chain.client.readContract({
    address: roles,
    abi: rolesAbi,
    functionName: "getModulesPaginated",
    args: [`0x${"1".padStart(40, "0")}`, 1n],
  });

  await page.goto(`${url}/31337:${subRoles}/edit/zodiac-roles/add-member`);
  await field(page, "Role").fill("HARVESTER");
  await field(page, "Account").fill(harvester);
  await expect(page.getByRole("radio", { name: /Manager Safe/ })).toBeChecked();
  await addToBatch(page);
  await page.goto(`${url}/31337:${subRoles}/edit/zodiac-roles/scope-function`);
  await expect(field(page, "Role")).toHaveValue("HARVESTER");
  await field(page, "Target contract").fill(wsteth);
  await field(page, "Function").fill("approve(address,uint256)");
  await condition(page, "spender").selectOption("equal");
  await field(page, "Value of spender").fill(pool);
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText("spender is Lending pool stand-in");
  await throughSafe(page, ["Manager 1", "Manager 2"]);

  await page.goto(`${url}/31337:${subRoles}/roles/HARVESTER`);
  await expect(card(page, "Effective permissions")).toContainText("Passing: 1; narrowed: 0; dead: 0");

  const data = encodeFunctionData({ abi: erc20Abi, functionName: "approve", args: [pool, 42n] });
  const check = async (to) =>
    (
      await page.request.post(`${url}/api/v1/check`, {
        data: {
          contract: `31337:${subRoles}`,
          account: harvester,
          role: "HARVESTER",
          to,
          value: "0",
          data,
          operation: 0,
        },
      })
    ).json();
  const execution = (to) => ({
    account: harvester,
    address: subRoles,
    abi: rolesAbi,
    functionName: "execTransactionWithRole",
    args: [to, 0n, data, 0, roleKey("HARVESTER"), true],
  });
  expect(await check(wsteth)).toMatchObject({ verdict: "allowed" });
  await chain.send({ from: harvester, to: subRoles, data: encodeFunctionData(execution(wsteth)) });
  expect(
    await chain.client.readContract({
      address: wsteth,
      abi: erc20Abi,
      functionName: "allowance",
      args: [treasurySafe, pool],
    }),
  ).toBe(42n);
  expect(await check(usdc)).toMatchObject({ verdict: "denied", status: "TargetAddressNotAllowed" });
  await expect(chain.client.simulateContract(execution(usdc))).rejects.toThrow(/ConditionViolation.*\(2, /s);

  await page.goto(`${url}/31337:${subRoles}/check?account=${harvester}&role=HARVESTER`);
  await field(page, "To").fill(usdc);
  await page.getByLabel("Enter raw calldata").check();
  await field(page, "Calldata").fill(data);
  await button(page, "Check").click();
  await expect(card(page, "Answer")).toContainText(/Denied.*no access to this contract/);
});

test("a stored permission opens unchanged, and a changed one reaches the chain", async ({
  page,
  ownDemo,
}) => {
  const { url, chain, addresses } = await ownDemo({ seed: false });
  const { roles, pool, usdc, treasurySafe, managerSafe } = addresses;
  await page.goto(`${url}/31337:${roles}/roles/MANAGER?q=borrow`);
  await page.getByRole("link", { name: "Edit", exact: true }).click();
  await expect(planned(page)).toContainText("Nothing to change");
  await expect(button(page, "Add to batch")).toBeDisabled();
  const limit = field(page, "Value of amount").first();
  await expect(limit).toHaveValue("500000");
  await look(page, "editor");

  await limit.fill("1.0000001");
  await expect(page.getByText("This token has only 6 decimals")).toBeVisible();
  await limit.fill("500,000.00");
  await expect(planned(page)).toContainText("Nothing to change");
  await limit.fill("1250.5");
  await expect(planned(page)).toContainText("amount is less than 1,250.5 USDC");
  await addToBatch(page);
  await page.getByRole("link", { name: "Edit call 1" }).click();
  await expect(limit).toHaveValue("1250.5");
  await addToBatch(page);
  await throughSafe(page);

  const borrow = (amount) => {
    const data = encodeFunctionData({
      abi: parseAbi(["function borrow(address, uint256, uint256, uint16, address)"]),
      args: [usdc, parseUnits(amount, 6), 2n, 0, treasurySafe],
    });
    return chain.client.simulateContract({
      account: managerSafe,
      address: roles,
      abi: rolesAbi,
      functionName: "execTransactionWithRole",
      args: [pool, 0n, data, 0, roleKey("MANAGER"), false],
    });
  };
  await borrow("1250.499999");
  await expect(borrow("1250.5")).rejects.toThrow("ConditionViolation");
});

test("nested conditions are built without seeing their encoding, and mistakes are marked in place", async ({
  page,
  demo,
}) => {
  const { roles, router, usdc } = demo.addresses;
  await page.goto(`${demo.url}/31337:${roles}/edit/zodiac-roles/scope-function?role=KEEPER&target=${router}`);
  await field(page, "Function").fill("run((address token, int24 tick)[] steps, bytes hook)");
  await condition(page, "steps").selectOption("every");
  await condition(page, "steps[i]").selectOption("fields");
  await condition(page, "steps[i].token").selectOption("noneOf");
  await button(page, "Remove value 1 of steps[i].token").click();
  await expect(page.getByRole("group", { name: "steps[i].token" })).toContainText("Add at least one part");
  await button(page, "Add a value for steps[i].token").click();
  await field(page, "Value 1 of steps[i].token").fill(usdc);
  await condition(page, "steps[i].tick").selectOption("signedGreater");
  await field(page, "Value of steps[i].tick").fill("-60");
  await condition(page, "hook").selectOption("call");
  await page
    .getByRole("group", { name: "hook" })
    .getByLabel("Function")
    .fill("transfer(address to, uint256 amount)");
  await condition(page, "hook.to").selectOption("avatar");
  await button(page, "Limit calls or value for the call").click();
  await field(page, "Allowance").fill("DAILY_RUNS");
  await page.reload();

  for (const line of [
    "steps[i].token is not USDC stand-in",
    "steps[i].tick is greater than -60",
    "hook › parameter 1 is the avatar",
    "hook equals 0xa9059cbb under the mask 0xffffffff",
    "the number of calls is within the allowance DAILY_RUNS",
    "DAILY_RUNS is not set",
  ])
    await expect(planned(page)).toContainText(line);
  await look(page, "editor-nested");
  await addToBatch(page);
  await expect(page.getByText("It would succeed")).toBeVisible();
  await expect(card(page, "What changes")).toContainText("steps[i].tick is greater than -60");
});

test("a sub-role's page shows what passes, what is narrowed and what is dead", async ({ page, demo }) => {
  await page.goto(`${demo.url}/31337:${demo.addresses.subRoles}/roles/SWAPPER`);
  const effective = card(page, "Effective permissions");
  const row = (text) => effective.getByRole("listitem").filter({ hasText: text });
  await expect(effective).toContainText("SWAPPER → MANAGER on Treasury Roles → Treasury Safe");
  await expect(row("approve on USDC")).toContainText("Passes");
  await expect(row("exactInputSingle")).toContainText(
    /allows it only when.*params.recipient is Treasury Safe.*Narrowed/,
  );
  await expect(row("approve on wstETH")).toContainText(/spender is Lending pool stand-in.*Dead/);
  await look(page, "effective");
});
