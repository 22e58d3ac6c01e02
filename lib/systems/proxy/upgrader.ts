import { type Address, decodeErrorResult, encodeFunctionData, type Hex, zeroAddress } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { ownableAbi } from "@/contracts-abi/ownable";
import { proxyAbi } from "@/contracts-abi/proxy";
import { gettersOf } from "@/lib/chain/read";
import type { CallResult, ChainView } from "@/lib/chain/view";
import type { ProxyLocation } from "./locate";

export type Upgrader =
  | { kind: "nobody" | "anyone" | "unknown" }
  /** `through` is the admin contract or beacon that `account` owns. */
  | { kind: "account"; account: Address; through: Address | null }
  | { kind: "role"; role: Hex };

const UNPRIVILEGED_CALLER: Address = "0x00000000000000000000000000000000000a3b17";

function requiredCallerIn(revert: Hex): "owner" | Hex | undefined {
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

function ownerAsUpgrader(owner: Address, through: Address | null): Upgrader {
  return owner === zeroAddress ? { kind: "nobody" } : { kind: "account", account: owner, through };
}

const UPGRADE_CALLS: ((next: Address) => Hex)[] = [
  (next) => encodeFunctionData({ abi: proxyAbi, functionName: "upgradeToAndCall", args: [next, "0x"] }),
  // A beacon has only `upgradeTo`.
  (next) => encodeFunctionData({ abi: proxyAbi, functionName: "upgradeTo", args: [next] }),
];

/**
 * With UUPS the implementation checks access. An upgrade simulated from an unprivileged caller reverts with
 * the owner or role required.
 */
async function askImplementation(view: ChainView, proxy: Address, current: Address): Promise<Upgrader> {
  const attempts = await Promise.all(
    UPGRADE_CALLS.map((encode) => {
      const attempt = (next: Address): Promise<CallResult> =>
        view.call({ from: UNPRIVILEGED_CALLER, to: proxy, data: encode(next) });
      return Promise.all([attempt(current), attempt(UNPRIVILEGED_CALLER)]);
    }),
  );
  // A fallback that accepts every call would also accept an implementation without code.
  if (attempts.some(([toCurrent, toNothing]) => toCurrent.ok && !toNothing.ok)) return { kind: "anyone" };
  if (attempts.some(([toCurrent]) => toCurrent.ok)) return { kind: "unknown" };
  const required = attempts.map(([toCurrent]) => requiredCallerIn(toCurrent.data)).find(Boolean);
  if (required !== "owner") return required ? { kind: "role", role: required } : { kind: "unknown" };
  const owner = await gettersOf(view, proxy, ownableAbi).probe("owner");
  return owner ? ownerAsUpgrader(owner, null) : { kind: "unknown" };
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
    if (owner) return ownerAsUpgrader(owner, controller);
    return location.beacon ? { kind: "unknown" } : { kind: "account", account: controller, through: null };
  }
  const [current] = location.implementations;
  return current ? askImplementation(view, proxy, current) : { kind: "unknown" };
}
