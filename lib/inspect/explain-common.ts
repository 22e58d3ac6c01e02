import { type Address, maxUint256 } from "viem";
import { erc20Abi } from "@/contracts-abi/erc20";
import { proxyAbi } from "@/contracts-abi/proxy";
import { moduleFactoryAbi } from "@/contracts-abi/zodiac";
import { explainer } from "@/lib/kernel/explainer";
import type { Call } from "@/lib/model/call";
import { account, amount, type Sentence, say } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";

/** The token's address is shown too, because any token can claim any symbol. */
const tokens = (units: bigint, token: Address): Sentence => say`${amount(units, token)} of ${account(token)}`;

const explainTokenCall = explainer(erc20Abi, {
  transfer: ([to, units], token) => say`Send ${tokens(units, token)} to ${account(to)}`,
  mint: ([to, units], token) => say`Mint ${tokens(units, token)} to ${account(to)}`,
  approve: ([spender, units], token) =>
    units === 0n || units === maxUint256
      ? say`Let ${account(spender)} spend ${units === 0n ? "none" : "any amount"} of ${account(token)}`
      : say`Let ${account(spender)} spend ${tokens(units, token)}`,
});

const explainInfrastructureCall = explainer([...moduleFactoryAbi, ...proxyAbi], {
  deployModule: ([mastercopy], factory) =>
    say`Deploy a clone of ${account(mastercopy)} through ${account(factory)}`,
  upgrade: ([proxy, next]) => say`Replace the code of ${account(proxy)} with ${account(next)}`,
  upgradeAndCall: ([proxy, next]) => say`Replace the code of ${account(proxy)} with ${account(next)}`,
});

/** Sentences for calls that belong to no system. */
export function explainCommonCall({ to, data }: Call, names: Names): Sentence | undefined {
  return (names.tokens[to] && explainTokenCall(to, data)) ?? explainInfrastructureCall(to, data);
}
