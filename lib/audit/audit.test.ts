import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { zeroAddress } from "viem";
import { expect, test, vi } from "vitest";
import { ownableAbi } from "@/contracts-abi/ownable";
import { safeAbi } from "@/contracts-abi/safe";
import { ANSWERS } from "@/lib/api/answers";
import { presentHistory } from "@/lib/api/present";
import { partsOf } from "@/lib/drafts/draft";
import { noNames } from "@/lib/names/names";
import { FORMATS } from "@/lib/report/formats";
import { exportTxBuilder } from "@/lib/tx-builder";
import {
  accounts,
  artifact,
  deployDelay,
  deployRoles,
  deploySafe,
  enableModule,
  encodeCall,
  managers,
  roleKey,
  rolesCall,
  signers,
} from "@/sandbox";
import { deployTimelock } from "@/sandbox/scenarios/timelock";
import { run } from "@/scripts/commands/review";
import { head, readNow, useLocalChain, words } from "@/test/local-chain";
import { rpcError } from "@/test/rpc-proxy";
import { compareFacts } from "./compare";
import { controllersOf } from "./controllers";
import { readGraph } from "./graph";
import { readHistoryPage } from "./history";
import { planOffboarding } from "./offboard";

const local = useLocalChain();
const { contributor, outsider, signer1, manager1 } = accounts;
const newSafe = (owners = signers, threshold = 2) => deploySafe(local.chain, { owners, threshold });
async function sendAll(from, ...calls) {
  for (const call of calls) await local.chain.send({ ...call, from });
}

test("ultimate control counts signatures through nested Safes and delays, and follows a role only if it can break out", async () => {
  const inner = await newSafe(managers, 3);
  const safe = await newSafe([inner, signer1], 2);
  const { timelocked } = await deployTimelock(local.chain, safe, 100n);
  const [delay, roles] = [
    await deployDelay(local.chain, { owner: safe, cooldown: 50n }),
    await deployRoles(local.chain, { owner: safe }),
  ];
  await sendAll(
    safe,
    enableModule(safe, delay),
    enableModule(delay, contributor),
    enableModule(safe, roles),
    rolesCall(roles, "assignRoles", [outsider, [roleKey("R")], [true]]),
  );
  const controllers = async () =>
    controllersOf(await readGraph(await head(), [timelocked]), timelocked).map(
      ({ address, signatures, delay }) => [address, signatures, delay],
    );
  expect(await controllers()).toEqual([
    [safe, 4, 100],
    [contributor, 1, 150],
  ]);
  await sendAll(safe, rolesCall(roles, "allowTarget", [roleKey("R"), safe, 0]));
  expect((await controllers())[0]).toEqual([outsider, 1, 100]);
});

test("an account is replaced everywhere, and what has no successor is reported as left", async () => {
  const safe = await newSafe([...signers, contributor]);
  const [roles, owned] = [
    await deployRoles(local.chain, { owner: safe }),
    await local.chain.deploy(artifact("OwnableSample"), [contributor]),
  ];
  await sendAll(
    safe,
    rolesCall(roles, "assignRoles", [contributor, [roleKey("A"), roleKey("B")], [true, true]]),
    rolesCall(roles, "setDefaultRole", [contributor, roleKey("A")]),
    enableModule(safe, contributor),
  );
  const contracts = [safe, roles, owned];
  expect((await planOffboarding(await head(), contributor, undefined, contracts)).left).toMatchObject([
    { contract: owned, power: "owner" },
  ]);

  const heldBy = async (holder) =>
    (await Promise.all(contracts.map(readNow)))
      .flatMap(({ facts }) => facts)
      .filter(({ account, active }) => account === holder && active !== false)
      .map(({ text }) => words(text).replace(holder, ""))
      .sort();
  const before = await heldBy(contributor);
  const { draft, left } = await planOffboarding(await head(), contributor, outsider, contracts);
  expect([left, partsOf(draft).map(({ sender }) => sender)]).toEqual([[], [safe, contributor]]);
  for (const { sender, items } of partsOf(draft))
    await sendAll(sender, ...items.flatMap(({ calls }) => calls));
  expect([await heldBy(outsider), await heldBy(contributor)]).toEqual([before, []]);
});

test("history names each change and its sender, finds one without an event, and falls back to events without old state", async () => {
  const safe = await newSafe();
  await sendAll(safe, encodeCall(safe, safeAbi, "addOwnerWithThreshold", [manager1, 2n]));
  const threshold = {
    address: safe,
    index: `0x${"4".padStart(64, "0")}`,
    value: `0x${"1".padStart(64, "0")}`,
  };
  await local.chain.client.mine({ blocks: 1 });
  await local.chain.client.setStorageAt(threshold);
  await local.chain.client.mine({ blocks: 1 });
  const history = await readHistoryPage(await head(), safe);
  expect(ANSWERS.history.parse(presentHistory(history, noNames(31337))).complete).toBe(true);
  expect(history.entries).toMatchObject([
    { after: expect.any(Number), changes: [{ after: { key: "threshold", value: 1 } }] },
    { transactions: [{ from: safe }], changes: [{ after: { power: "owner", account: manager1 } }] },
    { transactions: [{ from: accounts.deployer }] },
  ]);
  expect((await readHistoryPage(await head(), safe, { filter: manager1 })).entries).toHaveLength(1);
  expect(
    (await readHistoryPage(await head(), safe, { until: history.entries[1].block - 1 })).entries,
  ).toEqual(history.entries.slice(2));
  const short = await readHistoryPage(await head(), safe, { maxCalls: 1 });
  const rest = await readHistoryPage(await head(), safe, { maxCalls: 1, until: short.next });
  expect([short.entries, rest.entries]).toEqual([history.entries.slice(0, 2), history.entries.slice(2)]);

  const unread = await newSafe();
  await sendAll(unread, encodeCall(unread, safeAbi, "addOwnerWithThreshold", [manager1, 2n]));
  const view = await head();
  local.provider.onCall = ({ method, params }) =>
    ["eth_call", "eth_getCode", "eth_getStorageAt"].includes(method) &&
    params.some((each) => each.blockHash && each.blockHash !== view.block.hash)
      ? rpcError(-32000, "missing trie node")
      : undefined;
  const pruned = await readHistoryPage(view, unread);
  expect(pruned.gaps[0].part).toMatch(/the state at blocks/);
  expect(words(pruned.entries[0].events[0])).toBe(`AddedOwner: owner ${manager1}`);
});

test("two roles are compared as if they had one key", async () => {
  const roles = await deployRoles(local.chain, { owner: signer1 });
  const [left, right] = [roleKey("LEFT"), roleKey("RIGHT")];
  await sendAll(
    signer1,
    ...[left, right].map((role) => rolesCall(roles, "scopeTarget", [role, outsider])),
    rolesCall(roles, "allowTarget", [right, manager1, 0]),
  );
  const { facts } = await readNow(roles);
  expect(compareFacts([facts, facts], [left, right])).toMatchObject({
    same: 1,
    changes: [{ before: undefined, after: { role: right, target: manager1 }, direction: "wider" }],
  });
});

test("text from a chain stays text in a report", () => {
  const text = "=[x](https://a.example) <b>@all\n# y\u202e";
  const report = { title: text, sections: [{ heading: "Facts", lines: [{ text }] }] };
  expect(FORMATS.markdown.write(report)).toContain(
    String.raw`- =\[x\](https\://a.example) \<b\>\@all\\u{a}\# y\\u{202e}`,
  );
  expect(FORMATS.csv.write(report)).toContain(`Facts,,"'=[x]`);
});

test("the commands print what the API answers, and review's exit code follows the batch", async () => {
  const safe = await newSafe();
  const owned = await local.chain.deploy(artifact("OwnableSample"), [safe]);
  const file = join(process.env.AMBIT_DATA_DIR, "batch.json");
  async function review(newOwner, ...args) {
    const calls = [encodeCall(owned, ownableAbi, "transferOwnership", [newOwner])];
    writeFileSync(
      file,
      exportTxBuilder({ chainId: 31337, safe, calls }, () => undefined),
    );
    const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
    try {
      return [await run([file, ...args]), write.mock.lastCall[0]];
    } finally {
      write.mockRestore();
    }
  }
  expect(await review(outsider, "--fail-on", "medium")).toEqual([
    1,
    expect.stringContaining(`added: ${outsider} is the owner`),
  ]);
  const [status, json] = await review(outsider, "--fail-on", "critical", "--json");
  expect([status, ANSWERS.review.parse(JSON.parse(json)).simulation.status]).toEqual([0, "success"]);
  expect((await review(zeroAddress, "--fail-on", "none"))[0]).toBe(1);

  const ambit = (...args) =>
    promisify(execFile)(process.execPath, [join(process.cwd(), "scripts/ambit.mjs"), ...args], {
      cwd: process.env.AMBIT_DATA_DIR,
    });
  expect(ANSWERS.contract.parse(JSON.parse((await ambit("inspect", safe, "--json")).stdout)).systems).toEqual(
    ["safe"],
  );
  await expect(ambit("review", "batch.json")).rejects.toMatchObject({
    code: 1,
    stdout: expect.stringContaining("It would fail at call 1"),
  });
  await expect(ambit("nonsense")).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Usage"),
  });
}, 120_000);
