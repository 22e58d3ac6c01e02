import { getAddress, keccak256, pad, toHex, zeroAddress, zeroHash } from "viem";
import { expect, test } from "vitest";
import {
  accounts,
  artifact,
  deployBeaconProxy,
  deploySafe,
  deployTransparentProxy,
  deployUupsProxy,
  enableModule,
  encodeCall,
  execAsSafe,
  SAFE_ADDRESSES,
  safeArtifact,
  signers,
} from "@/sandbox";
import { codesOf, readNow, useLocalChain } from "@/test/local-chain";
import { rpcError } from "@/test/rpc-proxy";

const local = useLocalChain();
const { deployer, outsider, contributor } = accounts;
const OPERATOR = keccak256(toHex("OPERATOR_ROLE"));
const stateIn = ({ systems }, name) => systems.find((system) => system.name === name)?.state;
const versionsOf = ({ systems }) => systems.map(({ name, version }) => [name, version]);

async function deploy(name, ...args) {
  const address = await local.chain.deploy(artifact(name), args);
  return {
    address,
    send: (fn, ...values) => local.chain.send(encodeCall(address, artifact(name).abi, fn, values)),
  };
}

test.each([
  ["1.3.0", 205],
  ["1.4.1", 205],
  ["1.4.1", 200],
])("Safe %s with %i modules and a guard", async (version, count) => {
  const safe = await deploySafe(local.chain, { owners: signers, threshold: 2, version });
  const guard = (await deploy("RefusingGuard")).address;
  const modules = Array.from({ length: count }, (_, index) =>
    getAddress(pad(toHex(index + 1000), { size: 20 })),
  );
  await execAsSafe(local.chain, safe, [
    ...modules.map((module) => enableModule(safe, module)),
    encodeCall(safe, safeArtifact("1.4.1", "Safe").abi, "setGuard", [guard]),
  ]);
  const reading = await readNow(safe);
  const { singleton, fallbackHandler } = SAFE_ADDRESSES[version];
  expect(versionsOf(reading)).toEqual([["safe", version]]);
  expect(reading.gaps).toEqual([]);
  expect(stateIn(reading, "safe")).toMatchObject({
    owners: signers,
    threshold: 2,
    nonce: "1",
    modules: modules.toReversed(),
    guard,
    singleton,
    fallbackHandler,
  });
});

test.each([
  ["AccessControlSample", undefined],
  ["EnumerableSample", "Enumerable"],
])("%s: members and the admin tree", async (name, version) => {
  const { address, send } = await deploy(name, deployer);
  const boss = keccak256("0x01");
  for (const account of [outsider, contributor]) await send("grantRole", OPERATOR, account);
  await send("revokeRole", OPERATOR, outsider);
  await send("setRoleAdmin", OPERATOR, boss);
  const reading = await readNow(address);
  expect(versionsOf(reading)).toEqual([["access-control", version]]);
  expect(stateIn(reading, "access-control").roles).toEqual([
    { id: zeroHash, admin: zeroHash, members: [deployer] },
    { id: OPERATOR, admin: boss, members: [contributor] },
    { id: boss, admin: zeroHash, members: [] },
  ]);
  expect(reading).toMatchObject({ gaps: [], findings: [{ code: "no-admin", severity: "low" }] });
});

test("DefaultAdminRules has a pending admin, and is not also Ownable", async () => {
  const { address, send } = await deploy("DefaultAdminRulesSample", 3600, deployer);
  await send("beginDefaultAdminTransfer", outsider);
  const reading = await readNow(address);
  expect(versionsOf(reading)).toEqual([["access-control", "DefaultAdminRules"]]);
  expect(stateIn(reading, "access-control").adminRules).toEqual({
    admin: deployer,
    delay: 3600,
    transfer: { to: outsider, from: reading.block.timestamp + 3600 },
    delayChange: null,
  });
});

test.each([
  ["AccessControlSample", [deployer], []],
  ["EnumerableSample", [deployer], [deployer]],
  ["DefaultAdminRulesSample", [0, deployer], [deployer]],
])("%s on a node that drops logs has a gap, and no verdict on its admins", async (name, args, admins) => {
  const { address } = await deploy(name, ...args);
  local.provider.onCall = ({ method, params }) =>
    method === "eth_getLogs" && params[0].address ? { result: [] } : undefined;
  const reading = await readNow(address);
  expect(reading.facts.flatMap(({ account }) => account ?? [])).toEqual(admins);
  expect(reading).toMatchObject({
    gaps: [{ part: `role members of ${address}` }],
    findings: [],
    checks: [{ ran: false }],
  });
});

test("Ownable and Ownable2Step", async () => {
  const [plain, twoStep] = [
    await deploy("OwnableSample", deployer),
    await deploy("Ownable2StepSample", deployer),
  ];
  for (const { send } of [plain, twoStep]) await send("transferOwnership", outsider);
  expect((await readNow(plain.address)).facts).toMatchObject([{ power: "owner", account: outsider }]);
  expect((await readNow(twoStep.address)).facts).toMatchObject([
    { power: "owner", account: deployer },
    { power: "pending-owner", account: outsider },
  ]);
  await twoStep.send("renounceOwnership");
  expect(await readNow(twoStep.address)).toMatchObject({
    facts: [],
    findings: [{ evidence: { owner: zeroAddress } }],
  });
});

test("each kind of proxy names its implementation and who can upgrade it", async () => {
  const { chain } = local;
  const [logic, args] = [artifact("GovernanceToken"), ["Token", "T", contributor]];
  const transparent = await deployTransparentProxy(chain, logic, args, deployer);
  const uups = await deployUupsProxy(chain, artifact("UupsToken"), args);
  const beaconed = await deployBeaconProxy(chain, logic, args, outsider);
  async function expectUpgrader({ address, implementation }, upgrader) {
    const reading = await readNow(address);
    expect(stateIn(reading, "proxy")).toMatchObject({ implementations: [implementation], upgrader });
    expect([...reading.gaps, ...codesOf(reading)]).toEqual([]);
  }
  await expectUpgrader(transparent, { account: deployer, through: transparent.proxyAdmin });
  await expectUpgrader(uups, { role: keccak256(toHex("UPGRADER_ROLE")) });
  await expectUpgrader(beaconed, { account: outsider, through: beaconed.beacon });
  await expectUpgrader({ ...beaconed, address: beaconed.beacon }, { account: outsider, through: null });
  expect(stateIn(await readNow(uups.implementation), "proxy")).toBeUndefined();
  await chain.send(encodeCall(transparent.proxyAdmin, artifact("OwnableSample").abi, "renounceOwnership"));
  await expectUpgrader(transparent, { kind: "nobody" });
});

test("an upgrade right that is unknown, or open to all, is a finding, and one behind a role is not", async () => {
  const { chain } = local;
  const args = ["Token", "T", contributor];
  const unclear = async ({ address }) =>
    (await readNow(address)).findings
      .filter(({ code }) => code === "unclear-upgrader")
      .map(({ severity, evidence }) => [severity, evidence.upgrader]);
  expect(await unclear(await deployUupsProxy(chain, artifact("UupsToken"), args))).toEqual([]);
  const proxy = await deployUupsProxy(chain, artifact("GovernanceToken"), args);
  expect(await unclear(proxy)).toEqual([["medium", "unknown"]]);
  // A stand-in for an unguarded upgrade: it accepts any caller whose first argument has code.
  await chain.client.setCode({ address: proxy.implementation, bytecode: "0x6004353b600a575f5ffd5b00" });
  await chain.client.mine({ blocks: 1 });
  expect(await unclear(proxy)).toEqual([["critical", "anyone"]]);
});

test("a failed read is a gap, not a contract without systems", async () => {
  const { address } = await deploy("OwnableSample", deployer);
  local.provider.onCall = ({ method }) =>
    method === "eth_call" ? rpcError(-32000, "missing trie node") : undefined;
  const reading = await readNow(address);
  expect(reading.unread).toContain("ownable");
  expect(reading.gaps[0].part).toContain("Ownable");
});
