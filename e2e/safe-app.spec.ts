import { callTo } from "@/lib/model/call";
import { execAsSafe } from "@/sandbox";
import { serve } from "@/test/loopback";
import { handOver, openBatch } from "./support/batches";
import { expect, test } from "./support/fixtures";

/** Stands in for Safe's interface: it frames the app, and answers the Apps SDK's messages unless told to be silent. */
const HOST_PAGE = `<!doctype html><title>Host</title><iframe sandbox="allow-scripts allow-same-origin allow-forms" width="1200" height="900"></iframe>
<script>
  const query = new URLSearchParams(location.search);
  document.querySelector("iframe").src = query.get("app");
  addEventListener("message", async ({ source, data: { id, method, params } }) => {
    if (!query.get("safe")) return;
    const info = { safeAddress: query.get("safe"), chainId: 31337, threshold: 2, owners: [], isReadOnly: false };
    const data = method === "getSafeInfo" ? info : await execute(params.txs);
    source.postMessage({ id, success: true, version: "9.1.0", data }, "*");
  });
</script>`;

test("inside Safe's interface it connects by itself and hands the batch over, and nobody else may frame it", async ({
  page,
  ownDemo,
}) => {
  const startHost = () => serve(() => new Response(HOST_PAGE, { headers: { "content-type": "text/html" } }));
  const [host, stranger] = [await startHost(), await startHost()];
  try {
    const demo = await ownDemo({ seed: false, env: { AMBIT_SAFE_APP_ORIGINS: host.url } });
    const { treasurySafe } = demo.addresses;
    const manifest = await page.request.get(`${demo.url}/manifest.json`);
    expect(manifest.headers()["access-control-allow-origin"]).toBe("*");
    expect((await page.request.get(`${demo.url}/${(await manifest.json()).iconPath}`)).ok()).toBe(true);

    const changes = [await handOver(demo, treasurySafe), await handOver(demo, treasurySafe)];
    await page.exposeFunction("execute", async (txs) => {
      await execAsSafe(
        demo.chain,
        treasurySafe,
        txs.map(({ to, data, value }) => ({ ...callTo(to, data), value })),
      );
      return { safeTxHash: "0x" };
    });
    await openBatch(
      page,
      demo,
      treasurySafe,
      changes.map(({ call }) => call),
    );
    const app = page.frameLocator("iframe");
    const framed = (by, query = "") => page.goto(`${by.url}/?app=${demo.url}/batch/31337${query}`);

    const refusal = page.waitForEvent("console", (message) => message.text().includes("frame-ancestors"));
    await framed(stranger, `&safe=${treasurySafe}`);
    await refusal;
    await framed(host);
    await expect(app.getByRole("button", { name: "Connect a wallet to propose" })).toBeVisible();

    await framed(host, `&safe=${treasurySafe}`);
    await expect(app.getByRole("link", { name: /^Your Safe/ })).toBeVisible();
    await app.getByLabel("Go ahead despite the 2 serious warnings").check();
    await app.getByRole("button", { name: "Send to Safe" }).click();
    await expect(app.getByText("Handed to Safe")).toBeVisible();
    expect([await changes[0].isDone(), await changes[1].isDone()]).toEqual([true, true]);
  } finally {
    await Promise.all([host.stop(), stranger.stop()]);
  }
});
