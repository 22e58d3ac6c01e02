import { polymathAbi } from "@/lib/systems/polymath-gtm/abi";
import { accounts } from "@/sandbox";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, addToBatch, button, card, field, throughSafe } from "./support/steps";

test("a KYC file and a signed change go through the Safe, and an investor can then receive tokens", async ({
  page,
  ownDemo,
}) => {
  const { url, chain, addresses } = await ownDemo({ seed: false });
  const { contributor, outsider, manager1, manager3, formerManager } = accounts;
  const question = `${url}/31337:${addresses.sharesGtm}?from=${contributor}&to=${outsider}&amount=12.5`;
  const answer = card(page, "Can they transfer?");
  const rows = [
    "Wallet;Can send after;Can receive after;KYC expiry",
    `${outsider};01/02/2041;0;03/04/2045`,
    `${manager3};0;0;05/06/2045`,
    `${manager1};0;0;2045-12-31`,
  ];

  await page.goto(question);
  await expect(answer).toContainText(/cannot send 12.5 QUAY.*Outsider has no KYC/);
  await look(page, "polymath");
  await card(page, "KYC list").getByRole("link", { name: "Import CSV" }).click();
  await field(page, "Choose a CSV file or a workbook").setInputFiles({
    name: "kyc.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`\uFEFF${rows.join("\r\n")}`),
  });
  await expect(page.getByText(/Which comes first in 0\d\/0\d\/204\d/)).toBeVisible();
  await button(page, "The day").click();
  await expect(page.getByText("2 rows to apply")).toBeVisible();
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText("Outsider has KYC until 2045-04-03");
  await look(page, "polymath-batch");

  await page.goto(`${url}/31337:${addresses.sharesGtm}/edit/polymath-gtm/set-kyc-signed`);
  await field(page, "Investor").fill(formerManager);
  await field(page, "KYC expires").fill("2046-07-08");
  await field(page, "Signature valid until").fill("2044-01-01");
  await actAs(page, "Outsider");
  await expect(page.getByText("The connected account cannot sign this")).toBeVisible();
  await actAs(page, "Signer 3");
  await button(page, "Sign with this wallet").click();
  await expect(page.getByText(/Signed by Signer 3/)).toBeVisible();
  await look(page, "polymath-signed-kyc");
  await addToBatch(page);
  await expect(card(page, "What changes")).toContainText("Former manager has KYC until 2046-07-08");
  await throughSafe(page);

  const seconds = (day) => BigInt(Date.parse(day) / 1000);
  expect(
    await chain.client.readContract({
      address: addresses.sharesGtm,
      abi: polymathAbi,
      functionName: "getKYCData",
      args: [[outsider, manager3, formerManager]],
    }),
  ).toEqual([
    [seconds("2041-02-01"), 0n, 0n],
    [0n, 0n, 0n],
    [seconds("2045-04-03"), seconds("2045-06-05"), seconds("2046-07-08")],
  ]);
  await page.goto(question);
  await expect(answer).toContainText("Contributor can send 12.5 QUAY to Outsider");
});
