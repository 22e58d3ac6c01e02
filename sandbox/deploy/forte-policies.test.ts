import { encodeAbiParameters, pad, stringToHex, toFunctionSelector, toHex, zeroAddress } from "viem";
import { describe, expect, test } from "vitest";
import { foreignCallStruct, ruleStruct, trackerStruct } from "@/lib/systems/forte/policy/encode";
import { fillPolicy } from "@/lib/systems/forte/policy/plan";
import { useEngine } from "@/test/forte/engine";
import {
  contentOf,
  foreignCall,
  guarded,
  mapped,
  policy,
  rule,
  tracker,
  transfer,
} from "@/test/forte/sources";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { accounts } from "../chain/accounts";
import { deployKrypt, deployOracles } from "./forte";

// Conformance: these pass against the stand-in and against Forte's own engine. See docs/systems.md.

const engine = useEngine();
const { deployer, outsider, contributor } = accounts;
const TRANSFER = toFunctionSelector("transfer(address,uint256)");
const word = (value) => pad(toHex(value));
const limit = policy([rule("value <= 10")]);
const resultOf = async (client, value, to = contributor) =>
  (await engine.check(client, transfer(to, value))).result;
const emitted = ({ events }) => events.map(({ args }) => args.value);
const live = async (source) => {
  const id = await engine.create(source);
  return { id, client: await engine.client([id]) };
};
const stocked = policy([rule("FC:Level + TR:count >= 0")], {
  Trackers: [tracker("count"), tracker("spare")],
  MappedTrackers: [mapped("sent", { [outsider]: "1" })],
  ForeignCalls: ["Level", "Spare"].map((name) =>
    foreignCall(name, outsider, "level(address)", "uint256", "to"),
  ),
});

describe("identity", () => {
  test("it has a version and facets, and names an unknown selector", async () => {
    expect(await engine.read("version")).toMatch(/^v0\.9\./);
    expect(await engine.read("facetAddress", toFunctionSelector("checkPolicies(bytes)"))).not.toBe(
      zeroAddress,
    );
    expect(await engine.read("facetAddress", "0x1f931c1c")).toBe(zeroAddress);
    expect((await engine.mine({ to: engine.address, data: "0x12345678" })).result).toBe("FunctionNotFound");
  });

  test("it claims to be AccessControl, whose writes are disabled", async () => {
    const { abi } = artifact("KryptStandIn");
    const claims = ["0x7965db0b", "0x5a05180f", "0x48e2b093", "0x7f5828d0"].map((id) =>
      engine.chain.client.readContract({
        address: engine.address,
        abi,
        functionName: "supportsInterface",
        args: [id],
      }),
    );
    expect(await Promise.all(claims)).toEqual([true, true, false, false]);
    for (const name of ["grantRole", "revokeRole", "renounceRole"])
      expect(await engine.send(name, word(0), deployer)).toBe("Function disabled");
  });
});

describe("ids", () => {
  test("anyone takes the next policy id, and a batch that predicted it reverts", async () => {
    const predicted = (await engine.create()) + 1n;
    expect(await engine.read("isClosedPolicy", predicted)).toBe(true);
    expect(await engine.read("getPolicy", predicted)).toEqual([[], []]);
    const { events } = await engine.mine(engine.call("createPolicy", 1, "", ""), outsider);
    expect(events.map(({ eventName }) => eventName)).toEqual([
      "RoleGranted",
      "PolicyAdminRoleGranted",
      "PolicyCreated",
    ]);
    expect(events[2].args.policyId).toBe(predicted);
    const calls = [engine.call("createPolicy", 1, "", "").data, ...fillPolicy(limit, `${predicted}`).data];
    expect(await engine.send("batch", calls, true)).toBe("Not Authorized To Policy");
    expect(await engine.send("batch", calls, false)).toBe("ok");
    expect(await engine.read("isPolicyAdmin", predicted + 1n, deployer)).toBe(true);
    expect(await engine.send("batch", ["0x12345678"], true)).toBe("BatchError");
  });

  test("deleting lowers no counter, leaves blanks at the end, and keeps labels", async () => {
    const id = await engine.create(stocked);
    const { trackers, rules } = contentOf(stocked);
    for (const name of ["deleteRule", "deleteTracker", "deleteForeignCall"])
      expect(await engine.send(name, id, 1n)).toBe("ok");
    await engine.send("createTracker", id, trackerStruct(trackers[0]), "again", 0);
    expect((await engine.read("getAllTrackers", id)).map((each) => each.trackerIndex)).toEqual([
      2n,
      3n,
      4n,
      0n,
    ]);
    expect((await engine.read("getAllForeignCalls", id)).map(({ set }) => set)).toEqual([true, false]);
    expect((await engine.read("getTrackerMetadata", id, 1n)).trackerName).toBe("count");
    expect(await engine.read("getPolicy", id)).toEqual([[TRANSFER], [[]]]);
    const { events } = await engine.mine(engine.call("createRule", id, ruleStruct(rules[0].body), "", ""));
    expect(events[0].args.ruleId).toBe(2n);
    const list = (ruleId) => engine.send("updatePolicy", id, [TRANSFER], [[ruleId]], 1, "", "");
    expect([await list(1n), await list(2n)]).toEqual([
      "Invalid Rule",
      "Foreign Call referenced in rule not set",
    ]);
  });
});

describe("evaluation", () => {
  test("policies run in applied order, a repeated one twice, and rules in listed order", async () => {
    const saying = (...values) =>
      engine.create(policy(values.map((value) => rule("true", [`emit "n", ${value}`], []))));
    const [first, second] = [await saying(1, 2), await saying(3)];
    await engine.send("updatePolicy", first, [TRANSFER], [[2n, 1n]], 1, "", "");
    const client = await engine.client([second, first, second]);
    expect(emitted(await engine.check(client, transfer(outsider, 1)))).toEqual([3n, 2n, 1n, 3n]);
    await engine.send("applyPolicy", client, []);
    expect(emitted(await engine.check(client, transfer(outsider, 1)))).toEqual([]);
  });

  test("arithmetic is checked, nothing short-circuits, and a missing argument reverts", async () => {
    const { client } = await live(policy([rule("true OR 7 / (value - 1) == 3")]));
    expect([await resultOf(client, 0), await resultOf(client, 1), await resultOf(client, 3)]).toEqual([
      "panic 0x11",
      "panic 0x12",
      "ok",
    ]);
    expect((await engine.check(client, transfer(outsider, 3).slice(0, -64))).result).toBe("no data");
  });

  test("each effect fetches its side's values again, and sees earlier updates", async () => {
    const { kyc } = await deployOracles(engine.chain, { levels: { [contributor]: 5n } });
    const effects = [
      "TRU:sum += FC:Level",
      "TRU:sent(to) = TR:sum * 2",
      'emit "sum", TR:sum',
      'emit "who", GV:MSG_SENDER',
      'emit "static"',
    ];
    const { id, client } = await live(
      policy([rule("true", effects)], {
        Trackers: [tracker("sum", "1")],
        MappedTrackers: [mapped("sent")],
        ForeignCalls: [foreignCall("Level", kyc, "getAccessLevel(address)", "uint256", "to")],
      }),
    );
    const run = await engine.check(client, transfer(contributor, 1));
    expect([emitted(run), run.foreignCalls.length]).toEqual([[6n, client, 0n], 4]);
    expect(await engine.read("getMappedTrackerValue", id, 2n, pad(contributor))).toBe(word(12));
    expect(await engine.read("getMappedTrackerValue", id, 2n, pad(outsider))).toBe("0x");
  });

  test("an oracle without code says false, and a failing one blocks", async () => {
    const asking = (oracle) =>
      live(
        policy([rule("FC:Denied == false")], {
          ForeignCalls: [foreignCall("Denied", oracle, "isDenied(address)", "bool", "to")],
        }),
      );
    const { sanctions, kyc } = await deployOracles(engine.chain, { denied: [outsider] });
    const results = [];
    for (const oracle of [sanctions, contributor, kyc])
      results.push(await resultOf((await asking(oracle)).client, 1, outsider));
    expect(results).toEqual(["no", "ok", "Failed Foreign Call"]);
  });

  test("a foreign call gets properly encoded values from every source", async () => {
    const fn = guarded("transfer", "string memo, uint256[] amounts, string[] tags, bytes blob");
    const types = ["string[]", "uint256", "string", "address[]", "uint256[]", "bytes", "address", "string"];
    const signature = `take(${types})`;
    const inputs = "tags, TR:byMemo, TR:note, TR:list, amounts, blob, GV:TX_ORIGIN, memo";
    const { client } = await live(
      policy([rule("amounts == 2", ["FC:Take"])], {
        CallingFunctions: [fn],
        Trackers: [tracker("note", "kept", "string"), tracker("list", [outsider], "address[]")],
        MappedTrackers: [mapped("byMemo", { hi: "9" }, "uint256", "string")],
        ForeignCalls: [
          foreignCall("Take", outsider, signature, "void", inputs, { MappedTrackerKeyValues: "memo" }),
        ],
      }),
    );
    const encoded = (name, list, values) =>
      toFunctionSelector(name) +
      encodeAbiParameters(
        list.map((type) => ({ type })),
        values,
      ).slice(2);
    const tags = ["a", "b".repeat(40)];
    const data = encoded(
      fn.FunctionSignature,
      ["string", "uint256[]", "string[]", "bytes"],
      ["hi", [1n, 2n], tags, "0x12"],
    );
    expect((await engine.check(client, data)).foreignCalls).toEqual([
      {
        to: outsider,
        data: encoded(signature, types, [tags, 9n, "kept", [outsider], [1n, 2n], "0x12", deployer, "hi"]),
      },
    ]);
  });

  test("the token asks before transfer and transferFrom, and sends the caller next", async () => {
    const token = await deployKrypt(engine.chain, engine.address, deployer, { [deployer]: 100n });
    const CallingFunctions = [
      {
        ...guarded("transfer", "address to, uint256 value"),
        EncodedValues: "address to, uint256 value, address caller, uint256 held",
      },
      guarded("transferFrom", "address from, address to, uint256 value"),
    ];
    const rules = [
      rule(`caller == ${deployer} AND value * 2 <= held`),
      rule("false", [], ["revert"], { CallingFunction: "transferFrom" }),
    ];
    await engine.send("applyPolicy", token, [await engine.create(policy(rules, { CallingFunctions }))]);
    const send = async (name, ...args) =>
      (await engine.mine(encodeCall(token, artifact("KryptStandIn").abi, name, args))).result;
    expect([await send("transfer", outsider, 51n), await send("transfer", outsider, 50n)]).toEqual([
      "no",
      "ok",
    ]);
    expect(await send("transferFrom", deployer, outsider, 0n)).toBe("");
  });
});

describe("lifecycle", () => {
  test("closing blocks every call until the contract's admin subscribes; disabling skips the rules", async () => {
    const { id, client } = await live(limit);
    expect(await engine.as(outsider, "closePolicy", id)).toBe("Not Authorized To Policy");
    expect(await engine.as(outsider, "applyPolicy", client, [])).toBe("Not Calling Contract Admin");
    await engine.send("closePolicy", id);
    await engine.send("addClosedPolicySubscriber", id, client);
    expect((await engine.check(client, "0x12345678")).result).toBe("Not a policy subscriber");
    expect(await engine.send("applyPolicy", client, [id])).toBe(
      "Only verified policy subscriber can apply closed policies",
    );
    await engine.send("addClosedPolicySubscriber", id, deployer);
    expect(await resultOf(client, 11)).toBe("no");
    await engine.send("removeClosedPolicySubscriber", id, deployer);
    expect(await resultOf(client, 1)).toBe("Not a policy subscriber");
    await engine.send("disablePolicy", id);
    expect([await resultOf(client, 11), await engine.send("applyPolicy", client, [id])]).toEqual([
      "ok",
      "ok",
    ]);
    const { events } = await engine.mine(engine.call("updatePolicy", id, [TRANSFER], [[1n]], 1, "", ""));
    expect([events.map(({ eventName }) => eventName), await resultOf(client, 11)]).toEqual([
      ["PolicyUpdated"],
      "no",
    ]);
  });

  test("cementing stops edits and applying, but not trackers, hand-overs or unapplying", async () => {
    const { id, client } = await live(
      policy([rule("true", ["TRU:count += 1"])], { Trackers: [tracker("count")] }),
    );
    await engine.send("cementPolicy", id);
    for (const [name, ...args] of [
      ["closePolicy", id],
      ["deletePolicy", id],
      ["deleteRule", id, 1n],
      ["deleteTracker", id, 1n],
      ["addClosedPolicySubscriber", id, outsider],
      ["applyPolicy", client, [id]],
    ])
      expect(await engine.send(name, ...args), name).toBe("Not allowed for cemented policy");
    await resultOf(client, 1);
    expect((await engine.read("getTracker", id, 1n)).trackerValue).toBe(word(1));
    expect(await engine.send("proposeNewPolicyAdmin", outsider, id)).toBe("ok");
    await engine.send("unapplyPolicy", client, [id]);
    expect(await engine.read("getAppliedPolicyIds", client)).toEqual([]);
  });

  test("deleting a policy moves a contract's last one into its place, unannounced", async () => {
    const [id, second, third] = [await engine.create(stocked), await engine.create(), await engine.create()];
    const client = await engine.client([id, second, third]);
    const { events } = await engine.mine(engine.call("deletePolicy", id));
    expect(events.map(({ eventName }) => eventName.replace("Deleted", ""))).toEqual([
      "ForeignCall",
      "ForeignCall",
      "Tracker",
      "Tracker",
      "Tracker",
      "Policy",
    ]);
    expect(await engine.read("getAppliedPolicyIds", client)).toEqual([third, second]);
    expect((await engine.read("getPolicyMetadata", id)).policyName).toBe("Test");
    expect([
      await engine.read("isPolicyAdmin", id, deployer),
      (await engine.read("getRule", id, 1n)).set,
    ]).toEqual([true, false]);
    expect(await engine.send("applyPolicy", client, [id])).toBe("Policy does not exist");
  });

  test("deleting what a rule uses blocks every call; deleting its function deletes it", async () => {
    const { id, client } = await live(stocked);
    await engine.send("deleteTracker", id, 1n);
    expect(await resultOf(client, 1)).toBe("Tracker referenced in rule not set");
    await engine.send("deleteForeignCall", id, 1n);
    expect(await resultOf(client, 1)).toBe("Foreign Call referenced in rule not set");
    await engine.send("deleteCallingFunction", id, TRANSFER);
    expect([await resultOf(client, 1), (await engine.read("getRule", id, 1n)).set]).toEqual(["ok", false]);
  });

  test("updates leave labels behind, and the short one unmaps a tracker", async () => {
    const id = await engine.create(stocked);
    const { trackers, foreignCalls } = contentOf(stocked);
    await engine.send("updateTracker", id, 3n, trackerStruct(trackers[2]), [pad(outsider)], [word(2)]);
    expect((await engine.read("getTrackerMetadata", id, 3n)).initialValues).toEqual([word(1), word(2)]);
    await engine.send("updateTracker", id, 3n, trackerStruct(trackers[2]));
    expect((await engine.read("getTracker", id, 3n)).mapped).toBe(false);
    await engine.send(
      "updateForeignCall",
      id,
      1n,
      foreignCallStruct({ ...foreignCalls[0], selector: "0x12345678" }),
    );
    expect((await engine.read("getForeignCall", id, 1n)).signature).toBe("0x12345678");
    expect((await engine.read("getForeignCallMetadata", id, 1n)).foreignCallSignature).toBe("level(address)");
  });

  test("malformed parts are refused", async () => {
    const id = await engine.create(stocked);
    const { rules, foreignCalls } = contentOf(stocked);
    const withRule = (change) =>
      engine.send("createRule", id, { ...ruleStruct(rules[0].body), ...change }, "", "");
    const numbers = (count) => Array.from({ length: count }, () => [0n, 1n]).flat();
    for (const [instructionSet, result] of [
      [numbers(90), "ok"],
      [numbers(91), "Instruction Set Too Large"],
      [[], "Empty Instruction Set"],
      [[19n], "Invalid Instruction"],
      [[5n, 0n], "Invalid Instruction Set"],
      [[1n, 90n], "Memory Overflow"],
      [[4n, 9n, 0n], "Tracker referenced in rule not set"],
      [[17n, 1n, 0n, 0n], "OpCode Not Allowed in Conditional"],
    ])
      expect(await withRule({ instructionSet })).toBe(result);
    expect(await withRule({ negEffects: [] })).toBe("Must have at least one effect");
    const withCall = (address, name) =>
      engine.send("createForeignCall", id, foreignCallStruct({ ...foreignCalls[0], address }), name, "");
    expect(await withCall(zeroAddress, "a")).toBe("Zero Address Is Not Allowed");
    expect(await withCall(engine.address, "a")).toBe("Address not allowed to be a foreign call");
    expect(await withCall(outsider, "")).toBe("Name is required");
    expect(await engine.send("updateCallingFunction", id, TRANSFER, [2, 2], "f", "", "")).toMatch(
      /same type/,
    );
    expect(await engine.send("updatePolicy", id, [stringToHex("none")], [], 1, "", "")).toBe(
      "Invalid Signature",
    );
  });
});
