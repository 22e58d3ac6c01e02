import { createWalletClient, erc4626Abi, http, publicActions } from "viem";
import { anvil } from "viem/chains";
import { cast } from "@/test/cast";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, button, card, field, throughSafe } from "./support/steps";

test("viem and cast each record an approval and a deposit, and the batch executes through a role", async ({
  page,
  ownDemo,
}) => {
  const demo = await ownDemo({ seed: false });
  const { treasurySafe, usdc, usdcVault, dai, daiVault } = demo.addresses;
  const recorder = card(page, "Record from a tool");
  await page.goto(`${demo.url}/batch/31337`);
  await button(page, "Record").click();
  await field(page, "Record as").fill(treasurySafe);
  await look(page, "recording-start");
  await button(page, "Start recording").click();
  const url = await recorder.getByRole("figure", { name: "JSON-RPC URL" }).locator("code").innerText();

  const shares = (client) =>
    Promise.all(
      [usdcVault, daiVault].map((address) =>
        client.readContract({ address, abi: erc4626Abi, functionName: "balanceOf", args: [treasurySafe] }),
      ),
    );
  const before = await shares(demo.chain.client);
  const transport = http(url, { timeout: 60_000 });
  const [account] = await createWalletClient({ transport }).getAddresses();
  const client = createWalletClient({ account, chain: anvil, transport, pollingInterval: 100 }).extend(
    publicActions,
  );
  const write = (address, functionName, ...args) =>
    client.writeContract({ address, abi: erc4626Abi, functionName, args });
  await expect(write(usdcVault, "deposit", 5_000_000n, account)).rejects.toThrow(/revert/);
  await write(usdc, "approve", usdcVault, 5_000_000n);
  await client.waitForTransactionReceipt({ hash: await write(usdcVault, "deposit", 5_000_000n, account) });
  await expect(recorder).toContainText("2 calls recorded");

  // The page is closed meanwhile, and collects these when it is back.
  await page.goto("about:blank");
  const send = (...args) => cast("send", "--rpc-url", url, "--unlocked", "--from", account, ...args);
  await expect(send(daiVault, "deposit(uint256,address)", "7ether", account)).rejects.toThrow(
    /execution reverted/,
  );
  await send(dai, "approve(address,uint256)", daiVault, "7ether");
  expect(await send(daiVault, "deposit(uint256,address)", "7ether", account)).toMatch(/status +1/);
  const simulated = await shares(client);
  expect(simulated.map((amount, index) => amount > before[index])).toEqual([true, true]);
  expect(await shares(demo.chain.client)).toEqual(before);

  await page.goto(`${demo.url}/batch/31337`);
  await expect(recorder).toContainText("4 calls recorded");
  await actAs(page, "Manager 2");
  await expect(
    page.getByRole("radio", { name: /^you → Manager Safe → MANAGER role → Treasury Safe/ }),
  ).toBeChecked();
  await look(page, "recording");
  await button(page, "Stop recording").click();
  await expect(page.getByText("The recording has ended, and added 4 calls")).toBeVisible();
  await expect(client.getChainId()).rejects.toThrow("no such recording");

  await throughSafe(page, ["Manager 2", "Manager 1"]);
  expect(await shares(demo.chain.client)).toEqual(simulated);
});
