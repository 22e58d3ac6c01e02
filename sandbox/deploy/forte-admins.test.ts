import { concat, keccak256, pad, stringToHex, toFunctionSelector, toHex } from "viem";
import { describe, expect, test } from "vitest";
import { fillPolicy } from "@/lib/systems/forte/policy/plan";
import { useEngine } from "@/test/forte/engine";
import { foreignCall, policy, rule, transfer } from "@/test/forte/sources";
import { accounts } from "../chain/accounts";
import { deployOracles, restrictOracle } from "./forte";

// Conformance: these pass against the stand-in and against Forte's own engine. See docs/systems.md.

const engine = useEngine();
const { deployer, outsider, manager1, manager2 } = accounts;
const roleId = (tag, ...subject) => keccak256(concat([...subject, stringToHex(tag, { size: 32 })]));
const members = (tag, ...subject) => engine.read("getRoleMembers", roleId(tag, ...subject));
const resultOf = async (client) => (await engine.check(client, transfer(outsider, 1))).result;

describe("policy admin", () => {
  test("an old nominee can still take the role after another has", async () => {
    const id = await engine.create();
    const subject = pad(toHex(id));
    expect(await engine.as(outsider, "proposeNewPolicyAdmin", outsider, id)).toBe("Not Policy Admin");
    for (const nominee of [manager1, manager2]) await engine.send("proposeNewPolicyAdmin", nominee, id);
    expect(await engine.as(outsider, "confirmNewPolicyAdmin", id)).toBe("Not Proposed Policy Admin");
    const { events } = await engine.mine(engine.call("confirmNewPolicyAdmin", id), manager2);
    expect(events.map(({ eventName }) => eventName)).toEqual([
      "RoleRevoked",
      "RoleRevoked",
      "RoleGranted",
      "PolicyAdminRoleConfirmed",
    ]);
    expect(await members("Proposed_Policy_Admin", subject)).toEqual([manager1]);
    await engine.as(manager1, "confirmNewPolicyAdmin", id);
    expect(await members("Policy_Admin", subject)).toEqual([manager1]);
  });

  test("only the nominee can drop a nomination, and the admin cannot renounce", async () => {
    const id = await engine.create();
    const [admin, pending] = ["Policy_Admin", "Proposed_Policy_Admin"].map((tag) =>
      roleId(tag, pad(toHex(id))),
    );
    await engine.send("proposeNewPolicyAdmin", manager1, id);
    expect(await engine.send("renouncePolicyAdminRole", admin, deployer, id)).toBe(
      "Below Min Admin Threshold",
    );
    expect(await engine.send("renouncePolicyAdminRole", pending, manager1, id)).toBe(
      "AccessControlBadConfirmation",
    );
    expect(await engine.send("revokeRole", pending, manager1, id)).toBe("AccessControlUnauthorizedAccount");
    expect(await engine.as(manager1, "renouncePolicyAdminRole", pending, manager1, id)).toBe("ok");
    expect(await engine.read("getRoleMembers", pending)).toEqual([]);
  });
});

describe("calling-contract admin", () => {
  test("the contract or its owner grants it, only while vacant; a confirm then panics", async () => {
    const client = await engine.client();
    const grant = engine.through(client, engine.call("grantCallingContractRole", client, manager2));
    expect(await engine.send("grantCallingContractRole", client, manager2)).toBe(
      "Only Calling Contract Can Create Admin",
    );
    expect(await engine.as(outsider, "grantCallingContractRoleOwnable", client, outsider)).toMatch(
      /Not Granted From/,
    );
    expect((await engine.mine(grant)).result).toBe("Calling Contract Admin Already Granted");
    await engine.send("proposeNewCallingContractAdmin", client, manager1);
    await engine.send("renounceCallingContractAdminRole", client, deployer);
    expect(await engine.as(manager1, "confirmNewCallingContractAdmin", client)).toBe("panic 0x32");
    await engine.mine(grant);
    expect(await members("Proposed_Calling_Contract_Admin", pad(client))).toEqual([manager1]);
    expect(await engine.as(manager1, "confirmNewCallingContractAdmin", client)).toBe("ok");
    expect(await members("Calling_Contract_Admin", pad(client))).toEqual([manager1]);
  });

  test("a closed policy blocks after a hand-over, but not after renouncing", async () => {
    const id = await engine.create(policy([], { PolicyType: "closed" }));
    await engine.send("addClosedPolicySubscriber", id, deployer);
    const [handed, renounced] = [await engine.client([id]), await engine.client([id])];
    await engine.send("proposeNewCallingContractAdmin", handed, manager1);
    await engine.as(manager1, "confirmNewCallingContractAdmin", handed);
    await engine.send("renounceCallingContractAdminRole", renounced, deployer);
    expect([await resultOf(handed), await resultOf(renounced)]).toEqual(["Not a policy subscriber", "ok"]);
  });
});

describe("restricted oracles", () => {
  const selector = toFunctionSelector("isDenied(address)");
  const REFUSED = "Not Permissioned For Foreign Call";

  /** A live policy of the deployer's, whose oracle Manager 1 then restricts. */
  async function restricted() {
    const { sanctions: oracle } = await deployOracles(engine.chain);
    const ForeignCalls = [foreignCall("Denied", oracle, "isDenied(address)", "bool", "to")];
    const source = policy([rule("NOT FC:Denied")], { ForeignCalls });
    const id = await engine.create(source);
    const client = await engine.client([id]);
    await restrictOracle(engine.chain, engine.address, oracle, selector, manager1);
    return {
      oracle,
      source,
      id,
      client,
      list: () => engine.read("getForeignCallPermissionList", oracle, selector),
    };
  }

  test("the policy admin must be listed, at creation and on every check", async () => {
    const { oracle, source, id, client, list } = await restricted();
    expect([await list(), await resultOf(client)]).toEqual([[manager1], REFUSED]);
    expect(await engine.send("batch", fillPolicy(source, `${await engine.create()}`).data, true)).toBe(
      REFUSED,
    );
    expect(await engine.send("addAdminToPermissionList", oracle, deployer, selector)).toBe(
      "Not An Authorized Foreign Call Admin",
    );
    await engine.as(manager1, "addAdminToPermissionList", oracle, deployer, selector);
    expect(await resultOf(client)).toBe("ok");
    await engine.send("proposeNewPolicyAdmin", manager2, id);
    await engine.as(manager2, "confirmNewPolicyAdmin", id);
    expect(await resultOf(client)).toBe(REFUSED);
    const oracles = async () => (await engine.read("getAllPermissionedFCs")).permissionedForeignCallAddresses;
    expect(await oracles()).toContain(oracle);
    await engine.as(manager1, "removeForeignCallPermissions", oracle, selector);
    expect([await list(), await resultOf(client)]).toEqual([[], "ok"]);
    expect(await oracles()).not.toContain(oracle);
  });

  test("emptying the list leaves its first entry with access", async () => {
    const { oracle, client, list } = await restricted();
    const emptied = async (...admins) => {
      await engine.as(manager1, "updatePermissionList", oracle, selector, admins);
      await engine.as(manager1, "removeAllFromPermissionList", oracle, selector);
      return [await list(), await resultOf(client)];
    };
    expect(await emptied(outsider, deployer)).toEqual([[], REFUSED]);
    expect(await emptied(deployer, outsider)).toEqual([[], "ok"]);
    await engine.as(manager1, "removeFromPermissionList", oracle, selector, deployer);
    expect(await resultOf(client)).toBe(REFUSED);
  });

  test("a new admin takes the old one's place on the list, and renouncing lifts nothing", async () => {
    const { oracle, client, list } = await restricted();
    const subject = [pad(oracle), pad(selector, { dir: "right" })];
    expect(await engine.send("grantForeignCallAdminRole", oracle, deployer, selector)).toMatch(
      /^Only Foreign Call Contract/,
    );
    expect(await engine.send("proposeNewForeignCallAdmin", oracle, deployer, selector)).toBe(
      "Not Foreign Call Admin",
    );
    await engine.as(manager1, "proposeNewForeignCallAdmin", oracle, manager2, selector);
    expect(await members("Proposed_Calling_Contract_Admin", ...subject)).toEqual([manager2]);
    await engine.as(manager2, "confirmNewForeignCallAdmin", oracle, selector);
    expect([await list(), await members("Calling_Contract_Admin", ...subject)]).toEqual([
      [manager2],
      [manager2],
    ]);
    await engine.as(manager2, "renounceForeignCallAdminRole", oracle, selector, manager2);
    expect([await members("Calling_Contract_Admin", ...subject), await resultOf(client)]).toEqual([
      [],
      REFUSED,
    ]);
  });
});
