import type { AccountKind } from "@/lib/api/console";
import { route } from "@/lib/api/http";
import { openView } from "@/lib/chain/open-view";
import { parseContractId } from "@/lib/config/contract-id";
import { readSafeInfo } from "@/lib/safe/info";

export const GET = route<{ id: string }>(async (_, { id }): Promise<AccountKind> => {
  const { chainId, address } = parseContractId(id);
  const view = await openView(chainId);
  const [code, safe] = await Promise.all([view.code(address), readSafeInfo(view, address)]);
  if (safe) return { kind: "safe", safe };
  // An account with an EIP-7702 delegation has code, but is still an EOA.
  return { kind: code === "0x" || code.startsWith("0xef0100") ? "key" : "contract" };
});
