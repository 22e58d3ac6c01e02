import { keyOf } from "@/lib/systems/erc3643/claims";
import { accounts, encodeCall } from "@/sandbox";
import {
  deployClaimedIdentity,
  deployClaimIssuer,
  deployCountryModule,
  deployTrexPart,
  onchainIdArtifact,
  sendTrex,
  signClaim,
} from "@/sandbox/deploy/erc3643";
import { deployBond, KYC_TOPIC } from "@/sandbox/scenarios/erc3643";
import type { Generator } from "./generator";

export const erc3643: Generator = async (chain, safe) => {
  const { contributor, manager1, outsider, signer3 } = accounts;
  const bond = await deployBond(chain, safe);
  const kyc = { issuer: bond.claimIssuer, signer: signer3, topic: KYC_TOPIC };
  const ownIdentity = await deployClaimedIdentity(chain, safe, [kyc]);
  await sendTrex(chain, "registry", bond.registry, "registerIdentity", [safe, ownIdentity, 276], safe);
  // Recovery needs the new wallet to manage the identity already.
  const addKey = encodeCall(bond.identities[manager1], onchainIdArtifact("Identity").abi, "addKey", [
    keyOf(outsider),
    1n,
    1n,
  ]);
  await chain.send({ ...addKey, from: manager1 });
  const otherIssuer = await deployClaimIssuer(chain, safe, signer3);
  const compliance = await deployTrexPart(chain, "compliance");
  const spare = bond.identities[outsider];
  return {
    contracts: [
      bond.token,
      bond.registry,
      bond.storage,
      bond.issuers,
      bond.topics,
      bond.compliance,
      compliance,
      bond.claimIssuer,
      ownIdentity,
    ],
    typed: {
      identity: [spare, ownIdentity],
      country: ["FR", "Japan"],
      amount: ["100"],
      to: [contributor],
      next: [outsider],
      sender: [safe],
      issuer: [otherIssuer],
      topic: ["1", "7"],
      topics: ["1, 7"],
      module: [await deployCountryModule(chain)],
      function: ["addCountryRestriction(uint16)"],
      arguments: ["392"],
      contract: (_, { link }) => (link === "compliance" ? [compliance] : []),
      data: ["0x01"],
      signature: async (_, { topic, data }) => [await signClaim(signer3, ownIdentity, BigInt(topic), data)],
      rows: [
        `Wallet,Identity,Country\n${outsider},${spare},JP\n${signer3},${spare},392`,
        `Role,Account\ntoken agent,${outsider}`,
      ],
    },
  };
};
