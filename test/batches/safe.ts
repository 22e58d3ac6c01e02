import { parseEther, zeroAddress } from "viem";
import { callTo } from "@/lib/model/call";
import { SENTINEL } from "@/lib/systems/shared/modules";
import { accounts, enableModule, encodeCall, managers, safeArtifact } from "@/sandbox";
import type { Generator } from "./generator";

export const safe: Generator = async (chain, address) => {
  await chain.send({ to: address, value: parseEther("1") });
  const call = (name, ...args) => [encodeCall(address, safeArtifact("1.4.1", "Safe").abi, name, args)];
  return {
    contracts: [address],
    rawCalls: [
      (pick) => call("addOwnerWithThreshold", pick(managers), pick([1n, 3n])),
      (pick) => call("swapOwner", SENTINEL, accounts.signer1, pick(managers)),
      (pick) => call("changeThreshold", pick([1n, 3n, 9n])),
      (pick) => [enableModule(address, pick(managers))],
      (pick) => call("disableModule", SENTINEL, pick(managers)),
      () => call("setFallbackHandler", zeroAddress),
      (pick) => [{ ...callTo(accounts.outsider, "0x"), value: String(parseEther(pick(["0.6", "2"]))) }],
    ],
  };
};
