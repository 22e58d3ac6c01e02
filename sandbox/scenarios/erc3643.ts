import { type Address, encodeFunctionData, parseUnits } from "viem";
import { accounts } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";
import {
  deployClaimedIdentity,
  deployClaimIssuer,
  deployCountryModule,
  deployTrexSuite,
  sendTrex,
  type TrexPart,
  type TrexSuite,
  trexArtifact,
} from "../deploy/erc3643";
import { DEMO_CHAIN_ID, type Scenario } from "./scenario";

export const KYC_TOPIC = 1n;
const COUNTRY = { germany: 276, france: 250, switzerland: 756, unitedStates: 840 };

export interface Bond extends TrexSuite {
  claimIssuer: Address;
  countryModule: Address;
  identities: Record<Address, Address>;
}

/**
 * A bond that `owner` runs, and whose KYC claims Signer 3 signs. Contributor and Manager 1 are verified, Manager 2
 * lacks its claim, Manager 3 is from a barred country, and Outsider has an identity but is not registered.
 */
export async function deployBond(chain: LocalChain, owner: Address): Promise<Bond> {
  const suite = await deployTrexSuite(chain, {
    name: "Harbour Bond 2030",
    symbol: "HB30",
    decimals: 2,
    owner,
  });
  const send = (part: TrexPart, name: string, ...args: unknown[]): Promise<void> =>
    sendTrex(chain, part, suite[part], name, args, owner);
  const claimIssuer = await deployClaimIssuer(chain, owner, accounts.signer3);
  const countryModule = await deployCountryModule(chain);
  const { abi } = trexArtifact("compliance/modular/modules/CountryRestrictModule");
  await send("topics", "addClaimTopic", KYC_TOPIC);
  await send("issuers", "addTrustedIssuer", claimIssuer, [KYC_TOPIC]);
  await send("compliance", "addModule", countryModule);
  await send(
    "compliance",
    "callModuleFunction",
    encodeFunctionData({ abi, functionName: "addCountryRestriction", args: [COUNTRY.unitedStates] }),
    countryModule,
  );

  const { contributor, manager1, manager2, manager3, outsider } = accounts;
  const kyc = { issuer: claimIssuer, signer: accounts.signer3, topic: KYC_TOPIC };
  const identities: Record<Address, Address> = {};
  for (const wallet of [contributor, manager1, manager2, manager3, outsider])
    identities[wallet] = await deployClaimedIdentity(
      chain,
      wallet,
      wallet === manager2 || wallet === outsider ? [] : [kyc],
    );
  const wallets = [contributor, manager1, manager2, manager3];
  await send(
    "registry",
    "batchRegisterIdentity",
    wallets,
    wallets.map((wallet) => identities[wallet]),
    Object.values(COUNTRY),
  );
  await send(
    "token",
    "batchMint",
    [contributor, manager1],
    [parseUnits("250000", 2), parseUnits("40000", 2)],
  );
  await send("token", "freezePartialTokens", manager1, parseUnits("15000", 2));
  return { ...suite, claimIssuer, countryModule, identities };
}

export const erc3643: Scenario<Record<"bond" | "bondRegistry" | "bondIssuer" | "outsiderIdentity", Address>> =
  {
    chainId: DEMO_CHAIN_ID,
    async deploy(chain, { issuerSafe = accounts.deployer }) {
      const bond = await deployBond(chain, issuerSafe);
      const identityOf = (wallet: Address): Address => bond.identities[wallet] as Address;
      const holders = {
        contributor: "Contributor",
        manager1: "Manager 1",
        manager2: "Manager 2",
        manager3: "Manager 3",
        outsider: "Outsider",
      } as const;
      const question = `from=${accounts.contributor}&to=${accounts.manager2}&amount=1000`;
      return {
        addresses: {
          bond: bond.token,
          bondRegistry: bond.registry,
          bondIssuer: bond.claimIssuer,
          outsiderIdentity: identityOf(accounts.outsider),
        },
        showcase: {
          pinned: [
            {
              address: bond.token,
              label: "Harbour Bond",
              description: "An ERC-3643 token on the real T-REX and ONCHAINID contracts.",
            },
          ],
          labels: {
            [bond.registry]: "Bond identity registry",
            [bond.storage]: "Bond identity storage",
            [bond.issuers]: "Bond trusted issuers",
            [bond.topics]: "Bond claim topics",
            [bond.compliance]: "Bond compliance",
            [bond.claimIssuer]: "KYC claim issuer",
            [bond.countryModule]: "Country restriction",
            ...Object.fromEntries(
              Object.entries(holders).map(([key, label]) => [
                identityOf(accounts[key as keyof typeof holders]),
                `${label}'s identity`,
              ]),
            ),
          },
          abis: {
            [bond.countryModule]: trexArtifact("compliance/modular/modules/CountryRestrictModule").abi,
          },
          suggestions: [
            {
              title: "Ask why a transfer fails",
              description: "Manager 2 is registered for the bond, but lacks a claim. Signer 3 can sign one.",
              href: `/${DEMO_CHAIN_ID}:${bond.token}?${question}`,
            },
          ],
        },
      };
    },
  };
