import { keccak256, stringToHex, toEventSelector, toFunctionSelector, zeroAddress } from "viem";
import { expect, test } from "vitest";
import { GET } from "@/app/api/v1/contracts/[id]/functions/route";
import { controllersOf } from "@/lib/audit/controllers";
import { readGraphAbove } from "@/lib/audit/function-graph";
import { planOffboarding } from "@/lib/audit/offboard";
import { auditContract } from "@/lib/inspect/context-checks";
import {
  accounts,
  artifact,
  deployBeaconProxy,
  deployTransparentProxy,
  deployUupsProxy,
  signers,
} from "@/sandbox";
import { endlessFunctions } from "@/sandbox/deploy/endless";
import { deployBond } from "@/sandbox/scenarios/erc3643";
import { deployTimelock } from "@/sandbox/scenarios/timelock";
import { codesOf, head, words } from "@/test/local-chain";
import { call, payee, said, stranger, useReviewedSafe } from "@/test/reviewed-safe";

const world = useReviewedSafe();
const MINTER = keccak256(stringToHex("MINTER_ROLE"));
const MANAGER = keccak256(stringToHex("MANAGER_ROLE"));

async function ask(address, query = "") {
  const response = await GET(new Request(`http://127.0.0.1/?${query}`), {
    params: Promise.resolve({ id: `31337:${address}` }),
  });
  const answer = await response.json();
  const of = (signature) =>
    answer.functions.find(({ selector }) => selector === toFunctionSelector(signature));
  const summary = (signature) => [
    of(signature)?.access,
    of(signature)?.callersComplete,
    ...(of(signature)?.callers ?? []).map(({ account }) => account),
  ];
  return { ...answer, of, summary };
}

test("OpenZeppelin's roles are read through a transparent proxy, whose own upgrade hides in its fallback", async () => {
  const { safe, local } = world;
  const { address, proxyAdmin } = await deployTransparentProxy(
    local.chain,
    artifact("GovernanceToken"),
    ["Gov", "GOV", safe],
    safe,
  );
  const earlier = await local.chain.client.getBlockNumber({ cacheTime: 0 });
  await world.execute(call(address, "grantRole(bytes32,address)", MINTER, payee));
  const { complete, of, summary } = await ask(address);
  expect(summary("mint(address,uint256)")).toEqual(["guarded", true, payee]);
  expect(of("mint(address,uint256)").callers[0].through).toBe("holds MINTER_ROLE");
  expect(of("pause()")).toMatchObject({ callers: [], callersComplete: true, guards: ["holds PAUSER_ROLE"] });
  expect(summary("grantRole(bytes32,address)")).toEqual(["guarded", true, safe]);
  expect(summary("upgradeToAndCall(address,bytes)")).toEqual(["guarded", true, proxyAdmin]);
  expect(
    [
      "initialize(string,string,address)",
      "approve(address,uint256)",
      "transferFrom(address,address,uint256)",
    ].map((each) => of(each).access),
  ).toEqual(["closed", "open", "scoped"]);
  expect([complete, of("balanceOf(address)")]).toEqual([true, undefined]);
  expect((await ask(address, `block=${earlier}`)).summary("mint(address,uint256)")).toEqual([
    "guarded",
    true,
  ]);
});

test("a beacon's proxy, a timelock, a Safe and a T-REX token are read from their real bytecode", async () => {
  const { safe, local } = world;
  const { address } = await deployBeaconProxy(local.chain, artifact("HonestLogic"), [payee], safe);
  expect((await ask(address)).of("transferOwnership(address)")).toMatchObject({
    callers: [{ account: payee, through: "is owner()" }],
    fullControl: true,
  });
  const { timelock } = await deployTimelock(local.chain, safe, 60n);
  const ofTimelock = await ask(timelock);
  expect(ofTimelock.summary("cancel(bytes32)")).toEqual(["guarded", true, safe]);
  expect(ofTimelock.summary("updateDelay(uint256)")).toEqual(["guarded", true, timelock]);
  expect(ofTimelock.of("execute(address,uint256,bytes,bytes32,bytes32)").access).toBe("open");
  const ofSafe = await ask(safe);
  expect(ofSafe.summary("changeThreshold(uint256)")).toEqual(["guarded", true, safe]);
  expect(ofSafe.summary("approveHash(bytes32)").slice(2).sort()).toEqual(signers.slice(0, 2).sort());
  expect((await ask((await deployBond(local.chain, payee)).token)).summary("mint(address,uint256)")).toEqual([
    "guarded",
    true,
    payee,
  ]);
});

test("holders of a mapping without events are found, never called complete, and no transfer is read", async () => {
  const settings = await world.deploy("QuietSettings", world.safe);
  await world.execute(call(settings, "rely(address)", stranger));
  const topics = [];
  world.local.provider.onCall = ({ method, params }) =>
    void (
      method === "eth_getLogs" &&
      params[0].address &&
      topics.push(...(params[0].topics?.[0] ?? ["all"]))
    );
  const { complete, of } = await ask(settings);
  expect(
    of("setFee(uint256)")
      .callers.map(({ account }) => account)
      .sort(),
  ).toEqual([world.safe, stranger].sort());
  expect([complete, of("setFee(uint256)").callersComplete]).toEqual([false, false]);
  const { address } = await deployUupsProxy(world.local.chain, artifact("UupsToken"), [
    "Gov",
    "GOV",
    world.safe,
  ]);
  await ask(address);
  expect(topics.length).toBeGreaterThan(0);
  expect(
    topics.filter((topic) => ["all", toEventSelector("Transfer(address,address,uint256)")].includes(topic)),
  ).toEqual([]);
});

test("a contract whose functions never end is undecided", async () => {
  await world.local.chain.client.setCode({ address: stranger, bytecode: endlessFunctions(10) });
  await world.local.chain.client.mine({ blocks: 1 });
  const { complete, functions } = await ask(stranger);
  expect([complete, functions.length, new Set(functions.map(({ access }) => access))]).toEqual([
    false,
    10,
    new Set(["undecided"]),
  ]);
}, 90_000);

test("a vault with no owner but a live authority is controlled by the authority's admin", async () => {
  const authority = await world.deploy("AccessControlSample", world.safe);
  const vault = await world.deploy("AskingVault", authority);
  world.configure({ contracts: [{ id: `31337:${vault}`, label: "Vault" }] });
  expect(codesOf(await auditContract(await head(), vault))).not.toContain("no-admin");
  expect(controllersOf(await readGraphAbove(await head(), vault, []), vault)).toContainEqual(
    expect.objectContaining({ kind: "safe", address: world.safe }),
  );

  const review = await world.reviewAndExecute(
    call(authority, "grantRole(bytes32,address)", MANAGER, stranger),
  );
  expect(review.functions).toMatchObject([
    { contract: vault, account: stranger, gained: [{ signature: "setFee(uint256)" }], lost: [] },
  ]);
});

test("control passes through a ProxyAdmin, but not through one that also obeys a keeper or anyone", async () => {
  const { safe, local } = world;
  async function opaqueAbove(address) {
    const controllers = controllersOf(await readGraphAbove(await head(), address, []), address);
    expect(controllers).toContainEqual(expect.objectContaining({ kind: "safe", address: safe }));
    return controllers.filter(({ kind }) => kind === "opaque").map((controller) => controller.address);
  }
  const honest = await deployTransparentProxy(
    local.chain,
    artifact("GovernanceToken"),
    ["Gov", "GOV", safe],
    safe,
  );
  expect(await opaqueAbove(honest.address)).toEqual([]);
  for (const keeper of [stranger, zeroAddress]) {
    const admin = await world.deploy("LeakyProxyAdmin", safe, keeper);
    const { address } = await deployUupsProxy(local.chain, artifact("HonestLogic"), [admin]);
    expect(await opaqueAbove(address), `with the keeper ${keeper}`).toEqual([admin]);
  }
});

test("an unknown guard makes the control graph incomplete, and offboarding reports what no form takes away", async () => {
  const settings = await world.deploy("QuietSettings", accounts.manager1);
  const graph = await readGraphAbove(await head(), settings, []);
  expect(controllersOf(graph, settings)).toContainEqual(
    expect.objectContaining({ kind: "key", address: accounts.manager1 }),
  );
  expect(graph.gaps).toMatchObject([{ part: expect.stringContaining("further callers") }]);
  const { left, gaps } = await planOffboarding(await head(), accounts.manager1, undefined, [settings]);
  expect([left.map(({ text }) => words(text)), gaps]).toEqual([
    [expect.stringMatching(/is listed in wards, so it can call .*rely/)],
    [],
  ]);
});

test("a review names who gains a function by a write that no system reads", async () => {
  const settings = await world.deploy("QuietSettings", world.safe);
  const review = await world.reviewAndExecute(call(settings, "rely(address)", stranger));
  expect([review.verdict, review.functions.length]).toEqual(["caution", 1]);
  expect(said(review, "stranger-gains-functions")).toMatch(
    new RegExp(`${stranger}.* can call .*updateMasterMinter`),
  );
});

test("a known call that changes no fact still shows the power that it gives", async () => {
  const owned = await world.deploy("PrivatelyPending", world.safe);
  const review = await world.reviewAndExecute(call(owned, "transferOwnership(address)", stranger));
  expect([review.verdict, review.changes]).toEqual(["caution", []]);
  expect(said(review, "stranger-gains-functions")).toMatch(/can call acceptOwnership.*hand out powers/);
});

test("an upgrade that leaves an initializer open, or drops a guard, is a danger", async () => {
  const { address } = await deployUupsProxy(world.local.chain, artifact("HonestLogic"), [world.safe]);
  const upgrade = async (name) =>
    world.review(call(address, "upgradeToAndCall(address,bytes)", await world.deploy(name), "0x"));
  const [reinitializable, unguarded] = [
    await upgrade("ReinitializableLogic"),
    await upgrade("UnguardedLogic"),
  ];
  expect([reinitializable.verdict, said(reinitializable, "function-opened")]).toEqual([
    "danger",
    expect.stringContaining("take control"),
  ]);
  expect(said(unguarded, "function-opened")).toContain("Anyone can call upgradeToAndCall");
  expect(said(unguarded, "code-replaced")).toContain("changes who may call upgradeToAndCall");
});

test("a diamond cut, and a proxy with getters alone, show the open function that they add", async () => {
  const seize = toFunctionSelector("seize(address)");
  const [honest, seizing] = [await world.deploy("HonestLogic"), await world.deploy("SeizingLogic")];
  const diamond = await world.deploy("DiamondStandIn", world.safe);
  const cut = (facet, selector) =>
    call(
      diamond,
      "diamondCut((address,uint8,bytes4[])[],address,bytes)",
      [[facet, 0, [selector]]],
      facet,
      "0x",
    );
  await world.execute(cut(honest, toFunctionSelector("owner()")));
  const proxy = await world.deploy("GetterProxy", honest, world.safe);
  for (const proposed of [cut(seizing, seize), call(proxy, "setImplementation(address)", seizing)]) {
    const review = await world.reviewAndExecute(proposed);
    expect(said(review, "code-replaced")).toContain(`It adds ${seize}(address).`);
    expect(said(review, "function-opened")).toContain(`Anyone can call ${seize}(address) on`);
  }
});
