import { zeroAddress } from "viem";
import { accounts, enableModule } from "@/sandbox";
import {
  ALLOWANCE_MODULE,
  allowanceCall,
  installAllowanceModule,
  limitCalls,
  spendCall,
} from "@/sandbox/deploy/allowance";
import type { Generator } from "./generator";

export const safeAllowance: Generator = async (chain, safe) => {
  const delegate = accounts.manager1;
  await installAllowanceModule(chain);
  await chain.send({ to: safe, value: 5n });
  for (const call of [enableModule(safe, ALLOWANCE_MODULE), ...limitCalls(delegate, zeroAddress, 10n, 0)])
    await chain.send({ ...call, from: safe });
  await chain.send({ ...spendCall(safe, delegate, zeroAddress, 5n), from: delegate });
  return {
    contracts: [safe],
    typed: { amount: ["7", "1000"], period: ["0", "1 week"] },
    rawCalls: [(pick) => [allowanceCall("removeDelegate", delegate, pick([true, false]))]],
  };
};
