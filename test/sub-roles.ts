import { readFileSync } from "node:fs";
import { encodeAbiParameters, encodeFunctionData, parseAbi, parseAbiParameters } from "viem";
import { exportTxBuilder } from "@/lib/tx-builder";
import {
  accounts,
  enableModule,
  encodeCall,
  execAsSafe,
  roleKey,
  rolesCall,
  ZODIAC_ADDRESSES,
} from "@/sandbox";
import { PAYLOAD_ADDRESSES, payloadPath, startPayloadChain } from "@/sandbox/payloads";
import { PAYLOADS_DIR } from "./shared";

const abi = parseAbi([
  "function setUp(bytes initParams)",
  "function deployModule(address masterCopy, bytes initializer, uint256 saltNonce) returns (address)",
  "function disableModule(address previous, address module)",
]);

/** Chain 1 with a Safe and its modifiers, and the file that adds `subRoles`: BIP-842 if the payloads are given. */
export async function startSubRolesChain() {
  if (!PAYLOADS_DIR) return startWithOwnFile();
  return {
    chain: await startPayloadChain(PAYLOADS_DIR, 3),
    subRoles: PAYLOAD_ADDRESSES.subRoles,
    file: readFileSync(payloadPath(PAYLOADS_DIR, 4)),
  };
}

async function startWithOwnFile() {
  const { safe, roles, rolesV1, manager } = PAYLOAD_ADDRESSES;
  const role = roleKey("MANAGER");
  const chain = await startPayloadChain("", 0);
  await execAsSafe(chain, safe, [
    enableModule(safe, roles),
    rolesCall(roles, "assignRoles", [accounts.manager1, [role], [true]]),
    rolesCall(roles, "scopeTarget", [role, accounts.outsider]),
    rolesCall(roles, "allowFunction", [role, accounts.outsider, "0xd0e30db0", 1]),
  ]);
  const wiring = encodeAbiParameters(parseAbiParameters("address, address, address"), [safe, safe, roles]);
  const setUp = encodeFunctionData({ abi, functionName: "setUp", args: [wiring] });
  const args = [ZODIAC_ADDRESSES.roles, setUp, 842n] as const;
  const factory = ZODIAC_ADDRESSES.moduleProxyFactory;
  const { result: subRoles } = await chain.client.simulateContract({
    address: factory,
    abi,
    functionName: "deployModule",
    args,
  });
  const calls = [
    encodeCall(safe, abi, "disableModule", [roles, rolesV1]),
    encodeCall(factory, abi, "deployModule", args),
    rolesCall(roles, "assignRoles", [subRoles, [role], [true]]),
    rolesCall(roles, "setDefaultRole", [subRoles, role]),
    rolesCall(subRoles, "transferOwnership", [manager]),
  ];
  return { chain, subRoles, file: Buffer.from(exportTxBuilder({ chainId: 1, safe, calls })) };
}
