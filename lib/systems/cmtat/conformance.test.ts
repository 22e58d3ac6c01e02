import { zeroHash } from "viem";
import { expect, test } from "vitest";
import { accounts, artifact } from "@/sandbox";
import { useDeployments } from "@/test/deployments";
import { codesOf } from "@/test/local-chain";
import { cmtat } from ".";
import { formerAdminCheck } from "./checks";
import { adminsOf, roleId } from "./state";

const { manager1: alice, manager2: bob } = accounts;
const MINTER = roleId("MINTER_ROLE");
const standIn = (name) => (chain) => chain.deploy(artifact(name), [accounts.signer1]);
const { open, among } = useDeployments(cmtat, "AMBIT_CMTAT", {
  V22: standIn("Cmtat22StandIn"),
  V231: standIn("Cmtat231StandIn"),
  V25: standIn("Cmtat25StandIn"),
  V3: standIn("Cmtat3StandIn"),
});

test.each(among())("%s is only a CMTAT, and its facts agree with hasRole", async (generation) => {
  const { submit, read, state, get } = open(generation);
  await submit("grant-role", { role: "MINTER_ROLE", account: alice });
  const [{ systems, facts, gaps }, now] = [await read(), await state()];
  expect([systems.map(({ name }) => name), gaps]).toEqual([["cmtat"], []]);
  expect(now.adminHoldsAll).toBe(generation !== "V22");
  expect(now.declared).toContain(roleId("PAUSER_ROLE"));
  for (const { id } of now.roles)
    for (const who of [alice, ...adminsOf(now)])
      expect(facts.some(({ role, account }) => role === id && account === who)).toBe(
        await get("hasRole", id, who),
      );
});

test.each(among("V231", "V25", "V3"))(
  "%s ignores grants to an admin, and revocations too",
  async (generation) => {
    const { send, form, read, state } = open(generation);
    const [admin] = adminsOf(await state());
    expect((await send(admin, "grantRole", MINTER, admin)).logs).toEqual([]);
    expect((await form("grant-role", { role: "MINTER_ROLE", account: admin })).errors.account).toMatch(
      /ignore/,
    );
    expect(codesOf(await read())).not.toContain("idle-revocation");
    await send(admin, "revokeRole", MINTER, admin);
    const reading = await read();
    expect(codesOf(reading)).toContain("idle-revocation");
    expect(reading.gaps).toEqual([]);
    expect(reading.facts).toContainEqual(
      expect.objectContaining({ role: MINTER, account: admin, implicit: true }),
    );
  },
);

test.each(among("V25", "V3"))(
  "%s: a hand-over leaves the old admin its role in a second stage",
  async (generation) => {
    const { submit, form, state, get } = open(generation);
    const before = await state();
    const values = { from: adminsOf(before)[0], to: bob, keep: MINTER };
    const kept = (await form("transfer-default-admin", values)).plan.nextStage.values;
    const resume = async () =>
      cmtat.actions.find(({ id }) => id === "grant-role").resume(await state(), kept);
    expect(await resume()).toBe("waiting");
    await submit("transfer-default-admin", values);
    expect(formerAdminCheck.run(before, await state())).toMatchObject([
      { evidence: { account: values.from } },
    ]);
    await submit("grant-role", await resume());
    expect([await resume(), await get("hasRole", MINTER, values.from)]).toEqual(["done", true]);
    expect(formerAdminCheck.run(before, await state())).toEqual([]);
  },
);

test.each(among("V25", "V3"))(
  "%s: a list grants a new admin its roles first, and the last admin can leave",
  async (generation) => {
    const { submit, state, get, read } = open(generation);
    const [admin] = adminsOf(await state());
    const rows = `Role,Account,Holds\nDEFAULT_ADMIN_ROLE,${admin},no\nDEFAULT_ADMIN_ROLE,${bob},yes\nMINTER_ROLE,${bob},yes`;
    await submit("import-members", { rows });
    expect(await submit("renounce-role", { role: zeroHash, account: bob })).toMatch(/last admin/);
    expect(await get("hasRole", MINTER, bob)).toBe(true);
    expect(codesOf(await read())).toEqual(["no-admin"]);
  },
);

test.each(among("V231"))("%s has one admin, who can skip the delay", async (generation) => {
  const { submit, refusal, form, get, chain, read } = open(generation);
  expect(await refusal(await get("defaultAdmin"), "grantRole", zeroHash, bob)).toMatch(/two steps/);
  expect((await form("grant-role", { role: zeroHash, account: bob })).errors.role).toMatch(/two steps/);
  await submit("change-admin-delay", { delay: "1 day" });
  await chain.client.increaseTime({ seconds: 90_000 });
  await submit("begin-default-admin-transfer", { to: alice });
  expect(codesOf(await read())).toEqual(["admin-delay-bypass"]);
  expect(await submit("transfer-admin-directly", { to: bob })).toMatch(/could still take over/);
  expect(await get("defaultAdmin")).toBe(bob);
  await chain.client.increaseTime({ seconds: 90_000 });
  await submit("accept-default-admin-transfer", {});
  expect(await get("defaultAdmin")).toBe(alice);
});

test.each(among("V25"))("%s: an engine is set once, and vetoes", async (generation) => {
  const { submit, refusal, state, chain } = open(generation);
  const engine = await chain.deploy(artifact("CmtatVetoStandIn"), []);
  await submit("set-authorization-engine", { engine, confirm: "PERMANENT" });
  const [admin] = adminsOf(await state());
  expect(await refusal(admin, "grantRole", zeroHash, bob)).toMatch(/vetoed/);
  expect(await refusal(admin, "setAuthorizationEngine", bob)).toMatch(/only once/);
  expect(await submit("grant-role", { role: MINTER, account: bob })).toMatch(/may veto/);
});
