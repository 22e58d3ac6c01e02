import { exportTxBuilder } from "@/lib/tx-builder";
import { accounts, deployRoles, execAsSafe, roleKey, rolesCall } from "@/sandbox";
import { serve as serveOnLoopback } from "@/test/loopback";
import { openBatch } from "./support/batches";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { button, card } from "./support/steps";

const STUCK = "0x5710000000000000000000000000000000000571";
const TOKEN = "a-token-for-the-metrics";

test("a busy console says so and loses nothing, and a long diff comes in pages", async ({
  page,
  demo,
  serve,
}) => {
  const { chain, addresses } = demo;
  const safe = addresses.managerSafe;
  const roles = await deployRoles(chain, { owner: safe });
  const keys = Array.from({ length: 130 }, (_, index) => roleKey(`ROLE_${index}`));
  const assign = (some, isMember) =>
    rolesCall(roles, "assignRoles", [accounts.contributor, some, some.map(() => isMember)]);
  await execAsSafe(chain, safe, [assign(keys.slice(0, 125), true)]);
  const calls = [assign(keys.slice(0, 125), false), assign(keys.slice(125), true)];

  let isStuck = false;
  let release = () => undefined;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const node = await serveOnLoopback(async (request) => {
    const body = await request.text();
    if (body.includes(STUCK.slice(2))) {
      isStuck = true;
      await released;
    }
    return new Response(
      await (
        await fetch(chain.url, { method: "POST", headers: { "content-type": "application/json" }, body })
      ).text(),
    );
  });
  try {
    const env = {
      AMBIT_WORK_SLOTS: "1",
      AMBIT_WORK_QUEUE: "1",
      AMBIT_LOG: "json",
      AMBIT_METRICS_TOKEN: TOKEN,
    };
    const server = await serve({ chains: [{ chainId: 31337, url: node.url }], env });
    const { url } = server;
    const metrics = async () =>
      (await fetch(`${url}/api/metrics`, { headers: { authorization: `Bearer ${TOKEN}` } })).text();
    const expectWork = (state, count) =>
      expect.poll(metrics).toContain(`ambit_work_${state}{lane="public"} ${count}`);
    // Other reads wait for the first bulk read, which tells whether the node takes them, so it must not be stuck.
    await (await fetch(`${url}/api/v1/contracts/31337:${roles}`)).text();
    const body = exportTxBuilder({ chainId: 31337, calls });
    const stuck = fetch(`${url}/api/v1/review?safe=31337:${STUCK}`, { method: "POST", body });
    await expect.poll(() => isStuck).toBe(true);
    await expectWork("running", 1);
    const visitor = new AbortController();
    await fetch(`${url}/31337:${roles}/history`, { signal: visitor.signal });
    await expectWork("waiting", 1);

    await page.goto(`${url}/31337:${addresses.token}/functions`);
    await expect(page.getByText("This console is busy")).toBeVisible();
    await expect(page.getByRole("link", { name: "Reload" })).toBeVisible();
    await look(page, "busy-page");
    await openBatch(page, server, safe, calls);
    await expect(page.getByText("This console is busy")).toBeVisible();
    visitor.abort();
    await expectWork("waiting", 0);
    release();
    await stuck;

    await button(page, "Try again").click();
    const diff = card(page, "What changes");
    const rows = diff.getByRole("listitem").filter({ visible: true });
    await expect(page.getByText("It would succeed")).toBeVisible();
    await expect(diff).toContainText("130 changes: 5 widen, 125 narrow.");
    await expect(diff).toContainText("Not shown yet: 30 changes: 30 narrow.");
    await expect(rows).toHaveCount(100);
    await diff.getByLabel("Only what may widen").check();
    await expect(rows).toHaveCount(5);
    await look(page, "paged-diff");
    await diff.getByLabel("Only what may widen").uncheck();
    await diff.getByRole("button", { name: "Show more" }).click();
    await expect(rows).toHaveCount(130);
    await expect(diff).not.toContainText("Not shown yet");

    await fetch(`${url}/shared/SECRET-draft`);
    await expect.poll(server.output).toContain('"path":"/shared/[hidden]"');
    expect(server.output()).toMatch(/"path":"\/api\/console\/preview","status":429/);
    expect(server.output()).toMatch(/history","status":200,"ms":\d+,"aborted":true/);
    expect(server.output()).not.toContain("SECRET");
  } finally {
    release();
    await node.stop();
  }
});
