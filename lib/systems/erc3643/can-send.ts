import { type Address, encodeFunctionData } from "viem";
import { erc3643Abi } from "@/contracts-abi/erc3643";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import { account, amount, quote, type Sentence, say } from "@/lib/model/sentence";
import type { TransferAnswer, TransferQuestion } from "../shared/transfer-question";
import { whyUnverified } from "./claims";
import type { Erc3643State } from "./state";

async function recipientProblem(
  view: ChainView,
  state: Erc3643State,
  to: Address,
): Promise<Sentence | undefined> {
  if (!state.registry) return undefined;
  const registry = gettersOf(view, state.registry.address, erc3643Abi);
  const [identity, isVerified] = await Promise.all([
    registry.get("identity", [to]),
    registry.probe("isVerified", [to]),
  ]);
  if (isVerified) return undefined;
  return BigInt(identity) === 0n
    ? say`${account(to)} is not a registered investor`
    : say`${account(to)} is not verified, because ${await whyUnverified(view, state, identity)}`;
}

async function moduleProblems(
  view: ChainView,
  { compliance }: Erc3643State,
  { from, to, units }: TransferQuestion,
): Promise<Sentence[]> {
  if (!compliance) return [];
  const verdicts = await Promise.all(
    compliance.modules.map(({ address }) =>
      gettersOf(view, address, erc3643Abi).probe("moduleCheck", [from, to, units, compliance.address]),
    ),
  );
  return compliance.modules
    .filter((_, index) => !verdicts[index])
    .map(
      ({ address, name }) =>
        say`the compliance module ${account(address)}${name ? say`, ${quote(name)},` : ""} refuses it`,
    );
}

/** The real `transfer` gives the verdict. The getters give every reason, where the token would name only the first. */
export async function canSend(
  view: ChainView,
  state: Erc3643State,
  question: TransferQuestion,
): Promise<TransferAnswer> {
  const { from, to, units } = question;
  const token = gettersOf(view, state.address, erc3643Abi);
  const [result, balance, frozen, isSenderFrozen, isRecipientFrozen, recipient, modules] = await Promise.all([
    view.call({
      from,
      to: state.address,
      data: encodeFunctionData({ abi: erc3643Abi, functionName: "transfer", args: [to, units] }),
    }),
    token.get("balanceOf", [from]),
    token.get("getFrozenTokens", [from]),
    token.get("isFrozen", [from]),
    token.get("isFrozen", [to]),
    recipientProblem(view, state, to),
    moduleProblems(view, state, question),
  ]);
  const held = (count: bigint): ReturnType<typeof amount> => amount(count, state.address);
  const reasons = [
    state.token?.paused && say`transfers are paused`,
    isSenderFrozen && say`${account(from)} is frozen`,
    isRecipientFrozen && say`${account(to)} is frozen`,
    units > balance - frozen &&
      say`${account(from)} holds ${held(balance)}${frozen > 0n ? say`, of which ${held(frozen)} is frozen` : ""}`,
    recipient,
    ...modules,
  ];
  return { result, reasons: reasons.filter((reason) => Array.isArray(reason)) };
}
