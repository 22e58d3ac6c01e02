import { type Address, parseEther } from "viem";
import type { Call } from "@/lib/model/call";
import { accounts } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";
import {
  addParticipant,
  frictionlessCall as call,
  createToken,
  deployCoin,
  deployManagers,
  type Managers,
  signReport,
  units,
} from "../deploy/frictionless";
import { DEMO_CHAIN_ID, type Scenario } from "./scenario";

/** The examples that the IBAN registry gives for these countries. */
export const USD_IBAN = "LU280019400644750000";
export const EUR_IBAN = "DE89370400440532013000";
const DAY = 86_400n;

type Tokens = Record<"usd" | "eur" | "asset" | "note" | "coin", Address>;
export type Fund = Managers & Tokens;

async function issueTokens(chain: LocalChain, owner: Address, at: Managers, today: bigint): Promise<Tokens> {
  const deposit = (currency: string, fundIBAN: string, whole: number): Promise<Address> =>
    createToken(
      chain,
      owner,
      call(at.treasury, "mintFundDepositForTreasury", [
        { currency, description: `${currency} fund deposit`, fundIBAN },
        owner,
        units(whole),
      ]),
    );
  const usd = await deposit("USD", USD_IBAN, 600_000);
  const eur = await deposit("EUR", EUR_IBAN, 200_000);
  const maturesOn = today + 730n * DAY;
  const custodian = accounts.manager3;
  const asset = await createToken(
    chain,
    owner,
    call(at.treasury, "mintOnChainAsset", [
      {
        issuedOn: today,
        maturityDays: 730n,
        schedule: 0,
        paymentFrequency: 3,
        yieldType: 0,
        baseCurrency: "USD",
        stripTotal: units(500_000),
        name: "Infrastructure loan",
        symbol: "LOAN",
      },
      {
        auctionedOn: today,
        priceQuoteStatus: 1,
        onChainAssetUUID: "loan-1",
        issuerUUID: "issuer-1",
        isin: "XS0000000009",
        issuanceDocs: "",
        assetClass: "Private credit",
      },
      {
        maturesOn,
        total: units(500_000),
        status: 1,
        yield: 650n,
        riskGrade: 3,
        pullToParValue: 0n,
        custodianAddress: custodian,
      },
      custodian,
    ]),
  );
  const security = { baseCurrency: "USD", tokenType: 0, onChainAssetAddress: asset };
  const note = await createToken(
    chain,
    owner,
    call(at.treasury, "mintDigitalSecurity", [security, { maturesOn }, units(500_000), custodian]),
  );
  return {
    usd,
    eur,
    asset,
    note,
    coin: await deployCoin(chain, at.converter, owner, [accounts.contributor]),
  };
}

/**
 * A fund that `owner` runs as admin, treasury and one of its accountants. Manager 1 is the accountant who signs,
 * Manager 3 the custodian, and Contributor an investor with an offer open. Signer 3 signs claims.
 */
export async function deployFund(chain: LocalChain, owner: Address): Promise<Fund> {
  const { contributor, manager1, manager3 } = accounts;
  const at = await deployManagers(chain, owner);
  const participants: [Address, number[]][] = [
    [owner, [0, 6]],
    [manager1, [6]],
    [manager3, [1]],
    [contributor, [2]],
  ];
  for (const [wallet, types] of participants)
    await addParticipant(chain, at.permissions, owner, wallet, types);
  const today = ((await chain.client.getBlock()).timestamp / DAY) * DAY;
  const tokens = await issueTokens(chain, owner, at, today);
  const { usd, eur, note, coin } = tokens;
  const send = async (from: Address, ...calls: Call[]): Promise<void> => {
    for (const each of calls) await chain.send({ ...each, from });
  };
  const fee = (feeInBps: bigint): { feeInBps: bigint; feeRecipientAddr: Address } => ({
    feeInBps,
    feeRecipientAddr: owner,
  });
  const attest = async (weeksAgo: bigint, whole: number): Promise<void> => {
    const reportEnd = today - weeksAgo * 7n * DAY;
    const report = {
      tokenAddr: usd,
      iban: USD_IBAN,
      currency: "USD",
      reportStart: reportEnd - 7n * DAY,
      reportEnd,
      balance: units(whole),
      lastTxHash: `STMT-${4n - weeksAgo}`,
    };
    await send(
      manager1,
      call(at.attestations, "confirmAttestation", [
        report,
        await signReport(chain, at.attestations, report, manager1),
      ]),
    );
  };

  await send(
    owner,
    call(at.transfers, "setTransferFees", [
      { tokenAddr: usd, feeInfo: fee(10n) },
      { tokenAddr: note, feeInfo: fee(0n) },
    ]),
    call(at.transfers, "updateMinRedeemAmount", [units(100)]),
    call(at.fx, "setSwapFees", [
      { tokenAddr: usd, feeAbsoluteLimit: units(500), feeInfo: fee(15n) },
      { tokenAddr: eur, feeAbsoluteLimit: units(500), feeInfo: fee(20n) },
    ]),
    call(at.converter, "addFrictionlessTokensConvertInfo", [
      [{ erc20Token: coin, fundDepositToken: usd, treasuryAddress: owner }],
    ]),
    call(at.converter, "setConvertTokensFees", [coin, usd, fee(5n)]),
    call(at.attestations, "updateAttestationToken", [usd, USD_IBAN, "USD"]),
    call(at.attestations, "updateAttestationToken", [eur, EUR_IBAN, "EUR"]),
  );
  await attest(3n, 610_000);
  await send(owner, call(at.treasury, "mintTokenForUser", [usd, contributor, units(250_000)]));
  await attest(2n, 900_000);
  await send(
    owner,
    call(at.converter, "convertFromERC20", [coin, usd, contributor, units(20_000)]),
    call(at.fx, "swapTokens", [usd, eur, contributor, contributor, units(10_000), parseEther("1.1")]),
  );
  await attest(1n, 865_000);
  await send(
    contributor,
    call(at.transfers, "createTransferOffer", [
      { tokenAddr: usd, tokenSender: contributor, tokenAmount: units(49_000) },
      { tokenAddr: note, tokenSender: manager3, tokenAmount: units(50_000) },
    ]),
  );
  return { ...at, ...tokens };
}

type Named =
  `fund${"Permissions" | "Treasury" | "Transfers" | "Converter" | "Fx" | "Attestations" | "Usd" | "Note"}`;

export const frictionless: Scenario<Record<Named, Address>> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain, { issuerSafe = accounts.deployer }) {
    const fund = await deployFund(chain, issuerSafe);
    return {
      addresses: {
        fundPermissions: fund.permissions,
        fundTreasury: fund.treasury,
        fundTransfers: fund.transfers,
        fundConverter: fund.converter,
        fundFx: fund.fx,
        fundAttestations: fund.attestations,
        fundUsd: fund.usd,
        fundNote: fund.note,
      },
      showcase: {
        pinned: [
          {
            address: fund.transfers,
            label: "Fund transfers (stand-in)",
            description: "A Frictionless fund's fees and offers.",
          },
          {
            address: fund.attestations,
            label: "Fund attestations (stand-in)",
            description: "Bank balances against token supply.",
          },
          {
            address: fund.permissions,
            label: "Fund participants (stand-in)",
            description: "Who may hold the fund's tokens, and as what.",
          },
        ],
        labels: {
          [fund.usd]: "fsUSD",
          [fund.eur]: "fsEUR",
          [fund.note]: "fsNOTE",
          [fund.asset]: "LOAN",
          [fund.coin]: "USDX",
          [fund.treasury]: "Fund treasury (stand-in)",
          [fund.converter]: "Fund converter (stand-in)",
          [fund.fx]: "Fund FX swap (stand-in)",
          [fund.module]: "Participants-only module (stand-in)",
          [fund.registry]: "Fund identity registry",
          [fund.storage]: "Fund identity storage",
          [fund.claimIssuer]: "Fund claim issuer",
        },
        suggestions: [
          {
            title: "Attest a bank balance",
            description:
              "Manager 1 is the fund's accountant, and signs. Send it from that wallet or from the Issuer Safe.",
            href: `/${DEMO_CHAIN_ID}:${fund.attestations}`,
          },
        ],
      },
    };
  },
};
