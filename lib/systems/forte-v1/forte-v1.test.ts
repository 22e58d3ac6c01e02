import { expect, test } from "vitest";
import { evaluateForm } from "@/lib/kernel/action";
import { viewAfterDraft } from "@/lib/review/draft-view";
import { previewBatch } from "@/lib/review/preview";
import { accounts, deploySafe, signers } from "@/sandbox";
import { deployForteV1, sendForteV1 } from "@/sandbox/deploy/forte-v1";
import { planWith } from "@/test/forms";
import { codesOf, head, readNow, useLocalChain } from "@/test/local-chain";
import { forteV1 } from ".";
import { write } from "./actions/parts";

const local = useLocalChain();

test("binding a rule in the batch that creates it is refused by the form, and flagged in a preview", async () => {
  const safe = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  const { manager, handler, processor } = await deployForteV1(local.chain, safe);
  await sendForteV1(local.chain, safe, manager, [["addRuleAdministrator", safe]]);
  const create = write(processor, "addTokenMinTxSize", [manager, 5n]);
  const { view } = await viewAfterDraft(await head(), { sender: safe, calls: [create] });
  const bind = forteV1.actions.find(({ id }) => id === "bind-rule");
  const { errors } = evaluateForm(bind, (await forteV1.read(view, handler)).state, {
    rule: "TokenMinTxSize:0",
  });
  expect(errors.rule).toMatch(/only in your batch/);
  const calls = [create, write(handler, "setTokenMinTxSizeId", [[0], 0])];
  expect(JSON.stringify(await previewBatch(await head(), safe, calls))).toContain("predicted-rule-id");

  await local.chain.send({ ...create, from: safe });
  expect(JSON.stringify(await previewBatch(await head(), safe, calls.slice(1)))).not.toContain(
    "predicted-rule-id",
  );
  const again = await planWith(forteV1, handler, "create-min-size", { minSize: "5" });
  expect([again.calls, again.nextStage]).toEqual([
    [write(handler, "setTokenMinTxSizeId", [[0, 1, 2, 3, 4], 0])],
    undefined,
  ]);
});

test("a token whose name another has taken is not deregistered by that name", async () => {
  const { deployer } = accounts;
  const [first, second] = [
    await deployForteV1(local.chain, deployer),
    await deployForteV1(local.chain, deployer),
  ];
  const taking = await planWith(forteV1, first.manager, "register-token", {
    token: second.token,
    name: "ARC",
  });
  expect(taking.errors).toHaveProperty("name");
  await sendForteV1(local.chain, deployer, first.manager, [["registerToken", "ARC", second.token]]);
  expect(codesOf(await readNow(first.manager))).toEqual(["handler-not-registered", "token-name-taken"]);
  expect(
    (await planWith(forteV1, first.manager, "deregister-token", { token: first.token })).errors,
  ).toHaveProperty("token");
});
