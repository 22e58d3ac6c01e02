import { encodeFunctionData, keccak256, stringToBytes } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { erc20Abi } from "@/contracts-abi/erc20";
import { safeAbi } from "@/contracts-abi/safe";
import { rolesAbi } from "@/lib/systems/zodiac-roles/abi";
import { accounts, roleKey } from "@/sandbox";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, addToBatch, button, card, field, propose, signAndExecute } from "./support/steps";

const MINTER_ROLE = keccak256(stringToBytes("MINTER_ROLE"));

test("two roles are granted in one batch, from the explorer to the chain", async ({
  page,
  ownDemo,
  newVisitor,
}) => {
  const { url, chain, addresses } = await ownDemo();
  const { contributor } = accounts;
  const onChain = async () => ({
    mints: await chain.client.readContract({
      address: addresses.token,
      abi: accessControlAbi,
      functionName: "hasRole",
      args: [MINTER_ROLE, contributor],
    }),
    manages: await chain.client
      .simulateContract({
        account: contributor,
        address: addresses.roles,
        abi: rolesAbi,
        functionName: "execTransactionWithRole",
        args: [
          addresses.usdc,
          0n,
          encodeFunctionData({ abi: erc20Abi, functionName: "approve", args: [addresses.pool, 1n] }),
          0,
          roleKey("MANAGER"),
          true,
        ],
      })
      .then(
        ({ result }) => result,
        () => false,
      ),
  });
  expect(await onChain()).toEqual({ mints: false, manages: false });

  await page.goto(url);
  await card(page, "Pinned contracts").getByRole("link", { name: "Treasury Safe" }).click();
  await expect(card(page, "Owners")).toContainText("2 of 3 owners");
  await look(page, "safe");
  await card(page, "Modules").getByRole("link", { name: "Treasury Roles", exact: true }).click();
  await expect(card(page, "Roles")).toContainText("MANAGER");
  await look(page, "roles");
  await card(page, "Roles").getByRole("link", { name: "MANAGER" }).click();
  await page.getByRole("link", { name: "Add a member" }).click();
  await field(page, "Account").fill(contributor);
  await expect(page.getByRole("radio", { name: /Treasury Safe/ })).toBeChecked();
  await look(page, "form");
  await addToBatch(page);

  await page.goto(`${url}/31337:${addresses.token}`);
  await expect(card(page, "Proxy")).toContainText("Treasury Safe can replace the code");
  await look(page, "token");
  await page.getByRole("link", { name: "Make a change" }).click();
  await expect(page.getByRole("link", { name: "Grant a role" })).toBeVisible();
  await look(page, "forms");
  await page.getByRole("link", { name: "Grant a role" }).click();
  await field(page, "Role").fill("MINTER_ROLE");
  await field(page, "Account").fill(contributor.toLowerCase());
  await addToBatch(page);

  await page.reload();
  const diff = card(page, "What changes");
  await expect(diff).toContainText("Contributor is a member of MANAGER");
  await expect(diff).toContainText("Contributor holds MINTER_ROLE");
  await field(page, "Title").fill("Onboard the contributor");
  await actAs(page, "Signer 1");
  await look(page, "batch");
  await propose(page, "Signer 1");
  await expect(page.getByText("1 of 2 signatures")).toBeVisible();
  await expect(page.getByRole("navigation", { name: "Main" })).not.toContainText("2");

  // The demo's waiting proposal has the earlier nonce, so the second owner clears it first.
  const second = await newVisitor();
  await second.goto(`${url}/31337:${addresses.treasurySafe}/queue`);
  await expect(card(second, "Waiting").getByRole("listitem")).toHaveCount(2);
  await look(second, "queue");
  await card(second, "Waiting")
    .getByRole("link", { name: /^Nonce/ })
    .first()
    .click();
  await actAs(second, "Signer 2");
  await expect(card(second, "What changes")).toBeVisible();
  await look(second, "proposal");
  await signAndExecute(second, "Signer 2");
  await second.getByRole("link", { name: "Queue" }).click();
  await second.getByRole("link", { name: "Onboard the contributor" }).click();
  await expect(card(second, "What changes")).toContainText("Contributor is a member of MANAGER");
  await expect(card(second, "What changes")).toContainText("Contributor holds MINTER_ROLE");
  await signAndExecute(second, "Signer 2");

  expect(await onChain()).toEqual({ mints: true, manages: true });
  await page.goto(`${url}/31337:${addresses.roles}/roles/MANAGER`);
  await expect(card(page, "Members")).toContainText(contributor);
  await page.goto(`${url}/31337:${addresses.token}/members/MINTER_ROLE`);
  await expect(card(page, "Members")).toContainText(contributor);
});

test("a Safe 1.3.0 proposes and executes a call too", async ({ page, ownDemo }) => {
  const { url, chain, addresses } = await ownDemo({ seed: false });
  const { grantsSafe } = addresses;
  const safe = { address: grantsSafe, abi: safeAbi };
  const owners = await chain.client.readContract({ ...safe, functionName: "getOwners" });
  for (const owner of [accounts.outsider, accounts.formerManager]) {
    await page.goto(`${url}/batch/31337/call`);
    await field(page, "To").fill(grantsSafe);
    await field(page, "Function").fill("addOwnerWithThreshold(address owner, uint threshold)");
    await page.getByLabel(/^owner/).fill(owner);
    await page.getByLabel(/^threshold/).fill("3");
    await look(page, "call");
    await addToBatch(page);
  }
  await field(page, "Sender").fill(grantsSafe);
  await expect(card(page, "What changes")).toContainText("A transaction needs 3 signatures");
  await propose(page, "Contributor");
  await button(page, "Execute").click();
  await expect(page.getByText("This proposal has been executed")).toBeVisible();
  expect(await chain.client.readContract({ ...safe, functionName: "getOwners" })).toEqual([
    accounts.formerManager,
    accounts.outsider,
    ...owners,
  ]);
});
