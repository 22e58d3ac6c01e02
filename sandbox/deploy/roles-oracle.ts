import { type Address, decodeErrorResult, encodeFunctionData, type Hex, parseAbi, toHex } from "viem";
import type { CheckRequest } from "@/lib/systems/zodiac-roles/check";
import { STATUSES } from "@/lib/systems/zodiac-roles/status";
import { zodiacArtifact } from "../artifacts/vendor";

const entryAbi = parseAbi([
  "function execTransactionWithRole(address, uint256, bytes, uint8, bytes32, bool)",
  "function execTransactionFromModule(address, uint256, bytes, uint8)",
]);

/** High enough that no call which the checker gives a verdict on runs out of gas. */
const GAS = toHex(2_000_000_000);

interface RpcAnswer {
  id: number;
  error?: { message: string; data?: Hex };
}

/** The body of the `eth_call` with which a member would try the call. */
export function tryRequest(
  modifier: Address,
  { account, role, call }: CheckRequest,
  block: number,
  id: number = 0,
): object {
  const args = [call.to, BigInt(call.value), call.data, call.operation] as const;
  const data = role
    ? encodeFunctionData({
        abi: entryAbi,
        functionName: "execTransactionWithRole",
        args: [...args, role, false],
      })
    : encodeFunctionData({ abi: entryAbi, functionName: "execTransactionFromModule", args });
  return {
    jsonrpc: "2.0",
    id,
    method: "eth_call",
    params: [{ from: account, to: modifier, data, gas: GAS }, toHex(block)],
  };
}

export async function post<Answer = RpcAnswer>(url: string, body: string): Promise<Answer> {
  const response = await fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body,
  });
  return response.json();
}

/** "allowed", the contract's name for its refusal, or "nameless". */
export function outcomeOf({ error }: RpcAnswer): string {
  if (!error) return "allowed";
  if (!/revert/i.test(error.message)) throw new Error(`The node failed: ${error.message}`);
  if (!error.data || error.data === "0x") return "nameless";
  const { errorName, args } = decodeErrorResult({ abi: zodiacArtifact("roles_v2").abi, data: error.data });
  return errorName === "ConditionViolation" ? String(STATUSES[Number(args?.[0])]) : errorName;
}

/** What the real modifier makes of each request. */
export async function askModifier(
  url: string,
  modifier: Address,
  requests: CheckRequest[],
  block: number,
): Promise<string[]> {
  const body = JSON.stringify(requests.map((request, id) => tryRequest(modifier, request, block, id)));
  const answers = await post<RpcAnswer[]>(url, body);
  return answers.sort((first, second) => first.id - second.id).map(outcomeOf);
}
