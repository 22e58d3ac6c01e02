import SafeApiKit from "@safe-global/api-kit";
import { accounts } from "@/sandbox/chain/accounts";
import { expect, test } from "./fixtures";

test("the demo starts with one proposal, signed by Signer 1", async ({ demo }) => {
  const queue = new SafeApiKit({ chainId: 31337n, txServiceUrl: `${demo.url}/api/safe/31337/api` });
  const { results } = await queue.getPendingTransactions(demo.addresses.treasurySafe);
  expect(results).toMatchObject([{ confirmationsRequired: 2, confirmations: [{ owner: accounts.signer1 }] }]);
});

test("a page error and a request beyond loopback are both noticed", async ({ page, problems }) => {
  // Answered inside the browser, so nothing is sent.
  await page.route("http://outside.invalid/**", (route) => route.fulfill({ body: "" }));
  await page.setContent('<img src="http://outside.invalid/a.png"><script>throw new Error("broken")</script>');
  await expect.poll(() => problems.length).toBe(2);
  expect(problems.splice(0).sort()).toEqual([
    expect.stringContaining("broken"),
    "Request beyond loopback: http://outside.invalid/a.png",
  ]);
});
