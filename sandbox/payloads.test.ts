import { describe, expect, it, onTestFinished } from "vitest";
import { PAYLOADS_DIR } from "@/test/shared";
import { roleKey, safeAbi, zodiacArtifact } from ".";
import { PAYLOAD_ADDRESSES, replayPayload, startPayloadChain } from "./payloads";

describe.skipIf(!PAYLOADS_DIR)("real payloads", () => {
  it("replay through the importer, and BIP-842 does what it did on Ethereum", async () => {
    const { safe, roles, rolesV1, subRoles, manager } = PAYLOAD_ADDRESSES;
    const chain = await startPayloadChain(PAYLOADS_DIR, 3);
    onTestFinished(() => chain.stop());
    const abi = [...safeAbi, ...zodiacArtifact("roles_v2").abi];
    const read = (address, functionName, ...args) =>
      chain.client.readContract({ address, abi, functionName, args });
    expect(await read(safe, "isModuleEnabled", roles)).toBe(true);
    expect(await read(safe, "isModuleEnabled", rolesV1)).toBe(true);

    await replayPayload(chain, PAYLOADS_DIR, 4);
    expect(await read(safe, "isModuleEnabled", rolesV1)).toBe(false);
    expect(await read(subRoles, "owner")).toBe(manager);
    expect(await read(subRoles, "target")).toBe(roles);
    expect(await read(roles, "defaultRoles", subRoles)).toBe(roleKey("MANAGER"));

    await replayPayload(chain, PAYLOADS_DIR, 5);
    expect(await read(safe, "nonce")).toBe(6n);
  });
});
