import type { ReactNode } from "react";
import type { Address } from "viem";
import { Badge } from "@/components/ui/badge";
import type { ChainView } from "@/lib/chain/view";
import { detectSystems } from "@/lib/inspect/read-contract";
import { isAmbitError } from "@/lib/model/errors";
import { escapeControls } from "@/lib/model/format";
import { readSafeInfo } from "@/lib/safe/info";

async function kindOf(view: ChainView, address: Address): Promise<string> {
  const code = await view.code(address);
  if (code === "0x") return "Key";
  if (code.startsWith("0xef0100")) return "Key with delegated code";
  const safe = await readSafeInfo(view, address);
  if (safe) return `Safe, ${safe.threshold} of ${safe.owners.length}`;
  const [main] = (await detectSystems(view, address)).found;
  return main ? `${main.system.title} ${escapeControls(main.version ?? "")}` : "Contract";
}

/** Says whether an account is an EOA, a Safe, a modifier or another contract. */
export async function AccountKind({
  view,
  address,
}: {
  view: ChainView;
  address: Address;
}): Promise<ReactNode> {
  try {
    return <Badge>{await kindOf(view, address)}</Badge>;
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    return <Badge tone="warn">Kind could not be read</Badge>;
  }
}
