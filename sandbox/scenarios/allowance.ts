import { type Address, parseEther, parseUnits, zeroAddress } from "viem";
import { artifact } from "../artifacts/compile";
import { accounts, signers } from "../chain/accounts";
import { ALLOWANCE_MODULE, installAllowanceModule, limitCalls, spendCall } from "../deploy/allowance";
import { deploySafe, enableModule, execAsSafe } from "../deploy/safe";
import { DEMO_CHAIN_ID, type Scenario } from "./scenario";

const WEEK_IN_MINUTES = 10_080;

export const allowance: Scenario<Record<"expensesSafe" | "allowanceModule" | "euro", Address>> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain) {
    const delegate = accounts.manager3;
    await installAllowanceModule(chain);
    const expensesSafe = await deploySafe(chain, { owners: signers, threshold: 2 });
    const euro = await chain.deploy(artifact("PlainToken"), [
      "Demo Euro",
      "EURD",
      6,
      expensesSafe,
      parseUnits("80000", 6),
    ]);
    await chain.send({ to: expensesSafe, value: parseEther("20") });
    await execAsSafe(chain, expensesSafe, [
      enableModule(expensesSafe, ALLOWANCE_MODULE),
      ...limitCalls(delegate, euro, parseUnits("2000", 6), WEEK_IN_MINUTES),
      ...limitCalls(delegate, zeroAddress, parseEther("0.5"), 0),
    ]);
    await chain.send({ ...spendCall(expensesSafe, delegate, euro, parseUnits("450", 6)), from: delegate });
    const description = "One manager pays small bills from it alone, within spending limits.";
    return {
      addresses: { expensesSafe, allowanceModule: ALLOWANCE_MODULE, euro },
      showcase: {
        pinned: [{ address: expensesSafe, label: "Expenses Safe", description }],
        labels: { [ALLOWANCE_MODULE]: "Allowance module (stand-in)", [euro]: "EURD" },
      },
    };
  },
};
