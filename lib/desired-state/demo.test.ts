import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { parse, stringify } from "yaml";
import { accessManagerAbi } from "@/contracts-abi/access-manager";
import { safeAbi } from "@/contracts-abi/safe";
import { systemsIn } from "@/lib/inspect/system-hooks";
import { SYSTEMS } from "@/lib/systems/registry";
import { importTxBuilder } from "@/lib/tx-builder";
import {
  accounts,
  artifact,
  encodeCall,
  execAsSafe,
  managers,
  roleKey,
  rolesCall,
  rolesV1Call,
} from "@/sandbox";
import { type DemoChains, startDemoChains } from "@/sandbox/scenarios/deploy";
import { run as plan } from "@/scripts/commands/plan";
import { run as snapshot } from "@/scripts/commands/snapshot";
import { run as verify } from "@/scripts/commands/verify";
import { fillForm } from "@/test/batches/fill-form";
import { useFreshStore } from "@/test/data-dir";
import { head, readNow, words } from "@/test/local-chain";
import { startRpcProxy } from "@/test/rpc-proxy";
import { parseDesiredState } from "./parse";
import { planDesiredState } from "./plan";

const { contributor, outsider, manager1, manager2, formerManager, signer1 } = accounts;
let demo: DemoChains;
let at: DemoChains["addresses"];
const idOf = (address) => `31337:${address}`;

useFreshStore();
beforeAll(async () => {
  demo = await startDemoChains();
  at = demo.addresses;
  return () => demo.stop();
});
beforeEach(async () => {
  for (const { chainId, url } of demo.chains) vi.stubEnv(`AMBIT_RPC_${chainId}`, url);
  vi.stubEnv("AMBIT_CONFIG", saved("ambit.config.json", JSON.stringify(demo.config)));
  const state = await demo.chain.snapshot();
  return () => demo.chain.revert(state);
});

function saved(name, text) {
  const path = join(process.env.AMBIT_DATA_DIR, name);
  writeFileSync(path, text);
  return path;
}

async function ambit(command, ...args) {
  const spies = [vi.spyOn(process.stdout, "write"), vi.spyOn(console, "error")];
  for (const spy of spies) spy.mockImplementation(() => true);
  try {
    const code = await command(args);
    const [out, err] = spies.map(({ mock }) => mock.calls.map(([text]) => text).join(""));
    return { code, out, err };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** A snapshot of one contract, changed by `edit`. */
async function edited(address, edit) {
  const file = parse((await ambit(snapshot, idOf(address))).out);
  edit(file.contracts[idOf(address)]);
  return saved("desired.yaml", stringify(file));
}

/** Plans, executes and verifies, and gives the plan's calls in words. */
async function apply(path, safe) {
  const { code, out, err } = await ambit(plan, path, "--safe", idOf(safe));
  expect({ code, err }).toMatchObject({ code: 0 });
  const { calls } = importTxBuilder(out);
  await execAsSafe(demo.chain, safe, calls);
  expect(await ambit(verify, path)).toMatchObject({ code: 0 });
  return calls.map((call) =>
    words(SYSTEMS.map((system) => system.explain(call.to, call.data)).findLast(Boolean)),
  );
}

test("after random changes to the demo, plans restore its snapshot, and a second plan is empty", async () => {
  const ids = [
    ...demo.config.contracts.map(({ id }) => id),
    idOf(at.fundConverter),
    idOf(at.sharesPermissions),
  ];
  const path = saved("desired.yaml", (await ambit(snapshot, ...ids)).out);
  expect((await ambit(verify, path)).code).toBe(0);

  const fees = (state) =>
    state.fees.slice(0, 1).map(({ pair }) => {
      const side = { fee: "77", recipient: contributor, limit: "" };
      return JSON.stringify([{ tokens: pair, sides: state.converter ? [side] : [side, side] }]);
    });
  const typed = {
    threshold: ["1", "2"],
    balance: ["5"],
    amount: ["5"],
    refill: ["7"],
    period: ["2 days"],
    maxRefill: ["9"],
    delay: ["0", "1 hour"],
    percent: ["1.5"],
    minBalance: ["0"],
    maxBalance: ["0"],
    value: ["12"],
    tag: ["", "vip"],
    function: ["pause()"],
    fees,
  };
  const membership = ["grant-role", "revoke-role"];
  const forms = [
    [at.treasurySafe, "add-owner", "swap-owner", "change-threshold", "enable-module", "disable-module"],
    [
      at.roles,
      "add-member",
      "remove-member",
      "disable-member",
      "enable-member",
      "allow-target",
      "revoke-function",
      "revoke-target",
      "set-allowance",
    ],
    [at.expensesSafe, "set-limit", "delete-limit", "remove-delegate"],
    [at.rolesV1, "disable-member"],
    [at.delay, "enable-member", "disable-member"],
    [at.bond, "add-agent"],
    [at.engine, "unapply-policy", "set-tracker"],
    [at.fundTransfers, "set-fees"],
    [at.fundConverter, "set-fees"],
    [at.sharesGtm, "set-permission"],
    [at.arcadeHandler, "set-fee", "remove-fee", "switch-fees"],
    ...[at.token, at.cmtat, at.fraction, at.roleManager, at.arcadeManager, at.inverter, at.accessManager].map(
      (each) => [each, ...membership],
    ),
  ];
  const senders = [at.treasurySafe, at.issuerSafe, at.grantsSafe, at.expensesSafe, at.protocolSafe];
  const dice = fc.sample(fc.noBias(fc.nat()), {
    seed: 17,
    numRuns: 20_000,
  });
  const pick = (items) => items[dice.pop() % items.length];
  for (const [address, ...ids] of forms) {
    const systems = systemsIn(await readNow(address)).map(({ system }) => system);
    for (const id of ids) {
      const system = systems.find(({ actions }) => actions.some((action) => action.id === id));
      const action = system.actions.find((each) => each.id === id);
      const { state } = await system.read(await head(), address);
      for (let tries = 0; tries < 20; tries++) {
        const { calls, authority } = (await fillForm(action, state, typed, pick)) ?? {};
        const from = authority?.accounts.find((each) => senders.includes(each));
        // A Safe that gave up its own role could not take it back.
        if (!from || (id === "revoke-role" && calls[0].data.includes(from.slice(2).toLowerCase()))) continue;
        for (const call of calls) await demo.chain.send({ ...call, from });
        break;
      }
    }
  }
  const drift = await ambit(verify, path, "--json");
  const drifted = JSON.parse(drift.out).contracts.filter(({ status }) => status === "differs");
  expect(drift.code).toBe(1);
  expect(drifted.length).toBeGreaterThan(12);

  const codes = [];
  for (const safe of senders) {
    const { code, out } = await ambit(plan, path, "--safe", idOf(safe), "--partial");
    codes.push(code);
    if (JSON.parse(out).transactions.length > 0)
      await execAsSafe(demo.chain, safe, importTxBuilder(out).calls);
  }
  const after = await ambit(verify, path);
  expect(after.out).toContain("0 different, 0 not checked");
  expect([codes[0], codes.at(-1), after.code]).toEqual([1, 0, 0]);
  const second = await ambit(plan, path, "--safe", idOf(at.treasurySafe));
  expect([second.code, JSON.parse(second.out).transactions]).toEqual([0, []]);
});

describe("a plan", () => {
  test("swaps owners, and sets the threshold with the last one that it adds", async () => {
    const path = await edited(at.treasurySafe, ({ safe }) => {
      Object.assign(safe, { owners: [signer1, ...managers], threshold: 4, modules: [] });
    });
    const calls = await apply(path, at.treasurySafe);
    expect(calls).toHaveLength(3 + 2);
  });

  test("grants first, uses the role that it grants, and gives up the sender's roles in an order that works", async () => {
    const path = await edited(at.arcadeManager, (entry) => {
      const { members } = entry["forte-v1"];
      Object.assign(members, {
        APP_ADMIN_ROLE: [outsider],
        RULE_ADMIN_ROLE: [manager1, manager2],
        RISK_ADMIN_ROLE: [],
      });
    });
    const calls = await apply(path, at.treasurySafe);
    expect(calls).toHaveLength(2 + 4);
    expect(calls.slice(0, 2).join()).not.toMatch(/Revoke/);
    expect(calls[2]).toContain(manager1);

    const handOver = await edited(at.token, (entry) => {
      entry["access-control"].members = { DEFAULT_ADMIN_ROLE: [outsider], BURNER_ROLE: [outsider] };
      delete entry.controllers;
    });
    expect((await apply(handOver, at.treasurySafe)).at(-1)).toMatch(/^Revoke 0x0{64}/);
  });

  test("edits a condition, a role, an allowance and the owner, and revives nothing", async () => {
    const path = await edited(at.roles, (entry) => {
      const roles = entry["zodiac-roles"];
      roles.owner = outsider;
      roles.members.GUARDIAN = [formerManager];
      roles.permissions.MANAGER[at.dai].functions["transfer(address,uint256)"].condition.children[1].value =
        "1_000";
      roles.permissions.MANAGER[at.retiredVault] = { functions: { "pause()": { anyArguments: true } } };
      roles.allowances = { FEES: { balanceAtMost: 5 } };
    });
    expect((await apply(path, at.treasurySafe)).at(-1)).toMatch(/^Hand ownership/);
    const { facts } = await readNow(at.roles);
    const rolesOf = (account) => facts.filter((fact) => fact.kind === "member" && fact.account === account);
    expect(rolesOf(formerManager).map(({ role }) => role)).toEqual([roleKey("GUARDIAN")]);
    expect(
      facts.filter((fact) => fact.kind === "permission" && fact.target === at.retiredVault),
    ).toHaveLength(1);
  });

  test("edits a Forte policy and the live value of a limit, and places a mistake in a rule", async () => {
    const edit =
      (Condition) =>
      ({ forte }) => {
        forte.policies[1].Trackers[0].InitialValue = "5";
        forte.policies[1].Trackers[1].InitialValue = "7";
        forte.policies[1].Rules.splice(1, 1, { ...forte.policies[1].Rules[0], Name: "Floor", Condition });
      };
    await expect(ambit(verify, await edited(at.krypt, edit("valu > 1")))).rejects.toThrow(
      /^Line \d\d: at "Condition"/,
    );
    expect(await apply(await edited(at.krypt, edit("value > 1")), at.issuerSafe)).toEqual(
      // No rule writes the last tracker any more, so its value becomes a setting too.
      [/tracker 1 .* 5$/, /^Add .*“Floor”/, /rules 1, 4, 3$/, /^Delete rule 2/, /tracker 3 .* to 0$/].map(
        (each) => expect.stringMatching(each),
      ),
    );
  });

  test("offers ownership, and leaves its acceptance to the new owner", async () => {
    const owned = await demo.chain.deploy(artifact("Ownable2StepSample"), [at.treasurySafe]);
    const path = await edited(owned, ({ ownable }) => Object.assign(ownable, { owner: at.issuerSafe }));
    const offer = await ambit(plan, path, "--safe", idOf(at.treasurySafe), "--partial");
    expect(offer).toMatchObject({ code: 1, err: expect.stringContaining("Only the pending owner") });
    await execAsSafe(demo.chain, at.treasurySafe, importTxBuilder(offer.out).calls);
    expect(await apply(path, at.issuerSafe)).toEqual([expect.stringMatching(/^Accept ownership/)]);
  });

  test("sets an FX fee only with the limits that it would overwrite", async () => {
    const raise =
      (limit) =>
      ({ frictionless }) => {
        for (const fee of frictionless.fees) Object.assign(fee, { bps: fee.bps + 1, limit });
      };
    const refused = await ambit(
      plan,
      await edited(at.fundFx, raise(undefined)),
      "--safe",
      idOf(at.issuerSafe),
    );
    expect(refused).toMatchObject({
      code: 1,
      out: "",
      err: expect.stringContaining("Give a limit for both"),
    });
    expect(await apply(await edited(at.fundFx, raise(9)), at.issuerSafe)).toHaveLength(1);
  });

  test("names what needs another sender or a form, prints nothing, and keeps the sender's power meanwhile", async () => {
    const path = await edited(at.arcadeManager, (entry) => {
      Object.assign(entry["forte-v1"].members, {
        SUPER_ADMIN_ROLE: [at.treasurySafe, outsider],
        APP_ADMIN_ROLE: [],
      });
      entry.controllers = { guard: [outsider] };
    });
    const own = await ambit(plan, path, "--safe", idOf(at.treasurySafe));
    expect(own).toMatchObject({ code: 1, out: "" });
    expect(own.err).toMatch(
      /only by proposal.*\n.*keeps its power.*\n.*does not change controllers.*\nNo plan/,
    );
    const other = await ambit(plan, path, "--safe", idOf(at.issuerSafe));
    expect(other.err).toMatch(/Only .* can change this: Treasury Safe/);
  });

  test("names a call that reverts, and entries that contradict each other", async () => {
    const file = (contracts) => parseDesiredState(stringify({ version: 1, contracts }));
    const reserved = {
      [idOf(at.treasurySafe)]: {
        safe: { modules: [at.roles, at.rolesV1, outsider, `0x${"1".padStart(40, "0")}`] },
      },
    };
    const first = await planDesiredState(await head(), file(reserved), at.treasurySafe);
    expect([first.calls.length, first.unresolved]).toEqual([
      1,
      [expect.stringContaining("fails in a simulation")],
    ]);
    const applied = (ids) => ({ forte: { applied: { [at.krypt]: ids } } });
    const clash = file({ [idOf(at.engine)]: applied([]), [idOf(at.krypt)]: applied([1]) });
    expect((await planDesiredState(await head(), clash, at.issuerSafe)).unresolved).toEqual([
      expect.stringContaining("contradict"),
    ]);
  });
});

test("a snapshot says what it leaves out, and a new handler, avatar or balance is drift", async () => {
  const { out, err } = await ambit(snapshot, ...[at.roles, at.treasurySafe, at.priceDesk].map(idOf));
  expect(out).toMatch(/never checked:\n(.*\n)*? +# - \(without effect\) Former manager/);
  expect(err).toContain(`${at.priceDesk} is left out`);
  const path = saved("desired.yaml", out);
  const budget = 50_000_000_000n;
  const setBalance = (balance) =>
    demo.chain.send({
      from: at.treasurySafe,
      ...rolesCall(at.roles, "setAllowance", [
        roleKey("MONTHLY_GRANTS"),
        balance,
        2n * budget,
        budget,
        2_592_000n,
        0n,
      ]),
    });
  await setBalance(1n);
  expect((await ambit(verify, path)).code).toBe(0);
  await setBalance(3n * budget);
  await demo.chain.send({ from: at.treasurySafe, ...rolesCall(at.roles, "setAvatar", [outsider]) });
  await demo.chain.send({
    from: at.treasurySafe,
    ...encodeCall(at.treasurySafe, safeAbi, "setFallbackHandler", [outsider]),
  });
  expect((await ambit(verify, path)).out).toMatch(
    /balance of 150,000,000,000.*\n.*The avatar.* is Outsider[\s\S]*Outsider.* is the fallback handler/,
  );
});

test("a function opened to all, a wider v1 role and a lower quorum are drift, unless the file has no rules", async () => {
  const file = parse((await ambit(snapshot, ...[at.accessManager, at.rolesV1, at.governor].map(idOf))).out);
  const { rules } = file.contracts[idOf(at.governor)];
  rules["governor/quorum"] = rules["governor/quorum"].replace('"4"', '"10"');
  const path = saved("desired.yaml", stringify(file));
  const factOf = async (address, isWanted) => (await readNow(address)).facts.find(isWanted);
  const { account: admin } = await factOf(
    at.accessManager,
    ({ kind, role }) => kind === "member" && role === "0",
  );
  const managed = await factOf(at.accessManager, ({ kind }) => kind === "permission");
  const scoped = await factOf(at.rolesV1, ({ parameters }) => parameters?.length > 0);
  const toPublic = [managed.target, [managed.selector], 2n ** 64n - 1n];
  for (const call of [
    { from: admin, ...encodeCall(at.accessManager, accessManagerAbi, "setTargetFunctionRole", toPublic) },
    {
      from: at.treasurySafe,
      ...rolesV1Call(at.rolesV1, "scopeAllowFunction", [
        Number(scoped.role),
        scoped.target,
        scoped.selector,
        0,
      ]),
    },
  ])
    await demo.chain.send(call);
  const { code, out } = await ambit(verify, path, "--json");
  expect([code, JSON.parse(out).contracts.map(({ status }) => status)]).toEqual([
    1,
    Array(3).fill("differs"),
  ]);

  for (const entry of Object.values(file.contracts)) delete entry.rules;
  expect((await ambit(verify, saved("released.yaml", stringify(file)))).code).toBe(0);
});

test("a history that cannot be read is an error, never a match", async () => {
  const path = await edited(at.token, () => {});
  const provider = await startRpcProxy(demo.chain.url);
  onTestFinished(() => provider.stop());
  provider.onCall = ({ method }) =>
    method === "eth_getLogs" ? { error: { code: -32601, message: "Method not found" } } : undefined;
  vi.stubEnv("AMBIT_RPC_31337", provider.url);
  vi.stubEnv("AMBIT_DATA_DIR", join(process.env.AMBIT_DATA_DIR, "empty"));
  expect(await ambit(verify, path)).toMatchObject({
    code: 2,
    out: expect.stringContaining("could not be checked"),
  });
  await expect(ambit(snapshot, idOf(at.token))).rejects.toThrow("Could not read");
  await expect(ambit(plan, path, "--safe", idOf(at.treasurySafe))).rejects.toThrow("Could not read");
});
