import type { Abi } from "viem";
import { adminAbi } from "@/contracts-abi/admin";
import { assetEvents } from "@/contracts-abi/assets";
import { defiAbi } from "@/contracts-abi/defi";
import { erc20Abi } from "@/contracts-abi/erc20";
import { protocolsAbi } from "@/contracts-abi/protocols";
import { multiSendAbi, safeProxyFactoryAbi } from "@/contracts-abi/safe";
import { moduleFactoryAbi } from "@/contracts-abi/zodiac";
import { SYSTEMS } from "@/lib/systems/registry";

/** The last resort for a selector, on any contract. */
export const COMMON_ABI: Abi = [
  ...erc20Abi,
  ...assetEvents,
  ...defiAbi,
  ...multiSendAbi,
  ...safeProxyFactoryAbi,
  ...moduleFactoryAbi,
  ...SYSTEMS.flatMap((system) => system.abi),
  ...adminAbi,
  ...protocolsAbi,
];
