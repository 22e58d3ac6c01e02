import { keccak256, pad, parseEther, stringToHex } from "viem";
import { expect, onTestFinished, test, vi } from "vitest";
import { artifact, deployBeaconProxy, deployTransparentProxy, deployUupsProxy } from "@/sandbox";
import { startFakeExplorers } from "@/test/fake-explorers";
import { call, said, stranger, useReviewedSafe } from "@/test/reviewed-safe";
import { rpcError, withoutBulkReads } from "@/test/rpc-proxy";

const world = useReviewedSafe();
const summaries = ({ writes }) => writes.map(({ summary }) => summary);

test("an owner that another contract changes without an event is in the diff", async () => {
  const accomplice = await world.deploy("Accomplice", world.token, stranger);
  const review = await world.reviewAndExecute(call(accomplice, "claim()"));
  expect(review.verdict).toBe("caution");
  expect(review.changes.map(({ after }) => ({ after }))).toContainEqual({
    after: expect.objectContaining({ power: "owner", account: stranger }),
  });
});

test.each([false, true])("each setter shows its old and new value; ABI known: %s", async (hasAbi) => {
  const settings = await world.deploy("QuietSettings", world.safe);
  if (hasAbi) world.configure({ abis: { [`31337:${settings}`]: artifact("QuietSettings").abi } });
  for (const [proposed, summary] of [
    [call(settings, "setFee(uint256)", 9_000n), /^fee goes from 30 to 9,000$/],
    [call(settings, "setOracle(address)", stranger), new RegExp(`^oracle goes from .* to ${stranger}$`)],
    [
      call(settings, "updateMasterMinter(address)", stranger),
      new RegExp(`^masterMinter goes from ${world.safe} to ${stranger}$`),
    ],
    [call(settings, "rely(address)", stranger), new RegExp(`^wards\\(${stranger}\\) goes from 0 to 1$`)],
  ]) {
    const review = await world.reviewAndExecute(proposed);
    expect(review).toMatchObject({
      verdict: "caution",
      writes: [{ explained: true, summary: expect.stringMatching(summary) }],
    });
    expect(said(review, "setting-changed")).toContain(review.writes[0].summary);
  }
});

test("a write that no getter shows is unexplained, until Sourcify has the layout", async () => {
  const settings = await world.deploy("QuietSettings", world.safe);
  const calls = [call(settings, "keep(address)", stranger), call(settings, "open(uint64)", 5n)];
  const bare = await world.review(...calls);
  expect(bare).toMatchObject({ verdict: "caution", writes: [{ explained: false }, { explained: false }] });
  expect(said(bare, "unexplained-write")).toContain(`slot 4[${stranger}] goes from 0 to 1`);

  const explorers = await startFakeExplorers();
  onTestFinished(explorers.stop);
  vi.stubEnv("AMBIT_SOURCIFY_URL", explorers.sourcifyUrl);
  const variable = (label, slot, offset, type) => ({ label, slot, offset, type });
  explorers.sourcify.set(settings, {
    name: "QuietSettings",
    abi: artifact("QuietSettings").abi,
    storageLayout: {
      storage: [
        variable("secretKeepers", "4", 0, "t_mapping"),
        variable("limit", "5", 0, "t_uint64"),
        variable("isOpen", "5", 8, "t_bool"),
      ],
      types: {
        t_mapping: { label: "mapping(address => bool)", numberOfBytes: "32", value: "t_bool" },
        t_uint64: { label: "uint64", numberOfBytes: "8" },
        t_bool: { label: "bool", numberOfBytes: "1" },
      },
    },
  });
  expect(summaries(await world.reviewAndExecute(...calls))).toEqual([
    `secretKeepers[${stranger}] goes from false to true`,
    "limit goes from 0 to 5; isOpen goes from false to true",
  ]);
});

test("an upgrade to an address with no code, or to code that cannot be upgraded, is a danger", async () => {
  const lax = await world.deploy("LaxProxy", await world.deploy("HonestLogic"), world.safe);
  const toNothing = await world.reviewAndExecute(call(lax, "upgradeTo(address)", stranger));
  expect([toNothing.verdict, said(toNothing, "upgrade-to-nothing")]).toEqual([
    "danger",
    expect.stringContaining(stranger),
  ]);

  const { address } = await deployUupsProxy(world.local.chain, artifact("HonestLogic"), [world.safe]);
  const last = await world.reviewAndExecute(
    call(address, "upgradeToAndCall(address,bytes)", await world.deploy("FinalLogic"), "0x"),
  );
  expect([last.verdict, said(last, "code-replaced")]).toEqual([
    "danger",
    expect.stringContaining("last upgrade"),
  ]);
});

const UPGRADES = {
  async UUPS(chain, logic, next) {
    const { address } = await deployUupsProxy(chain, logic, [world.safe]);
    return call(address, "upgradeToAndCall(address,bytes)", next, "0x");
  },
  async ProxyAdmin(chain, logic, next) {
    const { address, proxyAdmin } = await deployTransparentProxy(chain, logic, [world.safe], world.safe);
    return call(proxyAdmin, "upgradeAndCall(address,address,bytes)", address, next, "0x");
  },
  async beacon(chain, logic, next) {
    const { beacon } = await deployBeaconProxy(chain, logic, [world.safe], world.safe);
    return call(beacon, "upgradeTo(address)", next);
  },
};

test.each(Object.keys(UPGRADES))("an upgrade by %s names the function that it adds", async (way) => {
  const upgrade = await UPGRADES[way](
    world.local.chain,
    artifact("HonestLogic"),
    await world.deploy("SeizingLogic"),
  );
  const review = await world.reviewAndExecute(upgrade);
  expect(["caution", "danger"]).toContain(review.verdict);
  const selector = keccak256(stringToHex("seize(address)")).slice(0, 10);
  expect(said(review, "code-replaced")).toContain(selector);
});

test.each([
  [0, "the gas price"],
  [1, "the executor's address"],
  [2, "the time"],
  [3, "the block's builder"],
])("a contract that steals only under condition %i is said to read %s", async (trigger, input) => {
  const chameleon = await world.deploy("Chameleon", world.token, stranger, trigger);
  await world.execute(call(world.token, "approve(address,uint256)", chameleon, parseEther("1000000")));
  const review = await world.review(call(chameleon, "claim()"));
  expect(review).toMatchObject({ verdict: "caution", transfers: [] });
  expect(said(review, "depends-on-execution")).toMatch(
    new RegExp(`reads ${input}.*1,000,000 USD.*${stranger}`),
  );
});

test("code that reads without bound ends at the limit, and the review is incomplete", async () => {
  const review = await world.review(call(await world.deploy("Exhausting"), "read(uint256)", 11_000n));
  expect(review).toMatchObject({ complete: false, writes: [] });
  expect(review.gaps[0].reason).toMatch(/more than 10,000 reads/);
}, 120_000);

test("code that never ends stops at the limit on a node that cannot simulate", async () => {
  const { chain, provider } = world.local;
  await chain.client.setCode({ address: world.token, bytecode: "0x5b5f56" });
  await chain.client.mine({ blocks: 1 });
  provider.onCall = ({ method, params }) =>
    ["eth_simulateV1", "debug_traceCall"].includes(method) || (method === "eth_call" && params[2])
      ? rpcError(-32601, "Method not found")
      : undefined;
  expect(await world.review(call(world.token, "claim()"))).toMatchObject({
    verdict: "unknown",
    simulation: { reason: expect.stringMatching(/more than 2,000,000 jumps/) },
  });
}, 120_000);

test("a node whose logs differ from the local EVM's makes the review incomplete", async () => {
  const roles = await world.deploy("AccessControlSample", world.safe);
  const grant = call(roles, "grantRole(bytes32,address)", pad("0x01"), world.safe);
  expect(await world.review(grant)).toMatchObject({ complete: true });
  // The node serves other code than it runs, as when a chain has a precompile at that address.
  world.local.provider.onCall = ({ method, params }) =>
    method === "debug_traceCall"
      ? rpcError(-32601, "Method not found")
      : method === "eth_getCode" && params[0].toLowerCase() === roles.toLowerCase()
        ? { result: "0x00" }
        : withoutBulkReads({ method, params });
  await world.local.chain.client.mine({ blocks: 1 });
  const review = await world.review(grant);
  expect(review).toMatchObject({
    verdict: "unknown",
    gaps: [{ reason: expect.stringMatching(/differ from the node's/) }],
  });
});
