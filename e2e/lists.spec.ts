import { getAddress, keccak256, numberToHex, stringToBytes } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { accounts, encodeCall } from "@/sandbox";
import { workbookOf } from "@/test/workbook";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, addToBatch, button, card, field, goAhead, propose, signAndExecute } from "./support/steps";

const PAUSER = keccak256(stringToBytes("PAUSER_ROLE"));
const addresses = (count) =>
  Array.from({ length: count }, (_, index) => getAddress(keccak256(numberToHex(index)).slice(0, 42)));
const upload = (page, buffer) =>
  field(page, "Choose a CSV file or a workbook").setInputFiles({
    name: "list.csv",
    mimeType: "text/csv",
    buffer,
  });
const holds = ({ chain, addresses: { token } }, account) =>
  chain.client.readContract({
    address: token,
    abi: accessControlAbi,
    functionName: "hasRole",
    args: [PAUSER, account],
  });

test("a spreadsheet's members go through ordered proposals, and export again", async ({ page, ownDemo }) => {
  const demo = await ownDemo({ seed: false });
  const { token, managerSafe } = demo.addresses;
  const members = addresses(120);
  const rows = [
    "Pausers for 2027",
    "",
    "WALLET;role",
    `${managerSafe};PAUSER_ROLE`,
    "1,2E+47;PAUSER_ROLE",
    ...members.map((member) => `${member};PAUSER_ROLE`),
  ];
  await page.goto(`${demo.url}/31337:${token}`);
  await page.getByRole("link", { name: "Import CSV" }).click();
  await upload(page, Buffer.from(`\uFEFF${rows.join("\r\n")}`, "utf16le"));
  await expect(page.getByText("120 rows to apply")).toBeVisible();
  await expect(page.getByText("1 already true on chain")).toBeVisible();
  await expect(page.getByText(/Row 5: Account: A spreadsheet has turned this/)).toBeVisible();
  await button(page, "Add to batch").click();
  await expect(page.getByText("Correct the marked fields")).toBeVisible();
  await page.getByLabel("Leave these rows out").check();
  await look(page, "list");
  await addToBatch(page);

  await expect(card(page, "2 parts, in this order")).toContainText(
    /117 calls from Treasury Safe.*3 calls from Treasury Safe/,
  );
  const proposals = [];
  for (const _part of [1, 2]) {
    await page.goto(`${demo.url}/batch/31337`);
    await propose(page, "Signer 1");
    proposals.push(page.url());
  }
  for (const proposal of proposals) {
    await page.goto(proposal);
    await signAndExecute(page, "Signer 2");
  }
  expect([await holds(demo, members[0]), await holds(demo, members[119])]).toEqual([true, true]);

  const exported = await (
    await page.request.get(`${demo.url}/api/v1/contracts/31337:${token}/lists/members`)
  ).body();
  expect(exported.toString()).toContain(`PAUSER_ROLE,${members[119]},yes`);
  await page.goto(`${demo.url}/31337:${token}/edit/access-control/import-members`);
  await upload(page, exported);
  await expect(page.getByText("Nothing to change")).toBeVisible();

  const leavers = [
    ["Role", "Account", "Left"],
    ["PAUSER_ROLE", `31337:${members[0]}`, true],
  ];
  await upload(page, Buffer.from(workbookOf({ Notes: [["Draft"]], Leavers: leavers })));
  await button(page, "list.csv: Leavers").click();
  await expect(page.getByText('The column "Left" holds "true". What is it?')).toBeVisible();
  await look(page, "list-question");
  await button(page, "The opposite: yes removes, no adds").click();
  await expect(page.getByText("0 additions and 1 removal")).toBeVisible();
  await expect(page.getByText(/^Revoke PAUSER_ROLE/)).toBeVisible();
  await look(page, "list-answered");

  await upload(
    page,
    Buffer.from(["Role,Account", ...addresses(10_120).map((member) => `PAUSER_ROLE,${member}`)].join("\n")),
  );
  await expect(page.getByText("10,000 rows to apply")).toBeVisible();
  await addToBatch(page);
  await expect(card(page, "86 parts, in this order")).toBeVisible();
  await expect(page.getByText("It would succeed")).toBeVisible();
});

test("a call that only a key can make is sent from that wallet, alone or as a part of a batch", async ({
  page,
  ownDemo,
}) => {
  const demo = await ownDemo({ seed: false });
  const { token, treasurySafe } = demo.addresses;
  const { contributor, outsider } = accounts;
  for (const account of [contributor, outsider])
    await demo.chain.send({
      from: treasurySafe,
      ...encodeCall(token, accessControlAbi, "grantRole", [PAUSER, account]),
    });
  const form = (action, account) =>
    page.goto(`${demo.url}/31337:${token}/edit/access-control/${action}?role=${PAUSER}&account=${account}`);

  await form("renounce-role", contributor);
  await actAs(page, "Signer 1");
  await expect(page.getByText("Only the key of Contributor can send this")).toBeVisible();
  await actAs(page, "Contributor");
  await expect(card(page, "What changes")).toContainText("Contributor holds PAUSER_ROLE");
  await look(page, "send-now");
  await goAhead(page, "Send from this wallet");
  await expect(page.getByText("Sent, and now on chain")).toBeVisible();
  expect(await holds(demo, contributor)).toBe(false);

  await form("renounce-role", outsider);
  await addToBatch(page);
  await form("grant-role", outsider);
  await expect(page.getByText("this becomes a separate transaction")).toBeVisible();
  await addToBatch(page);
  await expect(card(page, "2 parts, in this order")).toContainText(/from Outsider.*from Treasury Safe/);
  await actAs(page, "Outsider");
  await expect(page.getByText("It would succeed")).toBeVisible();
  await look(page, "parts");
  await goAhead(page, "Send from this wallet");
  await expect(field(page, "Sender")).toHaveValue(treasurySafe);
  expect(await holds(demo, outsider)).toBe(false);
  await expect(card(page, "What changes")).toContainText("Outsider holds PAUSER_ROLE");
});
