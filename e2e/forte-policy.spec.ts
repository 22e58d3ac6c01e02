import { readFileSync } from "node:fs";
import { join } from "node:path";
import { erc20Abi } from "viem";
import { forteAbi } from "@/lib/systems/forte/abi";
import { accounts, encodeCall } from "@/sandbox";
import { createPolicy } from "@/sandbox/deploy/forte";
import { PAYLOADS_DIR } from "@/test/shared";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { addToBatch, button, card, field, propose, signAndExecute, throughSafe } from "./support/steps";

const group = (page, name) => page.getByRole("group", { name, exact: true });
const code = (within, name) => within.getByRole("textbox", { name, exact: true });
const transfer = ({ chain, addresses }, to, amount = 1n) =>
  chain.send({
    from: accounts.contributor,
    ...encodeCall(addresses.krypt, erc20Abi, "transfer", [to, amount]),
  });

/** The editor keeps its own selection, which `fill` does not replace. */
async function retype(editor, text) {
  await editor.press("ControlOrMeta+a");
  await editor.page().keyboard.insertText(text);
}

async function tryTransfer(page, { addresses }, to, amount) {
  await field(page, "Calling contract").fill(addresses.krypt);
  await field(page, "Called by").fill(accounts.contributor);
  await field(page, "to").fill(to);
  await expect(page.getByRole("combobox", { name: "Unit" }).first()).toBeVisible();
  await field(page, "value").fill(amount);
  if (await field(page, "sender").isVisible()) await field(page, "sender").fill(accounts.contributor);
  await button(page, "Try the call").click();
  return card(page, "Result");
}

test("the KRYPT policy is imported, proposed in two stages and applied", async ({
  page,
  ownDemo,
  newVisitor,
}) => {
  test.skip(!PAYLOADS_DIR, "Needs npm test -- --shared <folder>.");
  const demo = await ownDemo({ seed: false });
  const { url, chain } = demo;
  const { engine, krypt, issuerSafe, sanctions, kyc } = demo.addresses;
  const guide = readFileSync(join(PAYLOADS_DIR, "../reference/014-forte-krypt-example.txt"), "utf8");
  const json = /^\{$.*?^\}$/ms.exec(guide)[0];

  await page.goto(`${url}/31337:${engine}/edit/forte/create-policy?admin=${issuerSafe}`);
  await field(page, "Import a policy file").setInputFiles({
    name: "krypt.json",
    mimeType: "application/json",
    buffer: Buffer.from(json),
  });
  for (const [position, oracle] of [sanctions, sanctions, kyc, kyc].entries())
    await field(group(page, `foreign call ${position + 1}`), "Address").fill(oracle);
  await expect(await tryTransfer(page, demo, accounts.outsider, "1")).toContainText(
    "Rule 1 (OFAC Deny List for Transfer) reverts with Receiver is on OFAC Deny List",
  );
  await addToBatch(page);
  await expect(card(page, "Second stage")).toContainText("Waits for the first stage");
  await button(page, "Share").click();
  const sharedLink = await page.getByRole("link", { name: /\/shared\// }).innerText();
  await propose(page, "Signer 1");

  // Someone else takes the id that the preview showed.
  const id = (await createPolicy(chain, engine, undefined, accounts.outsider)) + 1n;
  await signAndExecute(page, "Signer 2");
  await expect(button(page, "Continue")).toBeVisible();
  await look(page, "second-stage");
  await page.goto(`${url}/batch/31337`);
  await expect(button(page, "Continue")).toBeVisible();

  const other = await newVisitor();
  await other.goto(sharedLink);
  await button(other, "Continue").click();
  await expect(field(other, "Policy")).toHaveValue(String(id));
  await addToBatch(other);
  await other.goto(`${url}/31337:${engine}/edit/forte/apply-policy?policy=${id}&contract=${krypt}`);
  await addToBatch(other);
  await expect(card(other, "What changes")).toContainText("FC:OFACDeniedForTransfer == false");
  await look(other, "policy-batch");
  await throughSafe(other);

  expect(
    await chain.client.readContract({
      address: engine,
      abi: forteAbi,
      functionName: "getAppliedPolicyIds",
      args: [krypt],
    }),
  ).toEqual([1n, id]);
  await expect(transfer(demo, accounts.outsider)).rejects.toThrow("Receiver is on OFAC Deny List");
  await expect(transfer(demo, accounts.formerManager)).rejects.toThrow("Insufficient KYC Access Level");
  expect((await transfer(demo, accounts.manager1)).status).toBe("success");
  await page.reload();
  await expect(card(page, "Second stage")).toContainText("Done");
});

test("a rule is written with completion and errors in place, tried, and added with only the calls it needs", async ({
  page,
  ownDemo,
}) => {
  const demo = await ownDemo({ seed: false });
  await page.goto(`${demo.url}/31337:${demo.addresses.engine}/edit/forte/edit-policy?policy=1`);
  const planned = card(page, "What this adds to the batch");
  await expect(planned).toContainText("Nothing to change");
  await button(page, "Add a rule").click();
  const rule = card(page, "Rules").getByRole("group").last();
  await field(rule, "Name").fill("No sevens");
  await code(rule, "Condition").pressSequentially("(val");
  await page.getByRole("option", { name: /^value/ }).click();
  await code(rule, "Condition").pressSequentially(" + 3) * 2 != 20 AND value > 0 OR true");
  await expect(rule).toContainText("AND and OR are mixed without brackets");
  await expect(rule.locator(".cm-lintRange-error")).toHaveText("OR");
  await code(rule, "When false").fill('revert("Seven is unlucky")');
  await page.keyboard.press("Escape");
  await look(page, "policy-editor");
  await retype(code(rule, "Condition"), "(value + 3) * 2 != to");
  await expect(rule).toContainText("to is an address, but it is compared with a number");
  await retype(code(rule, "Condition"), "(value + 3) * 2 != 20");
  await expect(planned.getByRole("listitem")).toHaveCount(2);

  await expect(await tryTransfer(page, demo, accounts.manager1, "0.000000000000000007")).toContainText(
    "reverts with Seven is unlucky",
  );
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Export JSON").click()]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8")).Rules.at(-1).Condition).toBe(
    "(value + 3) * 2 != 20",
  );
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText("[[value + 3] * 2] != 20");
  await throughSafe(page);
  await expect(transfer(demo, accounts.manager1, 7n)).rejects.toThrow("Seven is unlucky");

  await page.goto(`${demo.url}/31337:${demo.addresses.engine}/policies/1`);
  const result = await tryTransfer(page, demo, accounts.manager1, "2");
  await expect(result).toContainText("This policy lets the call pass");
  await expect(result).toContainText(/Tracker changes.*goes from/);
  await look(page, "policy-trial");
});
