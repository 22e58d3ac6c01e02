import { getAddress, parseAbi } from "viem";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { FAKE_ETHERSCAN_KEY, startFakeExplorers } from "@/test/fake-explorers";
import { lookupCreationBlock, lookupVerified } from "./index";
import { createLookup } from "./lookup";
import { sourcify } from "./sourcify";

let fake: Awaited<ReturnType<typeof startFakeExplorers>>;
let addresses = 0xabc000;
const newAddress = () => getAddress(`0x${(addresses++).toString(16).padStart(40, "0")}`);
const namesIn = (result) => result.abi.map(({ name }) => name).sort();
const TOKEN = {
  name: "Token",
  abi: parseAbi(["function mint(address to)", "event Upgraded(address indexed to)"]),
};
const PROXY = {
  name: "Proxy",
  abi: parseAbi(["function upgradeTo(address to)", "event Upgraded(address indexed to)"]),
};

beforeEach(async () => {
  fake = await startFakeExplorers();
  vi.stubEnv("AMBIT_SOURCIFY_URL", fake.sourcifyUrl);
  vi.stubEnv("AMBIT_ETHERSCAN_URL", fake.etherscanUrl);
  vi.stubEnv("ETHERSCAN_API_KEY", FAKE_ETHERSCAN_KEY);
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  fake.stop();
});

it("merges a proxy's ABI with its implementation's, across both services", async () => {
  const [proxy, token] = [newAddress(), newAddress()];
  fake.etherscan.set(proxy, { ...PROXY, implementations: [token] });
  fake.sourcify.set(token, TOKEN);
  const result = await lookupVerified(1, proxy);
  expect(result).toEqual({
    status: "found",
    name: "Token",
    source: "etherscan",
    implementations: [token],
    abi: expect.anything(),
  });
  expect(namesIn(result)).toEqual(["Upgraded", "mint", "upgradeTo"]);
});

it("says when an implementation is missing, and ends a loop of proxies", async () => {
  const [first, second, unverified] = [newAddress(), newAddress(), newAddress()];
  fake.sourcify.set(first, { ...PROXY, implementations: [second] });
  fake.sourcify.set(second, { ...PROXY, implementations: [first, unverified] });
  expect(await lookupVerified(1, first)).toMatchObject({
    implementations: [second, unverified],
    incomplete: `The implementation ${unverified} is not verified.`,
  });
});

it("keeps only what is well formed", async () => {
  const address = newAddress();
  const abi = [
    null,
    { type: "constructor" },
    { name: "old", inputs: [{ type: "uint" }], constant: true },
    { type: "function", name: "library", inputs: [{ type: "Set storage" }] },
  ];
  fake.sourcify.set(address, { name: "Official <b>Token</b>", abi });
  expect(await lookupVerified(1, address)).toMatchObject({
    name: undefined,
    abi: [{ name: "old", inputs: [{ type: "uint256" }], stateMutability: "view" }],
  });
});

it("asks once for each chain and address, even when nothing is found", async () => {
  const address = newAddress();
  const results = await Promise.all([lookupVerified(1, address), lookupVerified(1, address.toLowerCase())]);
  expect([...results, await lookupVerified(1, address)]).toEqual(Array(3).fill({ status: "none" }));
  expect(fake.requests).toHaveLength(2);
  await lookupVerified(100, address);
  expect(fake.requests.slice(2).map(String)).toEqual([
    expect.stringContaining("/100/"),
    expect.stringContaining("chainid=100"),
  ]);
});

it("stays within Etherscan's rate", async () => {
  const results = await Promise.all(Array.from({ length: 5 }, () => lookupVerified(1, newAddress())));
  expect(results).toEqual(Array(5).fill({ status: "none" }));
});

it.each([
  ["answered with HTTP 429", (response) => response.writeHead(429).end()],
  ["answered with HTTP 302", (response) => response.writeHead(302, { location: "/v2/api" }).end()],
  ["could not be read", (response) => response.end("<html>")],
  ["too large", (response) => response.end(" ".repeat(17 * 1024 * 1024))],
  ["could not be reached", (response) => response.destroy()],
])("does not take a service that failed (%s) for an unverified contract", async (reason, fault) => {
  const address = newAddress();
  fake.faults.set(address, fault);
  expect(await lookupVerified(1, address)).toEqual({
    status: "failed",
    reason: expect.stringContaining(reason),
  });
});

it("gives up on a service that hangs", async () => {
  const address = newAddress();
  fake.faults.set(address, () => {});
  const lookup = createLookup([sourcify(fake.sourcifyUrl, 50)]);
  expect(await lookup.verified(1, address)).toEqual({
    status: "failed",
    reason: "Sourcify did not answer in time.",
  });
});

it("tries again soon after a failure", async () => {
  const address = newAddress();
  fake.sourcify.set(address, TOKEN);
  fake.faults.set(address, (response) => response.writeHead(500).end());
  expect((await lookupVerified(1, address)).status).toBe("failed");
  fake.faults.clear();
  expect((await lookupVerified(1, address)).status).toBe("failed");
  vi.spyOn(performance, "now").mockReturnValue(performance.now() + 60_000);
  await expect.poll(async () => (await lookupVerified(1, address)).status).toBe("found");
});

it("gives Etherscan's reason without the key", async () => {
  vi.stubEnv("ETHERSCAN_API_KEY", "WRONGKEY");
  expect(await lookupVerified(1, newAddress())).toEqual({
    status: "failed",
    reason: "Etherscan refused: Invalid API Key [hidden]",
  });
});

it("finds the creation block in either service", async () => {
  const [first, second] = [newAddress(), newAddress()];
  fake.sourcify.set(first, { ...TOKEN, block: 0 });
  fake.sourcify.set(second, TOKEN);
  fake.etherscan.set(second, { ...TOKEN, block: 19_000_000 });
  const blocks = await Promise.all(
    [first, second, newAddress()].map((address) => lookupCreationBlock(1, address)),
  );
  expect(blocks).toEqual([0, 19_000_000, undefined]);
});

it("contacts nobody when offline", async () => {
  const fetch = vi.spyOn(globalThis, "fetch").mockRejectedValue(new Error("No request is expected."));
  vi.stubEnv("AMBIT_SOURCIFY_URL", "");
  vi.stubEnv("AMBIT_ETHERSCAN_URL", "");
  expect(await lookupVerified(1, newAddress())).toEqual({ status: "none" });
  expect(await lookupCreationBlock(1, newAddress())).toBeUndefined();
  expect(fetch).not.toHaveBeenCalled();
});
