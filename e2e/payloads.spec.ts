import { readFileSync } from "node:fs";
import { safeAbi } from "@/contracts-abi/safe";
import { rolesAbi } from "@/lib/systems/zodiac-roles/abi";
import { importTxBuilder } from "@/lib/tx-builder";
import { hashOnChain, packCalls, roleKey } from "@/sandbox";
import { PAYLOAD_ADDRESSES, payloadPath } from "@/sandbox/payloads";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { card, field, throughSafe } from "./support/steps";

const { safe, roles, rolesV1, subRoles, manager } = PAYLOAD_ADDRESSES;

test("BIP-842 is imported, reviewed, proposed, signed and executed", async ({ page, payloads }) => {
  const { url, chain, folder } = await payloads(3);
  await page.goto(`${url}/eth:${roles}/roles/MANAGER`);
  await expect(card(page, "Permissions")).toContainText("75 live function permissions");
  await expect(card(page, "Permissions").getByRole("link", { name: "Revoke", exact: true })).toHaveCount(75);
  await look(page, "payload-role");

  const file = payloadPath(folder, 4);
  await page.goto(`${url}/batch/eth`);
  await field(page, "Import a file").setInputFiles(file);
  const diff = card(page, "What changes");
  await expect(diff.getByRole("listitem").filter({ hasText: "Removed" })).toHaveText([
    new RegExp(`${rolesV1} is a module`),
  ]);
  for (const line of [
    `${subRoles} New contract`,
    `${manager} is the owner`,
    "Allowed calls are passed on to Manager Roles",
    `${subRoles} is a member of MANAGER`,
    `The default role of ${subRoles} is MANAGER`,
  ])
    await expect(diff).toContainText(line);
  const expected = await hashOnChain(chain, safe, packCalls(importTxBuilder(readFileSync(file)).calls));
  await expect(page.locator('[data-hash="Safe transaction hash"]')).toHaveText(expected);
  await look(page, "payload-batch");

  await throughSafe(page);
  const read = (address, abi, functionName, args = []) =>
    chain.client.readContract({ address, abi, functionName, args });
  expect(await read(safe, safeAbi, "isModuleEnabled", [rolesV1])).toBe(false);
  expect(await read(subRoles, rolesAbi, "owner")).toBe(manager);
  expect(await read(subRoles, rolesAbi, "target")).toBe(roles);
  expect(await read(roles, rolesAbi, "defaultRoles", [subRoles])).toBe(roleKey("MANAGER"));
});
