import { erc20Abi } from "@/contracts-abi/erc20";
import { gettersOf } from "@/lib/chain/read";
import { addressInSlot } from "@/lib/chain/slots";
import { account, say } from "@/lib/model/sentence";
import { safeContractName } from "@/lib/names/safe-contracts";
import { FALLBACK_HANDLER_SLOT, GUARD_SLOT } from "@/lib/safe/slots";
import type { ContextCheck } from "./context-check";

const guardWithoutCode: ContextCheck = {
  title: "A guard without code",
  async run(view, { address }) {
    const guard = await addressInSlot(view, address, GUARD_SLOT);
    if (!guard || (await view.code(guard)) !== "0x") return [];
    return [
      {
        code: "guard-without-code",
        severity: "critical",
        text: say`The guard ${account(guard)} has no code, so every transaction of the owners reverts.`,
        evidence: { guard },
        remedy: "Only a module can remove the guard, unless code is deployed at its address.",
      },
    ];
  },
};

const foreignFallbackHandler: ContextCheck = {
  title: "A fallback handler that is not one of Safe's",
  async run(view, { address }) {
    const handler = await addressInSlot(view, address, FALLBACK_HANDLER_SLOT);
    if (!handler || safeContractName(handler)?.endsWith("handler")) return [];
    const isToken = (await gettersOf(view, handler, erc20Abi).probe("balanceOf", [address])) !== undefined;
    return [
      {
        code: "unknown-fallback-handler",
        severity: isToken ? "critical" : "high",
        text: isToken
          ? say`The fallback handler is the token ${account(handler)}. The Safe passes anyone's call on to it in its own name, so anyone can move the Safe's balance of that token.`
          : say`The fallback handler ${account(handler)} is not one of Safe's. It decides which signatures count as the Safe's, and anyone can call it in the Safe's name.`,
        evidence: { handler },
        remedy: "Use one of Safe's own handlers, unless you have read this one's code.",
      },
    ];
  },
};

export const SAFE_CHECKS: ContextCheck[] = [guardWithoutCode, foreignFallbackHandler];
