import { toFunctionSelector, zeroAddress } from "viem";
import { beforeAll, expect, test, vi } from "vitest";
import { ownableAbi } from "@/contracts-abi/ownable";
import { safeAbi } from "@/contracts-abi/safe";
import { auditContract } from "@/lib/inspect/context-checks";
import { evaluateForm } from "@/lib/kernel/action";
import { previewBatch } from "@/lib/review/preview";
import { findSystem } from "@/lib/systems/registry";
import {
  LEGACY_MULTISEND_UNWRAPPER,
  MULTISEND_UNWRAPPER,
  MULTISENDS,
} from "@/lib/systems/zodiac-roles/addresses";
import { Operator, ParamType, toFlat } from "@/lib/systems/zodiac-roles/conditions/model";
import {
  accounts,
  artifact,
  deployRoles,
  deployRolesV1,
  deploySafe,
  enableModule,
  encodeCall,
  installInfrastructure,
  roleKey,
  rolesCall,
  rolesV1Call,
  signers,
  startChain,
} from "@/sandbox";
import { codesOf, head, useLocalChain } from "@/test/local-chain";

const local = useLocalChain();
const { outsider: token, manager1: member, signer1 } = accounts;
const ROLE = roleKey("ROLE");
const [TRANSFER, TRANSFER_FROM, BATCH] = [
  "transfer(address,uint256)",
  "transferFrom(address,address,uint256)",
  "multiSend(bytes)",
].map(toFunctionSelector);
let safe = zeroAddress;
beforeAll(async () => {
  safe = await deploySafe(local.chain, { owners: signers, threshold: 2 });
});

const audit = async (address) => auditContract(await head(), address);
const asSafe = (call) => local.chain.send({ ...call, from: safe });
const node = (paramType, operator, children = [], compValue = "0x") => ({
  paramType,
  operator,
  compValue,
  children,
});
const any = node(ParamType.Static, Operator.Pass);
const avatar = node(ParamType.Static, Operator.EqualToAvatar);
const logic = (operator, ...children) => node(ParamType.None, operator, children);
const matches = (...children) => node(ParamType.Calldata, Operator.Matches, children);
const scoped = (selector, root) => [
  ["scopeTarget", ROLE, token],
  ["scopeFunction", ROLE, token, selector, toFlat(root), 0],
];
const allowed = (target, options) => [
  ["scopeTarget", ROLE, target],
  ["allowFunction", ROLE, target, "0x12345678", options],
];
const unwrapper = (adapter) => [["setTransactionUnwrapper", MULTISENDS[1], BATCH, adapter]];
const joins = ["assignRoles", member, [ROLE], [true]];

/** For each: the calls after which it fires, and near misses after which it must not. */
const CASES = [
  ["self-escalation", () => allowed(safe, 0), () => allowed(token, 0)],
  [
    "self-escalation",
    (roles) => [["allowTarget", ROLE, roles, 0]],
    () => [...allowed(safe, 0), ["revokeTarget", ROLE, safe]],
  ],
  ["delegatecall-allowed", () => allowed(token, 2), () => allowed(token, 1)],
  ["whole-target", () => [["allowTarget", ROLE, token, 0]], () => allowed(token, 0)],
  [
    "free-recipient",
    () => scoped(TRANSFER, matches(any, avatar)),
    () => scoped(TRANSFER, matches(avatar, any)),
  ],
  [
    "free-recipient",
    () => scoped(TRANSFER_FROM, matches(avatar)),
    () => scoped(TRANSFER_FROM, matches(any, avatar)),
  ],
  [
    "free-recipient",
    () => scoped(TRANSFER, matches(logic(Operator.Nor, avatar))),
    () => scoped(TRANSFER, matches(logic(Operator.And, any, avatar))),
  ],
  [
    "free-recipient",
    () => scoped(TRANSFER, logic(Operator.Or, matches(avatar), matches(any))),
    () => scoped(TRANSFER, logic(Operator.Or, matches(avatar), matches(avatar))),
  ],
  ["missing-unwrapper", () => [joins], () => [joins, ...unwrapper(MULTISEND_UNWRAPPER)]],
  ["legacy-unwrapper", () => unwrapper(LEGACY_MULTISEND_UNWRAPPER), () => unwrapper(MULTISEND_UNWRAPPER)],
  [
    "default-role-without-membership",
    () => [
      ["enableModule", member],
      ["setDefaultRole", member, ROLE],
    ],
    () => [joins, ["setDefaultRole", member, ROLE]],
  ],
  [
    "dormant-permissions",
    () => [...allowed(token, 0), ["revokeTarget", ROLE, token]],
    () => allowed(token, 0),
  ],
  [
    "array-some-first-only",
    () => scoped(BATCH, matches(node(ParamType.Array, Operator.ArraySome, [avatar]))),
    () => scoped(BATCH, matches(node(ParamType.Array, Operator.ArrayEvery, [avatar]))),
  ],
];

async function rolesAfter(calls) {
  const roles = await deployRoles(local.chain, { owner: safe });
  for (const [name, ...args] of calls(roles)) await asSafe(rolesCall(roles, name, args));
  return audit(roles);
}

test.each(CASES)(
  "%s fires, and not on a near miss; a fix that it offers clears it",
  async (code, firing, missing) => {
    expect(codesOf(await rolesAfter(missing))).not.toContain(code);
    const { findings, systems } = await rolesAfter(firing);
    const finding = findings.find((each) => each.code === code);
    expect(finding).toBeDefined();
    // One has no form, and one leaves the choice of role to its user.
    if (["array-some-first-only", "default-role-without-membership"].includes(code)) return;
    const { system, action, values } = finding.fix;
    const { plan } = evaluateForm(
      findSystem(system).actions.find(({ id }) => id === action),
      systems[0].state,
      values,
    );
    expect(codesOf({ findings: (await previewBatch(await head(), safe, plan.calls)).cleared })).toContain(
      code,
    );
  },
);

test("v1 has the same traps, and a Safe's v1 and unknown modules are found", async () => {
  const own = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  const [v1, v2] = [
    await deployRolesV1(local.chain, { owner: safe }),
    await deployRoles(local.chain, { owner: safe }),
  ];
  await asSafe(rolesV1Call(v1, "scopeTarget", [1, token]));
  await asSafe(rolesV1Call(v1, "scopeAllowFunction", [1, token, TRANSFER, 0]));
  expect(codesOf(await audit(v1))).toEqual(["free-recipient"]);
  await local.chain.send({ ...enableModule(own, v2), from: own });
  expect(codesOf(await audit(own))).toEqual([]);
  for (const module of [v1, member]) await local.chain.send({ ...enableModule(own, module), from: own });
  expect(codesOf(await audit(own))).toEqual(["unknown-module", "v1-module"]);
});

test("a key or 1-of-n Safe as admin, and a pending hand-over, are found", async () => {
  const weak = await deploySafe(local.chain, { owners: signers, threshold: 1 });
  const addresses = [];
  for (const owner of [safe, weak, signer1])
    addresses.push(await local.chain.deploy(artifact("Ownable2StepSample"), [owner]));
  expect((await Promise.all(addresses.map(audit))).map(codesOf)).toEqual([
    [],
    ["single-key-admin"],
    ["single-key-admin"],
  ]);
  await asSafe(encodeCall(addresses[0], ownableAbi, "transferOwnership", [member]));
  expect(codesOf(await audit(addresses[0]))).toEqual(["pending-handover"]);
});

test("signers that differ between chains are found, and a chain that does not answer is a check not run", async () => {
  const other = await startChain({ chainId: 31338 });
  try {
    await installInfrastructure(other);
    vi.stubEnv("AMBIT_RPC_31338", other.url);
    expect(await deploySafe(other, { owners: signers, threshold: 2 })).toBe(safe);
    expect(codesOf(await audit(safe))).toEqual([]);
    await other.send({ ...encodeCall(safe, safeAbi, "addOwnerWithThreshold", [member, 2n]), from: safe });
    expect((await audit(safe)).findings).toMatchObject([
      { code: "signers-differ", evidence: { onlyHere: [], onlyThere: [member] } },
    ]);
  } finally {
    await other.stop();
  }
  expect((await audit(safe)).checks.at(-1)).toMatchObject({
    title: expect.stringContaining("Signers"),
    ran: false,
  });
});
