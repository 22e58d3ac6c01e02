import { type Address, decodeErrorResult, encodeFunctionData, type Hex } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { ownableAbi } from "@/contracts-abi/ownable";
import { proxyAbi } from "@/contracts-abi/proxy";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import type { ProxyLocation } from "./locate";

export type Upgrader =
  | { kind: "nobody" | "anyone" | "unknown" }
  /** `through` is the admin contract or beacon that `account` owns. */
  | { kind: "account"; account: Address; through: Address | null }
  | { kind: "role"; role: Hex };

const STRANGER: Address = "0x00000000000000000000000000000000000A3B17";

function demandIn(revert: Hex): "owner" | Hex | undefined {
  try {
    const error = decodeErrorResult({ abi: [...ownableAbi, ...accessControlAbi], data: revert });
    if (error.errorName === "OwnableUnauthorizedAccount") return "owner";
    if (error.errorName === "AccessControlUnauthorizedAccount") return error.args[1];
    const message = String(error.args?.[0]);
    if (message === "Ownable: caller is not the owner") return "owner";
    return /is missing role (0x[0-9a-f]{64})$/.exec(message)?.[1] as Hex | undefined;
  } catch {
    return undefined;
  }
}

/** With UUPS the implementation decides. A stranger's attempt is refused with what it lacks. */
async function askImplementation(view: ChainView, proxy: Address, current: Address): Promise<Upgrader> {
  const attempt = (implementation: Address): Hex =>
    encodeFunctionData({ abi: proxyAbi, functionName: "upgradeToAndCall", args: [implementation, "0x"] });
  const [toCurrent, toNothing] = await Promise.all(
    [current, STRANGER].map((next) => view.call({ from: STRANGER, to: proxy, data: attempt(next) })),
  );
  // A fallback that accepts every call would also accept an implementation without code.
  if (!toCurrent || toCurrent.ok) return { kind: toNothing?.ok ? "unknown" : "anyone" };
  const demand = demandIn(toCurrent.data);
  if (demand !== "owner") return demand ? { kind: "role", role: demand } : { kind: "unknown" };
  const owner = await gettersOf(view, proxy, ownableAbi).probe("owner");
  return owner ? { kind: "account", account: owner, through: null } : { kind: "unknown" };
}

export async function findUpgrader(
  view: ChainView,
  proxy: Address,
  location: ProxyLocation,
): Promise<Upgrader> {
  if (location.immutable) return { kind: "nobody" };
  const controller = location.beacon ?? location.admin;
  if (controller) {
    const owner = await gettersOf(view, controller, ownableAbi).probe("owner");
    if (owner) return { kind: "account", account: owner, through: controller };
    return location.beacon ? { kind: "unknown" } : { kind: "account", account: controller, through: null };
  }
  const [current] = location.implementations;
  return current ? askImplementation(view, proxy, current) : { kind: "unknown" };
}
