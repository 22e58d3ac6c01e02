import { ownableAbi } from "@/contracts-abi/ownable";
import { draftOfCalls } from "@/lib/drafts/draft";
import { accounts, artifact, encodeCall } from "@/sandbox";

/** A contract that `owner` owns, with the call that hands it to Outsider and a way to see that it has. */
export async function handOver({ chain }, owner) {
  const address = await chain.deploy(artifact("OwnableSample"), [owner]);
  return {
    address,
    call: encodeCall(address, ownableAbi, "transferOwnership", [accounts.outsider]),
    isDone: async () =>
      (await chain.client.readContract({ address, abi: ownableAbi, functionName: "owner" })) ===
      accounts.outsider,
  };
}

/** Opens the batch page with these calls, for journeys that are not about forms. */
export async function openBatch(page, { url }, sender, calls) {
  await page.goto(`${url}/manifest.json`);
  await page.evaluate(
    (draft) => localStorage.setItem("ambit.draft.31337", draft),
    JSON.stringify(draftOfCalls(31337, sender, "", calls)),
  );
  await page.goto(`${url}/batch/31337`);
}

export async function passTime({ chain }, seconds) {
  await chain.client.increaseTime({ seconds });
  await chain.client.mine({ blocks: 1 });
}
