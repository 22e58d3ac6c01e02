import {
  type Address,
  concat,
  encodeAbiParameters,
  encodeFunctionData,
  type Hex,
  parseAbi,
  parseAbiParameters,
  stringToHex,
} from "viem";
import type { Call } from "@/lib/model/call";
import { encodeCall } from "../artifacts/artifact";
import { zodiacArtifact } from "../artifacts/vendor";
import type { LocalChain } from "../chain/local-chain";
import { ZODIAC_ADDRESSES } from "./infrastructure";
import { createThroughFactory, nextSalt } from "./safe";

const moduleAbi = parseAbi([
  "function setUp(bytes initParams)",
  "function deployModule(address masterCopy, bytes initializer, uint256 saltNonce) returns (address)",
]);

/** The avatar defaults to the owner, and the target to the avatar. Enabling the modifier is left to the caller. */
export interface ModifierOptions {
  owner: Address;
  avatar?: Address;
  target?: Address;
  /** Puts the proxy at this address, in place of one from the factory. */
  at?: Address;
}

export function deployRoles(chain: LocalChain, options: ModifierOptions): Promise<Address> {
  return deployModifier(chain, ZODIAC_ADDRESSES.roles, options);
}

export function deployRolesV1(chain: LocalChain, options: ModifierOptions): Promise<Address> {
  return deployModifier(chain, ZODIAC_ADDRESSES.rolesV1, options);
}

/** Times are in seconds; an expiration of 0 means never. */
export function deployDelay(
  chain: LocalChain,
  options: ModifierOptions & { cooldown?: bigint; expiration?: bigint },
): Promise<Address> {
  const { cooldown = 0n, expiration = 0n } = options;
  const times = encodeAbiParameters(parseAbiParameters("uint256, uint256"), [cooldown, expiration]);
  return deployModifier(chain, ZODIAC_ADDRESSES.delay, options, times);
}

async function deployModifier(
  chain: LocalChain,
  mastercopy: Address,
  { owner, avatar = owner, target = avatar, at }: ModifierOptions,
  moreParameters: Hex = "0x",
): Promise<Address> {
  const wiring = encodeAbiParameters(parseAbiParameters("address, address, address"), [
    owner,
    avatar,
    target,
  ]);
  const setUp = encodeFunctionData({
    abi: moduleAbi,
    functionName: "setUp",
    args: [concat([wiring, moreParameters])],
  });
  if (at) {
    // ERC-1167, as the factory would deploy it.
    const bytecode = concat(["0x363d3d373d3d3d363d73", mastercopy, "0x5af43d82803e903d91602b57fd5bf3"]);
    await chain.client.setCode({ address: at, bytecode });
    await chain.send({ to: at, data: setUp });
    return at;
  }
  const args = [mastercopy, setUp, await nextSalt(chain)] as const;
  const data = encodeFunctionData({ abi: moduleAbi, functionName: "deployModule", args });
  return createThroughFactory(chain, ZODIAC_ADDRESSES.moduleProxyFactory, data);
}

/** A role's or an allowance's name as Roles v2 keys it. */
export function roleKey(name: string): Hex {
  return stringToHex(name, { size: 32 });
}

export function rolesCall(roles: Address, functionName: string, args: readonly unknown[]): Call {
  return encodeCall(roles, zodiacArtifact("roles_v2").abi, functionName, args);
}

export function rolesV1Call(roles: Address, functionName: string, args: readonly unknown[]): Call {
  return encodeCall(roles, zodiacArtifact("roles_v1").abi, functionName, args);
}
