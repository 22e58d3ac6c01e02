import { readFileSync } from "node:fs";
import { safeAbi } from "@/contracts-abi/safe";
import { importTxBuilder } from "@/lib/tx-builder";
import { accounts, artifact, deploySafe, encodeCall, roleKey, rolesCall, signers } from "@/sandbox";
import { harmless, signedProposal } from "@/test/safe-proposals";
import { handOver, openBatch, passTime } from "./support/batches";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import {
  actAs,
  addToBatch,
  button,
  card,
  field,
  goAhead,
  propose,
  signAndExecute,
  throughSafe,
} from "./support/steps";

const route = (page, name) => page.getByRole("radio", { name });
const WEEK = 7 * 86_400;

async function sendNow(page) {
  await goAhead(page, "Send from this wallet");
  await expect(page.getByText(/now on chain/)).toBeVisible();
}

test("through a role from a Safe, and through a sub-role from a key", async ({ page, ownDemo }) => {
  const demo = await ownDemo({ seed: false });
  const { treasurySafe, managerSafe, roles, subRoles } = demo.addresses;
  const changes = [];
  for (const _ of [1, 2, 3, 4]) changes.push(await handOver(demo, treasurySafe));
  const allow = (from, modifier, role, { address }) =>
    demo.chain.send({ ...rolesCall(modifier, "allowTarget", [roleKey(role), address, 0]), from });
  for (const change of changes) await allow(treasurySafe, roles, "MANAGER", change);
  for (const change of changes.slice(2)) await allow(managerSafe, subRoles, "SWAPPER", change);
  const calls = changes.map(({ call }) => call);

  await openBatch(page, demo, treasurySafe, calls.slice(0, 2));
  await actAs(page, "Outsider");
  await expect(card(page, "Propose")).toContainText(
    /no route for this batch.*2 of its owners.*Manager Safe → MANAGER role/,
  );
  await actAs(page, "Manager 2");
  await expect(route(page, /^you → Manager Safe → MANAGER role → Treasury Safe/)).toBeChecked();
  await expect(
    route(page, /^you → SWAPPER role → MANAGER role → Treasury Safe.*refuses call 1/),
  ).toBeDisabled();
  await expect(card(page, "As it is sent")).toContainText("Run a batch of 2 calls");
  await expect(card(page, "What changes")).toContainText("Outsider is the owner");
  await look(page, "route-role");
  await throughSafe(page, ["Manager 2", "Manager 1"]);

  await openBatch(page, demo, treasurySafe, calls.slice(2));
  await actAs(page, "Manager 2");
  await expect(route(page, /^you → SWAPPER role/)).toBeChecked();
  await sendNow(page);
  expect(await Promise.all(changes.map((change) => change.isDone()))).toEqual([true, true, true, true]);
});

test("a 1-of-n Safe changes its own owners in one step, with the list right after earlier calls", async ({
  page,
  ownDemo,
}) => {
  const demo = await ownDemo({ seed: false });
  const safe = `${demo.url}/31337:${demo.addresses.grantsSafe}`;
  await page.goto(safe);
  await page.getByRole("link", { name: "Add an owner" }).click();
  await field(page, "New owner").fill(accounts.manager1);
  await addToBatch(page);
  await page.goto(`${safe}/edit/safe/remove-owner?leaving=${accounts.signer1}`);
  await look(page, "remove-owner");
  await addToBatch(page);
  await actAs(page, "Contributor");
  await goAhead(page, "Execute now");
  await expect(page.getByText("Executed, and now on chain")).toBeVisible();
  const { facts } = await (
    await page.request.get(`${demo.url}/api/v1/contracts/31337:${demo.addresses.grantsSafe}`)
  ).json();
  expect(facts.filter(({ power }) => power === "owner").map(({ account }) => account)).toEqual([
    accounts.manager1,
    accounts.contributor,
  ]);
});

test("a contract that no route reaches gets its batch as a file", async ({ page, ownDemo }) => {
  const demo = await ownDemo({ seed: false });
  const sender = await demo.chain.deploy(artifact("OwnableSample"), [accounts.deployer]);
  const change = await handOver(demo, sender);
  await openBatch(page, demo, sender, [change.call]);
  await actAs(page, "Signer 1");
  await expect(page.getByText("has no route for this batch")).toBeVisible();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Export").click()]);
  const file = importTxBuilder(readFileSync(await download.path()));
  for (const call of file.calls) await demo.chain.send({ ...call, from: file.safe });
  expect(await change.isDone()).toBe(true);
});

test("a delegate proposes, and an owner approves on chain", async ({ page, ownDemo }) => {
  const demo = await ownDemo({ seed: false });
  const queue = `${demo.url}/31337:${demo.addresses.treasurySafe}/queue`;
  const change = await handOver(demo, demo.addresses.treasurySafe);
  await page.goto(queue);
  await actAs(page, "Signer 3");
  await field(page, "New delegate").fill(accounts.outsider);
  await button(page, "Add the delegate").click();
  await expect(card(page, "Delegates")).toContainText(/Outsider.*proposes for Signer 3/);

  await openBatch(page, demo, demo.addresses.treasurySafe, [change.call]);
  await propose(page, "Outsider");
  await expect(card(page, "Signatures")).toContainText("0 of 2 signatures");
  await actAs(page, "Signer 1");
  await goAhead(page, "Approve on chain");
  await expect(card(page, "Signatures")).toContainText("1 of 2 signatures");
  await signAndExecute(page, "Signer 3");
  expect(await change.isDone()).toBe(true);

  await page.goto(queue);
  await expect(card(page, "Settled")).toContainText("by Outsider, a delegate of Signer 3");
  await look(page, "delegates");
  await button(page, "Remove").click();
  await expect(card(page, "Delegates")).toContainText("None.");
});

test("a Safe that owns a Safe approves from its own queue, and the two are linked", async ({
  page,
  ownDemo,
}) => {
  const demo = await ownDemo({ seed: false });
  const inner = await deploySafe(demo.chain, {
    owners: [demo.addresses.managerSafe, accounts.signer1],
    threshold: 2,
  });
  const change = await handOver(demo, inner);
  await openBatch(page, demo, inner, [change.call]);
  await actAs(page, "Manager 1");
  await expect(route(page, /^you → Manager Safe → .*with 1 more of its owners/)).toBeChecked();
  await propose(page, "Manager 1");
  await expect(card(page, "What changes later")).toContainText("Outsider is the owner");
  await look(page, "route-nested");
  await page.getByRole("link", { name: "Open that proposal" }).click();
  await expect(page.getByRole("link", { name: "Its approval is in its queue" })).toBeVisible();
  await page.getByRole("link", { name: "Its approval is in its queue" }).click();
  await signAndExecute(page, "Manager 2");
  await page.goto(`${demo.url}/31337:${inner}/queue`);
  await page.getByRole("link", { name: /^Nonce 0/ }).click();
  await signAndExecute(page, "Signer 1");
  expect(await change.isDone()).toBe(true);
});

test("through a Delay: queued, counted down and executed", async ({ page, ownDemo }) => {
  const demo = await ownDemo({ seed: false });
  const change = await handOver(demo, demo.addresses.grantsSafe);
  // The two payments that the demo has queued expire, and are skipped on the way.
  await passTime(demo, 2 * WEEK);
  await openBatch(page, demo, demo.addresses.grantsSafe, [change.call]);
  await actAs(page, "Contributor");
  await route(page, /^you → Grants Delay, after 2 days → Grants Safe/).check();
  await expect(card(page, "What changes later")).toContainText("Outsider is the owner");
  await sendNow(page);
  await page.goto(`${demo.url}/31337:${demo.addresses.delay}`);
  await expect(card(page, "Queue")).toContainText(/1 d 23:59:\d\d left/);
  await passTime(demo, 2 * 86_400);
  await page.getByRole("link", { name: "Execute the next" }).click();
  await goAhead(page, "Send as 2 transactions");
  await expect(page.getByText(/now on chain/)).toBeVisible();
  expect(await change.isDone()).toBe(true);
});

test("through a timelock: one operation is cancelled, and another scheduled and executed", async ({
  page,
  ownDemo,
}) => {
  const demo = await ownDemo({ seed: false });
  const timelock = `${demo.url}/31337:${demo.addresses.timelock}`;
  const change = await handOver(demo, demo.addresses.timelock);
  await page.goto(timelock);
  await expect(card(page, "Roles")).toContainText(/EXECUTOR_ROLE.*The zero address.*anyone/);
  await look(page, "timelock");
  await page.getByRole("link", { name: "What it changes" }).click();
  await expect(card(page, "What changes")).toContainText("Manager 1 is the owner");
  await page.goBack();
  await page.getByRole("link", { name: "Cancel" }).click();
  await addToBatch(page);
  await throughSafe(page);

  await openBatch(page, demo, demo.addresses.timelock, [change.call]);
  await actAs(page, "Signer 1");
  await expect(route(page, "you → Treasury Safe → Timelock, after 2 days")).toBeChecked();
  await expect(card(page, "What changes later")).toContainText("Outsider is the owner");
  await look(page, "route-timelock");
  await throughSafe(page);
  await passTime(demo, 2 * 86_400);
  await page.goto(timelock);
  await expect(card(page, "Scheduled operations")).toContainText("Wait is over");
  await page.getByRole("link", { name: "Execute" }).click();
  await sendNow(page);
  expect(await change.isDone()).toBe(true);
});

test("the queue previews on top of earlier proposals, and says when a replacement changes the effect", async ({
  page,
  ownDemo,
}) => {
  const demo = await ownDemo({ seed: false });
  const { treasurySafe } = demo.addresses;
  const [first, other] = [await handOver(demo, treasurySafe), await handOver(demo, treasurySafe)];
  await openBatch(page, demo, treasurySafe, [first.call]);
  await propose(page, "Signer 1");
  const earlier = page.url();
  await openBatch(page, demo, treasurySafe, [first.call]);
  await expect(page.getByText("It would fail at call 1")).toBeVisible();
  await page.getByLabel("Go ahead although it would fail now").check();
  await button(page, "Sign and propose").click();
  await page.waitForURL(/\/queue\/0x/);
  const later = page.url();
  await expect(page.getByText("Shown on top of 1 earlier proposal")).toBeVisible();
  await page.getByLabel("Preview it alone").check();
  await expect(page.getByText("It would succeed")).toBeVisible();

  await openBatch(page, demo, treasurySafe, [other.call]);
  await page.goto(earlier);
  await page.getByRole("link", { name: "Propose my batch with nonce" }).click();
  await expect(field(page, "Nonce")).toHaveValue(/^\d+$/);
  await propose(page, "Signer 1");
  await expect(page.getByText("Other proposals have this nonce")).toBeVisible();
  await look(page, "rivals");
  await signAndExecute(page, "Signer 2");
  await page.goto(later);
  await expect(card(page, "Warnings")).toContainText("Its effect has changed");
  expect([await first.isDone(), await other.isDone()]).toEqual([false, true]);
});

test("a proposal made elsewhere has its refund, delegatecall and wrong hash called out", async ({
  page,
  ownDemo,
}) => {
  const demo = await ownDemo({ seed: false });
  const safe = { chainId: 31337, address: demo.addresses.grantsSafe, version: "1.3.0" };
  const { transaction, safeTxHash, sender, signature } = await signedProposal(safe, {
    ...harmless(0),
    operation: 1,
    gasPrice: "1",
  });
  const data = { ...transaction, contractTransactionHash: safeTxHash, sender, signature };
  await page.request.post(`${demo.url}/api/safe/31337/api/v2/safes/${safe.address}/multisig-transactions/`, {
    data,
  });
  await page.goto(`${demo.url}/31337:${safe.address}/queue/${safeTxHash}`);
  await actAs(page, "Contributor");
  await expect(card(page, "Warnings")).toContainText(/run by delegatecall.*refund fields are set/);
  await expect(button(page, "Execute")).toBeDisabled();

  await page.route("**/api/console/queue/*/*", async (request) => {
    const json = await (await request.fetch()).json();
    json.proposal.transaction.value = "1";
    await request.fulfill({ json });
  });
  await page.reload();
  await expect(page.getByText("Do not sign: the hash does not match")).toBeVisible();
  await expect(button(page, "Execute")).toBeDisabled();
});

test("a removed owner's signature is void, and an inner failure is not shown as applied", async ({
  page,
  ownDemo,
}) => {
  const demo = await ownDemo({ seed: false });
  const address = await deploySafe(demo.chain, { owners: signers, threshold: 1 });
  const failing = {
    ...harmless(0),
    ...encodeCall(address, safeAbi, "changeThreshold", [9n]),
    safeTxGas: "100000",
  };
  const { safeTxHash, sender, signature } = await signedProposal(
    { chainId: 31337, address, version: "1.4.1" },
    failing,
  );
  await page.request.post(`${demo.url}/api/safe/31337/api/v2/safes/${address}/multisig-transactions/`, {
    data: { ...failing, contractTransactionHash: safeTxHash, sender, signature },
  });
  const first = "0x0000000000000000000000000000000000000001";
  await demo.chain.send({
    ...encodeCall(address, safeAbi, "removeOwner", [first, sender, 1n]),
    from: address,
  });

  await page.goto(`${demo.url}/31337:${address}/queue/${safeTxHash}`);
  await expect(card(page, "Signatures")).toContainText(
    /0 of 1 signatures.*Signer 1.*Void: no longer an owner/,
  );
  await expect(page.getByText("No current owner or delegate has signed this proposal")).toBeVisible();
  await actAs(page, "Signer 2");
  await page.getByLabel("Go ahead although it would fail now").check();
  await button(page, "Approve and execute at once").click();
  await expect(card(page, "Signatures")).toContainText("Failed, nothing applied");
  await expect(page.getByText("This proposal has been executed")).toHaveCount(0);
});
