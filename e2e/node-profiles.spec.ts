import { safeAbi } from "@/contracts-abi/safe";
import { PAYLOAD_ADDRESSES, PAYLOAD_CONFIG } from "@/sandbox/payloads";
import { startLogIndex, stretchedBy } from "@/test/long-chain";
import { rangeCap } from "@/test/node-behaviours";
import { NODE_PROFILES } from "@/test/node-profiles";
import { rangeOf, rpcError, startRpcProxy } from "@/test/rpc-proxy";
import { startSubRolesChain } from "@/test/sub-roles";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { card, field, throughSafe } from "./support/steps";

const { safe, roles, rolesV1, manager } = PAYLOAD_ADDRESSES;

test("behind reth, a file is imported, previewed with its diff, proposed, signed and executed", async ({
  page,
  serve,
}) => {
  const { chain, subRoles, file } = await startSubRolesChain();
  const proxy = await startRpcProxy(chain.url, NODE_PROFILES.reth());
  try {
    const { url } = await serve({ chains: [{ chainId: 1, url: proxy.url }], config: PAYLOAD_CONFIG });
    await page.goto(`${url}/batch/eth`);
    await field(page, "Import a file").setInputFiles({
      name: "batch.json",
      mimeType: "application/json",
      buffer: file,
    });
    for (const line of [
      `${rolesV1} is a module`,
      `${manager} is the owner`,
      `${subRoles} is a member of MANAGER`,
    ])
      await expect(card(page, "What changes")).toContainText(line);
    await expect(page.getByText("is incomplete")).toHaveCount(0);
    await throughSafe(page);
    const call = { address: safe, abi: safeAbi, functionName: "isModuleEnabled", args: [rolesV1] } as const;
    expect(await chain.client.readContract(call)).toBe(false);
  } finally {
    await Promise.all([proxy.stop(), chain.stop()]);
  }
});

test("a long history shows the getters first, and then says that an index was used", async ({
  page,
  serve,
}) => {
  const { chain } = await startSubRolesChain();
  const whole = await startRpcProxy(chain.url, [stretchedBy(1_000_000)]);
  const node = await startRpcProxy(whole.url, [
    rangeCap(100, rpcError(-32602, "query exceeds max block range 100")),
  ]);
  const index = await startLogIndex("Blockscout", whole.url);
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  node.onCall = async (call) => void (rangeOf(call) && (await held));
  try {
    const env = { AMBIT_BLOCKSCOUT_1: index.url };
    const { url } = await serve({ chains: [{ chainId: 1, url: node.url }], config: PAYLOAD_CONFIG, env });
    await page.goto(`${url}/eth:${roles}`, { waitUntil: "commit" });
    await expect(card(page, "Known so far")).toContainText("Managed treasury is the owner");
    release();
    await expect(page.getByText("Blockscout's index was used")).toBeVisible();
    await expect(card(page, "Roles")).toContainText("MANAGER");
    await expect(card(page, "Known so far")).toHaveCount(0);
    await look(page, "index-used");
  } finally {
    release();
    await Promise.all([whole, node, index, chain].map((each) => each.stop()));
  }
});
