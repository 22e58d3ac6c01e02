import type { Benchmark } from "./benchmark";
import { checkerBenchmark } from "./checker";
import { demoStartBenchmark } from "./demo-start";
import { distantNodeBenchmark } from "./distant-node";
import { firstReadBenchmark } from "./first-read";
import { functionsBenchmark } from "./functions";
import { loadBenchmark } from "./load";
import { overviewBenchmark } from "./overview";
import { pagesBenchmark, visitorsBenchmark } from "./pages";
import { previewBenchmark } from "./preview";
import { verdictBenchmark } from "./verdict";
import { watchBenchmark } from "./watch";

export const BENCHMARKS: Benchmark[] = [
  distantNodeBenchmark,
  overviewBenchmark,
  firstReadBenchmark,
  pagesBenchmark,
  visitorsBenchmark,
  previewBenchmark,
  verdictBenchmark,
  functionsBenchmark,
  loadBenchmark,
  demoStartBenchmark,
  checkerBenchmark,
  watchBenchmark,
];
