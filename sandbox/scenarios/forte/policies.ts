import { type Address, parseEther } from "viem";
import { emptySource, type PolicySource } from "@/lib/systems/forte/policy/source";
import { accounts } from "@/sandbox/chain/accounts";

/** Guards `transfer` only, so that the console has a real gap to point out. */
export const limitsPolicy: PolicySource = {
  ...emptySource(),
  Policy: "Transfer limits",
  Description: "Caps each transfer, and the total that one holder may send.",
  CallingFunctions: [
    {
      Name: "Transfer",
      FunctionSignature: "transfer(address to, uint256 value)",
      EncodedValues: "address to, uint256 value, address sender",
    },
  ],
  Trackers: [
    { Name: "largestTransfer", Type: "uint256", InitialValue: `${parseEther("10000")}` },
    { Name: "transferCount", Type: "uint256", InitialValue: "0" },
  ],
  MappedTrackers: [
    {
      Name: "sent",
      KeyType: "address",
      ValueType: "uint256",
      InitialKeys: [accounts.contributor],
      InitialValues: ["0"],
    },
  ],
  Rules: [
    {
      Name: "Cap on one transfer",
      Description: "No transfer may exceed the tracker's value, at first 10,000 KRYPT.",
      Condition: "value <= TR:largestTransfer",
      PositiveEffects: ["TRU:transferCount += 1"],
      NegativeEffects: ['revert("Transfer is too large")'],
      CallingFunction: "Transfer",
    },
    {
      Name: "Cap on each holder",
      Description: "A holder may send five times the largest transfer in all.",
      Condition: "TR:sent(sender) + value <= TR:largestTransfer * 5",
      PositiveEffects: ["TRU:sent(sender) += value"],
      NegativeEffects: ['revert("Sending limit reached")'],
      CallingFunction: "Transfer",
    },
    {
      Name: "Report large transfers",
      Description: "Emits an event from half the cap upwards.",
      Condition: "value >= TR:largestTransfer / 2",
      PositiveEffects: ['emit "Large transfer", value'],
      NegativeEffects: [],
      CallingFunction: "Transfer",
    },
  ],
};

export function accreditedPolicy(kyc: Address): PolicySource {
  const functions = [
    ["Transfer", "transfer", "address to, uint256 value"],
    ["TransferFrom", "transferFrom", "address from, address to, uint256 value"],
  ] as const;
  return {
    ...emptySource(),
    Policy: "Accredited investors",
    Description: "Offered to subscribers: only accredited accounts may receive tokens.",
    PolicyType: "closed",
    CallingFunctions: functions.map(([Name, fn, EncodedValues]) => ({
      Name,
      FunctionSignature: `${fn}(${EncodedValues})`,
      EncodedValues,
    })),
    ForeignCalls: functions.map(([CallingFunction]) => ({
      Name: "Accredited",
      Address: kyc,
      Function: "isAccredited(address)",
      ReturnType: "bool",
      ValuesToPass: "to",
      MappedTrackerKeyValues: "",
      CallingFunction,
    })),
    Rules: functions.map(([CallingFunction]) => ({
      Name: "Receiver is accredited",
      Description: "",
      Condition: "FC:Accredited == true",
      PositiveEffects: [],
      NegativeEffects: ['revert("Receiver is not accredited")'],
      CallingFunction,
    })),
  };
}
