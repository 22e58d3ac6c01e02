import { numberToHex, zeroHash } from "viem";
import { timelockAbi } from "@/contracts-abi/timelock";
import { encodeCall } from "@/sandbox";
import { deployTimelock } from "@/sandbox/scenarios/timelock";
import type { Generator } from "./generator";

export const timelock: Generator = async (chain, safe) => {
  const { timelock: address, timelocked } = await deployTimelock(chain, safe, 0n);
  const schedule = ({ data }, salt) =>
    encodeCall(address, timelockAbi, "scheduleBatch", [[address], [0n], [data], zeroHash, salt, 0n]);
  const longer = encodeCall(address, timelockAbi, "updateDelay", [60n]);
  await chain.send({ ...schedule(longer, numberToHex(1, { size: 32 })), from: safe });
  return {
    contracts: [address],
    alsoChanged: [timelocked],
    typed: {
      delay: ["1 day"],
      salt: ({ operations }, values) => [operations.find(({ id }) => id === values.operation).salt],
    },
    rawCalls: [(pick) => [schedule(longer, numberToHex(pick([1, 2, 3]), { size: 32 }))]],
    // Only the timelock can send it, so the Safe schedules and executes it.
    through: (calls) =>
      calls.flatMap((call) => [
        schedule(call, zeroHash),
        encodeCall(address, timelockAbi, "executeBatch", [[address], [0n], [call.data], zeroHash, zeroHash]),
      ]),
  };
};
