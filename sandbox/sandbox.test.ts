import { keccak256, parseEther, toHex, zeroHash } from "viem";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { callTo } from "@/lib/model/call";
import {
  accounts,
  artifact,
  deployBeaconProxy,
  deployDelay,
  deployRoles,
  deployRolesV1,
  deploySafe,
  deployTransparentProxy,
  deployUupsProxy,
  enableModule,
  encodeCall,
  execAsSafe,
  installInfrastructure,
  type LocalChain,
  openZeppelinArtifact,
  packCalls,
  safeAbi,
  signers,
  startChain,
  zodiacArtifact,
} from ".";

let chain: LocalChain;
const read = (address, abi, functionName, args = []) =>
  chain.client.readContract({ address, abi, functionName, args });

beforeAll(async () => {
  chain = await startChain();
  await installInfrastructure(chain);
});
afterAll(() => chain.stop());

describe("a local chain", () => {
  it("unlocks the accounts that we name", async () => {
    expect(await chain.client.getAddresses()).toEqual(Object.values(accounts));
  });

  it("sends from any address without charging it for gas", async () => {
    const from = "0x00000000000000000000000000000000000000aa";
    await chain.send({ to: from, value: 10n });
    await chain.send({ from, to: accounts.outsider, value: 3n });
    expect(await chain.client.getBalance({ address: from })).toBe(7n);
  });

  it("gives the reason for a revert", async () => {
    const safe = await deploySafe(chain, { owners: signers, threshold: 2 });
    await expect(chain.send(enableModule(safe, accounts.outsider))).rejects.toThrow("GS031");
  });

  it("goes back to a snapshot, once", async () => {
    const [snapshot, block] = [await chain.snapshot(), await chain.client.getBlockNumber()];
    await chain.send({ to: accounts.outsider });
    await chain.revert(snapshot);
    expect(await chain.client.getBlockNumber()).toBe(block);
    await expect(chain.revert(snapshot)).rejects.toThrow("already used");
  });

  it("says why it cannot start on a busy port", async () => {
    await expect(startChain({ port: Number(new URL(chain.url).port) })).rejects.toThrow(/in use/i);
  });
});

describe.each(["1.4.1", "1.3.0"])("Safe %s", (version) => {
  it("executes nested batches, with a Safe among its owners", async () => {
    const parent = await deploySafe(chain, { owners: signers, threshold: 1 });
    const safe = await deploySafe(chain, { owners: [parent, accounts.signer1], threshold: 2, version });
    const payee = `0x${safe.slice(2, 40).toLowerCase()}00`;
    await chain.send({ to: safe, value: parseEther("1") });
    const pay = { ...callTo(payee, "0x"), value: "5" };
    await execAsSafe(chain, safe, [pay, packCalls([pay, pay])]);
    expect(await chain.client.getBalance({ address: payee })).toBe(15n);
    expect(await read(safe, safeAbi, "VERSION")).toBe(version);
  });
});

it.each([
  ["roles_v2", deployRoles],
  ["roles_v1", deployRolesV1],
  ["delay", deployDelay],
])("wires a %s modifier", async (name, deploy) => {
  const wiring = { owner: accounts.signer1, avatar: accounts.signer2, target: accounts.signer3 };
  const address = await deploy(chain, wiring);
  for (const [getter, value] of Object.entries(wiring)) {
    expect(await read(address, zodiacArtifact(name).abi, getter)).toBe(value);
  }
});

describe("our own contracts", () => {
  it("work behind each kind of proxy", async () => {
    const admin = accounts.signer1;
    const [token, args] = [artifact("GovernanceToken"), ["Token", "TKN", admin]];
    const transparent = await deployTransparentProxy(chain, token, args, admin);
    const others = [
      await deployUupsProxy(chain, artifact("UupsToken"), args),
      await deployBeaconProxy(chain, token, args, admin),
    ];
    expect(await read(transparent.proxyAdmin, openZeppelinArtifact("ProxyAdmin").abi, "owner")).toBe(admin);
    for (const { address } of [transparent, ...others]) {
      expect(await read(address, token.abi, "hasRole", [zeroHash, admin])).toBe(true);
      await chain.send({
        from: admin,
        ...encodeCall(address, token.abi, "grantRole", [keccak256(toHex("MINTER_ROLE")), admin]),
      });
      await chain.send({ from: admin, ...encodeCall(address, token.abi, "mint", [admin, 1n]) });
    }
  });

  it("are found by name in any folder", () => {
    expect(artifact("Ownable2StepSample").abi.map((item) => item.name)).toContain("pendingOwner");
    expect(artifact("LendingPoolStandIn").abi.map((item) => item.name)).toContain("supply");
    expect(() => artifact("Absent")).toThrow("No folder");
  });
});
