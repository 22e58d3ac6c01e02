import { exportTxBuilder } from "@/lib/tx-builder";
import { type Benchmark, type Figure, median, millisecondsOf } from "./benchmark";
import { deployManagedSafe, permissionCalls } from "./permissions";
import { postRpc } from "./relay";
import { check, download, type Rig, withRig } from "./rig";

const [WARM_UP, SAMPLES] = [5, 15];

async function compare({ chain, serve, serveWatched }: Rig): Promise<Figure[]> {
  const { safe, roles } = await deployManagedSafe(chain, 20);
  const [{ url }, watched] = [await serve(), await serveWatched()];

  async function review(consoleUrl: string, body: string): Promise<void> {
    const answer = await download(`${consoleUrl}/api/v1/review?safe=31337:${safe}`, { method: "POST", body });
    const { complete, changes } = JSON.parse(answer);
    check(complete && changes.length >= 80, "a complete diff with every new permission");
  }

  const [previews, bare]: [number[], number[]] = [[], []];
  while (previews.length < WARM_UP + SAMPLES) {
    // A batch of its own each time, so that no answer about it can be remembered.
    const calls = permissionCalls(roles, 20 * (previews.length + 1), 20);
    const file = exportTxBuilder({ chainId: chain.chainId, calls });
    watched.requests.length = 0;
    await review(watched.url, file);
    const first = watched.requests.find(({ method }) => method === "eth_simulateV1");
    const [plan, block] = (first?.params ?? []) as [{ blockStateCalls: unknown[] }, unknown];
    const request = JSON.stringify({
      ...first,
      params: [{ blockStateCalls: plan.blockStateCalls.slice(0, 1) }, block],
    });
    bare.push(
      await millisecondsOf(async () => {
        const { result } = await (await postRpc(chain.url, request)).json();
        check(result[0].calls[0].logs.length > calls.length, "the batch's logs");
      }),
    );
    previews.push(await millisecondsOf(() => review(url, file)));
  }
  const baseline = { label: "eth_simulateV1", cost: median(bare.slice(WARM_UP)) };
  return [
    {
      label: "100 calls",
      unit: "ms",
      cost: median(previews.slice(WARM_UP)),
      baseline,
    },
  ];
}

export const previewBenchmark: Benchmark = { name: "preview", measure: () => withRig(compare) };
