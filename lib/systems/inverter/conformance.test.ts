import fc from "fast-check";
import { getAddress, parseAbi, toHex, zeroHash } from "viem";
import { expect, test } from "vitest";
import { noNames } from "@/lib/names/names";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { deployWorkflow } from "@/sandbox/deploy/inverter";
import { useDeployments } from "@/test/deployments";
import { codesOf } from "@/test/local-chain";
import { inverter } from ".";
import { inverter2023Abi } from "./abi";
import { generateId, parseRole, shortName } from "./role-ids";
import { BURN_ROLE, roleOf } from "./state";

const { manager1: alice, manager2: bob } = accounts;
const standIn = (name) => async (chain) => (await deployWorkflow(chain, name, accounts.signer1)).authorizer;
const { open, among } = useDeployments(inverter, "AMBIT_INVERTER", {
  V1: standIn("InverterRolesStandIn"),
  GATED: standIn("InverterGatedStandIn"),
  V2023: standIn("Inverter2023StandIn"),
});

/** The workflow's first module must be a bounty module. */
async function workflow(generation) {
  const contract = open(generation);
  const { modules, orchestrator, topRole, ...rest } = await contract.state();
  const module = modules[0].address;
  const name = rest.generation === "v1" ? "VERIFIER" : "2";
  const role = generateId(rest.generation, { scope: module, name });
  return {
    ...contract,
    module,
    name,
    role,
    orchestrator,
    topRole,
    admin: await contract.get("getRoleMember", topRole, 0n),
  };
}

test.each(among())("%s: every part is detected, and the last admin stays", async (generation) => {
  const { read, address, module, orchestrator, topRole, admin, refusal, form, submit, get } =
    await workflow(generation);
  const { systems, gaps } = await read();
  expect([systems.map(({ name }) => name).filter((name) => name !== "proxy"), gaps]).toEqual([
    ["inverter"],
    [],
  ]);
  for (const part of [module, orchestrator])
    expect((await read(part)).facts).toContainEqual(
      expect.objectContaining({ power: "authorizer", account: address }),
    );
  expect(await refusal(admin, "renounceRole", topRole, admin)).toMatch(/the last (admin|owner)/);
  expect((await form("revoke-role", { role: topRole, account: admin })).errors.account).toMatch(/The last/);
  expect(
    (await form("import-members", { rows: `Role,Account,Holds\n${topRole},${admin},no` })).errors.rows,
  ).toMatch(/The last/);
  await submit("hand-over", { from: admin, to: bob });
  expect([await get("hasRole", topRole, bob), await get("hasRole", topRole, admin)]).toEqual([true, false]);
});

test.each(among("V1"))("%s: ids are those that the contract generates", async (generation) => {
  const { get } = open(generation);
  const scopes = fc.uint8Array({ minLength: 20, maxLength: 20 }).map((bytes) => getAddress(toHex(bytes)));
  const property = fc.asyncProperty(scopes, fc.stringMatching(/^[A-Z_:#]{1,32}$/), async (scope, name) => {
    expect(parseRole(`${scope.toLowerCase()}:${name}`)).toBe(
      await get("generateRoleId", scope, shortName(name)),
    );
  });
  await fc.assert(property, { seed: 6, numRuns: 20 });
});

test.each(among("V1", "GATED"))(
  "%s: roles are granted by name, resolved, exported and imported",
  async (generation) => {
    const { submit, form, state, get, read, send, refusal, module, name, role, admin, orchestrator } =
      await workflow(generation);
    await submit("grant-module-role", { module, name, account: alice });
    await submit("grant-global-role", { name: "GUARDIAN", account: bob });
    expect([await get("checkForRole", role, alice), await get("checkForRole", role, admin)]).toEqual([
      true,
      false,
    ]);
    const rows = inverter.actions.find(({ exportCsv }) => exportCsv).exportCsv(await state(), noNames(31337));
    expect(rows).toContain(`${module}:VERIFIER,${alice}`);
    expect(rows).toContain(`${orchestrator}:GUARDIAN,${bob}`);
    await submit("revoke-module-role", { module, name, account: alice });
    await submit("revoke-global-role", { name: "GUARDIAN", account: bob });
    expect((await form("import-members", { rows })).plan.calls).toHaveLength(2);
    expect(
      (await form("grant-module-role", { module, name: "VERIFIER_ROLE", account: bob })).errors.name,
    ).toMatch(/spells/);
    expect((await form("grant-global-role", { name: role, account: bob })).errors.name).toMatch(
      /hashed again/,
    );
    expect((await form("grant-role", { role: zeroHash, account: orchestrator })).errors.account).toMatch(
      /orchestrator/,
    );
    expect(await refusal(admin, "grantRole", zeroHash, orchestrator)).toMatch(/orchestrator/);
    expect(await refusal(admin, "burnAdminFromModuleRole", shortName(name))).toMatch(/only an active module/);
    await send(admin, "grantRole", shortName(name), bob);
    expect(codesOf(await read())).toEqual(["short-name-granted"]);
  },
);

test.each(among("V1"))("%s: a burn is final, but not for a global role", async (generation) => {
  const { submit, read, send, form, role, admin, orchestrator, get } = await workflow(generation);
  await submit("burn-role-admin", { role, confirm: "BURN" });
  await expect(send(admin, "grantRole", role, bob)).rejects.toThrow();
  await expect(send(admin, "grantRole", BURN_ROLE, bob)).rejects.toThrow();
  expect((await form("grant-role", { role, account: bob })).authority.accounts).toEqual([]);
  expect(codesOf(await read())).toEqual([]);
  const global = parseRole(`${orchestrator}:GUARDIAN`);
  await send(admin, "transferAdminRole", global, BURN_ROLE);
  expect(codesOf(await read())).toEqual(["burn-not-final"]);
  await submit("grant-global-role", { name: "GUARDIAN", account: bob });
  expect(await get("hasRole", global, bob)).toBe(true);
});

test.each(among("V1"))("%s: a removed module's grants stay, under its name", async (generation) => {
  const { submit, read, chain, role, admin, orchestrator, module } = await workflow(generation);
  await submit("grant-role", { role, account: alice });
  const abi = parseAbi([
    "function initiateRemoveModuleWithTimelock(address)",
    "function executeRemoveModule(address)",
  ]);
  for (const { name } of abi) {
    await chain.send({ ...encodeCall(orchestrator, abi, name, [module]), from: admin });
    await chain.client.increaseTime({ seconds: 73 * 3600 });
  }
  expect(codesOf(await read())).toEqual(["removed-module-role"]);
  await submit("revoke-role", { role, account: alice });
  expect(codesOf(await read())).toEqual([]);
});

test.each(among("GATED"))("%s: a balance gives the role", async (generation) => {
  const { submit, form, refusal, read, state, get, chain, role, admin } = await workflow(generation);
  const token = await chain.deploy(artifact("PlainToken"), ["Vote", "VOTE", 0, alice, 100n]);
  await submit("switch-token-gating", { role });
  expect(await refusal(admin, "grantRole", role, token)).toMatch(/no threshold/);
  expect((await form("grant-role", { role, account: bob })).errors.account).toMatch(/token-gated/);
  await submit("set-token-threshold", { role, token, threshold: "100" });
  expect([await get("checkForRole", role, alice), await get("checkForRole", role, bob)]).toEqual([
    true,
    false,
  ]);
  const reading = await read();
  expect(reading.facts).toContainEqual(expect.objectContaining({ role, account: token, threshold: "100" }));
  expect(codesOf(reading)).toEqual(["token-gated-role"]);
  expect(await refusal(admin, "setTokenGated", role, false)).toMatch(/empty/);
  await submit("revoke-role", { role, account: token });
  expect(roleOf(await state(), role).thresholds).toEqual({});
});

test.each(among("V2023"))(
  "%s: module roles need the zero role and self-management, and a burn can be undone",
  async (generation) => {
    const { submit, form, read, send, chain, address, module, name, role, admin } =
      await workflow(generation);
    const values = { module, name, account: alice };
    const fact = async () =>
      (await read()).facts.find((each) => each.role === role && each.kind === "member");
    expect(codesOf(await read())).toEqual(["no-admin"]);
    expect((await form("grant-module-role", values)).authority.accounts).toEqual([]);
    await expect(send(admin, "grantRole", role, alice)).rejects.toThrow();
    await submit("grant-role", { role: zeroHash, account: admin });
    expect(await submit("grant-module-role", values)).toMatch(/not self-managed/);
    expect(await fact()).toMatchObject({ active: false, scope: module, roleName: name });
    await chain.send({ ...encodeCall(address, inverter2023Abi, "toggleModuleSelfManagement"), from: module });
    expect((await fact()).active).toBeUndefined();
    await chain.send({ ...encodeCall(address, inverter2023Abi, "burnAdminRole", [2]), from: module });
    expect(codesOf(await read())).toEqual(["burn-not-final"]);
    await send(admin, "grantRole", BURN_ROLE, admin);
    await submit("revoke-role", { role, account: alice });
    expect(await fact()).toBeUndefined();
  },
);

test.each(among("V1"))(
  "%s: the roles of an authorizer that the orchestrator does not ask are inactive",
  async (generation) => {
    const { chain, read, orchestrator } = await workflow(generation);
    const reading = await read(await chain.deploy(artifact("InverterRolesStandIn"), [orchestrator, bob]));
    expect(codesOf(reading)).toEqual(["replaced-authorizer"]);
    expect(reading.facts).toContainEqual(
      expect.objectContaining({ kind: "member", account: bob, active: false }),
    );
  },
);
