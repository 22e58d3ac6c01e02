import type { Address } from "viem";
import { erc3643Abi } from "@/contracts-abi/erc3643";
import { explainer } from "@/lib/kernel/explainer";
import { countryName } from "@/lib/model/country";
import { plural } from "@/lib/model/format";
import { account, amount, code, listOf, type Sentence, say } from "@/lib/model/sentence";
import { KEY_PURPOSES } from "./state";

const relink =
  (part: string) =>
  ([next]: readonly [Address], contract: Address): Sentence =>
    say`Make ${account(next)} the ${part} of ${account(contract)}`;

const topicList = (topics: readonly bigint[]): Sentence =>
  say`${topics.length === 1 ? "topic" : "topics"} ${listOf(topics.map(String))}`;
const purposeOf = (purpose: bigint): string => KEY_PURPOSES[Number(purpose)] ?? `purpose ${purpose}`;

export const explainErc3643Call = explainer(erc3643Abi, {
  addAgent: ([agent], contract) => say`Make ${account(agent)} an agent of ${account(contract)}`,
  removeAgent: ([agent], contract) => say`Remove ${account(agent)} as an agent of ${account(contract)}`,
  pause: (_, token) => say`Pause transfers of ${account(token)}`,
  unpause: (_, token) => say`Resume transfers of ${account(token)}`,
  setAddressFrozen: ([holder, freeze], token) =>
    say`${freeze ? "Freeze" : "Unfreeze"} ${account(holder)} on ${account(token)}`,
  freezePartialTokens: ([holder, units], token) =>
    say`Freeze ${amount(units, token)} more of ${account(holder)}`,
  unfreezePartialTokens: ([holder, units], token) =>
    say`Unfreeze ${amount(units, token)} of ${account(holder)}`,
  burn: ([holder, units], token) => say`Burn ${amount(units, token)} of ${account(holder)}`,
  forcedTransfer: ([from, to, units], token) =>
    say`Force a transfer of ${amount(units, token)} from ${account(from)} to ${account(to)}`,
  recoveryAddress: ([lost, next], token) =>
    say`Move all that ${account(lost)} holds of ${account(token)} to ${account(next)}`,
  setIdentityRegistry: relink("identity registry"),
  setCompliance: relink("compliance contract"),
  setIdentityRegistryStorage: relink("identity storage"),
  setClaimTopicsRegistry: relink("claim topics registry"),
  setTrustedIssuersRegistry: relink("trusted issuers registry"),
  registerIdentity: ([wallet, identity, country]) =>
    say`Register ${account(wallet)} as an investor from ${countryName(country)}, with the identity ${account(identity)}`,
  batchRegisterIdentity: ([wallets], registry) =>
    say`Register ${plural(wallets.length, "investor")} on ${account(registry)}`,
  updateIdentity: ([wallet, identity]) =>
    say`Give the investor ${account(wallet)} the identity ${account(identity)}`,
  updateCountry: ([wallet, country]) => say`Set the country of ${account(wallet)} to ${countryName(country)}`,
  deleteIdentity: ([wallet], registry) =>
    say`Remove the investor ${account(wallet)} from ${account(registry)}`,
  bindIdentityRegistry: ([registry], storage) => say`Let ${account(registry)} write to ${account(storage)}`,
  unbindIdentityRegistry: ([registry], storage) =>
    say`Stop ${account(registry)} from writing to ${account(storage)}`,
  addTrustedIssuer: ([issuer, topics]) => say`Trust ${account(issuer)} for claims on ${topicList(topics)}`,
  updateIssuerClaimTopics: ([issuer, topics]) =>
    say`Trust ${account(issuer)} for claims on ${topicList(topics)} only`,
  removeTrustedIssuer: ([issuer]) => say`Stop trusting the claims of ${account(issuer)}`,
  addClaimTopic: ([topic]) => say`Require a claim on topic ${String(topic)}`,
  removeClaimTopic: ([topic]) => say`Stop requiring a claim on topic ${String(topic)}`,
  addModule: ([module], compliance) => say`Add the module ${account(module)} to ${account(compliance)}`,
  removeModule: ([module], compliance) =>
    say`Remove the module ${account(module)} from ${account(compliance)}`,
  callModuleFunction: ([, module], compliance) =>
    say`Change the settings of the module ${account(module)}, through ${account(compliance)}`,
  addKey: ([key, purpose], identity) =>
    say`Add the ${purposeOf(purpose)} key ${code(key)} to ${account(identity)}`,
  removeKey: ([key, purpose], identity) =>
    say`Remove the ${purposeOf(purpose)} key ${code(key)} from ${account(identity)}`,
  addClaim: ([topic, , issuer], identity) =>
    say`Add a claim on topic ${String(topic)} from ${account(issuer)} to the identity ${account(identity)}`,
  removeClaim: ([id], identity) => say`Remove the claim ${code(id)} from ${account(identity)}`,
  revokeClaim: ([id, identity], issuer) =>
    say`Have ${account(issuer)} revoke its claim ${code(id)} on ${account(identity)}, for good`,
  revokeClaimBySignature: ([signature], issuer) =>
    say`Have ${account(issuer)} revoke the claim signed ${code(signature)}, for good`,
});
