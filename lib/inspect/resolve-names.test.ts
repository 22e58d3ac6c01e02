import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { keccak256, parseAbi, toFunctionSelector, toHex } from "viem";
import { beforeEach, expect, test, vi } from "vitest";
import { functionKey } from "@/lib/names/names";
import { accounts, artifact, deployBeaconProxy, deployTransparentProxy } from "@/sandbox";
import { startFakeExplorers } from "@/test/fake-explorers";
import { head, useLocalChain } from "@/test/local-chain";
import { resolveNames } from "./resolve-names";

const local = useLocalChain();
const { outsider } = accounts;
const abi = parseAbi(["function sweep(address into)", "function SWEEPER() view returns (bytes32)"]);
const [selector, SWEEPER] = [toFunctionSelector(abi[0]), keccak256(toHex("SWEEPER"))];
const namesFor = async (target) => resolveNames(await head(), [{ target, selector }, SWEEPER], [target]);
const proxied = (deploy) =>
  deploy(local.chain, artifact("GovernanceToken"), ["Token", "GOV", outsider], outsider);
let fake: Awaited<ReturnType<typeof startFakeExplorers>>;

beforeEach(async () => {
  fake = await startFakeExplorers();
  vi.stubEnv("AMBIT_SOURCIFY_URL", fake.sourcifyUrl);
  return () => fake.stop();
});

test.each([deployTransparentProxy, deployBeaconProxy])(
  "Sourcify names functions and roles through a proxy %#",
  async (deploy) => {
    const { address, implementation } = await proxied(deploy);
    fake.sourcify.set(implementation, { name: "Sweeper", abi });
    expect(await namesFor(address)).toMatchObject({
      functions: { [functionKey(address, selector)]: { name: "sweep" } },
      roles: { [SWEEPER]: "SWEEPER" },
      tokens: { [address]: { symbol: "GOV", decimals: 18 } },
      problems: [],
    });
  },
);

test("the configuration labels a contract and gives its ABI, with no lookup", async () => {
  const { address, implementation } = await proxied(deployTransparentProxy);
  const path = join(process.env.AMBIT_DATA_DIR, "ambit.config.json");
  writeFileSync(
    path,
    JSON.stringify({ labels: { [`31337:${address}`]: "Ours" }, abis: { [`31337:${implementation}`]: abi } }),
  );
  vi.stubEnv("AMBIT_CONFIG", path);
  expect(await namesFor(address)).toMatchObject({
    labels: { [address]: "Ours" },
    functions: { [functionKey(address, selector)]: { name: "sweep" } },
  });
  expect(fake.requests).toEqual([]);
});

test("an incomplete or failed lookup is a problem; an unverified contract is not", async () => {
  const { manager1: partial, manager2: broken } = accounts;
  fake.sourcify.set(partial, { name: "Proxy", abi, implementations: [outsider] });
  fake.faults.set(broken, (response) => response.writeHead(500).end());
  expect((await namesFor(outsider)).problems).toEqual([]);
  expect((await namesFor(partial)).problems).toEqual([`The implementation ${outsider} is not verified.`]);
  expect((await namesFor(broken)).problems).toHaveLength(1);
});
