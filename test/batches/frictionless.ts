import { erc20Abi, maxUint256, parseEther } from "viem";
import { erc3643Abi } from "@/contracts-abi/erc3643";
import { parseDate } from "@/lib/spreadsheets/dates";
import { presentEdits } from "@/lib/systems/frictionless/actions/fee-edits";
import { accounts, encodeCall, managers } from "@/sandbox";
import { deployCountryModule } from "@/sandbox/deploy/erc3643";
import {
  addParticipant,
  frictionlessCall,
  signReport,
  signUserClaim,
  units,
} from "@/sandbox/deploy/frictionless";
import { deployFactories } from "@/sandbox/deploy/frictionless-factories";
import { deployFund, EUR_IBAN, USD_IBAN } from "@/sandbox/scenarios/frictionless";
import type { Generator } from "./generator";

export const frictionless: Generator = async (chain, safe) => {
  const { contributor, manager1, manager2, outsider } = accounts;
  const fund = await deployFund(chain, safe);
  const { usd, eur, note, asset, coin } = fund;
  await addParticipant(chain, fund.permissions, safe, manager2, [2]);
  // Whoever a form names can then pay.
  for (const holder of [safe, contributor, ...managers]) {
    for (const token of [usd, eur, note, asset])
      await chain.send({
        ...frictionlessCall(fund.treasury, "mintTokenForUser", [token, holder, units(5_000)]),
        from: safe,
      });
    await chain.send({ ...encodeCall(coin, erc20Abi, "transfer", [holder, units(5_000)]), from: safe });
    await chain.send({
      ...encodeCall(coin, erc20Abi, "approve", [fund.transfers, maxUint256]),
      from: holder,
    });
  }
  const compliance = await chain.client.readContract({
    address: eur,
    abi: erc3643Abi,
    functionName: "compliance",
  });
  const identities = await Promise.all(
    [safe, contributor, ...managers].map((wallet) =>
      chain.client.readContract({
        address: fund.registry,
        abi: erc3643Abi,
        functionName: "identity",
        args: [wallet],
      }),
    ),
  );
  const factories = await deployFactories(chain, safe, fund);
  const dates = ["2026-01-01"];
  const text = ["Text"];

  async function signature(state, { wallet, type, currency, iban, start, end, balance, reference }) {
    if (wallet) {
      const { identity } = state.participants.find((each) => each.wallet === wallet);
      return [await signUserClaim(chain, fund.permissions, identity, Number(type))];
    }
    const [reportStart, reportEnd] = [parseDate(start), parseDate(end)];
    const tokenAddr = currency === "USD" ? usd : eur;
    const report = {
      tokenAddr,
      iban,
      currency,
      reportStart,
      reportEnd,
      balance: BigInt(balance),
      lastTxHash: reference,
    };
    return [await signReport(chain, fund.attestations, report, manager1)];
  }

  return {
    contracts: [
      fund.permissions,
      fund.treasury,
      fund.transfers,
      fund.converter,
      fund.fx,
      fund.attestations,
      fund.module,
      compliance,
      usd,
      factories.tokenFactory,
      factories.complianceFactory,
    ],
    alsoChanged: [
      factories.compliance,
      factories.beacon,
      fund.registry,
      fund.storage,
      eur,
      note,
      asset,
      ...identities,
    ],
    typed: {
      wallet: [outsider],
      country: ["FR"],
      uri: ["", "https://example.org/claim"],
      signature,
      fees: (state) =>
        ["7", "0.5%"].map((fee) =>
          JSON.stringify(
            presentEdits(state).map(({ tokens, sides }) => ({
              tokens,
              sides: sides.map((side) => ({ ...side, fee, limit: "900" })),
            })),
          ),
        ),
      amount: [String(units(200))],
      amount0: ["1000000"],
      amount1: ["2000000"],
      rate: [String(parseEther("1.1"))],
      // Enough to outweigh the accounts that every address field is given.
      erc20: Array(60).fill(coin),
      module: Array(60).fill(await deployCountryModule(chain)),
      manager: [fund.permissions],
      implementation: () => [compliance],
      limit: ["2", "5"],
      currency: ["USD", "EUR"],
      iban: [USD_IBAN, EUR_IBAN],
      start: dates,
      end: ["2026-01-08"],
      balance: [String(units(2_000))],
      reference: ["A-1", "A-2"],
      issuedOn: dates,
      auctionedOn: dates,
      maturesOn: ["2030-01-01"],
      ...Object.fromEntries(
        ["total", "stripTotal", "maturityDays", "yield", "pullToParValue"].map((name) => [name, ["500"]]),
      ),
      ...Object.fromEntries(
        [
          "name",
          "symbol",
          "description",
          "isin",
          "assetClass",
          "onChainAssetUUID",
          "issuerUUID",
          "issuanceDocs",
        ].map((name) => [name, text]),
      ),
      baseCurrency: ["CHF"],
    },
  };
};
