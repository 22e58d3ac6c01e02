import { erc20Abi, toFunctionSelector } from "viem";
import { beforeEach, expect, test } from "vitest";
import {
  accounts,
  artifact,
  deployRoles,
  deploySafe,
  enableModule,
  encodeCall,
  execAsSafe,
  roleKey,
  rolesCall,
  signers,
} from "@/sandbox";
import { calldata, flatten, oneOf } from "@/sandbox/deploy/conditions";
import { askModifier } from "@/sandbox/deploy/roles-oracle";
import { planWith } from "@/test/forms";
import { head, useLocalChain } from "@/test/local-chain";
import { zodiacRoles } from "..";

const local = useLocalChain();
const { manager1: member, manager2: payee, contributor: other, outsider } = accounts;
const ROLE = roleKey("OPS");
const APPROVE = toFunctionSelector("approve(address,uint256)");
let safe: `0x${string}`;
let roles: `0x${string}`;
let token: `0x${string}`;

const configure = (...calls) =>
  execAsSafe(
    local.chain,
    safe,
    calls.map(([name, ...args]) => rolesCall(roles, name, [ROLE, ...args])),
  );
const plan = (id, values) => planWith(zodiacRoles, roles, id, { role: "OPS", token, ...values });
const onToken = (name, ...args) => encodeCall(token, erc20Abi, name, args);
const balanceOf = (holder) =>
  local.chain.client.readContract({
    address: token,
    abi: erc20Abi,
    functionName: "balanceOf",
    args: [holder],
  });

async function apply(id, values) {
  const made = await plan(id, values);
  expect(made.errors).toEqual({});
  await execAsSafe(local.chain, safe, made.calls);
}

/** Sends the calls under the role, and fails unless they take effect. */
async function send(...calls) {
  for (const { to, data } of calls)
    await local.chain.send({
      ...rolesCall(roles, "execTransactionWithRole", [to, 0n, data, 0, ROLE, true]),
      from: member,
    });
}

/** The modifier's own word on each call, whatever the target would make of it. */
async function outcomes(...calls) {
  const requests = calls.map((call) => ({ account: member, role: ROLE, call }));
  return askModifier(local.chain.url, roles, requests, (await head()).block.number);
}

beforeEach(async () => {
  const { chain } = local;
  safe = await deploySafe(chain, { owners: signers, threshold: 1 });
  roles = await deployRoles(chain, { owner: safe });
  token = await chain.deploy(artifact("PlainToken"), ["Token", "TKN", 6, safe, 1_000n]);
  await execAsSafe(chain, safe, [
    enableModule(safe, roles),
    rolesCall(roles, "assignRoles", [member, [ROLE], [true]]),
  ]);
});

test("payments reach only the named recipients, within a budget that refills and does not add up", async () => {
  await apply("allow-payments", { recipients: `${payee}, ${other}`, budget: "100", period: "1 day" });
  await send(onToken("transfer", payee, 60n));
  expect(
    await outcomes(
      onToken("transfer", other, 40n),
      onToken("transfer", other, 41n),
      onToken("transfer", outsider, 1n),
    ),
  ).toEqual(["allowed", "AllowanceExceeded", "OrViolation"]);
  await local.chain.client.increaseTime({ seconds: 3 * 86_400 });
  await local.chain.client.mine({ blocks: 1 });
  expect(await outcomes(onToken("transfer", payee, 100n), onToken("transfer", payee, 101n))).toEqual([
    "allowed",
    "AllowanceExceeded",
  ]);
  expect((await plan("allow-payments", { recipients: payee, budget: "5" })).errors.allowance).toMatch(
    /has this name/,
  );
  expect(
    (await plan("allow-payments", { recipients: `${payee} 0x12`, budget: "5" })).errors.recipients,
  ).toMatch(/^Recipient 2/);
});

test("an approval names its spender and limit, and joins the spenders that the role has", async () => {
  await configure(
    ["scopeTarget", token],
    ["scopeFunction", token, APPROVE, flatten(calldata(oneOf(payee, member))), 0],
  );
  await apply("allow-approval", { spender: other, limit: "50" });
  const tries = [
    [other, 50n],
    [payee, 999n],
    [other, 51n],
    [outsider, 1n],
  ].map((args) => onToken("approve", ...args));
  expect(await outcomes(...tries)).toEqual(["allowed", "allowed", "OrViolation", "OrViolation"]);
  expect((await plan("allow-approval", { spender: other, limit: "50" })).calls).toEqual([]);
});

test("a permission without limits is not passed off as pinned, and a dormant one is not revived", async () => {
  await configure(["allowFunction", token, APPROVE, 0], ["scopeTarget", token]);
  expect((await plan("allow-approval", { spender: other })).errors.token).toMatch(/with any arguments/);
  await configure(["revokeTarget", token]);
  await apply("allow-approval", { spender: other });
  expect(await outcomes(onToken("approve", other, 1n), onToken("approve", outsider, 1n))).toEqual([
    "allowed",
    "ParameterNotAllowed",
  ]);
});

test("a vault's shares and assets go only to the avatar", async () => {
  const { abi } = artifact("SavingsVault");
  const vault = await local.chain.deploy(artifact("SavingsVault"), ["Vault", "VLT", token]);
  const onVault = (name, ...args) => encodeCall(vault, abi, name, args);
  await apply("allow-vault", { vault });
  await send(
    onToken("approve", vault, 500n),
    onVault("deposit", 500n, safe),
    onVault("withdraw", 100n, safe, safe),
    onVault("redeem", 100n, safe, safe),
  );
  expect(await balanceOf(vault)).toBe(300n);
  expect(
    await outcomes(
      onToken("approve", member, 1n),
      onVault("deposit", 1n, member),
      onVault("withdraw", 1n, member, safe),
      onVault("redeem", 1n, member, safe),
      onVault("transfer", member, 1n),
    ),
  ).toEqual([...Array(4).fill("ParameterNotAllowed"), "FunctionNotAllowed"]);
});

test("a pool takes and returns one token, only for the avatar", async () => {
  const { abi } = artifact("LendingPoolStandIn");
  const pool = await local.chain.deploy(artifact("LendingPoolStandIn"));
  const onPool = (name, ...args) => encodeCall(pool, abi, name, args);
  await apply("allow-aave", { pool });
  await send(
    onToken("approve", pool, 500n),
    onPool("supply", token, 500n, safe, 0),
    onPool("withdraw", token, 100n, safe),
  );
  expect(await balanceOf(pool)).toBe(400n);
  expect(
    await outcomes(
      onPool("supply", token, 1n, member, 0),
      onPool("supply", other, 1n, safe, 0),
      onPool("withdraw", token, 1n, member),
      onPool("borrow", token, 1n, 2n, 0, safe),
    ),
  ).toEqual([...Array(3).fill("ParameterNotAllowed"), "FunctionNotAllowed"]);
});
