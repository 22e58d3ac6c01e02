import { erc20Abi, maxUint256, parseEther } from "viem";
import { expect, test } from "vitest";
import { evaluateForm } from "@/lib/kernel/action";
import { plainText } from "@/lib/names/names";
import { previewBatch } from "@/lib/review/preview";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { deployKrypt } from "@/sandbox/deploy/forte";
import { useEngine } from "@/test/forte/engine";
import { forte } from "..";
import { policyFromTemplate } from "../actions/template";
import { probeToken } from "./probe-token";

const engine = useEngine();
const { deployer, manager1: alice, manager2: bob, contributor: carol, outsider: spender } = accounts;
const HUNDRED = parseEther("100");
const stateOf = async (token) => (await forte.read(await engine.view(), token)).state;
const erc20 = (token, name, ...args) => encodeCall(token, erc20Abi, name, args);

async function newToken() {
  const balances = { [alice]: 10n * HUNDRED, [bob]: HUNDRED / 2n };
  const token = await deployKrypt(engine.chain, engine.address, deployer, balances);
  for (const from of [alice, bob])
    await engine.chain.send({ ...erc20(token, "approve", spender, maxUint256), from });
  return token;
}

async function formFor(token, values) {
  const calls = JSON.stringify(await probeToken(await engine.view(), token));
  return evaluateForm(policyFromTemplate, await stateOf(token), { name: "Limits", calls, ...values });
}

/** Goes through both stages, with another account taking the next id in between. */
async function apply(template, typed) {
  const token = await newToken();
  const { plan: first } = await formFor(token, { template, [template]: typed });
  const resume = async () => policyFromTemplate.resume(await stateOf(token), first.nextStage.values);
  expect(await resume()).toBe("waiting");
  await engine.as(spender, "createPolicy", 1, "Limits", "");
  for (const call of first.calls) await engine.chain.send(call);
  const { plan: second } = evaluateForm(policyFromTemplate, await stateOf(token), await resume());
  for (const call of second.calls) await engine.chain.send(call);
  expect(await resume()).toBe("done");
  const send = async (name, from, to, amount) =>
    name === "transfer"
      ? (await engine.mine(erc20(token, name, to, amount), from)).result
      : (await engine.mine(erc20(token, name, from, to, amount), spender)).result;
  /** The result that both functions give, each on the same state. */
  async function both(from, to, amount) {
    const results = [];
    for (const name of ["transfer", "transferFrom"]) {
      const snapshot = await engine.chain.snapshot();
      results.push(await send(name, from, to, amount));
      await engine.chain.revert(snapshot);
    }
    expect(results[1]).toBe(results[0]);
    return results[0];
  }
  const names = { tokens: { [token]: { symbol: "KRYPT", decimals: 18 } }, labels: {}, lookAlikes: {} };
  return { token, send, both, second, about: second.about.map((each) => plainText(each, names)).join("\n") };
}

const now = async () => (await engine.chain.client.getBlock()).timestamp;
const mineNextAt = (timestamp) => engine.chain.client.setNextBlockTimestamp({ timestamp });

test("a cap on a transfer", async () => {
  const { both, about } = await apply("transfer-cap", `${HUNDRED}`);
  expect(about).toContain("It refuses the call unless the amount is at most 100 KRYPT.");
  expect([await both(alice, bob, HUNDRED), await both(alice, bob, HUNDRED + 1n)]).toEqual([
    "ok",
    "Transfer is above the cap",
  ]);
});

test("a cap for each holder", async () => {
  const { both, about } = await apply("holder-cap", `${HUNDRED}`);
  expect(about).toContain("unless the receiver's balance plus the amount is at most 100 KRYPT.");
  expect([
    await both(alice, bob, HUNDRED / 2n),
    await both(alice, bob, HUNDRED / 2n + 1n),
    await both(alice, carol, HUNDRED),
  ]).toEqual(["ok", "Balance would be above the cap", "ok"]);
});

test("a block list", async () => {
  const { both, about } = await apply("block-list", `${bob}, ${deployer}`);
  expect(about).toContain(
    "unless the sender is not on the list “blocked” and the receiver is not on the list “blocked”.",
  );
  expect([await both(alice, carol, 1n), await both(alice, bob, 1n), await both(bob, carol, 1n)]).toEqual([
    "ok",
    "Account is blocked",
    "Account is blocked",
  ]);
});

test("an allow list", async () => {
  const { both } = await apply("allow-list", `${alice} ${carol}`);
  expect([await both(alice, carol, 1n), await both(alice, bob, 1n), await both(bob, carol, 1n)]).toEqual([
    "ok",
    "Account is not allowed",
    "Account is not allowed",
  ]);
});

test("a lock-up", async () => {
  const date = ((await now()) / 86_400n + 2n) * 86_400n;
  const day = new Date(Number(date) * 1000).toISOString().slice(0, 10);
  const { both, send, about } = await apply("lock-up", day);
  expect(about).toContain(`unless the time is at or after ${day} 00:00 UTC.`);
  expect(await both(alice, bob, 1n)).toBe("Tokens are locked up");
  await mineNextAt(date - 1n);
  expect(await send("transfer", alice, bob, 1n)).toBe("Tokens are locked up");
  await mineNextAt(date);
  expect([await send("transfer", alice, bob, 1n), await both(alice, bob, 1n)]).toEqual(["ok", "ok"]);
});

test("a cooldown, which no stranger can start for a holder", async () => {
  const { token, both, send, about } = await apply("cooldown", "1 day");
  expect(about).toContain("unless the time is at or after “lastSent” of the sender plus 1 day.");
  const stranger = await engine.client(await engine.read("getAppliedPolicyIds", token));
  expect((await engine.check(stranger, erc20(token, "transferFrom", alice, bob, 1n).data)).result).toBe("ok");
  expect((await engine.mine(erc20(token, "transferFrom", alice, bob, 0n), carol)).result).toBe("ok");

  expect(await send("transferFrom", alice, bob, 1n)).toBe("ok");
  const sentAt = await now();
  expect([await both(alice, bob, 1n), await both(bob, alice, 1n)]).toEqual([
    "Too soon after the last transfer",
    "ok",
  ]);
  await mineNextAt(sentAt + 86_399n);
  expect(await send("transfer", alice, bob, 1n)).not.toBe("ok");
  await mineNextAt(sentAt + 86_400n);
  expect([await send("transfer", alice, bob, 1n), await both(alice, bob, 1n)]).toEqual([
    "ok",
    "Too soon after the last transfer",
  ]);
});

test("with an empty policy it takes one proposal, which keeps the token's policies and whose review is quiet", async () => {
  const { token } = await apply("allow-list", `${alice} ${bob}`);
  const [earlier] = await engine.read("getAppliedPolicyIds", token);
  const id = await engine.create();
  const { plan } = await formFor(token, { policy: `${id}`, "transfer-cap": `${HUNDRED}` });
  expect([plan.nextStage, plan.notes]).toEqual([undefined, []]);
  expect((await formFor(token, { policy: `${id}`, "transfer-cap": "100" })).plan.notes).toHaveLength(1);
  const { findings, effects, names } = await previewBatch(await engine.view(), deployer, plan.calls);
  expect(findings.filter(({ severity }) => severity !== "info")).toEqual([]);
  const changes = effects
    .flatMap((effect) => effect.changes)
    .map(({ after }) => plainText(after.text, names));
  expect(
    changes.filter((text) => text.includes("at most 100 KRYPT. In code: unless value <= 100e18")),
  ).toHaveLength(2);
  for (const call of plan.calls) await engine.chain.send(call);
  expect(await engine.read("getAppliedPolicyIds", token)).toEqual([earlier, id]);
});

test("the values that a token sends are found by running it, and decide which templates fit", async () => {
  const probe = async (token) => probeToken(await engine.view(), token);
  expect(await probe(await newToken())).toEqual({
    transfer: "address to, uint256 value, address from",
    transferFrom: "address from, address to, uint256 value",
    asksFirst: true,
  });
  const deploy = async (checksTransferFrom) => {
    const token = await engine.chain.deploy(artifact("LateAskingToken"), [
      engine.address,
      checksTransferFrom,
    ]);
    await engine.send("grantCallingContractRoleOwnable", token, deployer);
    return token;
  };
  await expect(probe(await deploy(false))).rejects.toThrow("In a simulated transferFrom");
  const late = await deploy(true);
  const errorOf = async (template, typed) =>
    (await formFor(late, { template, [template]: typed })).errors.template;
  expect(await errorOf("transfer-cap", "5")).toBeUndefined();
  expect(await errorOf("holder-cap", "5")).toContain("counted twice");
  expect(await errorOf("block-list", bob)).toBe(
    "In transfer, this token does not tell the engine who sends.",
  );
});
