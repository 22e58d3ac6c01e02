import { parseEther } from "viem";
import { forteV1Abi } from "@/lib/systems/forte-v1/abi";
import { accounts } from "@/sandbox";
import { sendForteV1 } from "@/sandbox/deploy/forte-v1";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { addToBatch, button, card, field, propose, signAndExecute, throughSafe } from "./support/steps";

test("Forte v1: a rule is created, and bound by the id that it really got", async ({ page, ownDemo }) => {
  const { url, chain, addresses } = await ownDemo({ seed: false });
  const { arcadeManager, arcadeHandler, arcadeProcessor, treasurySafe } = addresses;
  await page.goto(`${url}/31337:${arcadeManager}`);
  await expect(card(page, "Access levels")).toContainText("Manager 1 has level 4");
  await look(page, "forte-v1-manager");
  await card(page, "Tokens").getByRole("link", { name: "Forte v1 token handler" }).click();
  await expect(page.getByText("Activation has put trading volume rule 0 in force")).toBeVisible();
  await look(page, "forte-v1-handler");

  await page.goto(`${url}/31337:${arcadeHandler}/edit/forte-v1/create-min-size?minSize=${parseEther("25")}`);
  await field(page, "On mints").uncheck();
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText("minimum size rule 1");
  await propose(page, "Signer 1");

  // Someone else takes the id that the preview showed.
  await sendForteV1(chain, treasurySafe, arcadeManager, [["addRuleAdministrator", accounts.outsider]]);
  await sendForteV1(chain, accounts.outsider, arcadeProcessor, [["addTokenMinTxSize", arcadeManager, 1n]]);
  await signAndExecute(page, "Signer 2");
  await button(page, "Continue").click();
  await expect(field(page, "On mints")).not.toBeChecked();
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText(/at least 25 ARC.*minimum size rule 2/);
  await throughSafe(page);

  const handler = { address: arcadeHandler, abi: forteV1Abi } as const;
  expect(
    await chain.client.readContract({ ...handler, functionName: "getTokenMinTxSizeId", args: [4] }),
  ).toBe(2);
  expect(
    await chain.client.readContract({ ...handler, functionName: "isTokenMinTxSizeActive", args: [3] }),
  ).toBe(false);
});
