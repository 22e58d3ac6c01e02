import { keccak256, stringToBytes } from "viem";
import { expect, test } from "vitest";
import { evaluateForm } from "@/lib/kernel/action";
import { roleInput } from "@/lib/kernel/fields";
import { stateOf } from "@/lib/kernel/reading";
import { noNames } from "@/lib/names/names";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { codesOf, readNow, useLocalChain, words } from "@/test/local-chain";
import { accessControl } from "../access-control";
import { parseTextRole } from "../shared/text-role";
import { roleManager } from ".";
import { roleManagerAbi } from "./abi";

const local = useLocalChain();
const { manager1: first, manager2: second, manager3: third, outsider } = accounts;

async function deploy(governors, threshold) {
  const address = await local.chain.deploy(artifact("RoleManagerStandIn"), [governors, threshold]);
  const state = async () => stateOf(await readNow(address), roleManager);
  return {
    state,
    codes: async () => codesOf(await readNow(address)),
    send: (from, name, ...args) =>
      local.chain.send({ ...encodeCall(address, roleManagerAbi, name, args), from }),
    form: async (id, values) =>
      evaluateForm(
        roleManager.actions.find((action) => action.id === id),
        await state(),
        values,
      ),
  };
}

test("the stand-in refuses what the documentation says, and the forms refuse it first", async () => {
  const { send, form } = await deploy([first, second], 2n);
  await expect(send(first, "addRoleForAddress", outsider, parseTextRole("governor"))).rejects.toThrow(
    "by vote",
  );
  expect((await form("grant-role", { role: "governor", account: outsider })).errors.role).toMatch(/by vote/);
  await expect(send(outsider, "appointAdmins", [outsider])).rejects.toThrow("not a governor");
  await expect(send(first, "submitAddGovernorRequest", second)).rejects.toThrow("wrong candidate");
  expect((await form("vote-add-governor", { candidate: second })).errors.candidate).toMatch(
    /already a governor/,
  );
  await send(first, "submitAddGovernorRequest", outsider);
  await expect(send(first, "submitAddGovernorRequest", outsider)).rejects.toThrow("already voted");
  expect((await form("vote-add-governor", { candidate: outsider })).authority.accounts).toEqual([second]);
  await expect(send(second, "revokeGovernorRequestConfirmation", outsider)).rejects.toThrow("no such vote");
  expect((await form("withdraw-vote", { candidate: outsider })).authority.accounts).toEqual([first]);
  expect((await form("grant-role", { role: "x".repeat(33), account: outsider })).errors.role).toMatch(
    /1 to 32/,
  );
});

test("the threshold is bounded by the history until a vote completes", async () => {
  const { send, state } = await deploy([first, second, third], 2n);
  expect((await state()).voting.threshold).toEqual({ least: 1, most: 3 });
  await send(first, "submitAddGovernorRequest", outsider);
  await send(first, "revokeGovernorRequestConfirmation", outsider);
  expect((await state()).voting).toEqual({ requests: [], threshold: { least: 2, most: 3 } });
  for (const voter of [second, third]) await send(voter, "submitAddGovernorRequest", outsider);
  expect((await state()).voting).toEqual({ requests: [], threshold: { least: 2, most: 2 } });
});

test("removals that lock the governors out are warned of, and then found", async () => {
  const { send, form, codes } = await deploy([first, second, third], 2n);
  const warning = async (candidate) =>
    words((await form("vote-remove-governor", { candidate })).plan.notes[0]);
  expect(await warning(third)).toMatch(/may be too few/);
  await send(third, "submitAddGovernorRequest", outsider);
  expect(await codes()).toEqual([]);
  for (const voter of [first, second]) await send(voter, "submitRemoveGovernorRequest", third);
  expect(await codes()).toEqual(["former-governor-vote"]);
  expect(await warning(second)).toMatch(/leaves 1 governor, which is too few/);
  await send(first, "submitRemoveGovernorRequest", second);
  expect(await codes()).toEqual(["lock-out-pending", "former-governor-vote"]);
  await send(second, "submitRemoveGovernorRequest", second);
  expect(await codes()).toEqual(["too-few-governors", "former-governor-vote"]);
});

test("a hashed role is not offered by its name, which this contract would take for another role", async () => {
  const id = keccak256(stringToBytes("MINTER_ROLE"));
  const names = { ...noNames(31337), roles: { [id]: "MINTER_ROLE" } };
  const roleFieldOf = (system, state) =>
    system.actions.find((action) => action.id === "grant-role").fields(state, {}).role;
  const state = await (await deploy([first], 1n)).state();
  expect(roleInput(roleFieldOf(roleManager, state), id, names)).toBe(id);
  expect(roleInput(roleFieldOf(accessControl, { roles: [] }), id, names)).toBe("MINTER_ROLE");
});
