import { parseEther, zeroAddress } from "viem";
import { callTo } from "@/lib/model/call";
import { SENTINEL } from "@/lib/systems/shared/modules";
import { accounts, artifact, enableModule, encodeCall, managers, safeArtifact } from "@/sandbox";
import type { Generator } from "./generator";

export const safe: Generator = async (chain, address) => {
  await chain.send({ to: address, value: parseEther("1") });
  for (const module of [accounts.contributor, accounts.outsider])
    await chain.send({ from: address, ...enableModule(address, module) });
  const guard = await chain.deploy(artifact("RefusingGuard"));
  const call = (name, ...args) => [encodeCall(address, safeArtifact("1.4.1", "Safe").abi, name, args)];
  return {
    contracts: [address],
    typed: { threshold: ["1", "2", "3"], guard: () => [guard], handler: [zeroAddress] },
    rawCalls: [
      (pick) => call("swapOwner", SENTINEL, accounts.signer1, pick(managers)),
      (pick) => call("changeThreshold", pick([1n, 3n, 9n])),
      (pick) => call("disableModule", SENTINEL, pick(managers)),
      (pick) => [{ ...callTo(accounts.outsider, "0x"), value: String(parseEther(pick(["0.6", "2"]))) }],
    ],
  };
};
