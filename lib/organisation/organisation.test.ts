import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { getAddress, toHex } from "viem";
import { expect, test, vi } from "vitest";
import { getConfig } from "@/lib/config/config-file";
import {
  accounts,
  artifact,
  deployRoles,
  deploySafe,
  enableModule,
  execAsSafe,
  roleKey,
  rolesCall,
  signers,
} from "@/sandbox";
import { anything, calldata, flatten, withinAllowance } from "@/sandbox/deploy/conditions";
import { run as init } from "@/scripts/commands/init";
import { useLocalChain, words } from "@/test/local-chain";
import { rpcError } from "@/test/rpc-proxy";
import { accessCsv, readAccess } from "./access";
import { runningOut } from "./attention";
import { formatPins, MOST_PINS, parsePins } from "./pins";
import { readOrganisation } from "./read";

const local = useLocalChain();
const pinsOf = (...addresses) => addresses.map((address) => ({ chainId: 31337, address }));

test("pins fit a cookie and come back whole, and any other cookie gives no error", () => {
  const address = fc.uint8Array({ minLength: 20, maxLength: 20 }).map((bytes) => getAddress(toHex(bytes)));
  const id = fc.record({ chainId: fc.integer({ min: 1, max: 2 ** 40 }), address });
  const ids = fc.uniqueArray(id, { maxLength: MOST_PINS, size: "max", selector: JSON.stringify });
  const roundTrip = fc.property(ids, fc.string(), (pins, junk) => {
    expect(formatPins(pins).length).toBeLessThan(4_000);
    expect(parsePins(formatPins([...pins, ...pins]))).toEqual(pins);
    expect(parsePins(`${formatPins(pins)}_${junk}`)).toEqual(pins);
  });
  fc.assert(roundTrip, { seed: 17, numRuns: 30 });
  const tooMany = Array.from({ length: MOST_PINS + 1 }, (_, index) => ({
    chainId: index + 1,
    address: accounts.deployer,
  }));
  expect(() => formatPins(tooMany)).toThrow("can pin 60 contracts");
});

test("init pins a contract's admin, its module and a member that is a Safe, and never overwrites", async () => {
  const { chain } = local;
  const [safe, member] = [
    await deploySafe(chain, { owners: signers, threshold: 2 }),
    await deploySafe(chain, { owners: signers, threshold: 1 }),
  ];
  const roles = await deployRoles(chain, { owner: safe, avatar: safe, target: safe });
  await execAsSafe(chain, safe, [
    enableModule(safe, roles),
    rolesCall(roles, "assignRoles", [member, [roleKey("PAYER")], [true]]),
  ]);
  const token = await chain.deploy(artifact("AccessControlSample"), [safe]);
  const path = join(process.env.AMBIT_DATA_DIR, "new.json");
  const silence = vi.spyOn(console, "log").mockReturnValue();
  const initAt = (id) => {
    vi.stubEnv("AMBIT_CONFIG", path);
    return init([id]).finally(() => vi.stubEnv("AMBIT_CONFIG", path));
  };
  await expect(initAt(`31337:${accounts.outsider}`)).rejects.toThrow("is not a contract");
  expect(await initAt(`31337:${token}`)).toBe(0);
  expect(getConfig().contracts.map(({ address }) => address)).toEqual([token, safe, roles, member]);
  const written = readFileSync(path, "utf8");
  await expect(initAt(`31337:${safe}`)).rejects.toThrow("never overwritten");
  expect(readFileSync(path, "utf8")).toBe(written);
  silence.mockRestore();
});

test("an allowance runs out at a tenth of its refill, and only if a permission draws on it", async () => {
  const { deployer } = accounts;
  const roles = await deployRoles(local.chain, { owner: deployer, avatar: deployer, target: deployer });
  for (const [index, [name, balance]] of Object.entries({ LOW: 100n, AMPLE: 101n, UNUSED: 0n }).entries()) {
    const key = roleKey(name);
    await local.chain.send(rolesCall(roles, "setAllowance", [key, balance, 5_000n, 1_000n, 86_400n, 0n]));
    const condition = flatten(calldata(anything, withinAllowance(key)));
    if (name !== "UNUSED")
      await local.chain.send(
        rolesCall(roles, "scopeFunction", [key, signers[index], "0xa9059cbb", condition, 0]),
      );
  }
  const { items, gaps } = await runningOut(await readOrganisation(pinsOf(roles)));
  expect([items.map(({ text }) => words(text)), gaps]).toEqual([[expect.stringContaining("LOW")], []]);
});

test("an access review names what could not be read, and still lists the rest", async () => {
  const safe = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  const token = await local.chain.deploy(artifact("AccessControlSample"), [safe]);
  local.provider.onCall = ({ method }) =>
    method === "eth_getLogs" ? rpcError(-32601, "Method not found") : undefined;
  const csv = await accessCsv(
    await readAccess(await readOrganisation(pinsOf(token, safe, accounts.outsider)), false),
  );
  expect(csv).toMatch(new RegExp(`INCOMPLETE,,"?Missing: history of ${token}`));
  expect(csv).toContain(`Missing: ${accounts.outsider}. There is no contract at this address.`);
  for (const signer of signers) expect(csv).toContain(`${signer},,${safe},,signer`);
});
