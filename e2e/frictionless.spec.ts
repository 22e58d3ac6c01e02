import { erc20Abi } from "viem";
import { dateText } from "@/lib/spreadsheets/dates";
import { frictionlessAbi } from "@/lib/systems/frictionless/abi";
import { accounts } from "@/sandbox/chain/accounts";
import { deployCountryModule } from "@/sandbox/deploy/erc3643";
import { units } from "@/sandbox/deploy/frictionless";
import { deployFactories } from "@/sandbox/deploy/frictionless-factories";
import { EUR_IBAN, USD_IBAN } from "@/sandbox/scenarios/frictionless";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, addToBatch, button, card, field, throughSafe } from "./support/steps";

const link = (within, name) => within.getByRole("link", { name, exact: true });
const ask = (chain, address, functionName, ...args) =>
  chain.client.readContract({ address, abi: [...frictionlessAbi, ...erc20Abi], functionName, args });

test("transfer and FX fees and a factory's modules are set through the Safe, and an exchange pays exactly", async ({
  page,
  ownDemo,
}) => {
  const { url, chain, addresses: at } = await ownDemo();
  const transfers = `${url}/31337:${at.fundTransfers}`;
  await page.goto(transfers);
  await expect(card(page, "Fees")).toContainText(/Transfer.*0\.1%.*Conversion.*0\.05%.*FX.*0\.15%/);
  await look(page, "frictionless-fees");
  await link(page, "Edit transfer fees").click();
  const side = (symbol) => page.getByRole("group", { name: new RegExp(`^On ${symbol}`) });
  const feeOn = (symbol) => side(symbol).getByLabel("Fee", { exact: true });
  await feeOn("fsUSD").fill("0.25");
  await expect(page.getByText("Enter whole basis points").first()).toBeVisible();
  await feeOn("fsUSD").fill("0.25%");
  await feeOn("fsNOTE").fill("40");
  await expect(page.getByText("25 bps (0.25%): 250 fsUSD on 100,000 fsUSD")).toBeVisible();
  await look(page, "frictionless-fees-form");
  await addToBatch(page);
  await expect(page.getByText(/The transfer fee on .* is 25 bps/)).toBeVisible();

  await page.goto(transfers);
  await link(page, "Edit FX fees").click();
  await feeOn("fsUSD").fill("0.3%");
  await button(page, "Add to batch").click();
  await expect(page.getByText("The contract has no getter for the current one").first()).toBeVisible();
  for (const symbol of ["fsUSD", "fsEUR"])
    await side(symbol)
      .getByLabel(/^Absolute limit/)
      .fill("750");
  await look(page, "frictionless-fx-fees");
  await addToBatch(page);
  await expect(page.getByText(/on fsUSD.*30 bps.*absolute limit of 750 fsUSD/)).toBeVisible();

  const module = await deployCountryModule(chain);
  const factories = await deployFactories(chain, at.issuerSafe, { treasury: at.fundTreasury, module });
  await page.goto(`${url}/31337:${factories.complianceFactory}`);
  await expect(card(page, "Settings")).toContainText("A new digital security token starts with no module");
  await look(page, "frictionless-factory");
  await link(page, "Modules of new tokens").click();
  await field(page, "Kind of token").selectOption("Digital security");
  await field(page, "Module").fill(module);
  await look(page, "frictionless-factory-form");
  await addToBatch(page);
  await throughSafe(page);
  expect(await ask(chain, factories.complianceFactory, "getSupportedComplianceInfo", 2)).toEqual({
    maxModulesCount: 1n,
    modules: [module],
  });
  const euro = await ask(chain, at.fundTreasury, "getFundDepositToken", "EUR", EUR_IBAN);
  expect(await ask(chain, at.fundFx, "getSwapFeesInfo", at.fundUsd, euro)).toMatchObject([
    { feeInBps: 30n },
    { feeInBps: 20n },
  ]);

  const held = () =>
    Promise.all([at.fundUsd, at.fundNote].map((token) => ask(chain, token, "balanceOf", at.issuerSafe)));
  const [usd, note] = await held();
  await page.goto(transfers);
  await link(page, "Exchange").click();
  for (const [party, wallet, token, amount] of [
    ["First party", accounts.contributor, at.fundUsd, "10000"],
    ["Second party", accounts.manager3, at.fundNote, "9000"],
  ]) {
    await field(page, party).fill(wallet);
    await field(page, `${party}'s token`).selectOption(token);
    await field(page, `${party}'s amount`).fill(amount);
  }
  await expect(page.getByText("The fee on 10,000 fsUSD is 25 fsUSD")).toBeVisible();
  await addToBatch(page);
  await throughSafe(page);
  expect(await held()).toEqual([usd + units(25), note + units(36)]);
});

test("an accountant's signed attestation is handed over and confirmed through the Safe", async ({
  page,
  ownDemo,
  newVisitor,
}) => {
  const { url, chain, addresses: at } = await ownDemo();
  await page.goto(`${url}/31337:${at.fundAttestations}`);
  const bank = card(page, `USD ${USD_IBAN}`);
  await expect(bank).toContainText(/Last report ended 7 days.*865,000 fsUSD.*859,000 fsUSD/);
  await look(page, "frictionless-attestations");
  await link(bank, "Attest").click();
  const start = Date.parse(await field(page, "Report starts").inputValue()) / 1000;
  await field(page, "Report ends").fill(dateText(start + 3_600));
  await field(page, "Balance").fill("870000");
  await field(page, "Last bank transaction").fill("STMT-3");
  await button(page, "Add to batch").click();
  await expect(page.getByText("A window of 1 hour is too short")).toBeVisible();
  await expect(page.getByText("This reference is a duplicate")).toBeVisible();
  await field(page, "Report ends").fill(dateText(start + 6 * 86_400));
  await field(page, "Last bank transaction").fill("STMT-4");

  await actAs(page, "Outsider");
  await button(page, "Sign with this wallet").click();
  await expect(page.getByText(/one by Outsider.*which is not a fund accountant/)).toBeVisible();
  await expect(page.getByText("Correct the marked fields")).toBeVisible();
  await look(page, "frictionless-wrong-signer");
  await actAs(page, "Manager 1");
  await button(page, "Sign with this wallet").click();
  await expect(page.getByText("The contract accepts this signature.")).toBeVisible();

  const proposer = await newVisitor();
  await proposer.goto(await link(page, "Link to this form as filled in").getAttribute("href"));
  await expect(proposer.getByText("The contract accepts this signature.")).toBeVisible();
  await addToBatch(proposer);
  await expect(proposer.getByText(/is attested at 870,000 fsUSD/)).toBeVisible();
  await throughSafe(proposer);
  expect(
    await ask(chain, at.fundAttestations, "getAccountAttestationDataKeys", USD_IBAN, "USD"),
  ).toHaveLength(4);
});

test("a participant is registered, and then its claim is signed and added", async ({ page, ownDemo }) => {
  const { url, chain, addresses: at } = await ownDemo();
  const isInvestor = () => ask(chain, at.fundPermissions, "hasClaim", accounts.outsider, 2);
  await page.goto(`${url}/31337:${at.fundTreasury}`);
  await expect(card(page, "Tokens")).toContainText(/Fund deposit.*On-chain asset.*BBB.*Digital security/);
  await look(page, "frictionless-treasury");
  await link(page, "Fund participants (stand-in)").click();
  await look(page, "frictionless-participants");
  await link(page, "Register a participant").click();
  await field(page, "Wallet").fill(accounts.outsider);
  await field(page, "Country").fill("France");
  await field(page, "Type").selectOption("Investor");
  await addToBatch(page);
  await throughSafe(page);
  expect(await isInvestor()).toBe(false);

  await button(page, "Continue").click();
  await button(page, "Sign with this wallet").click();
  await expect(page.getByText(/The contract refuses this.*invalid claim/)).toBeVisible();
  await actAs(page, "Signer 3");
  await button(page, "Sign with this wallet").click();
  await expect(page.getByText("The contract accepts this signature.")).toBeVisible();
  await addToBatch(page);
  await expect(page.getByText(/Outsider.*takes part as investor/)).toBeVisible();
  await throughSafe(page);
  expect(await isInvestor()).toBe(true);
});
