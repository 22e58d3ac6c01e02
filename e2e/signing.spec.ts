import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { concat, encodePacked, parseUnits } from "viem";
import { ownableAbi } from "@/contracts-abi/ownable";
import { multiSendAbi, safeAbi } from "@/contracts-abi/safe";
import { buildSafeTransaction } from "@/lib/safe/transaction";
import { accounts, encodeCall, SAFE_ADDRESSES } from "@/sandbox";
import { harmless, signedProposal } from "@/test/safe-proposals";
import { handOver, openBatch } from "./support/batches";
import { expect, test } from "./support/fixtures";
import { look } from "./support/look";
import { actAs, button, card, field } from "./support/steps";

const treasuryNonce = ({ chain, addresses }) =>
  chain.client.readContract({ address: addresses.treasurySafe, abi: safeAbi, functionName: "nonce" });

/** Proposes to the treasury as another program would, and opens it as the second signer. */
async function openProposal(page, demo, transaction) {
  const safe = { chainId: 31337, address: demo.addresses.treasurySafe, version: "1.4.1" };
  const { safeTxHash, sender, signature } = await signedProposal(safe, transaction);
  const posted = await page.request.post(
    `${demo.url}/api/safe/31337/api/v2/safes/${safe.address}/multisig-transactions/`,
    {
      data: { ...transaction, contractTransactionHash: safeTxHash, sender, signature },
    },
  );
  await expect(posted).toBeOK();
  await page.goto(`${demo.url}/31337:${safe.address}/queue/${safeTxHash}`);
  await actAs(page, "Signer 2");
  return safeTxHash;
}

test("without a preview, a signer still sees the refund and the delegatecall behind a spare byte", async ({
  page,
  ownDemo,
}) => {
  const demo = await ownDemo({ seed: false });
  const hostile = encodePacked(["uint8", "address", "uint256", "uint256"], [1, demo.addresses.pool, 0n, 0n]);
  const padded = encodeCall(SAFE_ADDRESSES["1.4.1"].multiSend, multiSendAbi, "multiSend", [
    concat([hostile, "0x00"]),
  ]);
  await page.route("**/api/console/preview", (request) => request.abort());
  await openProposal(page, demo, {
    ...harmless(await treasuryNonce(demo)),
    ...padded,
    operation: 1,
    gasPrice: String(parseUnits("1", 6)),
    gasToken: demo.addresses.usdc,
    refundReceiver: accounts.outsider,
  });
  await expect(page.getByText("The preview could not be made")).toBeVisible();
  await expect(card(page, "Warnings")).toContainText(
    /could not be wholly unpacked.*run by delegatecall.*up to 50,164 USDC/,
  );
  await expect(card(page, "Signed fields")).toContainText(
    /gasPrice1 USDC.*gasToken.*refundReceiver.*Outsider/,
  );
  await expect(button(page, "Sign")).toBeDisabled();
  await look(page, "no-preview");
  await page.getByLabel("Go ahead without a preview, and despite the 3 critical warnings").check();
  await expect(button(page, "Sign")).toBeEnabled();
});

test("a high warning needs a tick, which does not carry over to another hash", async ({ page, ownDemo }) => {
  const demo = await ownDemo({ seed: false });
  const { treasurySafe } = demo.addresses;
  await openBatch(page, demo, treasurySafe, [(await handOver(demo, treasurySafe)).call]);
  await actAs(page, "Signer 1");
  const tick = page.getByLabel(/^Go ahead despite/);
  await expect(tick).toBeVisible();
  await expect(button(page, "Sign and propose")).toBeDisabled();
  await tick.check();
  await expect(button(page, "Sign and propose")).toBeEnabled();
  const later = String((await treasuryNonce(demo)) + 1n);
  await field(page, "Nonce").fill(later);
  await expect(card(page, "Signed fields")).toContainText(`nonce${later}`);
  await expect(tick).not.toBeChecked();
  await expect(button(page, "Sign and propose")).toBeDisabled();
});

test("a page left open while the chain moves on does not sign the old review", async ({ page, ownDemo }) => {
  const demo = await ownDemo({ seed: false });
  const { treasurySafe } = demo.addresses;
  const { address, call } = await handOver(demo, treasurySafe);
  await openProposal(page, demo, buildSafeTransaction([call], { nonce: String(await treasuryNonce(demo)) }));
  await page.getByLabel(/^Go ahead despite/).check();
  await demo.chain.send({ ...encodeCall(address, ownableAbi, "renounceOwnership"), from: treasurySafe });
  await button(page, "Sign").click();
  await expect(page.getByText("and so has the review")).toBeVisible();
  await expect(page.getByText("1 of 2 signatures")).toBeVisible();
  await expect(page.getByLabel(/^Go ahead although it would fail now/)).not.toBeChecked();
});

test("the command reviews a proposal in a console's built-in queue from another machine", async ({
  page,
  ownDemo,
}, testInfo) => {
  const demo = await ownDemo({ seed: false });
  const { treasurySafe } = demo.addresses;
  const nonce = await treasuryNonce(demo);
  await openProposal(page, demo, harmless(nonce));
  const hash = await openProposal(page, demo, harmless(nonce + 1n));
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ["scripts/ambit.mjs", "review", "--safe", `31337:${treasurySafe}`, "--hash", hash, "--json"],
    {
      env: {
        PATH: process.env.PATH,
        AMBIT_OFFLINE: "1",
        AMBIT_DATA_DIR: testInfo.outputPath("data"),
        AMBIT_RPC_31337: demo.chain.url,
        AMBIT_SAFE_SERVICE_31337: `${demo.url}/api/safe/31337/api`,
      },
    },
  );
  expect(JSON.parse(stdout)).toMatchObject({ safeTxHash: hash, onTopOf: [String(nonce)] });
  await expect(page.getByRole("main")).toContainText(hash);
});
