import { expect, onTestFinished, test, vi } from "vitest";
import { POST as preview } from "@/app/api/console/preview/route";
import { POST as rpc } from "@/app/api/rpc/[token]/route";
import { GET as functions } from "@/app/api/v1/contracts/[id]/functions/route";
import { GET as history } from "@/app/api/v1/contracts/[id]/history/route";
import { GET as reviewByHash, POST as reviewFile } from "@/app/api/v1/review/route";
import { Scheduler } from "@/lib/load/scheduler";
import { startRecording } from "@/lib/recording/recordings";
import { queueFor } from "@/lib/safe/queue";
import { exportTxBuilder } from "@/lib/tx-builder";
import { asClient, heldWork } from "@/test/heavy-work";
import { call, payee, useReviewedSafe } from "@/test/reviewed-safe";
import { harmless, signedProposal } from "@/test/safe-proposals";

const world = useReviewedSafe();

function ask(route, { query = "", body = undefined, params = {} }) {
  const init = body && { method: "POST", body: typeof body === "string" ? body : JSON.stringify(body) };
  return asClient(() => route(new Request(`http://127.0.0.1/?${query}`, init), { params }));
}

test("a full queue refuses strangers' heavy work, but not the review of an endorsed proposal", async () => {
  const { safe, token } = world;
  const [transaction, unqueued] = [harmless(0), harmless(0, "0x02")];
  const proposal = await signedProposal({ chainId: 31337, address: safe, version: "1.4.1" }, transaction);
  await queueFor(31337).propose(proposal);
  const recording = { token: await startRecording({ chainId: 31337, sender: safe }) };
  const transfer = call(token, "transfer(address,uint256)", payee, 1n);
  const send = { id: 1, method: "eth_sendTransaction", params: [{ to: token, data: transfer.data }] };
  const tableOf = (address) => ask(functions, { params: { id: `31337:${address}` } });
  const previewOf = (transaction) => ask(preview, { body: { chainId: 31337, sender: safe, transaction } });
  expect((await tableOf(token)).status).toBe(200);

  vi.stubEnv("AMBIT_WORK_SLOTS", "1");
  vi.stubEnv("AMBIT_WORK_QUEUE", "0");
  const stranger = heldWork();
  const refused = [
    await tableOf(safe),
    await previewOf(unqueued),
    await ask(history, { params: { id: `31337:${safe}` } }),
    await ask(reviewFile, {
      query: `safe=31337:${safe}`,
      body: exportTxBuilder({ chainId: 31337, calls: [transfer] }),
    }),
    await ask(rpc, { params: recording, body: send }),
  ];
  for (const response of refused) {
    expect([response.status, response.headers.get("retry-after")]).toEqual([429, "10"]);
    expect((await response.json()).error.message).toMatch(/^This console is busy/);
  }
  expect((await tableOf(token)).status, "a cached table").toBe(200);

  const enter = vi.spyOn(Scheduler.prototype, "enter");
  onTestFinished(() => enter.mockRestore());
  const lanesEntered = () => [...new Set(enter.mock.calls.splice(0).map(([lane]) => lane))];
  const answers = await Promise.all([previewOf(transaction), previewOf(transaction)]);
  expect(answers.map(({ status }) => status)).toEqual([200, 200]);
  expect(enter.mock.calls.length, "the queue and the EVM's pool").toBeGreaterThan(1);
  expect(lanesEntered()).toEqual(["endorsed"]);
  world.configure({ contracts: [{ id: `31337:${safe}`, label: "Ours" }] });
  const query = `safe=31337:${safe}&safeTxHash=${proposal.safeTxHash}`;
  expect((await ask(reviewByHash, { query })).status).toBe(200);
  expect(lanesEntered()).toEqual(["pinned"]);

  stranger.finish();
  await stranger.ended;
  expect(await (await ask(rpc, { params: recording, body: send })).json()).toHaveProperty("result");
});
