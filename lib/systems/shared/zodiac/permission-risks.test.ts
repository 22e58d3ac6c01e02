import { parseAbi, toFunctionSelector } from "viem";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { safeAbi } from "@/contracts-abi/safe";
import { powersIn } from "@/lib/inspect/powers";
import { previewBatch } from "@/lib/review/preview";
import { toFlat } from "@/lib/systems/zodiac-roles/conditions/model";
import {
  accounts,
  deployRoles,
  deployRolesV1,
  deploySafe,
  enableModule,
  encodeCall,
  execAsSafe,
  roleKey,
  rolesCall,
  rolesV1Call,
  SAFE_ADDRESSES,
  signers,
} from "@/sandbox";
import { anything, avatar, calldata, equalTo, oneOf, or, tuple } from "@/sandbox/deploy/conditions";
import { succeeds } from "@/test/forms";
import { head, readNow, useLocalChain, words } from "@/test/local-chain";

const local = useLocalChain();
const { manager1: member, outsider: other, contributor: handler } = accounts;
const ROLE = roleKey("MANAGER");
const PERMIT2_APPROVE = "approve(address,address,uint160,uint48)";
const APPROVE_ALL = "setApprovalForAll(address,bool)";
const SET_HANDLER = "setFallbackHandler(address)";
let safe = other;
let roles = other;

beforeAll(async () => {
  safe = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  roles = await deployRoles(local.chain, { owner: safe });
  await execAsSafe(local.chain, safe, [enableModule(safe, roles)]);
});
beforeEach(async () => {
  const snapshot = await local.chain.snapshot();
  return () => local.chain.revert(snapshot);
});

const join = () => rolesCall(roles, "assignRoles", [member, [ROLE], [true]]);
const permit = (target, signature, condition?) => [
  rolesCall(roles, "scopeTarget", [ROLE, target]),
  condition
    ? rolesCall(roles, "scopeFunction", [ROLE, target, toFunctionSelector(signature), toFlat(condition), 0])
    : rolesCall(roles, "allowFunction", [ROLE, target, toFunctionSelector(signature), 0]),
];
const memberMay = ({ to, data }) =>
  succeeds(local.chain, member, rolesCall(roles, "execTransactionWithRole", [to, 0n, data, 0, ROLE, true]));

/** Reviews the calls, executes them, and gives the review's findings of one code. */
async function execute(calls, code) {
  const { findings } = await previewBatch(await head(), safe, calls);
  await execAsSafe(local.chain, safe, calls);
  return findings.filter((each) => each.code === code).map(({ severity, text }) => [severity, words(text)]);
}

test.each([
  [PERMIT2_APPROVE, undefined, [other, member, 1n, 1], true],
  [PERMIT2_APPROVE, calldata(equalTo(other), anything), [other, member, 1n, 1], true],
  [PERMIT2_APPROVE, calldata(tuple(anything, anything), equalTo(1n)), [other, member, 1n, 1], true],
  [PERMIT2_APPROVE, calldata(anything, equalTo(handler)), [other, member, 1n, 1], false],
  [APPROVE_ALL, undefined, [member, true], true],
  [APPROVE_ALL, calldata(avatar), [member, true], false],
  [APPROVE_ALL, calldata(anything, equalTo(0n)), [member, true], false],
])("%s is high exactly when a member can approve itself (%#)", async (signature, condition, args, isOpen) => {
  const found = await execute([...permit(other, signature, condition), join()], "free-recipient");
  expect(found.map(([severity]) => severity)).toEqual(isOpen ? ["high"] : []);
  const call = encodeCall(other, parseAbi([`function ${signature}`]), signature.split("(")[0], args);
  expect(await memberMay(call)).toBe(isOpen);
});

test.each([
  ["critical", SET_HANDLER, undefined, "any power"],
  ["critical", SET_HANDLER, or(calldata(equalTo(handler)), calldata(anything)), "any power"],
  ["medium", SET_HANDLER, calldata(equalTo(handler)), `only with ${handler} as the fallback handler`],
  ["low", SET_HANDLER, calldata(equalTo(SAFE_ADDRESSES["1.4.1"].fallbackHandler)), "only with"],
  [
    "medium",
    "setDomainVerifier(bytes32,address)",
    calldata(anything, equalTo(handler)),
    "signature verifier",
  ],
  ["high", "enableModule(address)", calldata(oneOf(handler, other)), `${handler} or ${other} as the module`],
])(
  "a call to the Safe is %s for %s, by what its conditions allow (%#)",
  async (severity, fn, condition, said) => {
    const expected = [[severity, expect.stringContaining(said)]];
    expect(await execute(permit(safe, fn, condition), "self-escalation")).toEqual(expected);
    expect(await execute([join()], "risky-role-joined")).toEqual(expected);
    const anyHandler = encodeCall(safe, safeAbi, "setFallbackHandler", [member]);
    expect(await memberMay(anyHandler)).toBe(severity === "critical");
    const power = powersIn(await readNow(roles)).find(({ holder }) => holder === member);
    expect(power.reach).toBe(["critical", "high"].includes(severity) ? "full" : "limited");
  },
);

test("joining is quiet for a harmless role, and enabling a member again counts as joining", async () => {
  await execAsSafe(local.chain, safe, permit(other, "deposit()"));
  expect(await execute([join()], "risky-role-joined")).toEqual([]);
  const sentinel = "0x0000000000000000000000000000000000000001";
  const leave = rolesCall(roles, "disableModule", [sentinel, member]);
  expect(await execute([leave, ...permit(safe, SET_HANDLER)], "risky-role-joined")).toEqual([]);
  expect(await execute([enableModule(roles, member)], "risky-role-joined")).toEqual([
    ["critical", expect.stringContaining(`${member} can now act as a member of MANAGER`)],
  ]);
});

test("v1 warns of joining too", async () => {
  const v1 = await deployRolesV1(local.chain, { owner: safe });
  await execAsSafe(local.chain, safe, [rolesV1Call(v1, "allowTarget", [1, safe, 0])]);
  expect(await execute([rolesV1Call(v1, "assignRoles", [member, [1], [true]])], "risky-role-joined")).toEqual(
    [["critical", expect.stringContaining("every function")]],
  );
});
