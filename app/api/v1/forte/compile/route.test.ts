import { expect, test } from "vitest";
import { accounts } from "@/sandbox";
import { useEngine } from "@/test/forte/engine";
import { policy, rule, transfer } from "@/test/forte/sources";
import { POST } from "./route";

const engine = useEngine();

async function post(query, body) {
  const request = new Request(`http://127.0.0.1/api/v1/forte/compile${query}`, {
    method: "POST",
    body: typeof body === "string" ? body : JSON.stringify(body),
  });
  const response = await POST(request, { params: Promise.resolve({}) });
  return { status: response.status, ...(await response.json()) };
}

test("its calls, sent one by one, fill the empty policy", async () => {
  const id = await engine.create();
  const source = policy([rule("(value + 2) * 3 == 36", ['emit "m", hello'])], { PolicyType: "Closed" });
  const { status, calls, warnings } = await post(`?policyId=${id}`, source);
  expect([status, warnings]).toMatchObject([200, [{ path: "Rules.0.PositiveEffects.0" }]]);
  for (const { data } of calls) await engine.chain.send({ to: engine.address, data });
  expect(await engine.read("isClosedPolicy", id)).toBe(true);
  await engine.send("addClosedPolicySubscriber", id, accounts.deployer);
  const client = await engine.client([id]);
  expect((await engine.check(client, transfer(accounts.outsider, 10))).result).toBe("ok");
  expect((await engine.check(client, transfer(accounts.outsider, 30))).result).toBe("no");
});

test.each([
  ["", policy([]), 400, /policyId/],
  ["?policyId=0", policy([]), 400, /start at 1/],
  ["?policyId=1", "{", 400, /not valid JSON/],
  ["?policyId=1", { Policy: "No rules" }, 400, /PolicyType/],
  [
    "?policyId=1",
    policy([rule("value > 1 AND vaule < 9")]),
    422,
    /^Rules.0.Condition, at character 15: vaule/,
  ],
])("bad request %# is refused with its cause", async (query, body, status, message) => {
  expect(await post(query, body)).toMatchObject({
    status,
    error: { message: expect.stringMatching(message) },
  });
});
