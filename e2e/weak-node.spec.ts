import { accounts } from "@/sandbox";
import { rangeOf, rpcError, startRpcProxy } from "@/test/rpc-proxy";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, addToBatch, button, card } from "./support/steps";

async function behindProxy(demo, serve, env) {
  const proxy = await startRpcProxy(demo.chain.url);
  const { url } = await serve({ chains: [{ chainId: 31337, url: proxy.url }], config: demo.config, env });
  return { proxy, url };
}

test("a long read shows its progress, and then the answer", async ({ page, demo, serve }) => {
  const { proxy, url } = await behindProxy(demo, serve);
  let release = () => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  let served = 0;
  proxy.onCall = async (call) => {
    const range = rangeOf(call);
    if (range?.width > 3) return rpcError(-32602, "query exceeds max block range 3");
    if (range && ++served > 2) await held;
  };
  await page.goto(`${url}/31337:${demo.addresses.roles}`, { waitUntil: "commit" });
  await expect(page.getByText(/[1-9]\d* of \d+ blocks read/)).toBeVisible();
  release();
  await expect(card(page, "Roles")).toContainText("live function permissions");
  await expect(page.getByText("incomplete")).toHaveCount(0);
  await proxy.stop();
});

async function previewWithoutSimulation(page, demo, proxy, url) {
  proxy.onCall = ({ method }) =>
    method === "eth_simulateV1" ? rpcError(-32601, "the method does not exist") : undefined;
  await page.goto(
    `${url}/31337:${demo.addresses.token}/edit/access-control/grant-role?role=PAUSER_ROLE&account=${accounts.outsider}`,
  );
  await addToBatch(page);
}

test("the local EVM gives the diff that the node cannot", async ({ page, demo, serve }) => {
  const { proxy, url } = await behindProxy(demo, serve);
  await previewWithoutSimulation(page, demo, proxy, url);
  await expect(page.getByText("this ran in the local EVM")).toBeVisible();
  await expect(card(page, "What changes")).toContainText("Outsider holds PAUSER_ROLE");
  await proxy.stop();
});

test("a node without logs or simulation gives answers that say what they lack", async ({
  page,
  demo,
  serve,
}) => {
  const { proxy, url } = await behindProxy(demo, serve, { AMBIT_ANVIL: "off" });
  await previewWithoutSimulation(page, demo, proxy, url);
  await expect(page.getByText("Its effect could not be simulated")).toBeVisible();
  await expect(page.getByText(/A plain call of the whole transaction .* succeeds/)).toBeVisible();
  await expect(card(page, "Calls")).toContainText("Grant PAUSER_ROLE on Governance token to Outsider");
  await actAs(page, "Signer 1");
  await expect(button(page, "Sign and propose")).toBeDisabled();
  await page.getByLabel("Go ahead without a diff").check();
  await expect(button(page, "Sign and propose")).toBeEnabled();
  await look(page, "no-simulation");

  proxy.onCall = ({ method }) =>
    method === "eth_getLogs" ? rpcError(-32601, "the method does not exist") : undefined;
  // The grant's form has read the pinned contracts, so the logs up to now are in the cache.
  await demo.chain.client.mine({ blocks: 1 });
  await page.goto(`${url}/31337:${demo.addresses.cmtat}`);
  await expect(page.getByText("This answer is incomplete")).toBeVisible();
  expect(await page.content()).not.toContain(proxy.url);
  await look(page, "incomplete");
  await proxy.stop();
});
