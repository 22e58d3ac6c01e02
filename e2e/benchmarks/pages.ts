import { gzipSync } from "node:zlib";
import { deployCrowd } from "@/sandbox/deploy/crowd";
import { type Benchmark, type Figure, median, millisecondsOf } from "./benchmark";
import { deployManagedSafe } from "./permissions";
import { check, download, downloadPage, type Rig, withRig } from "./rig";

/** The header and a search box: no page of the console does less. */
const EMPTY = "/go";
const [WARM_UP, SAMPLES] = [60, 61];
const VISITORS = 50;

/** The two take turns, so that a disturbance hits both. */
async function timeAgainstEmpty(url: string, label: string, path: string): Promise<Figure> {
  const [page, empty]: [number[], number[]] = [[], []];
  while (page.length < WARM_UP + SAMPLES) {
    empty.push(await millisecondsOf(() => download(url + EMPTY)));
    page.push(await millisecondsOf(() => download(url + path)));
  }
  const baseline = { label: "empty page", cost: median(empty.slice(WARM_UP)) };
  return { label, unit: "ms", cost: median(page.slice(WARM_UP)), baseline, goal: { timesAtMost: 5 } };
}

/** Every script that the page names, but for those that only old browsers load. */
async function scriptKilobytes(url: string, path: string): Promise<number> {
  const html = (await download(url + path)).replace(/<script[^>]* noModule[^>]*>/gi, "");
  const scripts = [...new Set(html.match(/\/_next\/static\/[\w./~-]+\.js/g))];
  check(scripts.length > 0, "scripts on the page");
  const sizes = await Promise.all(
    scripts.map(async (script) => gzipSync(await download(url + script)).length),
  );
  return sizes.reduce((sum, size) => sum + size) / 1000;
}

async function cachedPages({ chain, serve, serveWatched }: Rig): Promise<Figure[]> {
  const [{ roles }, crowd] = [await deployManagedSafe(chain, 125), await deployCrowd(chain, 20_000)];
  const pages = [
    ["500 permissions", `/31337:${roles}/roles/MANAGER`, "500 live function permissions"],
    ["20,000 members", `/31337:${crowd}/members/OPERATOR_ROLE`, "20,000 members"],
  ] as const;
  const [{ url }, watched] = [await serve(), await serveWatched()];
  const figures: Figure[] = [];
  for (const [label, path, expected] of pages) {
    const requestsOfVisit = async (): Promise<number> => {
      watched.requests.length = 0;
      await downloadPage(watched.url + path, expected);
      return watched.requests.length;
    };
    const baseline = { label: "first visit", cost: await requestsOfVisit() };
    figures.push(
      await timeAgainstEmpty(url, label, path),
      {
        label: `${label}, asking the node`,
        unit: "requests",
        cost: await requestsOfVisit(),
        baseline,
        goal: { atMost: 2 },
      },
      {
        label: `${label}, JavaScript`,
        unit: "kB",
        cost: await scriptKilobytes(url, path),
        baseline: { label: "empty page", cost: await scriptKilobytes(url, EMPTY) },
        goal: { atMost: 170 },
      },
    );
  }
  return figures;
}

async function rush({ chain, serveWatched }: Rig): Promise<Figure[]> {
  const crowd = await deployCrowd(chain, 20_000);
  async function visit(visitors: number): Promise<{ ms: number; queries: number }> {
    const { url, requests, stop } = await serveWatched();
    const open = async (): Promise<void> => {
      const html = await download(`${url}/31337:${crowd}`);
      check(
        html.includes("20,000 members") && !html.includes("incomplete"),
        "the whole answer for every visitor",
      );
    };
    const ms = await millisecondsOf(() => Promise.all(Array.from({ length: visitors }, open)));
    await stop();
    return { ms, queries: requests.filter(({ method }) => method === "eth_getLogs").length };
  }
  const [one, all] = [await visit(1), await visit(VISITORS)];
  return [
    {
      label: "50 at once",
      unit: "log queries",
      cost: all.queries,
      baseline: { label: "one", cost: one.queries },
      goal: { timesAtMost: 1 },
    },
    {
      label: "until the last has its page",
      unit: "ms",
      cost: all.ms,
      baseline: { label: "one", cost: one.ms },
    },
  ];
}

export const pagesBenchmark: Benchmark = { name: "pages", measure: () => withRig(cachedPages) };
export const visitorsBenchmark: Benchmark = { name: "visitors", measure: () => withRig(rush) };
