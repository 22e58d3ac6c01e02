import { keccak256, toHex } from "viem";
import { stringify } from "yaml";
import { accounts, encodeCall, openZeppelinArtifact } from "@/sandbox";
import { dryRun, scriptTransaction } from "@/test/foundry";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { button, card, field } from "./support/steps";

test("a desired-state file and a Foundry dry run are imported into one batch", async ({ page, ownDemo }) => {
  const { url, addresses: at } = await ownDemo({ seed: false });
  const upload = (name, text) =>
    field(page, "Import a file").setInputFiles({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(text),
    });
  const members = {
    DEFAULT_ADMIN_ROLE: [at.treasurySafe],
    MINTER_ROLE: [at.treasurySafe],
    PAUSER_ROLE: [accounts.outsider],
  };
  const contracts = { [`31337:${at.token}`]: { "access-control": { members } } };
  const file = stringify({ version: 1, contracts });
  const alert = page.getByRole("main").getByRole("alert");
  await page.goto(`${url}/batch/31337`);

  await upload("desired.yaml", file.replace("members", "member"));
  await expect(alert).toContainText(/not imported.*Line 5: at "member"/);

  const foreign = { [`31337:${at.bond}`]: { ownable: { owner: accounts.outsider } } };
  await upload("desired.yaml", stringify({ version: 1, contracts: { ...contracts, ...foreign } }));
  await expect(alert).toContainText(/Harbour Bond.*Only the owner can change this: Issuer Safe/);
  await look(page, "desired-state-refused");
  await button(page, "Import the 3 calls for the rest").click();
  await expect(card(page, "Calls")).toContainText(/Grant PAUSER_ROLE.*Outsider.*Revoke PAUSER_ROLE/);
  await expect(card(page, "What changes")).toContainText("Outsider holds PAUSER_ROLE");

  await upload("desired.yaml", file);
  await expect(page.getByText("The chain matches it, once this batch is executed.")).toBeVisible();

  const grant = encodeCall(at.token, openZeppelinArtifact("AccessControl").abi, "grantRole", [
    keccak256(toHex("MINTER_ROLE")),
    accounts.contributor,
  ]);
  await upload("run-latest.json", JSON.stringify(dryRun([scriptTransaction(at.treasurySafe, grant)])));
  await expect(page.getByText("Imported 1 call from run-latest.json")).toBeVisible();
  await expect(card(page, "What changes")).toContainText("Contributor holds MINTER_ROLE");
});
