import { accounts, artifact, encodeCall } from "@/sandbox";
import type { Generator } from "./generator";

export const ownable: Generator = async (chain, safe) => {
  const twoStep = artifact("Ownable2StepSample");
  async function handingOver(from, to) {
    const address = await chain.deploy(twoStep, [from]);
    await chain.send({ ...encodeCall(address, twoStep.abi, "transferOwnership", [to]), from });
    return address;
  }
  return {
    contracts: [
      await chain.deploy(artifact("OwnableSample"), [safe]),
      await handingOver(safe, accounts.outsider),
      await handingOver(accounts.outsider, safe),
    ],
    typed: { confirm: ["RENOUNCE"] },
  };
};
